import type { Transfer } from "../../ui/model";
import type { Step } from "../../ui/parts";

/** One step of a transfer, with only what the node knows of it. */
export interface Milestone {
  title: string;
  status: Step["status"];
  note?: string;
  txid?: string;
  height?: number;
  time?: number;
}

const FAILED_DEPOSIT: Partial<Record<string, string>> = {
  rejected: "Rejected",
  expired: "Expired",
  reclaimed: "Taken back by its refund key",
};

/** `chain` is the asset's own, and `amount` words base units of it. */
export function milestones(transfer: Transfer, chain: string, amount: (units: string) => string): Milestone[] {
  const { kind, host, txid, block } = transfer;
  const title = { mint: `Sent on ${chain}`, burn: `Burned on ${host}`, lock: `Locked on ${host}` }[kind];
  const note = kind === "burn" ? `${amount(transfer.amount)}, after the gateway's fee` : undefined;
  const first: Milestone = { title, status: "done", note, txid, height: block?.height, time: block?.time };
  return [first, ...(kind === "mint" ? ofDeposit(transfer, amount) : ofBurn(transfer, chain, amount))];
}

/** Where it comes from and where it goes. A malformed deposit names no host. */
export function route({ kind, host, destination }: Transfer, chain: string): string {
  if (kind === "mint") return host ? `${chain} → ${host}` : chain;
  const to = destination ?? chain;
  return to === host ? host : `${host} → ${to}`;
}

export function kindOf({ kind, destination }: Transfer): string {
  if (kind === "mint") return "Deposit";
  return kind === "lock" || destination ? "Move" : "Withdrawal";
}

/** A step's title reads as if it were over, so the current one goes by its `doing`. */
type Plan = Omit<Milestone, "status"> & { doing: string };

const APPROVAL = { title: "Approved by the committee", doing: "Waiting for the committee" };

/** Marks the steps before the current one as done, and explains that one. */
function upTo(current: number, steps: Plan[], why?: string): Milestone[] {
  return steps.map(({ doing, ...step }, index) => {
    if (index === current) return { ...step, title: doing, status: "current", note: why ?? step.note };
    return { ...step, status: index < current ? "done" : "todo" };
  });
}

function ofDeposit(transfer: Transfer, amount: (units: string) => string): Milestone[] {
  const { state, reason, host, mint, mintedIn, confirmations = 0, confirmationsNeeded = 0 } = transfer;
  const depth = `${Math.min(confirmations, confirmationsNeeded)} of ${confirmationsNeeded} confirmations`;
  const confirmed = { title: "Confirmed", note: depth };
  const failure = FAILED_DEPOSIT[state];
  if (failure) {
    return [
      { ...confirmed, status: "done" },
      { title: failure, status: "failed", note: reason },
    ];
  }
  const steps = [
    { ...confirmed, doing: "Confirming" },
    { ...APPROVAL, note: mint && `${amount(mint.amount)}, before the gateway's fee` },
    { title: `Minted on ${host}`, doing: `Ready to mint on ${host}`, txid: mintedIn },
  ];
  if (mintedIn) return upTo(steps.length, steps);
  if (state === "approved") return upTo(2, steps, "The recipient can mint it now. That shows here once it is final");
  return upTo(state === "unconfirmed" || state === "confirming" ? 0 : 1, steps, reason);
}

function ofBurn(transfer: Transfer, chain: string, amount: (units: string) => string): Milestone[] {
  const { state, reason, host, destination, payout, claimedIn, refundedIn } = transfer;
  const undeliverable: Milestone = { title: "Cannot be delivered", status: "failed", note: reason };
  if (state === "held") {
    return [undeliverable, { title: "Held", status: "failed", note: "It named nobody to refund" }];
  }
  if (state === "refundable" || state === "refunded") {
    const steps = [
      { ...APPROVAL, title: "Refund signed by the committee" },
      { title: `Refunded on ${host}`, doing: `Ready to refund on ${host}`, txid: refundedIn },
    ];
    return [undeliverable, ...upTo(refundedIn ? 2 : 1, steps, "Anybody can submit the refund to the gateway now")];
  }
  if (destination) {
    const title = `${destination === chain ? "Released" : "Minted"} on ${destination}`;
    const steps = [APPROVAL, { title, doing: `Ready to claim on ${destination}`, txid: claimedIn }];
    if (state === "approved") return upTo(1, steps, "The recipient can claim it now. That shows here once it is final");
    return upTo(claimedIn ? 2 : 0, steps, reason);
  }
  const paid = { txid: payout?.txid, height: payout?.height, note: payout && `${amount(payout.amount)} arrived` };
  const steps = [
    { ...APPROVAL, title: "Signed by the committee" },
    { title: `Paid on ${chain}`, doing: `Paying on ${chain}`, ...paid },
  ];
  if (state === "pending") return upTo(1, steps, "The payout waits to be mined");
  return upTo(payout ? 2 : 0, steps, reason);
}
