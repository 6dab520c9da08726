import { percent } from "../ui/amount";
import { get, pause, url } from "../ui/api";
import { el, fill } from "../ui/dom";
import type { Quote } from "../ui/model";
import { card, facts } from "../ui/parts";
import { failure } from "../ui/states";
import type { Bridge, Pair } from "./bridge";

type Kind = "mint" | "burn";

const TYPING_PAUSE_MS = 200;
// The node refuses to quote less than the minimum, and names that only beside an amount that it serves.
const AMPLE = 10n ** 15n;

/** For an amount below the minimum, nothing is received and there are no fees. */
export async function fetchQuote(
  kind: Kind,
  { asset, host }: Pair,
  amount: bigint,
  signal?: AbortSignal,
): Promise<Quote> {
  const ask = (units: bigint) =>
    get<Quote>(url`/v1/quote?kind=${kind}&asset=${asset}&host=${host}&amount=${units}`, signal);
  const { minimum } = await ask(AMPLE);
  if (amount >= BigInt(minimum)) return ask(amount);
  return { amount: String(amount), networkFee: "0", gatewayFee: "0", received: "0", minimum };
}

export function isServed(quote: Quote): boolean {
  return BigInt(quote.amount) >= BigInt(quote.minimum);
}

/** The fees and what arrives, following the form as it is filled in. */
export class QuotePanel {
  private readonly body = el("div", { class: "stack" });
  private readonly result = el("div", { class: "receive", role: "status" });
  private latest = new AbortController();
  readonly element = card("Summary", this.result, this.body);

  constructor(
    private readonly bridge: Bridge,
    private readonly kind: Kind,
  ) {}

  show(pair: Pair, amount: bigint | undefined): void {
    this.latest.abort();
    const { signal } = (this.latest = new AbortController());
    if (!this.result.hasChildNodes()) this.headline("…", "Asking for the fees");
    this.result.classList.add("stale");
    pause(amount === undefined ? 0 : TYPING_PAUSE_MS, signal)
      .then(() => fetchQuote(this.kind, pair, amount ?? 0n, signal))
      .then((quote) => this.draw(pair, quote, amount !== undefined))
      .catch((error: unknown) => {
        if (signal.aborted) return;
        this.headline("–", "No quote");
        fill(
          this.body,
          failure("The fees could not be loaded", error, () => this.show(pair, amount)),
        );
      });
  }

  private draw(pair: Pair, quote: Quote, entered: boolean): void {
    const asset = this.bridge.asset(pair.asset);
    const listing = this.bridge.listing(pair);
    const minting = this.kind === "mint";
    const served = entered && isServed(quote);
    const amount = (units: string) => this.bridge.amount(pair.asset, units);
    const rate = percent(minting ? listing.mintFee : listing.burnFee);
    if (served) this.headline(amount(quote.received), `on ${minting ? pair.host : this.bridge.chain(pair.asset)}`);
    else if (entered) this.headline("Nothing", `The minimum is ${amount(quote.minimum)}`);
    else this.headline(amount("0"), "Enter an amount to see what arrives");
    const fees = facts(
      ["Network fee", amount(served ? quote.networkFee : minting ? asset.depositFee : asset.payoutFee)],
      served ? [`Bridge fee (${rate})`, amount(quote.gatewayFee)] : ["Bridge fee", rate],
      ["Minimum", amount(quote.minimum)],
      minting && ["Confirmations needed", asset.confirmations],
    );
    fill(this.body, fees, el("p", { class: "hint" }, `The ${this.kind} also costs gas on ${pair.host}.`));
  }

  private headline(amount: string, note: string): void {
    this.result.classList.remove("stale");
    fill(this.result, el("span", {}, "You receive"), el("strong", {}, amount), el("span", {}, note));
  }
}
