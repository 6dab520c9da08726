import { type Child, el } from "../ui/dom";
import { badge, table } from "../ui/parts";
import type { Tone } from "../ui/states";
import type { Change, Difference, Overview, Seat, Seats } from "./model";
import { amount, duration } from "./words";

export const KINDS: Record<Change["kind"], { title: string; meaning: string }> = {
  reshare: { title: "Reshare", meaning: "This committee gets the same key. Addresses stay valid." },
  refresh: { title: "Refresh", meaning: "The same members get new shares of the same key." },
  rotate: { title: "Rotation", meaning: "The same members make a new key, and the vaults and gateways move to it." },
  recover: {
    title: "Recovery",
    meaning: "Without a quorum, this committee gets the key 30 days after the announcement, unless it is vetoed.",
  },
  veto: { title: "Veto", meaning: "The announced recovery is cancelled, so this committee does not get the key." },
  fees: { title: "Fee change", meaning: "A new schedule of fees and limits. All else stays as it is." },
};

const AMOUNTS = new Set(["network_fee", "minimum", "dust", "fee_cap", "daily_budget"]);

/** All that a motion would change. */
export function change(overview: Overview, { kind, committee, fees }: Change, name: string): Child {
  return [
    el("p", {}, KINDS[kind].meaning),
    committee && seats(committee, overview.status.identity),
    fees && [
      differences(overview, fees.differences, name),
      el("p", { class: "muted" }, `It applies ${duration(fees.noticeSeconds)} after it is submitted.`),
    ],
  ];
}

/** Keys are shown whole: a newcomer's has to be compared with its operator. */
export function seats({ joining, leaving, staying, absent, size, faults, quorum }: Seats, self: string): Child {
  const row = (tone: Tone, fate: string, seat: Seat) => {
    const silent = absent.includes(seat.identity) && "did not answer, and keeps its old epoch key";
    return member(badge(tone, fate), seat, self, silent);
  };
  return [
    el(
      "ul",
      { class: "seats" },
      joining.map((seat) => row("warn", "Joins", seat)),
      leaving.map((identity) => row("bad", "Leaves", { identity })),
      staying.map((identity) => row("neutral", "Stays", { identity })),
    ),
    el("p", { class: "muted" }, `${size} members. A quorum is ${quorum}, and any ${faults + 1} could take the coins.`),
  ];
}

export function member(label: Child, { identity, address }: Seat, self: string, remark?: string | false): HTMLElement {
  const notes = [identity === self && "this node", address, remark].filter(Boolean).join(" · ");
  const who = el("div", {}, el("code", {}, identity), " ", el("span", { class: "muted" }, notes));
  return el("li", {}, label, who);
}

function differences(overview: Overview, rows: Difference[], name: string): HTMLElement {
  const side = ({ asset, field }: Difference, value: string | undefined) => {
    if (value === undefined) return "none";
    if (!AMOUNTS.has(field)) return value;
    return `${amount(overview, asset, value)}${field === "fee_cap" ? " per kB" : ""}`;
  };
  return table<Difference>(
    `Differences of ${name}`,
    [
      { title: "Setting", cell: ({ asset, field }) => el("code", {}, `${asset}.${field}`) },
      { title: "Now", cell: (row) => side(row, row.before) },
      { title: "Proposed", cell: (row) => el("strong", {}, side(row, row.after)) },
    ],
    rows,
  );
}
