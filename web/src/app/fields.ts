// The controls that the deposit and the withdrawal forms share.
import { editableAmount, parseAmount } from "../ui/amount";
import { el, fill } from "../ui/dom";
import { Field, input, options } from "../ui/field";
import { messageOf } from "../ui/states";
import type { Bridge, Pair } from "./bridge";

/** What `parse` makes of a field's text. If it throws, the field shows why. */
export function checked<T>(field: Field, parse: (text: string) => T): T | undefined {
  try {
    const value = parse(field.value);
    field.complain();
    return value;
  } catch (error) {
    field.complain(messageOf(error));
    return undefined;
  }
}

/** Takes the keyboard to the first mistake, and says whether there is one. */
export function focusMistake(form: HTMLElement): boolean {
  const control = form.querySelector<HTMLElement>("[aria-invalid=true]");
  control?.closest("details")?.setAttribute("open", "");
  control?.focus();
  return control !== null;
}

/** A form in which Enter presses the main button, whichever that is at the time. */
export function form(...content: HTMLElement[]): HTMLFormElement {
  const element = el("form", { class: "card stack", novalidate: true }, content);
  element.addEventListener("submit", (event) => event.preventDefault());
  element.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !(event.target instanceof HTMLInputElement)) return;
    event.preventDefault();
    element.querySelector<HTMLElement>("button.primary")?.click();
  });
  return element;
}

/** The choice of an asset, and of a host on which it is minted. */
export class PairFields {
  readonly element: HTMLElement;
  private readonly asset: Field<HTMLSelectElement>;
  private readonly host: Field<HTMLSelectElement>;

  constructor(bridge: Bridge, hostLabel: string, changed: () => void, initial?: Pair) {
    const assets = bridge.coins.map((name) => [name, `${bridge.asset(name).chain} (${name})`] as const);
    this.asset = new Field("Asset", el("select", {}, options(assets)));
    this.host = new Field(hostLabel, el("select", { onchange: changed }));
    const listHosts = (preferred?: string) => {
      const hosts = Object.keys(bridge.asset(this.asset.value).gateways);
      fill(this.host.control, options(hosts.map((name) => [name, name])));
      if (preferred && hosts.includes(preferred)) this.host.control.value = preferred;
    };
    this.asset.control.addEventListener("change", () => {
      listHosts(this.host.value);
      changed();
    });
    if (initial && bridge.coins.includes(initial.asset)) this.asset.control.value = initial.asset;
    listHosts(initial?.host ?? Object.keys(bridge.network.hosts).find((host) => bridge.signer(host)));
    this.element = el("div", { class: "grid" }, this.asset.element, this.host.element);
  }

  get value(): Pair {
    return { asset: this.asset.value, host: this.host.value };
  }
}

/** An amount of coins. One that can be read in two ways counts as none, until the user has said which was meant. */
export class AmountField extends Field {
  constructor(
    label: string,
    private readonly bridge: Bridge,
    private readonly asset: () => string,
    private readonly changed: () => void,
  ) {
    super(label, input({ inputmode: "decimal", placeholder: "0.0", class: "amount", maxlength: 100 }));
    this.control.addEventListener("input", () => {
      this.complain();
      if (this.value !== "" && this.reading.kind === "ambiguous") this.require();
      changed();
    });
    this.control.addEventListener("change", () => {
      if (this.value !== "" && this.reading.kind === "invalid") this.require();
    });
  }

  get units(): bigint | undefined {
    const { reading } = this;
    return reading.kind === "amount" ? reading.units : undefined;
  }

  set(units: bigint): void {
    this.control.value = editableAmount(units, this.decimals);
    this.complain();
    this.control.focus();
    this.changed();
  }

  /** The amount. If there is none, the field shows why. */
  require(): bigint | undefined {
    const { reading } = this;
    if (reading.kind === "amount") this.complain();
    else if (reading.kind === "invalid") this.complain(reading.reason);
    else {
      const choices = reading.readings.map((units, larger) => this.choice(units, larger === 1));
      const question = el("strong", {}, "This can be read in two ways. Which do you mean?");
      this.complain(el("div", { class: "query" }, question, el("div", { class: "row" }, choices)));
    }
    return this.units;
  }

  // "1.234" and "1234" would look alike to whoever groups digits with a point.
  private choice(units: bigint, larger: boolean): HTMLElement {
    const label = `${this.bridge.amount(this.asset(), units)} (${larger ? "thousands" : "decimal"})`;
    return el("button", { type: "button", class: "small", onclick: () => this.set(units) }, label);
  }

  private get decimals(): number {
    return this.bridge.asset(this.asset()).decimals;
  }

  private get reading() {
    return parseAmount(this.value, this.decimals);
  }
}
