import { type Child, el, fill } from "./dom";

export type Tone = "neutral" | "info" | "good" | "warn" | "bad";

export function loading(what: string): HTMLElement {
  return el("div", { class: "state", role: "status" }, el("span", { class: "spinner" }), el("p", {}, what));
}

/** Says that there is nothing here, and what to do next. */
export function empty(title: string, ...advice: Child[]): HTMLElement {
  return el("div", { class: "state" }, el("p", { class: "state-title" }, title), el("p", {}, advice));
}

export function notice(tone: Tone, title: string, ...body: Child[]): HTMLElement {
  const role = tone === "bad" ? "alert" : undefined;
  const text = el("div", {}, el("strong", {}, title), body.length > 0 && el("div", {}, body));
  return el("div", { class: `notice ${tone}`, role }, text);
}

/** An error's message as a sentence. The node's own start in lower case. */
export function messageOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return message.replace(/^[a-z]+\s/, (word) => word.charAt(0).toUpperCase() + word.slice(1)).replace(/[^.?!]$/, "$&.");
}

export function failure(title: string, error: unknown, retry?: () => void): HTMLElement {
  const again = retry && el("button", { type: "button", class: "small", onclick: retry }, "Try again");
  return notice("bad", title, el("p", {}, messageOf(error)), again);
}

/** A region that says `what` while it loads, then shows the result, or the error with a button to try again. */
export function loaded(what: string, signal: AbortSignal, load: () => Promise<Child>): HTMLElement {
  const region = el("div", { class: "stack" });
  const attempt = () => {
    fill(region, loading(what));
    load().then(
      (content) => fill(region, content),
      (error: unknown) => {
        if (!signal.aborted) fill(region, failure("This could not be loaded", error, attempt));
      },
    );
  };
  attempt();
  return region;
}

/** Tells a screen reader of a change that moves no focus. */
export function announce(text: string): void {
  const announcer = document.getElementById("announcer");
  if (announcer) fill(announcer, text);
}
