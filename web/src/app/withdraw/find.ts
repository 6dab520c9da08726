import type { Transfer } from "../../ui/model";
import type { SavedBurn } from "../bridge";
import { sameHex } from "../chain/bytes";

const BASIS_POINTS = 10_000n;

/**
 * A withdrawal's burn, among the transfers to its address. Its transaction identifies it, unless the page was closed
 * before the wallet named that, or the wallet has replaced it. Then it is the first such burn since it was asked for,
 * other than those of the user's other withdrawals.
 */
export function findBurn(saved: SavedBurn, all: SavedBurn[], burnFee: number, seen: Transfer[]): Transfer | undefined {
  const sentAs = ({ transaction }: SavedBurn, burn: Transfer) =>
    sameHex(transaction ?? "", `0x${burn.txid.replace(/^0x/, "")}`);
  const logged = BigInt(saved.amount) - (BigInt(saved.amount) * BigInt(burnFee)) / BASIS_POINTS;
  const burns = seen.filter(({ kind, asset, host }) => kind === "burn" && asset === saved.asset && host === saved.host);
  return (
    burns.find((burn) => sentAs(saved, burn)) ??
    burns
      .filter(
        ({ to, amount, counter = -1 }) => to === saved.to && BigInt(amount) === logged && counter >= saved.firstCounter,
      )
      .toSorted((a, b) => (a.counter ?? 0) - (b.counter ?? 0))
      .find((burn) => !all.some((other) => sentAs(other, burn)))
  );
}
