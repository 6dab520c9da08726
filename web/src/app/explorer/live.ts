import { get, pause, Problem } from "../../ui/api";
import { type Child, el, fill } from "../../ui/dom";
import { failure, loading, messageOf, notice } from "../../ui/states";

// Polling rather than event streams: a browser has six connections for a node, and each open tab would hold one.
const REFRESH_MS = 2_000;

export interface Feed<T> {
  path: string;
  /** What is shown while it first loads. */
  loading: string;
  show: (value: T) => Child;
  /** For a resource that the node does not know, or not yet. */
  missing?: () => Child;
  /** For a request that makes no sense, which is not repeated. */
  refused?: (problem: Problem) => Child;
}

/** A region that keeps showing what a route says, until the signal aborts. */
export function live<T>(feed: Feed<T>, signal: AbortSignal): HTMLElement {
  const trouble = el("div", { role: "status" });
  const content = el("div", { class: "stack" }, loading(feed.loading));
  let shown = "";
  let hasValue = false;
  const draw = (state: string, view: () => Child) => {
    if (state !== shown) redraw(content, view());
    shown = state;
  };

  /** Says whether to ask again. */
  const refresh = async (): Promise<boolean> => {
    try {
      const value = await get<T>(feed.path, signal);
      draw(JSON.stringify(value), () => feed.show(value));
      hasValue = true;
      fill(trouble);
    } catch (error) {
      signal.throwIfAborted();
      return explain(error);
    }
    return true;
  };

  const explain = (error: unknown): boolean => {
    const { missing, refused } = feed;
    if (error instanceof Problem && error.status === 400) {
      draw("refused", () => refused?.(error) ?? failure("The node refused this request", error));
      return false;
    }
    if (error instanceof Problem && error.status === 404 && missing) {
      hasValue = false;
      fill(trouble);
      draw("missing", missing);
    } else if (!hasValue) {
      const advice = `${messageOf(error)} This page keeps trying.`;
      draw(advice, () => notice("bad", "This could not be loaded", advice));
    } else if (!trouble.hasChildNodes()) {
      fill(trouble, notice("warn", "This may be out of date", `${messageOf(error)} This page keeps trying.`));
    }
    return true;
  };

  const follow = async () => {
    while (await refresh()) {
      do await pause(REFRESH_MS, signal);
      while (document.hidden);
    }
  };
  follow().catch((error: unknown) => {
    if (!signal.aborted) throw error;
  });
  return el("div", { class: "stack" }, trouble, content);
}

/** Replaces a region's content, and keeps the keyboard's focus and each table's scrolling where they were. */
function redraw(region: HTMLElement, view: Child): void {
  const nameOf = (control: Element) => control.getAttribute("href") ?? control.ariaLabel ?? control.textContent;
  const tables = () => [...region.querySelectorAll(".table")];
  const focused = region.contains(document.activeElement) ? document.activeElement : null;
  const scrolled = tables().map((table) => table.scrollLeft);
  fill(region, view);
  tables().forEach((table, index) => (table.scrollLeft = scrolled[index] ?? 0));
  if (!focused) return;
  [...region.querySelectorAll<HTMLElement>("a, button, [tabindex]")]
    .find((control) => nameOf(control) === nameOf(focused))
    ?.focus({ preventScroll: true });
}
