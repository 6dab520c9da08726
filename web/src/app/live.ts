import { watch } from "../ui/api";
import { type Child, el, fill } from "../ui/dom";
import { badge } from "../ui/parts";

/** Follows a resource's events, and gives a badge that says whether they are arriving. */
// eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- the caller names the route's type
export function follow<T>(path: string, signal: AbortSignal, next: (value: T) => void): HTMLElement {
  const status = el("span", { role: "status" });
  watch(path, signal, next, (up) => fill(status, up ? badge("good", "Live") : badge("warn", "Reconnecting")));
  return status;
}

/** A part of a page that is redrawn only when its value changes, so that an event takes no button from under a hand. */
export class Region<T> {
  readonly element = el("div", { class: "stack" });
  private shown?: string;
  private drawing = new AbortController();

  /** `draw` gets a signal that aborts when its drawing is replaced. */
  constructor(
    private readonly signal: AbortSignal,
    private readonly draw: (value: T, signal: AbortSignal) => Child,
  ) {}

  show(value: T): void {
    const snapshot = JSON.stringify([value]);
    if (snapshot === this.shown) return;
    this.shown = snapshot;
    this.drawing.abort();
    this.drawing = new AbortController();
    fill(this.element, this.draw(value, AbortSignal.any([this.signal, this.drawing.signal])));
  }
}
