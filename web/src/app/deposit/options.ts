import { el, fill } from "../../ui/dom";
import { Field, input, options } from "../../ui/field";
import type { Asset, GatewayType } from "../../ui/model";
import { parseKey } from "../chain/account";
import { checked } from "../fields";
import { shortestDelay } from "./deadline";
import type { Order } from "./parameters";

export const TYPE_NAMES: Record<GatewayType, string> = { legacy: "Legacy", segwit: "SegWit", taproot: "Taproot" };

const TYPE_NOTES: Record<GatewayType, string> = {
  legacy: "any wallet can pay it",
  segwit: "nearly any wallet can pay it",
  taproot: "older wallets cannot pay it",
};
const USUAL_DELAY = 144;
const MAX_DELAY = 65_535;

/** The form's less common choices: the address's type, and a refund. */
export class ScriptOptions {
  private readonly type = new Field("Address type", el("select"));
  private readonly key = new Field(
    "Refund key (optional)",
    input({ class: "mono", placeholder: "02… or 03…", maxlength: 200 }),
    "A public key that can take a deposit back if the committee leaves it. Minting then takes about twice as long.",
  );
  private readonly delay = new Field("Refund after", input({ inputmode: "numeric", maxlength: 10 }));
  private readonly refund = el("div", { class: "stack" }, this.key.element, this.delay.element);
  private minimum = 0;
  readonly element = el(
    "details",
    {},
    el("summary", {}, "Address type and refund"),
    el("div", { class: "stack" }, this.type.element, this.refund),
  );

  constructor() {
    this.key.control.addEventListener("input", () => this.reveal());
  }

  offer(asset: Asset): void {
    const { gatewayTypes = ["legacy"], minimumRefundBlocks, refundsAtHeight } = asset;
    const types = (["legacy", "segwit", "taproot"] as const).filter((type) => gatewayTypes.includes(type));
    const chosen = types.find((type) => type === this.type.value) ?? "legacy";
    fill(this.type.control, options(types.map((type) => [type, `${TYPE_NAMES[type]}: ${TYPE_NOTES[type]}`])));
    this.type.control.value = chosen;
    this.refund.hidden = minimumRefundBlocks === undefined;
    this.minimum = shortestDelay(asset);
    this.delay.control.value ||= String(Math.max(USUAL_DELAY, this.minimum));
    const wear =
      refundsAtHeight && ` They count from now, and the last ${minimumRefundBlocks ?? 0} are too late to pay in.`;
    this.delay.explain(`In blocks, from ${this.minimum} to ${MAX_DELAY}.`, wear);
    this.reveal();
  }

  /** The choices. A field that is wrong shows why. */
  read(): Pick<Order, "type" | "refundKey" | "refundAfterBlocks"> {
    const type = this.type.value as GatewayType;
    if (this.refund.hidden || this.key.value === "") return { type };
    const refundAfterBlocks = checked(this.delay, (text) => {
      const blocks = /^\d+$/.test(text) ? Number(text) : 0;
      if (blocks >= this.minimum && blocks <= MAX_DELAY) return blocks;
      throw new Error(`Enter a whole number from ${this.minimum} to ${MAX_DELAY}.`);
    });
    return { type, refundKey: checked(this.key, parseKey), refundAfterBlocks };
  }

  private reveal(): void {
    this.delay.element.hidden = this.key.value === "";
    this.key.complain();
    this.delay.complain();
  }
}
