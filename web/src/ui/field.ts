import { type Attributes, type Child, el, fill } from "./dom";

let count = 0;

/** A labelled control, with a hint and a place for its error, both of which a screen reader reads with it. */
export class Field<Control extends HTMLInputElement | HTMLSelectElement = HTMLInputElement> {
  readonly element: HTMLElement;
  private readonly hint: HTMLElement;
  private readonly error: HTMLElement;

  constructor(
    label: string,
    readonly control: Control,
    hint?: Child,
  ) {
    const id = `field-${++count}`;
    control.id = id;
    control.setAttribute("aria-describedby", `${id}-error ${id}-hint`);
    this.hint = el("div", { id: `${id}-hint`, class: "hint" }, hint);
    this.error = el("div", { id: `${id}-error`, class: "error", "aria-live": "polite" });
    this.element = el("div", { class: "field" }, el("label", { for: id }, label), control, this.error, this.hint);
  }

  get value(): string {
    return this.control.value.trim();
  }

  explain(...hint: Child[]): void {
    fill(this.hint, hint);
  }

  /** Shows what is wrong, or with no argument that nothing is. */
  complain(...problem: Child[]): void {
    this.control.ariaInvalid = problem.length > 0 ? "true" : null;
    fill(this.error, problem);
  }
}

export function input(attributes: Attributes = {}): HTMLInputElement {
  return el("input", { type: "text", autocomplete: "off", autocapitalize: "off", spellcheck: "false", ...attributes });
}

export function options(choices: readonly (readonly [value: string, label: string])[]): HTMLOptionElement[] {
  return choices.map(([value, label]) => el("option", { value }, label));
}
