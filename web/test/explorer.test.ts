import assert from "node:assert/strict";
import { test } from "node:test";
import { booksOf, share } from "../src/app/explorer/books";
import { milestones, route } from "../src/app/explorer/steps";
import type { State, Transfer } from "../src/ui/model";

const MARKS = { done: "+", current: ">", todo: "-", failed: "!" };

function transfer(kind: Transfer["kind"], state: string, more: Partial<Transfer> = {}): Transfer {
  return {
    id: "0x1",
    kind,
    asset: "BTC",
    host: "Ethereum",
    state: state as State,
    txid: "aa",
    amount: "9",
    to: "x",
    ...more,
  };
}

const steps = (of: Transfer) => milestones(of, "Bitcoin", (units) => `${units} sat`);
const marks = (of: Transfer) =>
  steps(of)
    .map(({ status }) => MARKS[status])
    .join("");

test("each state marks its own step", () => {
  const payout = { txid: "bb", index: 2, amount: "7", height: 5 };
  const cases: [Transfer, string][] = [
    [transfer("mint", "unconfirmed"), "+>--"],
    [transfer("mint", "confirming"), "+>--"],
    [transfer("mint", "signing"), "++>-"],
    [transfer("mint", "approved"), "+++>"],
    [transfer("mint", "minted", { mintedIn: "0xb" }), "++++"],
    [transfer("mint", "rejected"), "++!"],
    [transfer("mint", "expired"), "++!"],
    [transfer("mint", "reclaimed"), "++!"],
    [transfer("mint", "from a later version"), "++>-"],
    [transfer("burn", "signing"), "+>-"],
    [transfer("burn", "pending"), "++>"],
    [transfer("burn", "paid", { payout }), "+++"],
    [transfer("burn", "refundable"), "+!+>"],
    [transfer("burn", "refunded", { refundedIn: "0xb" }), "+!++"],
    [transfer("burn", "held"), "+!!"],
    [transfer("lock", "signing", { destination: "Harmony" }), "+>-"],
    [transfer("lock", "approved", { destination: "Harmony" }), "++>"],
    [transfer("burn", "claimed", { destination: "Harmony", claimedIn: "0xb" }), "+++"],
  ];
  for (const [given, expected] of cases) assert.equal(marks(given), expected, `${given.kind} ${given.state}`);
});

test("a step has only the block and the time that the node gave", () => {
  const block = { height: 3, hash: "cc", time: 1000 };
  const paid = steps(transfer("burn", "paid", { block, payout: { txid: "bb", index: 2, amount: "7", height: 5 } }));
  assert.deepEqual(
    paid.map(({ txid, height, time }) => [txid, height, time]),
    [
      ["aa", 3, 1000],
      [undefined, undefined, undefined],
      ["bb", 5, undefined],
    ],
  );
});

test("a token that goes home is released, and a malformed deposit goes nowhere", () => {
  const home = transfer("burn", "claimed", { claimedIn: "0xb", host: "Harmony", destination: "Ethereum" });
  assert.equal(milestones(home, "Ethereum", String).at(-1)?.title, "Released on Ethereum");
  assert.equal(route(transfer("mint", "rejected", { host: "" }), "Bitcoin"), "Bitcoin");
});

test("a shortfall of one base unit shows, however large the books", () => {
  const large = 10n ** 30n;
  const books = booksOf({
    holdings: `${large}`,
    supply: `${large / 2n}`,
    unclaimed: `${large / 2n}`,
    unpaidBurns: "1",
  });
  assert.ok(books);
  assert.equal(books.surplus, -1n);
  assert.equal(share(books.owed, books), 100);
  assert.equal(share(books.supply, books), 49.99);
});

test("empty books draw nothing, and absent ones are not taken for empty", () => {
  const books = booksOf({ holdings: "0", supply: "0", unclaimed: "0", unpaidBurns: "0" });
  assert.ok(books);
  assert.equal(share(0n, books), 0);
  assert.equal(booksOf({ vault: "bc1" }), undefined);
});
