import { copyButton } from "../../ui/copy";
import { type Child, el, fill } from "../../ui/dom";
import type { GatewayParameters } from "../../ui/model";
import { failure, loading, notice } from "../../ui/states";
import type { Bridge } from "../bridge";
import { TRUST } from "../help";
import { funding, gasFunding, localPanel } from "../local";
import { reachButton } from "../wallet/controls";
import { deadline } from "./deadline";
import { qrCode } from "./qr";
import { type Evidence, gather, judge } from "./verify";

const SAMPLE_MULTIPLE = 100n;

/** Where the address goes, and where a local network's buttons do, which can pay only an address that is shown. */
export interface Places {
  address: HTMLElement;
  tools: HTMLElement;
}

/** The address to pay. It is shown only while nothing that the page can check speaks against it. */
export class AddressPanel {
  private readonly errors = el("div");
  private checks = 0;
  // A wallet that goes away, or to another chain, does not take back what it has shown.
  private evidence: Evidence = {};

  constructor(
    private readonly bridge: Bridge,
    private readonly parameters: GatewayParameters,
    private readonly amount: string | undefined,
    private readonly places: Places,
  ) {}

  /** Draws until the signal aborts. Started again, it still has its evidence. */
  start(signal: AbortSignal): void {
    this.bridge.wallet.observe(signal, () => this.check(signal));
  }

  private check(signal: AbortSignal): void {
    const { bridge, parameters } = this;
    const { home, registry } = bridge.network;
    const check = ++this.checks;
    const isLatest = () => check === this.checks && !signal.aborted;
    this.withhold(loading("Checking the address against the chain"));
    gather(registry, bridge.contract(parameters), bridge.signer(home)?.read, bridge.signer(parameters.host)?.read).then(
      (evidence) => {
        this.evidence = { ...this.evidence, ...evidence };
        if (isLatest()) this.draw();
      },
      (error: unknown) => {
        if (isLatest()) this.withhold(failure("The address could not be checked", error, () => this.check(signal)));
      },
    );
  }

  private draw(): void {
    const { home } = this.bridge.network;
    const { host } = this.parameters;
    const caution = (title: string, text: string, next: string) =>
      notice("warn", title, el("p", {}, text), reachButton(this.bridge, next, this.errors, "small"));
    switch (judge(this.parameters, this.evidence)) {
      case "sound":
        return this.show(
          notice("good", "Checked against the chain", `Your wallet read the key that it is derived from. ${TRUST}`),
        );
      case "unchecked": {
        const text =
          "This page derived the address, but has only the node's word that its key is the committee's. " +
          `A wallet on ${home} can check that. ${TRUST}`;
        return this.show(caution("Not checked against the chain", text, home));
      }
      case "needsHost":
        return this.show(
          caution(
            "Partly checked",
            `Its key is the committee's. Whether the gateway on ${host} obeys the committee is unread.`,
            host,
          ),
        );
      case "needsHome":
        return this.show(
          caution(
            "Partly checked",
            `The gateway on ${host} obeys its key. Whether that is the committee's is in the registry on ${home}.`,
            home,
          ),
        );
      case "doubtful": {
        const text = `The gateway on ${host} obeys another key. The registry on ${home} can tell whether the key is being changed.`;
        return this.withhold(caution("This address needs another check", text, home));
      }
      case "retired":
        return this.withhold(retired());
      case "foreign":
        return this.withhold(refusal(`Its key is not one of the committee's in the registry on ${home}.`));
      case "disobedient":
        return this.withhold(
          refusal(`The gateway on ${host} does not obey the committee, so nothing could be minted.`),
        );
    }
  }

  private withhold(reason: Child): void {
    fill(this.places.address, reason, this.errors);
    fill(this.places.tools, localPanel(this.bridge.local, this.parameters.asset));
  }

  private show(verdict: HTMLElement): void {
    const { bridge } = this;
    const { address, asset, host } = this.parameters;
    const minimum = BigInt(bridge.asset(asset).minimumDeposit);
    const rules = `Send only ${asset} on ${bridge.chain(asset)}. Less than ${bridge.amount(asset, minimum)} is not minted.`;
    fill(
      this.places.address,
      qrCode(address, "The deposit address as a QR code"),
      el("div", { class: "address" }, el("code", {}, address), copyButton(address, "the deposit address")),
      el("p", { class: "hint" }, rules, " ", deadline(this.parameters, bridge.asset(asset))),
      verdict,
      this.errors,
    );
    const sample = this.amount ?? String(minimum * SAMPLE_MULTIPLE);
    const account = bridge.wallet.signer?.account;
    const gas = account && account !== bridge.local?.account ? [gasFunding(host, account)] : [];
    fill(
      this.places.tools,
      localPanel(bridge.local, asset, funding(asset, address, sample, bridge.amount(asset, sample)), ...gas),
    );
  }
}

function refusal(reason: string): HTMLElement {
  return notice("bad", "Do not pay this address", reason, " Try another node.");
}

export function retired(): HTMLElement {
  return notice(
    "warn",
    "The committee has changed its key",
    "Pay this address no more; what you have paid can still be minted. ",
    el("a", { href: "#/deposit" }, "Make a new address"),
    ". If that gives this one again, the change is not final yet, so wait a while.",
  );
}
