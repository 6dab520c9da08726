import { copyButton } from "../../ui/copy";
import { type Child, el, fill } from "../../ui/dom";
import type { GatewayParameters } from "../../ui/model";
import { failure, loading, notice } from "../../ui/states";
import type { Bridge } from "../bridge";
import { funding, gasFunding, localPanel } from "../local";
import { reachButton } from "../wallet/controls";
import { qrCode } from "./qr";
import { type Verdict, verifyKey } from "./verify";

const SAMPLE_MULTIPLE = 100n;

/** The address to pay. It is shown only while nothing that the page can check speaks against it. */
export class AddressPanel {
  readonly element = el("div", { class: "stack" });
  /** A local network's buttons, which can pay only an address that is shown. */
  readonly tools = el("div");
  private readonly errors = el("div");
  private checks = 0;
  // A wallet that goes away, or to another chain, does not take back what it has shown.
  private verdict: Verdict = "elsewhere";

  constructor(
    private readonly bridge: Bridge,
    private readonly parameters: GatewayParameters,
    private readonly amount: string | undefined,
    signal: AbortSignal,
  ) {
    bridge.wallet.observe(signal, () => this.check());
  }

  private check(): void {
    const { bridge, parameters } = this;
    const check = ++this.checks;
    const reach = { home: bridge.signer(bridge.network.home)?.read, host: bridge.signer(parameters.host)?.read };
    this.withhold(loading("Checking the address against the chain"));
    verifyKey(parameters, bridge.network.registry, bridge.contract(parameters), reach).then(
      (verdict) => {
        if (check !== this.checks) return;
        const open = this.verdict === "elsewhere" || this.verdict === "doubtful";
        if (reach.home || (open && verdict !== "elsewhere")) this.verdict = verdict;
        this.draw();
      },
      (error: unknown) => {
        if (check === this.checks)
          this.withhold(failure("The address could not be checked", error, () => this.check()));
      },
    );
  }

  private draw(): void {
    const { home } = this.bridge.network;
    const { host } = this.parameters;
    const reach = el("div", {}, reachButton(this.bridge, home, this.errors, "small"));
    switch (this.verdict) {
      case "current":
        return this.show(
          notice("good", "Checked against the chain", "Derived from the key that your wallet read on chain."),
        );
      case "elsewhere":
        return this.show(
          notice(
            "warn",
            "Not checked against the chain",
            "This page derived the address, but has only the node's word that its key is the committee's. ",
            `A wallet on ${home} can check that.`,
            reach,
          ),
        );
      case "doubtful":
        return this.withhold(
          notice(
            "warn",
            "This address needs another check",
            `The gateway on ${host} obeys another key. The registry on ${home} can tell whether the key is being changed.`,
            reach,
          ),
        );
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
    fill(this.element, reason, this.errors);
    fill(this.tools, localPanel(this.bridge.local, this.parameters.asset));
  }

  private show(verdict: HTMLElement): void {
    const { bridge } = this;
    const { address, asset, host } = this.parameters;
    const minimum = BigInt(bridge.asset(asset).minimumDeposit);
    const rules = `Send only ${asset} on ${bridge.chain(asset)}. Less than ${bridge.amount(asset, minimum)} is not minted.`;
    fill(
      this.element,
      qrCode(address, "The deposit address as a QR code"),
      el("div", { class: "address" }, el("code", {}, address), copyButton(address, "the deposit address")),
      el("p", { class: "hint" }, rules),
      verdict,
      this.errors,
    );
    const sample = this.amount ?? String(minimum * SAMPLE_MULTIPLE);
    const account = bridge.wallet.signer?.account;
    const gas = account && account !== bridge.local?.account ? [gasFunding(host, account)] : [];
    fill(
      this.tools,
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
