import assert from "node:assert/strict";
import { test } from "node:test";
import type { SavedBurn } from "../src/app/bridge";
import { findBurn } from "../src/app/withdraw/find";
import type { Transfer } from "../src/ui/model";

const FEE = 10;
const ROUTE = { asset: "BTC", host: "Ethereum", to: "bc1q" };
const SAVED: SavedBurn = { ...ROUTE, id: "1", time: 1, amount: "10000", firstCounter: 5 };

function burn(counter: number, change: Partial<Transfer> = {}): Transfer {
  return { ...ROUTE, id: "", kind: "burn", state: "signing", txid: `0x${counter}`, amount: "9990", counter, ...change };
}

test("a withdrawal is found by its transaction", () => {
  const saved = { ...SAVED, transaction: "0x6" };
  assert.equal(findBurn(saved, [saved], FEE, [burn(5), burn(6, { amount: "1" })])?.counter, 6);
});

test("one whose transaction is unknown or replaced is the first like it since it was asked for", () => {
  for (const saved of [SAVED, { ...SAVED, transaction: "0xdead" }]) {
    assert.equal(findBurn(saved, [saved], FEE, [burn(7), burn(6), burn(4)])?.counter, 6);
  }
});

test("no other burn is taken for it", () => {
  const other = { ...SAVED, id: "2", transaction: "0x9" };
  const unlike = [burn(5, { amount: "9991" }), burn(6, { host: "Harmony" }), burn(7, { to: "bc1p" })];
  assert.equal(findBurn(SAVED, [SAVED, other], FEE, [burn(4), ...unlike, burn(9)]), undefined);
});
