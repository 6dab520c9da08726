import { el } from "../ui/dom";
import { Field, input } from "../ui/field";
import { badge, card, facts, page } from "../ui/parts";
import { empty, notice } from "../ui/states";
import { change, KINDS, member, seats } from "./change";
import { confirm, opener } from "./confirm";
import { live, type Report } from "./live";
import type { Committee, Motion, Overview, Recovery, Seat } from "./model";
import { ask, order } from "./session";
import { inFull, mismatch, moment, sentence, withCommands } from "./words";

export function committeePage(_path: string[], signal: AbortSignal): HTMLElement {
  const load = () => ask<Committee>("/committee", signal);
  const content = live(signal, load, (overview, committee, report) => [
    committee.recovery && recovery(committee.recovery, committee.identity),
    committee.motions.map((open) => motion(overview, committee, open, report)),
    committee.motions.length === 0 && noMotions(),
    committee.leftovers.length > 0 && leftovers(committee.leftovers),
    sitting(committee),
  ]);
  return page("Committee", "Proposals to change the members, the key or the fees.", content);
}

function noMotions(): HTMLElement {
  return card("Motions", empty("No motion is open", withCommands("To make one, run `darknode committee propose`.")));
}

function recovery({ committee, notBefore, matured, vetoesNeeded }: Recovery, self: string): HTMLElement {
  const advice = `If the sitting committee still works, stop it: one operator runs \`darknode committee propose --veto\`, others approve that until they are ${vetoesNeeded}, and anybody runs \`darknode committee submit\`.`;
  return card(
    "A recovery is announced",
    notice(
      "bad",
      "Without a quorum, it may hand the key to this committee",
      el("p", {}, matured ? "That is possible now, since " : "That is possible from ", moment(notBefore), "."),
      el("p", {}, withCommands(advice)),
    ),
    seats(committee, self),
  );
}

function motion(overview: Overview, committee: Committee, open: Motion, report: Report): HTMLElement {
  const { title } = KINDS[open.change.kind];
  const name = `motion ${open.id.slice(0, 8)}`;
  const approved = open.approvers.includes(committee.identity);
  const state = open.carried
    ? badge("good", "Carried")
    : badge("info", `${open.approvers.length} of ${open.needed} approvals`);
  const control = approved
    ? badge("good", "You approved it")
    : committee.member && opener(`approve-${open.id}`, "Approve", name, () => approve(open.id, title, report));
  return el(
    "section",
    { class: "card stack" },
    el("div", { class: "row spread" }, el("div", { class: "row" }, el("h2", {}, title), state), control),
    change(overview, open.change, name),
    el("h3", {}, "Approvals"),
    approvals(committee, open),
    facts(["State", sentence(open.progress)], ["Id", el("code", {}, open.id)]),
  );
}

function approvals({ members, identity: self }: Committee, { approvers }: Motion): HTMLElement {
  const row = (seat: Seat) =>
    member(approvers.includes(seat.identity) ? badge("good", "Signed") : badge("neutral", "Not yet"), seat, self);
  return el("ul", { class: "seats" }, members.map(row));
}

/** Like the command, it wants the id, which ties what is signed to what the proposer meant. */
function approve(id: string, title: string, report: Report): void {
  const hint = "Get it from the proposer, over a channel that you trust. The first 16 digits are enough.";
  const typed = new Field("The motion's id", input({ class: "mono" }), hint);
  const act = async () => {
    const problem = mismatch(typed.value, id);
    if (problem !== undefined) {
      typed.complain(problem);
      typed.control.focus();
      return undefined;
    }
    typed.complain();
    await order("/committee/approve", { id });
    return `You have approved the ${title.toLowerCase()}.`;
  };
  confirm(`Approve this ${title.toLowerCase()}?`, report, async (signal) => {
    const [overview, { motions }] = await Promise.all([
      ask<Overview>("/overview", signal),
      ask<Committee>("/committee", signal),
    ]);
    const open = motions.find((candidate) => candidate.id === id);
    if (!open) throw new Error("That motion is no longer open.");
    const body = [change(overview, open.change, "the motion"), caution(open), typed.element];
    return { body, verb: "Sign my approval", style: "primary", act };
  });
}

function caution({ change: { kind } }: Motion): HTMLElement {
  const handsOver = kind === "reshare" || kind === "recover";
  const advice = "Approving a list hands the key to it. Compare each newcomer's key with its operator first.";
  return notice("warn", "An approval cannot be taken back", ...(handsOver ? [advice] : []));
}

function leftovers(items: string[]): HTMLElement {
  const list = el(
    "ul",
    { class: "items" },
    items.map((item) => el("li", {}, sentence(item))),
  );
  const advice = "The vaults move by themselves, and `darknode committee submit` hands over the gateways.";
  return card("Left to move from retired keys", list, el("p", { class: "muted" }, withCommands(advice)));
}

function sitting(committee: Committee): HTMLElement {
  const { epoch, epochStarted, members, quorum, faults, currentKey, schnorrKey, nextFeesFrom } = committee;
  const rows = members.map((seat) => member(null, seat, committee.identity));
  return card(
    `Epoch ${epoch}`,
    facts(
      ["Since", moment(epochStarted)],
      ["Quorum", `${quorum} of ${members.length}, so ${faults} may fail`],
      ["Key", inFull(currentKey, "the key")],
      [
        "Schnorr key",
        schnorrKey === undefined ? "None until the next rotation" : inFull(schnorrKey, "the Schnorr key"),
      ],
      nextFeesFrom !== undefined && ["New fees apply from", moment(nextFeesFrom)],
    ),
    el("h3", {}, "Members"),
    el("ul", { class: "seats" }, rows),
  );
}
