import { get, url } from "../../ui/api";
import { Field, input } from "../../ui/field";
import { badge } from "../../ui/parts";
import { messageOf } from "../../ui/states";
import type { Bridge } from "../bridge";
import { spellsTheSame } from "../chain/address";

type Verdict = { acceptable: true; address: string } | { acceptable: false; reason: string };

const TYPING_PAUSE_MS = 500;

/** The address that a withdrawal pays. The node judges it by the rules by which the committee will. */
export class DestinationField extends Field {
  private timer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly bridge: Bridge,
    private readonly asset: () => string,
  ) {
    super("Send to", input({ class: "mono", maxlength: 1000 }));
    this.control.addEventListener("input", () => this.reset());
  }

  /** Forgets the verdict, and gets a new one once the typing has stopped. */
  reset(): void {
    clearTimeout(this.timer);
    this.complain();
    this.explain(`An address on ${this.bridge.chain(this.asset())}, or a payment link.`);
    if (this.value !== "") this.timer = setTimeout(() => void this.require(), TYPING_PAUSE_MS);
  }

  /** The address as it is to be burned to. If it cannot be paid, the field shows why. */
  async require(): Promise<string | undefined> {
    clearTimeout(this.timer);
    const typed = this.value;
    const asset = this.asset();
    const verdict = await this.judge(asset, typed);
    if (typed !== this.value || asset !== this.asset()) return undefined;
    if (!verdict.acceptable) {
      this.complain(messageOf(verdict.reason));
      return undefined;
    }
    this.complain();
    this.explain(badge("good", `A valid ${this.bridge.chain(asset)} address`));
    return verdict.address;
  }

  private async judge(asset: string, typed: string): Promise<Verdict> {
    const refused = (reason: string) => ({ acceptable: false, reason }) as const;
    if (typed === "") return refused("Enter the address that gets the coins.");
    const verdict = await get<Verdict>(url`/v1/recipient?asset=${asset}&address=${typed}`).catch((error: unknown) =>
      refused(`It could not be checked. ${messageOf(error)}`),
    );
    return verdict.acceptable && !spellsTheSame(typed, verdict.address, this.bridge.formats(asset))
      ? refused("The node answered with another address than yours. Do not use this node.")
      : verdict;
  }
}
