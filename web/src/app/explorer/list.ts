import { shorten } from "../../ui/copy";
import { type Child, el, fill } from "../../ui/dom";
import type { Network, Transfer } from "../../ui/model";
import { type Column, stateBadge, table } from "../../ui/parts";
import { announce } from "../../ui/states";
import { transferHref } from "./links";
import { type Feed, live } from "./live";
import { amountOf, chainOf, moment } from "./network";
import { kindOf, route } from "./steps";

const PAGE_SIZE = 10;

export function transferTable(name: string, transfers: Transfer[], network: Network): HTMLElement {
  const link = (transfer: Transfer) =>
    el("a", { href: transferHref(transfer.id) }, el("code", {}, shorten(transfer.id)));
  const way = (transfer: Transfer) => el("span", { class: "muted" }, route(transfer, chainOf(network, transfer.asset)));
  const columns: Column<Transfer>[] = [
    { title: "Transfer", cell: link },
    { title: "Kind", cell: (transfer) => [kindOf(transfer), " ", way(transfer)] },
    { title: "Block time", cell: ({ block }) => (block ? moment(block.time) : "Not mined") },
    { title: "Amount", numeric: true, cell: ({ asset, amount }) => amountOf(network, asset, amount) },
    { title: "State", numeric: true, cell: ({ state }) => stateBadge(state) },
  ];
  return el("div", { class: "transfers" }, table(name, columns, transfers));
}

export interface Pages<T> extends Omit<Feed<T>, "show"> {
  /** Gets the buttons that turn the page, to put below its list. */
  show: (page: T, buttons: Child) => Child;
}

/** A live list, newest first, one page at a time. */
export function paged<T extends { next?: string }>(pages: Pages<T>, signal: AbortSignal): HTMLElement {
  const region = el("div", { class: "stack" });
  let turned = new AbortController();

  /** The trail has the cursor of each page after the first, up to the one to show. */
  const open = (trail: string[]) => {
    turned.abort();
    turned = new AbortController();
    const from = trail.at(-1);
    const path = `${pages.path}${pages.path.includes("?") ? "&" : "?"}limit=${PAGE_SIZE}${from ? `&from=${from}` : ""}`;
    const show = (page: T) => pages.show(page, buttons(trail, page.next));
    fill(region, live({ ...pages, path, show }, AbortSignal.any([signal, turned.signal])));
  };

  const button = (label: string, trail: string[] | false) => {
    const turn = () => {
      if (!trail) return;
      open(trail);
      announce(`Page ${trail.length + 1}`);
    };
    return el("button", { type: "button", class: "small", disabled: !trail, onclick: turn }, label);
  };

  const buttons = (trail: string[], next?: string) =>
    (trail.length > 0 || next !== undefined) &&
    el(
      "nav",
      { class: "row spread", "aria-label": "Pages" },
      button("Newer", trail.length > 0 && trail.slice(0, -1)),
      el("span", { class: "muted" }, `Page ${trail.length + 1}`),
      button("Older", next !== undefined && [...trail, next]),
    );

  open([]);
  return region;
}
