import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { deriveAddress, type Terms } from "../src/app/chain/derive";
import { fromFile, fulfilled, toFile, WrongAddress } from "../src/app/deposit/parameters";
import type { GatewayType } from "../src/ui/model";
import { BITCOIN, COMMITTEE_KEY, OTHER_KEY, TERMS } from "./samples";

const DOGECOIN = { keyHash: "1e", scriptHash: "16" };
const REFUND = { refundKey: OTHER_KEY, refundAfterBlocks: 144 };

test("the manual's vectors, which the Java code is held to as well", () => {
  const manual = readFileSync("../docs/deposits.md", "utf8");
  const vectors = [...manual.matchAll(/^\[(\w+) (legacy|segwit|taproot)(, refundable)?\]$[^`]*?^address = (\w+)$/gm)];
  assert.equal(vectors.length, 7);
  for (const [, asset = "", type, refundable, address] of vectors) {
    const refund = asset === "DOGE" ? { refundKey: OTHER_KEY, refundHeight: 6_000_000 } : REFUND;
    const terms = { ...TERMS, asset, type: type as GatewayType, ...(refundable && refund) };
    assert.equal(deriveAddress(terms, asset === "DOGE" ? DOGECOIN : BITCOIN), address);
  }
});

test("a node cannot change an order, whether or not it owns up", () => {
  const order = { ...TERMS, ...REFUND };
  const answer = (terms: Terms) => ({ ...terms, address: deriveAddress(terms, BITCOIN) });
  assert.deepEqual(fulfilled(order, answer(order), BITCOIN), answer(order));
  const changes: Partial<Terms>[] = [
    { to: `0x${"2".repeat(40)}` },
    { host: "Harmony" },
    { payload: "0x00" },
    { type: "segwit" },
    { refundKey: COMMITTEE_KEY },
    { refundKey: undefined },
    { refundAfterBlocks: 145 },
  ];
  for (const change of changes) {
    const changed = answer({ ...order, ...change });
    assert.throws(() => fulfilled(order, changed, BITCOIN), WrongAddress);
    assert.throws(() => fulfilled(order, { ...order, address: changed.address }, BITCOIN), WrongAddress);
  }
});

test("where refunds open at a height, the node's height replaces the delay", () => {
  const address = "A5JNaSdapjtrzqxUM5k1uyArmby7BVBPxF";
  const answer = { ...TERMS, asset: "DOGE", refundKey: OTHER_KEY, refundHeight: 6_000_000, address };
  assert.deepEqual(fulfilled({ ...TERMS, asset: "DOGE", ...REFUND }, answer, DOGECOIN), answer);
});

test("a file reads back, and has the lowest version that can hold it", () => {
  const plain = { ...TERMS, address: "3abc" };
  const refundable = { ...plain, ...REFUND };
  assert.deepEqual(fromFile(toFile(refundable)), refundable);
  assert.match(toFile(plain), /"version": 1,/);
  assert.match(toFile(refundable), /"version": 2,/);
  assert.deepEqual(fromFile(JSON.stringify({ ...plain, type: undefined })), plain);
});

test("a bad file is refused with the reason", () => {
  const file = (change: object) => () => fromFile(JSON.stringify({ ...TERMS, address: "3abc", ...change }));
  assert.throws(() => fromFile("<html>"), /JSON/);
  assert.throws(() => fromFile("null"), /"address"/);
  assert.throws(file({ version: 3 }), /later version/);
  assert.throws(file({ nonce: "0x00" }), /"nonce"/);
  assert.throws(file({ type: "direct" }), /"type"/);
  assert.throws(file({ refundKey: OTHER_KEY }), /delay or a height/);
  assert.throws(file({ ...REFUND, refundHeight: 5 }), /delay or a height/);
  assert.throws(() => deriveAddress({ ...TERMS, ...REFUND, refundAfterBlocks: 65_536 }, BITCOIN), /out of range/);
});
