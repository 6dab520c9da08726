import { el, fill } from "./dom";
import { announce } from "./states";

const FEEDBACK_MS = 2_000;

/** `what` completes the button's name for a screen reader: "Copy the address". */
export function copyButton(text: string, what: string): HTMLButtonElement {
  const button = el("button", { type: "button", class: "small", "aria-label": `Copy ${what}` }, "Copy");
  const report = (outcome: string) => {
    fill(button, outcome);
    announce(outcome);
    setTimeout(() => fill(button, "Copy"), FEEDBACK_MS);
  };
  // There is no clipboard on a page that came over plain HTTP from another machine.
  const copy = async () => navigator.clipboard.writeText(text);
  button.addEventListener("click", () => {
    copy().then(
      () => report("Copied"),
      () => report("Select it by hand"),
    );
  });
  return button;
}

/** An address or a hash in full, with a button that copies it. */
export function copyable(text: string, what: string): HTMLElement {
  return el("span", { class: "copyable" }, el("code", {}, text), copyButton(text, what));
}

/** The two ends of a long hash. Not for an address that somebody must check. */
export function shorten(text: string): string {
  return text.length > 20 ? `${text.slice(0, 10)}…${text.slice(-6)}` : text;
}
