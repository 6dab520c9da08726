import assert from "node:assert/strict";
import { test } from "node:test";
import { haltOf } from "../src/app/halt";

const COMMITTEE = { members: ["a", "b", "c", "d"], quorum: 3 };

test("the serving node's halt stops that asset alone, and gives its reason", () => {
  const status = { assets: { BTC: { halted: "its operator halted it" }, DOGE: {} }, peers: [] };
  assert.equal(haltOf("BTC", status, COMMITTEE), "This node has halted BTC: its operator halted it.");
  assert.equal(haltOf("DOGE", status, COMMITTEE), undefined);
});

test("the other members' halts count once they leave no quorum", () => {
  const status = { assets: {}, peers: [{ halted: ["BTC", "DOGE"] }, { halted: ["BTC"] }, { halted: [] }] };
  assert.equal(haltOf("BTC", status, COMMITTEE), "2 of the committee's 4 members have halted BTC.");
  assert.equal(haltOf("DOGE", status, COMMITTEE), undefined);
});
