import assert from "node:assert/strict";
import { test } from "node:test";
import { accountOf, parseAccount, parseKey } from "../src/app/chain/account";
import { scriptHashAddress, spellsTheSame } from "../src/app/chain/address";
import { fromHex } from "../src/app/chain/bytes";
import { BITCOIN, COMMITTEE_KEY } from "./samples";

const ACCOUNT = "0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAed";
const CASH = { cashAddr: "bitcoincash" };

test("an account is read as people paste it", () => {
  for (const text of [ACCOUNT, ACCOUNT.toLowerCase(), ACCOUNT.toUpperCase(), ACCOUNT.slice(2), ` \u200e${ACCOUNT}\n`]) {
    assert.equal(parseAccount(text), ACCOUNT);
  }
  const harmony = "one1pdv9lrdwl0rg5vglh4xtyrv3wjk3wsqket7zxy";
  assert.equal(parseAccount(harmony, "one"), "0x0B585F8DaEfBC68a311FbD4cB20d9174aD174016");
  assert.throws(() => parseAccount(harmony), /40 hexadecimal/);
  assert.throws(() => parseAccount(harmony.replace("pdv", "pdw"), "one"), /checksum/);
});

test("an account that would lose the tokens is refused", () => {
  assert.throws(() => parseAccount(ACCOUNT.replace("5a", "6a")), /checksum/);
  assert.throws(() => parseAccount(ACCOUNT.slice(0, -1)), /40 hexadecimal/);
  assert.throws(() => parseAccount(`0x${"0".repeat(40)}`), /zero address/);
});

test("a refund key is a point on the curve, and never a secret", () => {
  assert.equal(parseKey(COMMITTEE_KEY.slice(2).toUpperCase()), COMMITTEE_KEY);
  assert.throws(() => parseKey(`02${"0".repeat(63)}5`), /compressed public key/);
  assert.throws(() => parseKey("7".repeat(64)), /secret key/);
  assert.equal(accountOf(COMMITTEE_KEY), "0x7E5F4552091A69125d5DfCb7b8C2659029395Bdf");
});

test("a script's hash is spelled as its chain spells it", () => {
  const hash = fromHex("76a04053bda0a88bda5177b86a15c3b29f559873");
  assert.equal(scriptHashAddress(hash, BITCOIN), "3CWFddi6m4ndiGyKqzYvsFYagqDLPVMTzC");
  assert.equal(scriptHashAddress(hash, CASH), "bitcoincash:ppm2qsznhks23z7629mms6s4cwef74vcwvn0h829pq");
  assert.match(scriptHashAddress(hash, { scriptHash: "1cbd" }), /^t3\w{33}$/);
});

test("a node may tidy a withdrawal's address, but not replace it", () => {
  const segwit = "bc1qw508d6qejxtdg4y5r3zarvary0c5xw7kv8f3t4";
  const legacy = "3CWFddi6m4ndiGyKqzYvsFYagqDLPVMTzC";
  assert.ok(spellsTheSame(` BITCOIN:${segwit.toUpperCase()}?amount=1 `, segwit, BITCOIN));
  assert.ok(spellsTheSame(legacy, legacy, BITCOIN));
  assert.ok(spellsTheSame("ppm2qszn", "bitcoincash:ppm2qszn", CASH));
  assert.ok(spellsTheSame("bitcoincash:ppm2qszn", "bitcoincash:ppm2qszn", CASH));
  assert.ok(!spellsTheSame(segwit, legacy, BITCOIN));
  assert.ok(!spellsTheSame(legacy, legacy.toLowerCase(), BITCOIN));
  assert.ok(!spellsTheSame(`bitcoin:${segwit}?label=${legacy}`, legacy, BITCOIN));
});
