import { keccak_256 } from "@noble/hashes/sha3.js";
import { bytesToHex, concatBytes, hexToBytes, utf8ToBytes } from "@noble/hashes/utils.js";

export const utf8 = utf8ToBytes;

/** Reads hexadecimal, with or without its 0x. */
export function fromHex(text: string): Uint8Array {
  return hexToBytes(text.replace(/^0x/i, ""));
}

export function toHex(bytes: Uint8Array): string {
  return `0x${bytesToHex(bytes)}`;
}

export function sameHex(one: string, other: string): boolean {
  return one.toLowerCase() === other.toLowerCase();
}

/** Joins bytes, of which single ones may be given as numbers. */
export function join(...parts: (Uint8Array | number)[]): Uint8Array {
  return concatBytes(...parts.map((part) => (typeof part === "number" ? Uint8Array.of(part) : part)));
}

export function keccak(...parts: Uint8Array[]): Uint8Array {
  return keccak_256(join(...parts));
}
