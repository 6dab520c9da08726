import { sha256 } from "@noble/hashes/sha2.js";
import { bech32, bech32m, createBase58check } from "@scure/base";
import type { AddressFormats } from "../../ui/model";
import { unpadded } from "./account";
import { fromHex, join, utf8 } from "./bytes";

const ALPHABET = "qpzry9x8gf2tvdw0s3jn54khce6mua7l";
const CASHADDR_GENERATORS = [0x98f2bc8e61n, 0x79b76d99e2n, 0xf33e5fb3c4n, 0xae2eabe2a8n, 0x1e4f43e470n];
const CASHADDR_SCRIPT = 8;

export function scriptHashAddress(hash: Uint8Array, formats: AddressFormats): string {
  if (formats.cashAddr !== undefined) return cashAddr(formats.cashAddr, join(CASHADDR_SCRIPT, hash));
  if (formats.scriptHash === undefined) throw new Error("This page cannot spell that chain's addresses.");
  return createBase58check(sha256).encode(join(fromHex(formats.scriptHash), hash));
}

export function witnessAddress(version: 0 | 1, program: Uint8Array, formats: AddressFormats): string {
  if (formats.segwit === undefined) throw new Error("This chain has no SegWit or Taproot addresses.");
  return (version === 0 ? bech32 : bech32m).encode(formats.segwit, [version, ...bech32.toWords(program)]);
}

function cashAddr(prefix: string, payload: Uint8Array): string {
  const words = bech32.toWords(payload);
  const shifts = [35n, 30n, 25n, 20n, 15n, 10n, 5n, 0n];
  let state = 1n;
  for (const word of [...utf8(prefix).map((letter) => letter & 31), 0, ...words, ...shifts.map(() => 0)]) {
    const top = state >> 35n;
    state = CASHADDR_GENERATORS.reduce(
      (sum, generator, bit) => ((top >> BigInt(bit)) & 1n ? sum ^ generator : sum),
      (BigInt.asUintN(35, state) << 5n) ^ BigInt(word),
    );
  }
  const checksum = shifts.map((shift) => Number(((state ^ 1n) >> shift) & 31n));
  return `${prefix}:${[...words, ...checksum].map((word) => ALPHABET.charAt(word)).join("")}`;
}

/**
 * Whether a node's spelling of an address is the one that was typed, so that a node cannot put in its own. It may drop
 * a payment link's scheme and query, add CashAddr's prefix, and lower an address that was all in capitals.
 */
export function spellsTheSame(typed: string, spelled: string, formats: AddressFormats): boolean {
  const bare = unpadded(typed)
    .replace(/\?.*$/s, "")
    .replace(/^([a-z]+:(\/\/)?)+/i, "");
  const forms = bare === bare.toUpperCase() ? [bare, bare.toLowerCase()] : [bare];
  return forms.some((form) => spelled === form || (!!formats.cashAddr && spelled === `${formats.cashAddr}:${form}`));
}
