import { type Child, el, fill } from "../ui/dom";
import { announce, loading, messageOf, notice } from "../ui/states";
import { showHealth } from "./masthead";
import type { Overview } from "./model";
import { patch } from "./patch";
import { ask } from "./session";
import { clockTime } from "./words";

const REFRESH_MS = 2_000;

/** Tells the operator what an action has done, and refreshes the view at once. */
export type Report = (outcome: string) => void;

/**
 * A region that stays up to date until the signal aborts. While the node does not answer it keeps the last picture, and
 * says how old that is.
 */
export function live<T>(
  signal: AbortSignal,
  load: () => Promise<T>,
  draw: (overview: Overview, more: T, report: Report) => Child,
): HTMLElement {
  const trouble = el("div");
  const outcome = el("div");
  const content = el("div", { class: "stack" }, loading("Asking the node…"));
  let answered: Date | undefined;
  let timer: number | undefined;
  let round = 0;

  const report: Report = (text) => {
    fill(outcome, notice("good", text));
    announce(text);
    refresh();
  };
  const succeed = (overview: Overview, more: T) => {
    patch(content, el("div", {}, draw(overview, more, report)));
    answered = new Date();
    fill(trouble);
  };
  const fail = (error: unknown) => {
    const age = answered && ` What follows is how things stood at ${clockTime(answered)}.`;
    const advice = el("p", {}, messageOf(error), " The console keeps trying.", age);
    patch(trouble, el("div", {}, notice("bad", answered ? "Out of date" : "This could not be loaded", advice)));
    if (!answered) fill(content);
  };
  const update = async (isLatest: () => boolean) => {
    let overview: Overview | undefined;
    try {
      overview = await ask<Overview>("/overview", signal);
      const more = await load();
      if (isLatest()) succeed(overview, more);
    } catch (error) {
      if (isLatest()) fail(error);
    }
    if (!isLatest()) return;
    showHealth(overview);
    timer = window.setTimeout(refresh, REFRESH_MS);
  };
  const refresh = () => {
    const mine = ++round;
    clearTimeout(timer);
    void update(() => mine === round && !signal.aborted);
  };

  refresh();
  return el("div", { class: "stack" }, trouble, outcome, content);
}

/** For a view that needs only the overview. */
export function nothingMore(): Promise<void> {
  return Promise.resolve();
}
