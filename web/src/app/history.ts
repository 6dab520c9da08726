import { type Child, el } from "../ui/dom";
import { card } from "../ui/parts";

export interface Entry {
  link: string;
  title: string;
  address: string;
  time: number;
}

const SHOWN = 4;

/** This browser's earlier deposits or withdrawals, newest first. */
export function historyCard(title: string, entries: Entry[], none: string, ...more: Child[]): HTMLElement {
  const items = entries.toSorted((a, b) => b.time - a.time).map(item);
  const list = (some: HTMLElement[]) => el("ul", { class: "history" }, some);
  const older = items.length > SHOWN && el("details", {}, el("summary", {}, "Older"), list(items.slice(SHOWN)));
  return card(title, items.length === 0 ? el("p", { class: "muted" }, none) : list(items.slice(0, SHOWN)), older, more);
}

function item({ link, title, address, time }: Entry): HTMLElement {
  const when = new Date(time).toLocaleString("en", { dateStyle: "medium", timeStyle: "short" }).replace(/\s/g, " ");
  const heading = el("span", { class: "row spread" }, el("strong", {}, title), el("span", { class: "hint" }, when));
  return el("li", {}, el("a", { href: link }, heading, el("code", {}, address)));
}
