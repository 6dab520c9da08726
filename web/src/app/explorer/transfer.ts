import { type Problem, url } from "../../ui/api";
import { copyable } from "../../ui/copy";
import { type Child, el } from "../../ui/dom";
import { exact } from "../../ui/exact";
import type { Network, Transfer } from "../../ui/model";
import { card, type Fact, facts, page, stateBadge, type Step, timeline } from "../../ui/parts";
import { announce, empty, messageOf } from "../../ui/states";
import { gatewayHref, linked, linkedRecipient, overviewLink, searchHref, withWayBack } from "./links";
import { live } from "./live";
import { amountOf, chainOf, moment, withNetwork } from "./network";
import { kindOf, type Milestone, milestones, route } from "./steps";

export function transferPage(id: string, signal: AbortSignal): HTMLElement {
  let state: string | undefined;
  const follow = (network: Network) => {
    const show = (transfer: Transfer) => {
      if (state && state !== transfer.state) announce(`The transfer is now ${transfer.state}.`);
      state = transfer.state;
      return view(transfer, network);
    };
    const missing = () => unknown(id);
    return live({ path: url`/v1/transfers/${id}`, loading: "Loading the transfer…", show, missing, refused }, signal);
  };
  return withWayBack(page("Transfer", null, withNetwork(signal, follow)));
}

function view(transfer: Transfer, network: Network): Child {
  const chain = chainOf(network, transfer.asset);
  const amount = (units: string) => amountOf(network, transfer.asset, units);
  const headline = el(
    "div",
    { class: "card row spread headline" },
    el(
      "div",
      {},
      el("strong", {}, amount(transfer.amount)),
      el("p", { class: "muted" }, `${kindOf(transfer)} · ${route(transfer, chain)}`),
    ),
    stateBadge(transfer.state),
  );
  const steps = timeline(milestones(transfer, chain, amount).map(step));
  return [headline, el("div", { class: "columns" }, card("Timeline", steps), card("Details", details(transfer)))];
}

function step({ title, status, note, txid, height, time }: Milestone): Step {
  const lines = [
    !!note && el("p", {}, messageOf(note)),
    height !== undefined && el("p", {}, `Block ${height}`, time !== undefined && [" · ", moment(time)]),
    !!txid && el("p", {}, copyable(txid, `the transaction of “${title}”`)),
  ].filter(Boolean);
  return { title, status, detail: lines.length > 0 && lines };
}

function details(transfer: Transfer): HTMLElement {
  const { id, nHash, gateway, index, counter, refund, refundFrom, payload } = transfer;
  const list = facts(
    recipient(transfer),
    !!gateway && ["Deposit address", linked(gateway, gatewayHref(gateway), "the deposit address")],
    !!refund && ["Refund to", copyable(refund.to, "the refund's account")],
    ["Transfer hash", copyable(id, "the transfer's hash")],
    !!nHash && ["nHash", copyable(nHash, "the nHash")],
    index !== undefined && ["Output", index],
    counter !== undefined && ["Number at its gateway", counter],
    refundFrom !== undefined && ["Can be taken back from block", refundFrom],
    !!payload && payload !== "0x" && ["Payload", copyable(payload, "the payload")],
  );
  list.classList.add("stacked");
  return list;
}

/** A burn's recipient is whatever its sender wrote, so it is a link only once the node has read it as an address. */
function recipient({ kind, to, state, payout, recipient, finalRecipient }: Transfer): Fact {
  if (!to) return ["Recipient", "None that could be read"];
  const address = recipient ?? (kind === "mint" || payout || state === "pending" ? to : undefined);
  return address
    ? ["Recipient", linkedRecipient(address, finalRecipient)]
    : ["Recipient, as written", el("code", { class: "foreign" }, exact(to))];
}

function unknown(id: string): HTMLElement {
  const search = el("a", { href: searchHref(id) }, "search for it");
  const advice = "A burn shows once it is final, and this page keeps looking. If this is a transaction's id, ";
  return el("div", { class: "card" }, empty("This node does not know the transfer yet", advice, search, "."));
}

function refused(problem: Problem): HTMLElement {
  const reason = messageOf(problem.message.replace(/^id: /, ""));
  const state = empty("This link names no transfer", `${reason} Check it, or search in `, overviewLink(), ".");
  return el("div", { class: "card" }, state);
}
