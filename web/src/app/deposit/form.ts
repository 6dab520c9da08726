import { post, url } from "../../ui/api";
import { el, fill } from "../../ui/dom";
import { Field, input } from "../../ui/field";
import type { Gateway } from "../../ui/model";
import { action } from "../../ui/parts";
import { failure } from "../../ui/states";
import type { Bridge, Pair, SavedGateway } from "../bridge";
import { parseAccount } from "../chain/account";
import { sameHex } from "../chain/bytes";
import { relayPayload } from "../chain/contracts";
import { AmountField, checked, focusMistake, form, PairFields } from "../fields";
import { historyCard } from "../history";
import { QuotePanel } from "../quote";
import { ScriptOptions } from "./options";
import { fromFile, fulfilled, type Order, requireDerived } from "./parameters";

const NONCE = `0x${"0".repeat(64)}`;
const MAX_FILE_BYTES = 65_536;

export class DepositForm {
  readonly element: HTMLElement;
  private readonly form: HTMLFormElement;
  private readonly pair: PairFields;
  private readonly amount: AmountField;
  private readonly recipient = new Field("Recipient", input({ class: "mono", placeholder: "0x…", maxlength: 200 }));
  private readonly options = new ScriptOptions();
  private readonly quote: QuotePanel;
  private suggested = "";

  constructor(
    private readonly bridge: Bridge,
    private readonly signal: AbortSignal,
  ) {
    const errors = el("div");
    const requote = () => this.quote.show(this.pair.value, this.amount.units);
    this.quote = new QuotePanel(bridge, "mint");
    this.pair = new PairFields(bridge, "Receive on", () => this.pairChanged());
    this.amount = new AmountField("Amount (optional)", bridge, () => this.pair.value.asset, requote);
    this.amount.explain("For the estimate only. The address takes any amount from the minimum up.");
    this.recipient.control.addEventListener("input", () => this.describeRecipient());
    const submit = action("Get deposit address", errors, () => this.submit(), "primary large");
    this.form = form(
      this.pair.element,
      this.amount.element,
      this.recipient.element,
      this.options.element,
      submit,
      errors,
    );
    const aside = el("div", { class: "stack" }, this.quote.element, savedGateways(bridge));
    this.element = el("div", { class: "split" }, this.form, aside);
    this.pairChanged();
    bridge.wallet.observe(signal, () => this.suggestRecipient());
  }

  private pairChanged(): void {
    this.options.offer(this.bridge.asset(this.pair.value.asset));
    this.amount.complain();
    this.quote.show(this.pair.value, this.amount.units);
    this.describeRecipient();
  }

  // The field follows the wallet's account, but never over what the user has typed.
  private suggestRecipient(): void {
    const account = this.bridge.wallet.signer?.account ?? "";
    if (["", this.suggested].includes(this.recipient.value)) this.recipient.control.value = account;
    this.suggested = account;
    this.describeRecipient();
  }

  private describeRecipient(): void {
    const { host } = this.pair.value;
    const advice = `The account on ${host} that gets the tokens. Paste one, or connect a wallet.`;
    const own = sameHex(this.recipient.value, this.suggested);
    const connected = own ? "Your connected account." : "This is not your connected account.";
    this.recipient.complain();
    this.recipient.explain(this.suggested && this.recipient.value ? connected : advice);
  }

  private async submit(): Promise<void> {
    const pair = this.pair.value;
    const amount = this.readAmount(pair.asset);
    const recipient = checked(this.recipient, (text) => parseAccount(text, this.bridge.host(pair.host).addressPrefix));
    const script = this.options.read();
    if (focusMistake(this.form) || recipient === undefined) return;

    const order: Order = { ...pair, ...this.route(pair, recipient), nonce: NONCE, ...script };
    const answer = await post<Gateway>("/v1/gateways", order, this.signal);
    const parameters = fulfilled(order, answer, this.bridge.formats(pair.asset));
    open(this.bridge, { parameters, time: Date.now(), owned: true, amount: amount?.toString() });
  }

  private readAmount(asset: string): bigint | undefined {
    if (this.amount.value === "") return undefined;
    const amount = this.amount.require();
    const minimum = BigInt(this.bridge.asset(asset).minimumDeposit);
    if (amount !== undefined && amount < minimum) {
      this.amount.complain(`A deposit of less than ${this.bridge.amount(asset, minimum)} is not minted.`);
    }
    return amount;
  }

  // Somebody else's tokens go through the BasicBridge, so that any account can pay the gas.
  private route({ asset, host }: Pair, recipient: string): Pick<Order, "to" | "payload"> {
    const relay = this.bridge.host(host).basicBridge;
    return relay === undefined || recipient === this.bridge.wallet.signer?.account
      ? { to: recipient, payload: "0x" }
      : { to: relay, payload: relayPayload(asset, recipient) };
  }
}

function open(bridge: Bridge, saved: SavedGateway): void {
  bridge.gateways.put(saved.parameters.address, saved);
  location.hash = url`#/deposit/${saved.parameters.address}`;
}

function savedGateways(bridge: Bridge): HTMLElement {
  const entries = bridge.gateways.all().map(({ parameters: { asset, host, address }, time }) => {
    return { link: url`#/deposit/${address}`, title: `${asset} to ${host}`, address, time };
  });
  const errors = el("div");
  const picker = el("input", { type: "file", accept: ".json,application/json", hidden: true });
  const load = async (file: File) => {
    if (file.size > MAX_FILE_BYTES) throw new Error("This file is too large to be a deposit address's.");
    const parameters = fromFile(await file.text());
    bridge.listing(parameters);
    requireDerived(parameters, bridge.formats(parameters.asset));
    open(bridge, bridge.gateways.get(parameters.address) ?? { parameters, time: Date.now(), owned: false });
  };
  picker.addEventListener("change", () => {
    const file = picker.files?.[0];
    if (file) load(file).catch((error: unknown) => fill(errors, failure("The file could not be opened", error)));
    picker.value = "";
  });
  const pick = el("button", { type: "button", class: "small", onclick: () => picker.click() }, "Open a saved file");
  const none = "The addresses that you make are kept here.";
  return historyCard("Your addresses", entries, none, el("div", { class: "row" }, pick, picker), errors);
}
