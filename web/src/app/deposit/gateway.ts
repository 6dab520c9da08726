import { get, url } from "../../ui/api";
import { type Child, el, fill } from "../../ui/dom";
import type { Gateway, GatewayParameters, Transfer } from "../../ui/model";
import { card, facts } from "../../ui/parts";
import { announce, empty, notice } from "../../ui/states";
import { type Bridge, unlessMissing } from "../bridge";
import { follow, Region } from "../live";
import { Offer } from "./offer";
import { TYPE_NAMES } from "./options";
import { parametersOf, requireDerived, toFile } from "./parameters";
import { paymentView } from "./payment";
import { recipientOf } from "./recipient";
import { reportControl } from "./report";

const DOWNLOAD_LIFETIME_MS = 60_000;

/** One deposit address and its payments. */
export async function gatewayView(bridge: Bridge, address: string, signal: AbortSignal): Promise<Child> {
  const saved = bridge.gateways.get(address);
  const known = saved?.parameters ?? (await get<Gateway>(url`/v1/gateways/${address}`, signal).catch(unlessMissing));
  if (!known) {
    const form = el("a", { href: "#/deposit" }, "make a new address");
    return empty("This is not a deposit address that the node knows", "Open its saved file, or ", form, ".");
  }
  const parameters = requireDerived(parametersOf(known), bridge.formats(known.asset));

  const offer = new Offer(bridge, parameters, signal);
  // A refund needs the file, so then it is offered ahead of the address.
  const refundable = parameters.refundKey !== undefined;
  const title = `${parameters.asset} to ${parameters.host}`;
  return el(
    "div",
    { class: "split even" },
    card(title, refundable && keepsake(parameters), offer.address, details(bridge, parameters, saved?.amount)),
    el(
      "div",
      { class: "stack" },
      payments(bridge, parameters, offer, signal),
      offer.tools,
      !refundable && keepsake(parameters),
    ),
  );
}

function details(bridge: Bridge, parameters: GatewayParameters, amount: string | undefined): Child {
  const { host, type, key, refundKey, refundAfterBlocks, refundHeight } = parameters;
  const code = (text: string) => el("code", {}, text);
  const advice = "Compare that with the chain's present height, since the node chose it.";
  return [
    facts(
      amount !== undefined && ["Amount you chose", bridge.amount(parameters.asset, amount)],
      [`Recipient on ${host}`, code(recipientOf(bridge, parameters).account)],
      parameters.payload !== "0x" && ["Minted through", code(parameters.to)],
      refundAfterBlocks !== undefined && ["Refund", `${refundAfterBlocks} blocks after each payment`],
      refundHeight !== undefined && ["Refund", `After block ${refundHeight}. ${advice}`],
      [`Registry on ${bridge.network.home}`, code(bridge.network.registry)],
    ),
    el(
      "details",
      {},
      el("summary", {}, "Keys and gateway"),
      facts(
        ["Address type", TYPE_NAMES[type]],
        ["Committee's key", code(key)],
        refundKey !== undefined && ["Refund key", code(refundKey)],
        [`Gateway on ${host}`, code(bridge.listing(parameters).address)],
      ),
    ),
  ];
}

function keepsake(parameters: GatewayParameters): HTMLElement {
  const download = () => {
    const href = URL.createObjectURL(new Blob([toFile(parameters)], { type: "application/json" }));
    el("a", { href, download: `gateway-${parameters.asset}-${parameters.address.slice(-8)}.json` }).click();
    setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_LIFETIME_MS);
  };
  const button = el("button", { type: "button", class: "small", onclick: download }, "Save the file");
  if (parameters.refundKey !== undefined) {
    return notice(
      "info",
      "Save the parameters before you pay",
      el("p", {}, "Your refund key is of no use without them."),
      button,
    );
  }
  const why = "This browser remembers the address. The file lets you go on in another, or on the command line.";
  return card("Keep its parameters", el("p", { class: "muted" }, why), el("div", { class: "row" }, button));
}

function payments(bridge: Bridge, parameters: GatewayParameters, offer: Offer, signal: AbortSignal): HTMLElement {
  const list = el("div", { class: "payments" }, waiting());
  let regions = new Map<string, Region<Transfer>>();
  let spoken = "";
  const update = (gateway: Gateway) => {
    offer.hear(gateway);
    const { deposits, next } = gateway;
    const before = regions;
    regions = new Map();
    for (const deposit of deposits) {
      const region =
        before.get(deposit.id) ??
        new Region(signal, (now: Transfer, drawn) => paymentView(bridge, parameters, now, drawn));
      regions.set(deposit.id, region);
      region.show(deposit);
    }
    if ([...before.keys()].join() !== [...regions.keys()].join()) {
      const older = next && el("a", { href: url`#/explorer/gateways/${parameters.address}` }, "Older payments");
      fill(list, regions.size === 0 ? waiting() : [...regions.values()].map((region) => region.element), older);
    }
    const news = deposits[0] ? `The latest payment is ${deposits[0].state}.` : "";
    if (news !== spoken) announce((spoken = news));
  };
  const status = follow(url`/v1/gateways/${parameters.address}/events`, signal, update);
  const heading = el("div", { class: "row spread" }, el("h2", {}, "Payments"), status);
  return el("section", { class: "card stack" }, heading, list, reportControl(parameters.address, signal));
}

function waiting(): HTMLElement {
  return empty("No payment yet", "One shows here as soon as it is sent. You can close this page and come back.");
}
