import { type Child, el } from "../ui/dom";
import { action } from "../ui/parts";
import { loaded } from "../ui/states";
import type { Report } from "./live";

export interface Question {
  /** Exactly what is being decided. */
  body: Child;
  /** The label of the button that does it. */
  verb: string;
  style: "primary" | "danger";
  /** Gives the outcome in words, or nothing if the operator has to mend an answer first. */
  act: () => Promise<string | undefined>;
}

/**
 * Asks before an action. What the dialog shows is loaded when it opens, and no refresh changes it. There is no form, so
 * that Enter in a field decides nothing.
 */
export function confirm(title: string, report: Report, load: (signal: AbortSignal) => Promise<Question>): void {
  const open = new AbortController();
  const dialog = el("dialog", { "aria-labelledby": "question" });
  const errors = el("div", { class: "errors" });
  let acting = false;
  const dismiss = () => {
    if (!acting) dialog.close();
  };
  const cancel = el("button", { type: "button", onclick: dismiss }, "Cancel");
  const buttons = el("div", { class: "row answers" }, errors, cancel);

  const decide = async (question: Question) => {
    acting = true;
    const outcome = await question.act().finally(() => (acting = false));
    if (outcome === undefined) return;
    dialog.close();
    report(outcome);
  };
  const body = loaded("Asking the node…", open.signal, async () => {
    const question = await load(open.signal);
    buttons.append(action(question.verb, errors, () => decide(question), question.style));
    return question.body;
  });

  dialog.addEventListener("cancel", (event) => {
    if (acting) event.preventDefault();
  });
  dialog.addEventListener("close", () => {
    open.abort();
    dialog.remove();
  });
  addEventListener("hashchange", dismiss, { signal: open.signal });
  const heading = el("h2", { id: "question", tabindex: -1, autofocus: true }, title);
  dialog.append(el("div", { class: "stack" }, heading, body, buttons));
  document.body.append(dialog);
  dialog.showModal();
}

/** A button in a live view. The id must name the action and all that it acts on, since a refresh goes by it. */
export function opener(id: string, label: string, subject: string, open: () => void, style = ""): HTMLElement {
  return el("button", { type: "button", id, class: style, "aria-label": `${label} ${subject}`, onclick: open }, label);
}
