import assert from "node:assert/strict";
import { test } from "node:test";
import { encode } from "../src/app/chain/abi";
import { accountOf } from "../src/app/chain/account";
import { fromHex, join, toHex } from "../src/app/chain/bytes";
import { MintGateway, type Reader, relayPayload, relayRecipient } from "../src/app/chain/contracts";
import { gather, judge } from "../src/app/deposit/verify";
import type { GatewayType } from "../src/ui/model";
import { COMMITTEE_KEY as KEY, OTHER_KEY as OTHER, TERMS } from "./samples";

function registry(...keys: string[]) {
  return () => Promise.resolve(toHex(encode(1n, join(), join(), join(...keys.map(fromHex)), 0n)));
}

function obeying(key: string) {
  return () => Promise.resolve(toHex(encode(BigInt(accountOf(key)))));
}

async function verdict({ home, host }: { home?: Reader; host?: Reader }, type: GatewayType = "legacy") {
  return judge({ key: KEY, type }, await gather(TERMS.to, new MintGateway(TERMS.to), home, host));
}

test("the registry tells a current key from a retired or a foreign one", async () => {
  assert.equal(await verdict({ home: registry(KEY, OTHER), host: obeying(OTHER) }), "sound");
  assert.equal(await verdict({ home: registry(OTHER, KEY) }), "retired");
  assert.equal(await verdict({ home: registry(OTHER) }), "foreign");
  assert.equal(await verdict({ home: registry() }), "foreign");
  assert.equal(await verdict({ home: registry(KEY), host: obeying(OTHER) }), "disobedient");
});

test("a key counts only for its own scheme", async () => {
  assert.equal(await verdict({ home: registry(OTHER, OTHER, KEY) }, "taproot"), "needsHost");
  assert.equal(await verdict({ home: registry(OTHER, OTHER, KEY) }), "foreign");
  assert.equal(await verdict({ home: registry(KEY, KEY, OTHER) }, "taproot"), "foreign");
});

test("another host vouches only for the ECDSA key that its gateway obeys", async () => {
  assert.equal(await verdict({ host: obeying(KEY) }), "needsHome");
  assert.equal(await verdict({ host: obeying(OTHER) }), "doubtful");
  assert.equal(await verdict({ host: obeying(KEY) }, "taproot"), "unchecked");
  assert.equal(await verdict({}), "unchecked");
});

test("a chain without the contracts gives no verdict", async () => {
  await assert.rejects(verdict({ home: () => Promise.resolve("0x") }), /does not have this network's contracts/);
});

test("a payload names a recipient only if the relay would take it", () => {
  const payload = relayPayload("BTC", TERMS.to);
  assert.equal(relayRecipient("BTC", payload), TERMS.to);
  assert.equal(relayRecipient("DOGE", payload), undefined);
  assert.equal(relayRecipient("BTC", `${payload}00`), undefined);
});
