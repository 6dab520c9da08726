import assert from "node:assert/strict";
import { test } from "node:test";
import { editableAmount, formatAmount, parseAmount, percent } from "../src/ui/amount";

test("an amount with one reading is read exactly", () => {
  const cases = {
    "1.5": 150000000n,
    "1,5": 150000000n,
    " ,5 ": 50000000n,
    "2.": 200000000n,
    "0,500": 50000000n,
    "0.001": 100000n,
    "1234,567": 123456700000n,
    "1.234,5": 123450000000n,
    "1,234.5": 123450000000n,
    "1\u202f234,5": 123450000000n,
    "1’234.5": 123450000000n,
    "1.234.567": 123456700000000n,
    "1,5000": 150000000n,
    "0.000000010": 1n,
    "92233720368.54775809": 9223372036854775809n,
  };
  for (const [text, units] of Object.entries(cases)) {
    assert.deepEqual(parseAmount(text, 8), { kind: "amount", units }, text);
  }
});

test("an amount with two readings is queried", () => {
  for (const text of ["1,500", "1.500"]) {
    assert.deepEqual(parseAmount(text, 8), { kind: "ambiguous", readings: [150000000n, 150000000000n] }, text);
  }
});

test("a reading with too many decimals does not make the other one right", () => {
  assert.deepEqual(parseAmount("1,234", 2), { kind: "invalid", reason: "Use at most 2 decimal places." });
});

test("anything else is refused", () => {
  const cases = [
    "",
    ".",
    "-1",
    "1e3",
    "0x10",
    "1,2,3",
    "1.2.3",
    "12,34.5",
    "1 5",
    "1,234,5",
    "1.234,567.8",
    "١",
    "1 BTC",
  ];
  for (const text of [...cases, "0.000000001", "1".repeat(101)]) {
    assert.equal(parseAmount(text, 8).kind, "invalid", text);
  }
});

test("amounts are written exactly", () => {
  assert.equal(formatAmount("1", 8), "0.00000001");
  assert.equal(formatAmount(-150000000n, 8), "-1.5");
  assert.equal(formatAmount(1000n, 0), "1000");
  assert.equal(formatAmount(10n ** 30n + 1n, 18), "1000000000000.000000000000000001");
  assert.equal(percent(15), "0.15%");
});

test("what is put into an input reads back as itself", () => {
  for (const decimals of [0, 3, 8, 18]) {
    for (let units = 1234n; units < 10n ** 24n; units *= 10n) {
      assert.deepEqual(parseAmount(editableAmount(units, decimals), decimals), { kind: "amount", units });
    }
  }
});
