import { url } from "../../ui/api";
import { showDialog } from "../../ui/dialog";
import { el } from "../../ui/dom";
import type { Quote } from "../../ui/model";
import { action, facts } from "../../ui/parts";
import { messageOf } from "../../ui/states";
import type { Bridge, Pair, SavedBurn } from "../bridge";
import { fetchStatus, haltOf } from "../halt";
import { TRUST } from "../help";
import { WalletError } from "../wallet/provider";
import type { Signer } from "../wallet/signer";

interface Withdrawal extends Pair {
  to: string;
  amount: bigint;
}

/** Shows in words what a wallet would show only in hexadecimal, and burns once the user agrees. */
export function review(bridge: Bridge, signer: Signer, withdrawal: Withdrawal, quote: Quote): Promise<void> {
  const { asset, host, to, amount } = withdrawal;
  const errors = el("div");
  return showDialog("Review withdrawal", () => [
    facts(
      [`You burn on ${host}`, bridge.amount(asset, amount)],
      ["Fees", bridge.amount(asset, BigInt(quote.networkFee) + BigInt(quote.gatewayFee))],
      [`You receive on ${bridge.chain(asset)}`, el("strong", {}, bridge.amount(asset, quote.received))],
    ),
    el("div", { class: "address" }, el("code", {}, to)),
    el("p", { class: "hint" }, "Compare every character of the address. A payout cannot be undone. ", TRUST),
    action("Burn and withdraw", errors, () => burn(bridge, signer, withdrawal), "primary large"),
    errors,
  ]);
}

async function burn(bridge: Bridge, signer: Signer, withdrawal: Withdrawal): Promise<void> {
  // The review may have been open for long.
  const halt = haltOf(withdrawal.asset, await fetchStatus(), bridge.network);
  if (halt) throw new Error(`${halt} Nothing was burned. Try again once it is resumed.`);
  const gateway = bridge.contract(withdrawal);
  const call = gateway.burn(withdrawal.to, withdrawal.amount);
  const [firstCounter] = await Promise.all([gateway.nextBurn(signer.read), signer.read(call)]);
  const time = Date.now();
  const saved: SavedBurn = { ...withdrawal, amount: String(withdrawal.amount), id: String(time), time, firstCounter };
  // A wallet still sends what it was asked for after the page is gone, so the record comes first.
  bridge.burns.put(saved.id, saved);
  const record = url`#/withdraw/${saved.id}`;
  try {
    saved.transaction = await reloadingTo(record, () => signer.send(call));
  } catch (cause) {
    if (cause instanceof WalletError && !cause.declined) {
      const advice = "Look in your wallet's activity before you try again, in case it was sent after all.";
      throw new Error(`${messageOf(cause)} ${advice}`, { cause });
    }
    bridge.burns.remove(saved.id);
    throw cause;
  }
  location.hash = record;
  bridge.burns.put(saved.id, saved);
}

/** While the work lasts, a reload opens that page, and not a form that invites a second burn. */
async function reloadingTo<T>(hash: string, work: () => Promise<T>): Promise<T> {
  const before = location.href;
  history.replaceState(null, "", hash);
  try {
    return await work();
  } finally {
    if (location.hash === hash) history.replaceState(null, "", before);
  }
}
