// A gateway's address from its parameters, by the scripts in docs/deposits.md.
import { schnorr } from "@noble/curves/secp256k1.js";
import { ripemd160 } from "@noble/hashes/legacy.js";
import { sha256 } from "@noble/hashes/sha2.js";
import type { AddressFormats, GatewayParameters } from "../../ui/model";
import { scriptHashAddress, witnessAddress } from "./address";
import { fromHex, join, keccak, toHex, utf8 } from "./bytes";

export type Terms = Omit<GatewayParameters, "address">;

const OP = {
  ONE: 0x51,
  IF: 0x63,
  ELSE: 0x67,
  ENDIF: 0x68,
  RETURN: 0x6a,
  DROP: 0x75,
  DUP: 0x76,
  EQUAL: 0x87,
  EQUALVERIFY: 0x88,
  HASH160: 0xa9,
  CHECKSIG: 0xac,
  CHECKLOCKTIMEVERIFY: 0xb1,
  CHECKSEQUENCEVERIFY: 0xb2,
};
const LEAF_VERSION = 0xc0;
const MAX_DELAY = 65_535;
// From here on a lock time is a date, and no longer a height.
const MAX_HEIGHT = 499_999_999;

const push = (data: Uint8Array) => join(data.length, data);
const hash160 = (data: Uint8Array) => ripemd160(sha256(data));
const integer = (bytes: Uint8Array) => BigInt(toHex(bytes));

export function deriveAddress(terms: Terms, formats: AddressFormats): string {
  switch (terms.type) {
    case "legacy":
      return scriptHashAddress(hash160(script(terms)), formats);
    case "segwit":
      return witnessAddress(0, sha256(script(terms)), formats);
    case "taproot":
      return witnessAddress(1, outputKey(fromHex(terms.key).slice(1), leaf(terms)), formats);
  }
}

export function pHash(terms: Terms): Uint8Array {
  return keccak(fromHex(terms.payload));
}

/** What a gateway contract knows a deposit by. */
export function nHash(terms: Terms, txid: string, index: number): Uint8Array {
  return keccak(fromHex(terms.nonce), fromHex(txid).reverse(), fromHex(index.toString(16).padStart(8, "0")));
}

function gHash(terms: Terms): Uint8Array {
  const selector = keccak(utf8(`${terms.asset}/to${terms.host}`));
  return keccak(pHash(terms), selector, fromHex(terms.to), fromHex(terms.nonce));
}

function script(terms: Terms): Uint8Array {
  const tag = join(push(gHash(terms)), OP.DROP);
  const key = fromHex(terms.key);
  const legacy = terms.type === "legacy";
  if (terms.refundKey === undefined) {
    const owner = legacy ? join(OP.DUP, OP.HASH160, push(hash160(key)), OP.EQUALVERIFY) : push(key);
    return join(tag, owner, OP.CHECKSIG);
  }
  const choice = legacy ? join(OP.ONE, OP.EQUAL, OP.IF) : OP.IF;
  return join(tag, choice, push(key), OP.ELSE, wait(terms), push(fromHex(terms.refundKey)), OP.ENDIF, OP.CHECKSIG);
}

function leaf(terms: Terms): Uint8Array {
  return terms.refundKey === undefined
    ? join(OP.RETURN, push(gHash(terms)))
    : join(push(gHash(terms)), OP.DROP, wait(terms), push(fromHex(terms.refundKey).slice(1)), OP.CHECKSIG);
}

function wait({ refundAfterBlocks, refundHeight }: Terms): Uint8Array {
  return refundAfterBlocks === undefined
    ? join(pushBlocks(refundHeight ?? 0, MAX_HEIGHT), OP.CHECKLOCKTIMEVERIFY, OP.DROP)
    : join(pushBlocks(refundAfterBlocks, MAX_DELAY), OP.CHECKSEQUENCEVERIFY, OP.DROP);
}

function pushBlocks(blocks: number, limit: number): Uint8Array {
  if (!Number.isInteger(blocks) || blocks < 1 || blocks > limit) throw new Error("The refund's time is out of range.");
  if (blocks <= 16) return join(OP.ONE + blocks - 1);
  const bytes = [];
  let rest = blocks;
  // The last byte's top bit is the sign, so it has to be clear.
  for (; rest > 0x7f; rest >>= 8) bytes.push(rest & 0xff);
  return push(join(...bytes, rest));
}

function outputKey(internalKey: Uint8Array, onlyLeaf: Uint8Array): Uint8Array {
  const { taggedHash, lift_x: lift } = schnorr.utils;
  const root = taggedHash("TapLeaf", join(LEAF_VERSION, push(onlyLeaf)));
  const tweak = schnorr.Point.BASE.multiplyUnsafe(integer(taggedHash("TapTweak", internalKey, root)));
  return lift(integer(internalKey)).add(tweak).toBytes(true).slice(1);
}
