// What comes before an address is shown: its user has to own it, and the nodes have to be watching it.
import { pause, post, Problem } from "../../ui/api";
import { el, fill } from "../../ui/dom";
import type { Gateway, GatewayParameters } from "../../ui/model";
import { action, facts } from "../../ui/parts";
import { loading, messageOf, notice } from "../../ui/states";
import type { Bridge } from "../bridge";
import { localPanel } from "../local";
import { AddressPanel, type Places, retired } from "./address";
import { recipientOf } from "./recipient";

const RENEWAL_MS = 60_000;

export function offerAddress(bridge: Bridge, parameters: GatewayParameters, signal: AbortSignal): Places {
  const places = { address: el("div", { class: "stack" }), tools: el("div") };
  const withhold = (reason: HTMLElement) => {
    fill(places.address, reason);
    fill(places.tools, localPanel(bridge.local, parameters.asset));
  };
  const offer = async () => {
    withhold(loading("Registering the address"));
    const shown = new AbortController();
    let obstacle = await renew(parameters, signal);
    if (!obstacle) {
      const { amount } = bridge.gateways.get(parameters.address) ?? {};
      new AddressPanel(bridge, parameters, amount, places, AbortSignal.any([signal, shown.signal])).start();
    }
    // An address whose refund opens at a height wears out, also while the page is open.
    while (!obstacle && parameters.refundHeight !== undefined) {
      await pause(RENEWAL_MS, signal);
      obstacle = await renew(parameters, signal);
    }
    if (!obstacle) return;
    shown.abort();
    withhold(obstacle);
  };
  const start = () =>
    void offer().catch((error: unknown) => {
      if (!signal.aborted) throw error;
    });
  if (bridge.gateways.get(parameters.address)?.owned) start();
  else withhold(question(bridge, parameters, start));
  return places;
}

/** Nodes stop watching an address that is not registered again. Gives the reason, if it should not be paid now. */
async function renew(parameters: GatewayParameters, signal: AbortSignal): Promise<HTMLElement | undefined> {
  try {
    const gateway = await post<Gateway>("/v1/gateways", { ...parameters, address: undefined }, signal);
    return gateway.keyRetired ? retired() : undefined;
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    const advice = " What you have paid is not lost. Reload to try again, or make a new address.";
    return notice("warn", "Do not pay this address now", messageOf(error), advice);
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
