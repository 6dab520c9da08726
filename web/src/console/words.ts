import { formatAmount } from "../ui/amount";
import { copyable, shorten } from "../ui/copy";
import { type Child, el } from "../ui/dom";
import type { Overview } from "./model";

// A motion's id is its hash. With fewer digits, a proposer could make two motions whose ids start alike.
const MOTION_ID = /^(?:0x)?([0-9a-f]{16,64})$/;

export function count(number: number, thing: string): string {
  return `${number} ${thing}${number === 1 ? "" : "s"}`;
}

/** A message of the node's as a heading. One that starts with a hash or an address is left as it is. */
export function sentence(message: string): string {
  return message.replace(/^[a-z]+\s/, (word) => word.charAt(0).toUpperCase() + word.slice(1));
}

/** Text in which back quotes mark commands. */
export function withCommands(text: string): Child {
  return text.split("`").map((part, index) => (index % 2 === 1 ? el("code", {}, part) : part));
}

export function amount(overview: Overview, symbol: string, units: string): string {
  const asset = overview.assets[symbol];
  return asset ? `${grouped(formatAmount(units, asset.decimals))} ${symbol}` : `${units} base units of ${symbol}`;
}

/** A zero too many must stand out. Narrow spaces part the thousands, since a comma could be read as the point. */
export function grouped(coins: string): string {
  return coins.replace(/^\d{5,}/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, "\u202f"));
}

export function duration(seconds: number): string {
  if (seconds > 0 && seconds % 86_400 === 0) return count(seconds / 86_400, "day");
  if (seconds > 0 && seconds % 3_600 === 0) return count(seconds / 3_600, "hour");
  return seconds > 0 && seconds % 60 === 0 ? count(seconds / 60, "minute") : count(seconds, "second");
}

export function clockTime(time: Date): string {
  return time.toLocaleTimeString();
}

export function moment(iso: string): HTMLElement {
  const local = new Date(iso).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
  return el("time", { datetime: iso, title: iso }, local);
}

/** A key or a hash that need only be told from its neighbours. */
export function brief(hash: string): HTMLElement {
  return el("code", { title: hash }, shorten(hash));
}

/** With a button to copy it, whose id lets it outlast a refresh. */
export function inFull(text: string, what: string): HTMLElement {
  const element = copyable(text, what);
  element.querySelector("button")?.setAttribute("id", `copy-${text}`);
  return element;
}

/** What is wrong with the digits that an operator typed for a motion, if anything. */
export function mismatch(typed: string, id: string): string | undefined {
  const digits = MOTION_ID.exec(typed.trim().toLowerCase())?.[1];
  if (digits === undefined) return "Give 16 to 64 hexadecimal digits of the id.";
  return id.startsWith(digits) ? undefined : "That is not this motion's id. Do not approve it; ask the proposer.";
}
