/** What typed text comes to: one amount in base units, two that the user must choose between, or a mistake. */
export type Reading =
  | { kind: "amount"; units: bigint }
  | { kind: "ambiguous"; readings: [bigint, bigint] }
  | { kind: "invalid"; reason: string };

const MAXIMUM_LENGTH = 100;

// A whole part is plain digits, or groups of three with one separator, which cannot also be the decimal mark.
const NOTATIONS = [
  /^(\d*|[1-9]\d{0,2}([, '])\d{3}(?:\2\d{3})*)(?:\.(\d*))?$/,
  /^(\d*|[1-9]\d{0,2}([. '])\d{3}(?:\2\d{3})*)(?:,(\d*))?$/,
];

/** Reads an amount with a decimal point or a decimal comma. "1,500" and "1.500" could be either, and are not guessed. */
export function parseAmount(text: string, decimals: number): Reading {
  const typed = text.trim().replace(/\s/gu, " ").replaceAll("’", "'");
  if (typed === "") return { kind: "invalid", reason: "Enter an amount." };
  const numeric = typed.length <= MAXIMUM_LENGTH && /\d/.test(typed);
  const matches = NOTATIONS.map((notation) => (numeric ? notation.exec(typed) : null)).filter((match) => !!match);
  if (matches.length === 0) return { kind: "invalid", reason: "Enter a number, such as 0.25 or 0,25." };

  const readings = new Set<bigint>();
  for (const [, whole = "", , fraction = ""] of matches) {
    const significant = fraction.replace(/0+$/, "");
    // Even if the other reading fits, this one may be what was meant.
    if (significant.length > decimals) return { kind: "invalid", reason: `Use at most ${decimals} decimal places.` };
    readings.add(BigInt(whole.replace(/\D/g, "") + significant.padEnd(decimals, "0")));
  }
  const [first = 0n, second] = [...readings].sort((a, b) => (a < b ? -1 : 1));
  return second === undefined ? { kind: "amount", units: first } : { kind: "ambiguous", readings: [first, second] };
}

/** Base units as coins, exactly, with a decimal point and no grouping: 150000000 is "1.5". */
export function formatAmount(units: bigint | string, decimals: number): string {
  const value = BigInt(units);
  const digits = (value < 0n ? -value : value).toString().padStart(decimals + 1, "0");
  const point = digits.length - decimals;
  const fraction = digits.slice(point).replace(/0+$/, "");
  return (value < 0n ? "-" : "") + digits.slice(0, point) + (fraction && `.${fraction}`);
}

/** The same for an input: a further zero keeps "1.234" from being queried. */
export function editableAmount(units: bigint, decimals: number): string {
  const text = formatAmount(units, decimals);
  return parseAmount(text, decimals).kind === "amount" ? text : `${text}0`;
}

export function coins(units: bigint | string, decimals: number, symbol: string): string {
  return `${formatAmount(units, decimals)} ${symbol}`;
}

/** Basis points as a percentage: 15 is "0.15%". */
export function percent(basisPoints: number): string {
  return `${formatAmount(BigInt(basisPoints), 2)}%`;
}
