import { url } from "../ui/api";
import { type Child, el } from "../ui/dom";
import { exact } from "../ui/exact";
import { Field, input } from "../ui/field";
import { badge, card, facts, page, table } from "../ui/parts";
import { empty, notice, type Tone } from "../ui/states";
import { confirm, opener } from "./confirm";
import { live, type Report } from "./live";
import type { Overview, Review, ReviewDetails, Reviews } from "./model";
import { ask, order } from "./session";
import { amount, brief, moment, sentence, withCommands } from "./words";

const STATES: Record<Review["state"], [Tone, string]> = {
  held: ["warn", "Held"],
  unanswered: ["neutral", "Undecided"],
  delayed: ["info", "Delayed"],
  denied: ["bad", "Denied"],
  approved: ["good", "Approved"],
};
const DECIDERS: Record<Review["by"], string> = {
  rule: "A rule",
  custom: "Your hook or plug-in",
  timeout: "The time limit",
  operator: "The operator",
};
const DECISIONS = {
  approve: {
    label: "Approve",
    done: "Approved",
    style: "primary",
    effect: "This node will endorse it, whatever the rules say. Once a quorum has signed, that cannot be taken back.",
  },
  deny: {
    label: "Deny",
    done: "Denied",
    style: "danger",
    effect:
      "This node will not endorse it until you say otherwise. Nothing is returned, and a quorum of the other members can still sign it.",
  },
} as const;

type Decision = keyof typeof DECISIONS;

export function reviewPage(_path: string[], signal: AbortSignal): HTMLElement {
  const load = () => Promise.all([ask<Reviews>("/reviews", signal), ask<Reviews>("/reviews/history", signal)]);
  const content = live(signal, load, (overview, [open, past], report) => [
    queue(overview, open.transfers, report),
    past.transfers.length > 0 && history(overview, past.transfers),
  ]);
  return page("Review", "The open transfers that this node does not endorse.", content);
}

function queue(overview: Overview, transfers: Review[], report: Report): HTMLElement {
  const heldFirst = transfers.toSorted((a, b) => Number(b.state === "held") - Number(a.state === "held"));
  const items = heldFirst.map((transfer) => item(overview, transfer, report));
  const advice = "A transfer appears here when your policy holds it, for instance because it is above `approve_up_to`.";
  return card(
    "Waiting",
    items.length > 0 ? el("ul", { class: "items" }, items) : empty("Nothing to review", withCommands(advice)),
  );
}

function item(overview: Overview, transfer: Review, report: Report): HTMLElement {
  const name = describe(overview, transfer);
  const button = (decision: Decision) => {
    const open = () => decide(overview, transfer, decision, report);
    const id = `${decision}-${transfer.id}-${transfer.state}-${transfer.at}`;
    return opener(id, DECISIONS[decision].label, `the ${name}, ${transfer.id.slice(0, 10)}`, open);
  };
  const summary = el(
    "div",
    {},
    el("div", { class: "row" }, el("strong", {}, sentence(name)), badge(...STATES[transfer.state])),
    el("p", {}, "to ", recipient(transfer)),
    el("p", { class: "muted" }, sentence(transfer.reason), " · ", moment(transfer.at), " · ", brief(transfer.id)),
  );
  const deniedByYou = transfer.state === "denied" && transfer.by === "operator";
  return el("li", {}, summary, el("div", { class: "row" }, !deniedByYou && button("deny"), button("approve")));
}

function decide(overview: Overview, transfer: Review, decision: Decision, report: Report): void {
  const { label, done, style, effect } = DECISIONS[decision];
  const reason = new Field(
    "Reason (optional)",
    input({ maxlength: 300 }),
    "It is stored and logged, but not published.",
  );
  const act = async () => {
    const decided = await order<Review>(`/reviews/${decision}`, { id: transfer.id, reason: reason.value || undefined });
    return `${done} the ${describe(overview, decided)}.`;
  };
  confirm(`${label} this ${transfer.kind}?`, report, async (signal) => {
    const details = await ask<ReviewDetails>(url`/reviews/open/${transfer.id}`, signal);
    const body = [
      particulars(overview, transfer, details),
      cautions(transfer, details),
      el("p", {}, effect),
      reason.element,
    ];
    return { body, verb: `${label} ${amount(overview, transfer.asset, transfer.amount)}`, style, act };
  });
}

function particulars(overview: Overview, transfer: Review, details: ReviewDetails): HTMLElement {
  const minting = transfer.kind === "mint";
  return facts(
    ["Amount, before fees", el("strong", {}, amount(overview, transfer.asset, transfer.amount))],
    ["Recipient", recipient(transfer)],
    transfer.finalRecipient !== undefined && ["BasicBridge", address(transfer.to)],
    [minting ? "To be minted on" : "Burned or locked on", details.host],
    details.destination !== "" && ["Moves to", details.destination],
    details.from !== "" && [minting ? "Deposit address" : "Refund address", address(details.from)],
    details.payload !== "0x" && !transfer.finalRecipient && ["Payload", el("code", {}, details.payload)],
    ["Transaction", el("code", {}, transfer.txid)],
    ["Transfer", el("code", {}, transfer.id)],
    [`${STATES[transfer.state][1]} because`, transfer.reason],
  );
}

function cautions({ to, finalRecipient }: Review, { payload }: ReviewDetails): Child {
  return [
    exact(to) !== to &&
      notice("warn", "The recipient holds characters that no address has", "They are spelled out above, after \\u."),
    payload !== "0x" &&
      !finalRecipient &&
      notice("warn", "It carries a payload", "The recipient may be a contract that passes it on."),
  ];
}

function history(overview: Overview, decisions: Review[]): HTMLElement {
  const newestFirst = decisions.toSorted((a, b) => b.at.localeCompare(a.at));
  return card(
    "Newest decisions",
    table<Review>(
      "Decisions",
      [
        { title: "Transfer", cell: (entry) => unbroken(sentence(describe(overview, entry))) },
        { title: "Outcome", cell: ({ state }) => badge(...STATES[state]) },
        { title: "By", cell: ({ by }) => unbroken(DECIDERS[by]) },
        { title: "Reason", cell: ({ reason }) => el("p", { class: "note" }, reason) },
        { title: "Id", cell: ({ id }) => brief(id) },
        { title: "When", cell: ({ at }) => moment(at), numeric: true },
      ],
      newestFirst,
    ),
  );
}

function describe(overview: Overview, transfer: Review): string {
  return `${transfer.kind} of ${amount(overview, transfer.asset, transfer.amount)}`;
}

function recipient({ to, finalRecipient }: Review): Child {
  return finalRecipient ? [address(finalRecipient), ", through the BasicBridge"] : address(to);
}

function address(text: string): Child {
  return text === "" ? "nobody" : el("code", {}, exact(text));
}

function unbroken(text: string): HTMLElement {
  return el("span", { class: "unbroken" }, text);
}
