import { type Child, el } from "../ui/dom";
import { badge, card, type Column, page, table } from "../ui/parts";
import { confirm, opener } from "./confirm";
import { live, type Report } from "./live";
import type { Ban, Bans, Colleague, Link, Overview } from "./model";
import { ask, order } from "./session";
import { brief, moment, withCommands } from "./words";

export function peersPage(_path: string[], signal: AbortSignal): HTMLElement {
  const load = () => Promise.all([ask<{ peers: Link[] }>("/peers", signal), ask<Bans>("/bans", signal)]);
  const content = live(signal, load, (overview, [{ peers }, bans], report) => [
    members(overview, peers),
    others(peers.filter((link) => !link.member)),
    banned(bans, report),
  ]);
  return page("Peers", "Who this node is linked to, and who it shuts out.", content);
}

function members({ status }: Overview, links: Link[]): HTMLElement {
  const linkOf = (member: Colleague) => links.find((link) => link.identity === member.identity);
  const columns: Column<Colleague>[] = [
    { title: "Identity", cell: ({ identity }) => brief(identity) },
    { title: "State", cell: (member) => el("div", { class: "row" }, condition(member)) },
    ...linkColumns(linkOf),
  ];
  const advice = "If a member has moved, run `darknode peer add KEY@HOST:PORT`. Otherwise tell its operator.";
  return card(
    status.member ? "The other members" : "Members",
    table("Members", columns, status.peers),
    status.peers.some((member) => !member.connected) && el("p", { class: "muted" }, withCommands(advice)),
  );
}

function condition({ connected, hasShare, lagging, halted, offence }: Colleague): Child {
  return [
    connected ? badge("good", "Connected") : badge("bad", "Unreachable"),
    hasShare === false && badge("warn", "No share"),
    lagging.map((asset) => badge("warn", `Lags on ${asset}`)),
    halted.map((asset) => badge("warn", `Halted ${asset}`)),
    offence !== undefined && [badge("bad", "Cheated"), offence],
  ];
}

function linkColumns<Row>(linkOf: (row: Row) => Link | undefined): Column<Row>[] {
  const column = (title: string, cell: (link: Link) => Child): Column<Row> => ({
    title,
    cell: (row) => {
      const link = linkOf(row);
      return link ? cell(link) : "–";
    },
  });
  return [
    column("Address", ({ address }) => el("code", {}, address)),
    column("Link", ({ inbound }) => (inbound ? "Inbound" : "Outbound")),
    column("Version", ({ version }) => version),
  ];
}

function others(links: Link[]): HTMLElement {
  const columns: Column<Link>[] = [
    { title: "Identity", cell: ({ identity }) => brief(identity) },
    { title: "Role", cell: ({ nominee }) => (nominee ? badge("info", "Nominee") : badge("neutral", "Observer")) },
    ...linkColumns((link: Link) => link),
  ];
  const none = "None is connected. Anybody may run one; it serves the API and signs nothing.";
  return card("Observers", links.length > 0 ? table("Observers", columns, links) : el("p", { class: "muted" }, none));
}

function banned({ total, bans }: Bans, report: Report): HTMLElement {
  const lift = ({ offender }: Ban) =>
    opener(`unban-${offender}`, "Unban", offender, () => unban(offender, report), "small");
  const row = (ban: Ban) => {
    const until = el("p", { class: "muted" }, "until ", moment(ban.until));
    return el("li", {}, el("div", {}, el("code", {}, ban.offender), until), lift(ban));
  };
  const none = "Nobody is banned. The node bans a peer that misbehaves, and so can you: `darknode peer ban WHO`.";
  return card(
    "Bans",
    bans.length > 0 ? el("ul", { class: "items" }, bans.map(row)) : el("p", { class: "muted" }, withCommands(none)),
    total > bans.length && el("p", { class: "muted" }, `These are the ${bans.length} seen last, of ${total}.`),
  );
}

function unban(offender: string, report: Report): void {
  const body = el("p", {}, el("code", {}, offender), " may connect again. If it misbehaves, it is banned anew.");
  const act = async () => {
    const { lifted } = await order<{ lifted: boolean }>("/unban", { offender });
    return lifted ? "The ban is lifted." : "That ban had ended already.";
  };
  confirm("Lift this ban?", report, () => Promise.resolve({ body, verb: "Lift the ban", style: "primary", act }));
}
