/** One asset of /v1/reserves. The figures are absent together, while the node's views of the chains do not line up. */
export interface Backing {
  vault?: string;
  holdings?: string;
  supply?: string;
  unclaimed?: string;
  unpaidBurns?: string;
}

export interface Books {
  holdings: bigint;
  supply: bigint;
  unclaimed: bigint;
  unpaid: bigint;
  /** The three above. */
  owed: bigint;
  /** Negative for a shortfall. */
  surplus: bigint;
}

export function booksOf({ holdings, supply, unclaimed, unpaidBurns }: Backing): Books | undefined {
  if (!holdings || !supply || !unclaimed || !unpaidBurns) return undefined;
  const parts = { supply: BigInt(supply), unclaimed: BigInt(unclaimed), unpaid: BigInt(unpaidBurns) };
  const owed = parts.supply + parts.unclaimed + parts.unpaid;
  return { ...parts, holdings: BigInt(holdings), owed, surplus: BigInt(holdings) - owed };
}

/** An amount's length on a scale that the larger side fills, as a percentage. It is for drawing only. */
export function share(amount: bigint, { holdings, owed }: Books): number {
  const whole = holdings > owed ? holdings : owed;
  return whole === 0n ? 0 : Number((amount * 10_000n) / whole) / 100;
}
