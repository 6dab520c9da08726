// What comes before an address is shown: its user has to own it, and the nodes have to be watching it and working.
import { pause, post, Problem } from "../../ui/api";
import { el, fill } from "../../ui/dom";
import type { Gateway, GatewayParameters, Status } from "../../ui/model";
import { action, facts } from "../../ui/parts";
import { loading, messageOf, notice } from "../../ui/states";
import type { Bridge } from "../bridge";
import { fetchStatus, haltNotice, haltOf, watchStatus } from "../halt";
import { localPanel } from "../local";
import { AddressPanel, type Places, retired } from "./address";
import { recipientOf } from "./recipient";

const RENEWAL_MS = 60_000;

export class Offer implements Places {
  readonly address = el("div", { class: "stack" });
  readonly tools = el("div");
  private readonly ended = new AbortController();
  /** Aborts when the user leaves, or the address is withdrawn for good. */
  private readonly signal: AbortSignal;
  private readonly panel: AddressPanel;
  private shown?: AbortController;
  private halt?: string;

  constructor(
    private readonly bridge: Bridge,
    private readonly parameters: GatewayParameters,
    private readonly visit: AbortSignal,
  ) {
    this.signal = AbortSignal.any([visit, this.ended.signal]);
    const saved = bridge.gateways.get(parameters.address);
    this.panel = new AddressPanel(bridge, parameters, saved?.amount, this);
    if (saved?.owned) this.start();
    else this.withhold(question(bridge, parameters, () => this.start()));
  }

  /** Takes note of what the node now says of the address. */
  hear({ keyRetired }: Gateway): void {
    // One that waits for its user's word must still be able to get it, and be registered again.
    if (keyRetired && this.bridge.gateways.get(this.parameters.address)?.owned) this.end(retired());
  }

  private start(): void {
    this.withhold(loading("Registering the address"));
    this.offer().catch((error: unknown) => {
      if (this.signal.aborted) return;
      if (!(error instanceof Problem)) throw error;
      const advice = " What you have paid is not lost. Reload to try again, or make a new address.";
      this.end(notice("warn", "Do not pay this address now", messageOf(error), advice));
    });
  }

  private async offer(): Promise<void> {
    const [status] = await Promise.all([fetchStatus(this.signal), this.renew()]);
    this.follow(status);
    watchStatus(this.signal, (now) => this.follow(now));
    // An address whose refund opens at a height wears out, also while the page is open.
    while (this.parameters.refundHeight !== undefined) {
      await pause(RENEWAL_MS, this.signal);
      await this.renew();
    }
  }

  /** Nodes stop watching an address that is not registered again. */
  private async renew(): Promise<void> {
    this.hear(await post<Gateway>("/v1/gateways", { ...this.parameters, address: undefined }, this.visit));
  }

  private follow(status: Status): void {
    if (this.signal.aborted) return;
    const halt = haltOf(this.parameters.asset, status, this.bridge.network);
    if (halt === undefined) this.shown ??= this.show();
    else if (halt !== this.halt) this.withhold(haltNotice("Deposits are halted, so do not pay now", halt));
    this.halt = halt;
  }

  private show(): AbortController {
    const shown = new AbortController();
    this.panel.start(AbortSignal.any([this.signal, shown.signal]));
    return shown;
  }

  private end(reason: HTMLElement): void {
    if (this.signal.aborted) return;
    this.ended.abort();
    this.withhold(reason);
  }

  private withhold(reason: HTMLElement): void {
    this.shown?.abort();
    this.shown = undefined;
    fill(this.address, reason);
    fill(this.tools, localPanel(this.bridge.local, this.parameters.asset));
  }
}

// Anybody can send a link or a file that names the reader as its recipient, and themselves for its refund.
function question(bridge: Bridge, parameters: GatewayParameters, confirmed: () => void): HTMLElement {
  const { address, refundKey } = parameters;
  const errors = el("div");
  const own = () =>
    Promise.resolve().then(() => {
      bridge.gateways.put(address, { parameters, time: Date.now(), owned: true });
      confirmed();
    });
  const risk = refundKey
    ? "Whoever holds its refund key may be able to take your payment. Go on only if both of these are yours."
    : "Its tokens go to this account. Go on only if you mean to pay it.";
  return notice(
    "warn",
    "This address was not made in this browser",
    el("p", {}, risk),
    facts(
      ["Recipient", el("code", {}, recipientOf(bridge, parameters).account)],
      refundKey !== undefined && ["Refund key", el("code", {}, refundKey)],
    ),
    action(refundKey ? "Both are mine" : "Show the address", errors, own, "small"),
    errors,
  );
}
