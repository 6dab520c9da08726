import assert from "node:assert/strict";
import { test } from "node:test";
import { duration, grouped, mismatch, sentence } from "../src/console/words";
import { exact } from "../src/ui/exact";

const ID = "5be0d1c27a9f3e48".padEnd(64, "c");

test("a motion is approved by its whole id or its first 16 digits, however they are pasted", () => {
  for (const typed of [ID, ID.slice(0, 16), ` 0x${ID.slice(0, 20).toUpperCase()} `]) {
    assert.equal(mismatch(typed, ID), undefined);
  }
});

test("too few digits, or another motion's, approve nothing", () => {
  for (const typed of ["", "yes", ID.slice(0, 15), `${ID}c`]) assert.match(mismatch(typed, ID) ?? "", /16 to 64/);
  for (const typed of [ID.slice(1, 17), `${ID.slice(0, 63)}d`]) assert.match(mismatch(typed, ID) ?? "", /not this/);
});

test("an address shows every character that only looks innocent", () => {
  assert.equal(exact("bc1qw508d6qejxtdg4y5r3zarvary0c5xw7kv8f3t4"), "bc1qw508d6qejxtdg4y5r3zarvary0c5xw7kv8f3t4");
  assert.equal(exact("b\u04411 \n\u202e\u{e0041}"), "b\\u04411\\u0020\\u000a\\u202e\\udb40\\udc41");
});

test("a heading does not change the case of an address", () => {
  assert.equal(sentence("it is above approve_up_to"), "It is above approve_up_to");
  assert.equal(sentence("bc1qw508 is on the deny list"), "bc1qw508 is on the deny list");
});

test("a notice period is never rounded", () => {
  assert.deepEqual([0, 90, 120, 3_600, 172_800].map(duration), [
    "0 seconds",
    "90 seconds",
    "2 minutes",
    "1 hour",
    "2 days",
  ]);
});

test("long amounts are grouped before the point only", () => {
  assert.equal(grouped("1500000.12345678"), "1\u202f500\u202f000.12345678");
  assert.equal(grouped("1500"), "1500");
});
