import { secp256k1 } from "@noble/curves/secp256k1.js";
import { bech32 } from "@scure/base";
import { fromHex, keccak, toHex, utf8 } from "./bytes";

/** Without the spaces and invisible marks that pages and chats put around an address. */
export function unpadded(text: string): string {
  return text.replace(/^[\s\p{Cf}]+|[\s\p{Cf}]+$/gu, "");
}

/** An account with its EIP-55 checksum. */
export function checksummed(account: string): string {
  const digits = account.slice(2).toLowerCase();
  const hash = toHex(keccak(utf8(digits))).slice(2);
  return `0x${digits.replace(/[a-f]/g, (letter, at: number) => (hash.charAt(at) >= "8" ? letter.toUpperCase() : letter))}`;
}

/** Reads an account that tokens can be sent to: in hexadecimal or, on a host with that prefix, in Bech32. */
export function parseAccount(text: string, bech32Prefix?: string): string {
  const typed = unpadded(text);
  const isBech32 = bech32Prefix !== undefined && typed.toLowerCase().startsWith(`${bech32Prefix}1`);
  const digits = /^(?:0x)?([0-9a-f]{40})$/i.exec(isBech32 ? fromBech32(typed) : typed)?.[1];
  if (digits === undefined) throw new Error("An account is 0x and 40 hexadecimal digits.");
  const account = checksummed(`0x${digits}`);
  if (/[a-f]/.test(digits) && /[A-F]/.test(digits) && account !== `0x${digits}`) throw mistyped();
  if (BigInt(account) === 0n) throw new Error("Tokens sent to the zero address are lost.");
  return account;
}

function fromBech32(text: string): string {
  const decoded = bech32.decodeUnsafe(text);
  const bytes = decoded && bech32.fromWordsUnsafe(decoded.words);
  if (!bytes) throw mistyped();
  return toHex(bytes);
}

function mistyped(): Error {
  return new Error("This account has a wrong checksum, so a character is mistyped. Copy it again.");
}

/** Reads a compressed public key. */
export function parseKey(text: string): string {
  const digits = unpadded(text).replace(/^0x/i, "");
  if (/^[0-9a-f]{64}$/i.test(digits)) {
    throw new Error("This may be a secret key, which no page should be given. Enter the public key, of 66 digits.");
  }
  if (!/^0[23][0-9a-f]{64}$/i.test(digits) || !secp256k1.utils.isValidPublicKey(fromHex(digits))) {
    throw new Error("Enter a compressed public key: 66 hexadecimal digits that start with 02 or 03.");
  }
  return `0x${digits.toLowerCase()}`;
}

export function accountOf(key: string): string {
  const point = secp256k1.Point.fromBytes(fromHex(key)).toBytes(false);
  return checksummed(toHex(keccak(point.slice(1)).slice(12)));
}
