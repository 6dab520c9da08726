// For how long an address may be paid.
import type { Asset, GatewayParameters } from "../../ui/model";

type Refunds = Pick<Asset, "minimumRefundBlocks" | "refundsAtHeight">;

// An hour on Dogecoin.
const BLOCKS_TO_PAY = 60;

/** A refund at a height comes nearer with every block, so the node's shortest would leave no time to pay. */
export function shortestDelay({ minimumRefundBlocks = 0, refundsAtHeight }: Refunds): number {
  return minimumRefundBlocks + (refundsAtHeight ? BLOCKS_TO_PAY : 0);
}

export function deadline({ refundHeight }: Pick<GatewayParameters, "refundHeight">, asset: Refunds): string {
  if (refundHeight === undefined) {
    return "Pay within four weeks, or open this page again first: nodes stop watching an address that is left unpaid.";
  }
  const last = refundHeight - (asset.minimumRefundBlocks ?? 0);
  return `Pay by block ${last}, and within four weeks. A later payment may never be minted, and then needs your refund key.`;
}
