import { get, url } from "../../ui/api";
import { el, fill } from "../../ui/dom";
import type { Status } from "../../ui/model";
import { action } from "../../ui/parts";
import { messageOf } from "../../ui/states";
import type { Bridge, Pair } from "../bridge";
import { AmountField, focusMistake, form, PairFields } from "../fields";
import { haltNotice, haltOf, watchStatus } from "../halt";
import { historyCard } from "../history";
import type { Local } from "../local";
import { fetchQuote, isServed, QuotePanel } from "../quote";
import { withSigner } from "../wallet/controls";
import type { Signer } from "../wallet/signer";
import { DestinationField } from "./destination";
import { review } from "./review";

export class WithdrawForm {
  readonly element: HTMLElement;
  private readonly form: HTMLFormElement;
  private readonly pair: PairFields;
  private readonly amount: AmountField;
  private readonly destination: DestinationField;
  private readonly quote: QuotePanel;
  private readonly controls = el("div", { class: "stack" });
  private readonly errors = el("div");
  private balanceReadings = 0;
  private status?: Status;

  constructor(
    private readonly bridge: Bridge,
    signal: AbortSignal,
    initial?: Pair,
  ) {
    const asset = () => this.pair.value.asset;
    this.quote = new QuotePanel(bridge, "burn");
    this.pair = new PairFields(bridge, "Withdraw from", () => this.pairChanged(), initial);
    this.amount = new AmountField("Amount", bridge, asset, () => this.quote.show(this.pair.value, this.amount.units));
    this.destination = new DestinationField(bridge, asset);
    const sample = el("div", { class: "row" }, bridge.local && this.sampleButton());
    this.form = form(
      this.pair.element,
      this.amount.element,
      this.destination.element,
      sample,
      this.controls,
      this.errors,
    );
    const aside = el("div", { class: "stack" }, this.quote.element, savedBurns(bridge));
    this.element = el("div", { class: "split" }, this.form, aside);
    this.pairChanged();
    bridge.wallet.observe(signal, () => this.walletChanged());
    watchStatus(signal, (status) => this.statusChanged(status));
  }

  private get halt(): string | undefined {
    return this.status && haltOf(this.pair.value.asset, this.status, this.bridge.network);
  }

  private statusChanged(status: Status): void {
    const before = this.halt;
    this.status = status;
    if (this.halt !== before) this.drawControls();
  }

  private sampleButton(): HTMLElement {
    const use = async () => {
      const { addresses } = await get<Local>("/app/local");
      this.destination.control.value = addresses[this.pair.value.asset] ?? "";
      await this.destination.require();
    };
    return action("Use a test address", this.errors, use, "small");
  }

  private pairChanged(): void {
    this.amount.complain();
    this.destination.reset();
    this.quote.show(this.pair.value, this.amount.units);
    this.walletChanged();
  }

  private walletChanged(): void {
    this.drawControls();
    void this.showBalance();
  }

  private drawControls(): void {
    const { halt } = this;
    const button = (signer: Signer) =>
      action("Review withdrawal", this.errors, () => this.submit(signer), "primary large");
    if (halt) fill(this.controls, haltNotice("Withdrawals are halted", halt));
    else fill(this.controls, withSigner(this.bridge, this.pair.value.host, this.errors, button));
  }

  private async showBalance(): Promise<void> {
    const pair = this.pair.value;
    const signer = this.bridge.signer(pair.host);
    const reading = ++this.balanceReadings;
    this.amount.explain(signer ? "Reading your balance…" : `Your balance shows once a wallet is on ${pair.host}.`);
    if (!signer) return;
    const hint = await this.balance(pair, signer).then(
      (balance) => this.balanceHint(pair, balance),
      (error: unknown) => `Your balance could not be read. ${messageOf(error)}`,
    );
    if (reading === this.balanceReadings) this.amount.explain(hint);
  }

  private balanceHint({ asset, host }: Pair, balance: bigint): HTMLElement {
    if (balance === 0n) {
      return el(
        "span",
        {},
        `This account has no ${asset} on ${host}. `,
        el("a", { href: "#/deposit" }, "Deposit some"),
        ".",
      );
    }
    const all = el("button", { type: "button", class: "small", onclick: () => this.amount.set(balance) }, "Use all");
    return el("div", { class: "row spread" }, `Balance: ${this.bridge.amount(asset, balance)}`, all);
  }

  private balance(pair: Pair, signer: Signer): Promise<bigint> {
    return this.bridge.contract(pair).balanceOf(signer.read, signer.account);
  }

  private async submit(signer: Signer): Promise<void> {
    const pair = this.pair.value;
    const amount = this.amount.require();
    const [to, quote, balance] = await Promise.all([
      this.destination.require(),
      fetchQuote("burn", pair, amount ?? 0n),
      this.balance(pair, signer),
    ]);
    if (amount !== undefined && amount > balance) {
      this.amount.complain(`You have only ${this.bridge.amount(pair.asset, balance)}.`);
    } else if (amount !== undefined && !isServed(quote)) {
      this.amount.complain(`The least that can be withdrawn is ${this.bridge.amount(pair.asset, quote.minimum)}.`);
    }
    if (focusMistake(this.form) || amount === undefined || to === undefined) return;
    void review(this.bridge, signer, { ...pair, to, amount }, quote);
  }
}

function savedBurns(bridge: Bridge): HTMLElement {
  const listed = bridge.burns.all().filter(({ asset }) => bridge.coins.includes(asset));
  const entries = listed.map(({ id, asset, host, amount, to, time }) => {
    return { link: url`#/withdraw/${id}`, title: `${bridge.amount(asset, amount)} from ${host}`, address: to, time };
  });
  return historyCard("Your withdrawals", entries, "The withdrawals that you send are kept here.");
}
