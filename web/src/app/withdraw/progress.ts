import { get, url } from "../../ui/api";
import { copyable, shorten } from "../../ui/copy";
import { type Child, el, fill } from "../../ui/dom";
import type { Transfer, Transfers } from "../../ui/model";
import { badge, card, facts, type Step, timeline } from "../../ui/parts";
import { announce, empty, messageOf, notice } from "../../ui/states";
import type { Bridge, SavedBurn } from "../bridge";
import { follow, Region } from "../live";
import { localPanel } from "../local";
import { poll, submission } from "../submission";
import type { Outcome } from "../wallet/signer";
import { findBurn } from "./find";

/** What the wallet says of a burn. It is "sent" while there is no wallet on its host to ask. */
type Hearsay = Outcome | "unsent" | "sent";

/** Hearsay until the node has the burn, and from then on what the node says. */
type Sighting = Hearsay | Transfer;

export function progressView(bridge: Bridge, id: string, signal: AbortSignal): Child {
  const saved = bridge.burns.get(id);
  if (!saved) {
    const explorer = el("a", { href: "#/explorer" }, "explorer");
    return empty(
      "This browser has no such withdrawal",
      "Look for its address or its transaction in the ",
      explorer,
      ".",
    );
  }
  const status = el("span");
  const progress = new Region(signal, (seen: Sighting, drawn) => draw(bridge, saved, seen, drawn));
  progress.show(saved.transaction ? "sent" : "unsent");
  void poll(signal, async () => {
    const burn = await lookUp(bridge, saved, signal).catch((error: unknown) => {
      fill(status, badge("warn", "Reconnecting"));
      throw error;
    });
    fill(status, burn && follow(url`/v1/transfers/${burn.id}/events`, signal, (now: Transfer) => progress.show(now)));
    const seen = burn ?? (saved.transaction && (await bridge.signer(saved.host)?.outcome(saved.transaction)));
    if (seen) progress.show(seen);
    return burn !== undefined;
  });
  const heading = el("div", { class: "row spread" }, el("h2", {}, "Progress"), status);
  return el(
    "div",
    { class: "split even" },
    el("section", { class: "card stack" }, heading, progress.element),
    el("div", { class: "stack" }, details(bridge, saved), localPanel(bridge.local, saved.asset)),
  );
}

async function lookUp(bridge: Bridge, saved: SavedBurn, signal: AbortSignal): Promise<Transfer | undefined> {
  const among = async (path: string) => {
    const { transfers } = await get<Transfers>(path, signal);
    return findBurn(saved, bridge.burns.all(), bridge.listing(saved).burnFee, transfers);
  };
  const sent = saved.transaction === undefined ? undefined : await among(url`/v1/transfers?txid=${saved.transaction}`);
  return sent ?? among(url`/v1/transfers?recipient=${saved.to}`);
}

function details(bridge: Bridge, { asset, host, amount, to }: SavedBurn): HTMLElement {
  const rows = facts([`From ${host}`, bridge.amount(asset, amount)], [`To ${bridge.chain(asset)}`, el("code", {}, to)]);
  return card("Details", rows);
}

function draw(bridge: Bridge, saved: SavedBurn, seen: Sighting, signal: AbortSignal): Child {
  if (typeof seen === "string") return [timeline(steps(bridge, saved, seen)), beforeFinal(bridge, saved, seen)];
  announce(`The withdrawal is ${seen.state}.`);
  const link = el("a", { href: url`#/explorer/transfers/${seen.id}` }, "View in the explorer");
  return [
    timeline(steps(bridge, saved, seen)),
    afterFinal(bridge, saved, seen, signal),
    el("p", { class: "hint" }, link),
  ];
}

const STAGES: Partial<Record<string, number>> = {
  unsent: 0,
  sent: 0,
  waiting: 0,
  failed: 0,
  mined: 1,
  pending: 3,
  paid: 4,
};
const SIGNING = 2;

function steps(bridge: Bridge, saved: SavedBurn, seen: Sighting): Step[] {
  const [state, burn] = typeof seen === "string" ? [seen] : [seen.state, seen];
  const stage = STAGES[state] ?? SIGNING;
  const failed = ["failed", "refundable", "refunded", "held"].includes(state);
  const status = (step: number) => (step < stage ? "done" : step > stage ? "todo" : failed ? "failed" : "current");
  const transaction = burn?.txid ?? saved.transaction;
  return [
    {
      title: `Burn on ${saved.host}`,
      status: status(0),
      detail: transaction && el("code", {}, shorten(transaction)),
    },
    {
      title: "Finality",
      status: status(1),
      detail: stage === 1 && "The committee waits until the burn cannot be undone.",
    },
    {
      title: "The committee's signature",
      status: status(SIGNING),
      detail: stage === SIGNING && burn?.reason && messageOf(burn.reason),
    },
    {
      title: `Payout on ${bridge.chain(saved.asset)}`,
      status: status(3),
      detail: burn?.payout ? `Confirmed in block ${burn.payout.height}` : stage === 3 && "Waiting for a block.",
    },
  ];
}

function beforeFinal(bridge: Bridge, saved: SavedBurn, seen: Hearsay): Child {
  const remove = () => {
    bridge.burns.remove(saved.id);
    location.hash = url`#/withdraw/${saved.asset}/${saved.host}`;
  };
  const forget = el("div", {}, el("button", { type: "button", class: "small", onclick: remove }, "Forget it"));
  switch (seen) {
    case "mined":
      return el("p", { class: "hint" }, "You can close this page. The payout needs nothing more from you.");
    case "failed":
      return notice("bad", "The burn failed", "You still have your tokens, and lost only gas.", forget);
    case "waiting": {
      const advice =
        `Your wallet's transaction is not mined on ${saved.host}. If you cancelled it, you keep your tokens, ` +
        "and can forget it here. If you sped it up, its replacement burns them, and shows here once it is final.";
      return notice("info", "Nothing is burned yet", advice, forget);
    }
    case "sent": {
      const advice = `It shows here once it is final. Until then, only a wallet on ${saved.host} can tell if it is mined.`;
      return notice("info", "Your wallet has sent this", advice, forget);
    }
    case "unsent": {
      const advice =
        "Look there before you withdraw again. If you confirmed it, it shows here once it is final; " +
        "if you declined, nothing was burned.";
      return notice("warn", "Your wallet did not say whether it sent this", advice, forget);
    }
  }
}

function afterFinal(bridge: Bridge, saved: SavedBurn, burn: Transfer, signal: AbortSignal): Child {
  const { state, payout, refund, counter } = burn;
  const amount = bridge.amount(saved.asset, payout?.amount ?? burn.amount);
  if (state === "paid" && payout) {
    return [
      notice("good", `${amount} has been paid`),
      facts(["Payout", copyable(payout.txid, "the payout's transaction")]),
    ];
  }
  if (state === "refunded") return notice("good", `${amount} has been refunded on ${saved.host}`);
  if (state === "held")
    return notice("bad", "This cannot be paid or refunded", "Ask the network's operators for help.");
  if (state !== "refundable" || !refund || counter === undefined) return null;
  const gateway = bridge.contract(saved);
  const claim = {
    transfer: burn.id,
    host: saved.host,
    label: `Refund ${amount}`,
    call: gateway.refund(counter, refund.signature),
  };
  return [
    notice("warn", "The committee cannot pay this", "It has signed a refund of your tokens, less the bridge's fee."),
    submission(bridge, { ...claim, isDone: (read) => gateway.isRefunded(read, counter) }, signal),
  ];
}
