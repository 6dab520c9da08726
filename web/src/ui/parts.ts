import { type Child, el, fill } from "./dom";
import type { State } from "./model";
import { failure, type Tone } from "./states";

/** A page with its one h1, which the router focuses and takes the document's title from. */
export function page(title: string, lead: Child, ...content: Child[]): HTMLElement {
  const heading = el("div", { class: "page-heading" }, el("h1", {}, title), !!lead && el("p", {}, lead));
  return el("div", { class: "page stack" }, heading, content);
}

export function card(title: string, ...content: Child[]): HTMLElement {
  return el("section", { class: "card stack" }, el("h2", {}, title), content);
}

export function badge(tone: Tone, text: string): HTMLElement {
  return el("span", { class: `badge ${tone}` }, text);
}

const TONES: Partial<Record<string, Tone>> = {
  unconfirmed: "neutral",
  confirming: "info",
  signing: "info",
  approved: "info",
  pending: "info",
  minted: "good",
  paid: "good",
  claimed: "good",
  expired: "warn",
  refundable: "warn",
  rejected: "bad",
  held: "bad",
} satisfies Partial<Record<State, Tone>>;

export function stateBadge(state: string): HTMLElement {
  return badge(TONES[state] ?? "neutral", state.charAt(0).toUpperCase() + state.slice(1));
}

export type Fact = readonly [name: string, value: Child];

/** Names and values. A row that is false or undefined is left out. */
export function facts(...rows: (Fact | false | undefined)[]): HTMLElement {
  const row = ([name, value]: Fact) => el("div", {}, el("dt", {}, name), el("dd", {}, value));
  return el("dl", { class: "facts" }, rows.filter((fact) => !!fact).map(row));
}

/** One large figure, for a `grid`. */
export function stat(name: string, value: Child, note?: Child): HTMLElement {
  const parts = [el("span", {}, name), el("strong", {}, value), !!note && el("span", {}, note)];
  return el("div", { class: "card stat" }, parts);
}

export interface Column<Row> {
  title: string;
  cell: (row: Row) => Child;
  numeric?: boolean;
}

/** A table that scrolls sideways if it must, also by keyboard. Its name has to be unique on the page. */
export function table<Row>(name: string, columns: Column<Row>[], rows: readonly Row[]): HTMLElement {
  const align = (column: Column<Row>) => (column.numeric ? "numeric" : undefined);
  const titles = columns.map((column) => el("th", { scope: "col", class: align(column) }, column.title));
  const cells = (row: Row) => columns.map((column) => el("td", { class: align(column) }, column.cell(row)));
  const lines = rows.map((row) => el("tr", {}, cells(row)));
  const grid = el("table", {}, el("thead", {}, el("tr", {}, titles)), el("tbody", {}, lines));
  return el("div", { class: "table", role: "region", "aria-label": name, tabindex: 0 }, grid);
}

export interface Step {
  title: string;
  status: "done" | "current" | "todo" | "failed";
  detail?: Child;
}

const SPOKEN = { done: "Done: ", current: "In progress: ", todo: "To come: ", failed: "Failed: " };

export function timeline(steps: readonly Step[]): HTMLElement {
  const item = ({ title, status, detail }: Step) =>
    el(
      "li",
      { class: status, "aria-current": status === "current" && "step" },
      el("strong", {}, el("span", { class: "visually-hidden" }, SPOKEN[status]), title),
      !!detail && el("div", {}, detail),
    );
  return el("ol", { class: "timeline" }, steps.map(item));
}

/**
 * A button for work that takes a while. It ignores presses until the work ends, but keeps the focus, which a disabled
 * one would lose. An error goes into `errors`.
 */
export function action(label: string, errors: HTMLElement, work: () => Promise<unknown>, style = "") {
  const button = el("button", { type: "button", class: style }, label);
  button.addEventListener("click", (event) => {
    event.preventDefault();
    if (button.ariaDisabled === "true") return;
    button.ariaDisabled = "true";
    fill(errors);
    work()
      .catch((error: unknown) => fill(errors, failure("That did not go through", error)))
      .finally(() => (button.ariaDisabled = null));
  });
  return button;
}
