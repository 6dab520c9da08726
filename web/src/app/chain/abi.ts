// The little of Solidity's ABI that the contracts' calls need.
import { fromHex, join, keccak, toHex, utf8 } from "./bytes";

/** A bigint is one word: a number, an address or a bytes32. An array is `bytes`, or a `string` in UTF-8. */
export type Argument = bigint | Uint8Array;

const WORD = 32;

function word(value: bigint): Uint8Array {
  if (BigInt.asUintN(8 * WORD, value) !== value) throw new RangeError("The number does not fit a contract's 256 bits.");
  return fromHex(value.toString(16).padStart(2 * WORD, "0"));
}

export function encode(...values: Argument[]): Uint8Array {
  let tail = join();
  const head = values.map((value) => {
    if (typeof value === "bigint") return word(value);
    const offset = word(BigInt(values.length * WORD + tail.length));
    tail = join(tail, word(BigInt(value.length)), value, new Uint8Array(-value.length & (WORD - 1)));
    return offset;
  });
  return join(...head, tail);
}

export function calldata(signature: string, ...values: Argument[]): string {
  return toHex(join(keccak(utf8(signature)).slice(0, 4), encode(...values)));
}

/** What a call returned, by the position of each value. */
export class Returned {
  private readonly data: Uint8Array;

  constructor(hex: string) {
    this.data = fromHex(hex);
  }

  number(position: number): bigint {
    return this.wordAt(position * WORD);
  }

  account(position: number): string {
    return toHex(word(this.number(position)).slice(12));
  }

  bytes(position: number): Uint8Array {
    const offset = Number(this.number(position));
    return this.slice(offset + WORD, Number(this.wordAt(offset)));
  }

  private wordAt(offset: number): bigint {
    return BigInt(toHex(this.slice(offset, WORD)));
  }

  private slice(offset: number, length: number): Uint8Array {
    if (offset + length > this.data.length) {
      throw new Error("The wallet's chain does not have this network's contracts. Check the wallet's RPC address.");
    }
    return this.data.slice(offset, offset + length);
  }
}
