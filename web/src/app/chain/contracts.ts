import type { Approval } from "../../ui/model";
import { type Argument, calldata, encode, Returned } from "./abi";
import { checksummed } from "./account";
import { fromHex, toHex, utf8 } from "./bytes";

export interface Call {
  to: string;
  data: string;
}

/** Runs a call on one chain without sending it. */
export type Reader = (call: Call) => Promise<string>;

/** Of each scheme the current key, and then the retired ones. */
export interface GroupKeys {
  ecdsa: string[];
  schnorr: string[];
}

const KEY_SIZE = 33;
const GROUP_KEYS = 3;

function call(to: string, signature: string, ...values: Argument[]): Call {
  return { to, data: calldata(signature, ...values) };
}

async function view(read: Reader, to: string, signature: string, ...values: Argument[]): Promise<Returned> {
  return new Returned(await read(call(to, signature, ...values)));
}

export async function groupKeys(read: Reader, registry: string): Promise<GroupKeys> {
  const packed = (await view(read, registry, "epoch()")).bytes(GROUP_KEYS);
  const keyAt = (at: number) => toHex(packed.slice(at * KEY_SIZE, (at + 1) * KEY_SIZE));
  const keys = Array.from({ length: packed.length / KEY_SIZE }, (_, at) => keyAt(at));
  // The first key appears once more, to separate the schemes.
  const separator = keys.indexOf(keyAt(0), 1);
  return separator < 0
    ? { ecdsa: keys, schnorr: [] }
    : { ecdsa: keys.slice(0, separator), schnorr: keys.slice(separator + 1) };
}

export class MintGateway {
  constructor(private readonly address: string) {}

  async authority(read: Reader): Promise<string> {
    return checksummed((await view(read, this.address, "mintAuthority()")).account(0));
  }

  async balanceOf(read: Reader, holder: string): Promise<bigint> {
    const token = (await view(read, this.address, "token()")).account(0);
    return (await view(read, token, "balanceOf(address)", BigInt(holder))).number(0);
  }

  async isMinted(read: Reader, nHash: Uint8Array): Promise<boolean> {
    return (await view(read, this.address, "isMinted(bytes32)", BigInt(toHex(nHash)))).number(0) === 1n;
  }

  async isRefunded(read: Reader, counter: number): Promise<boolean> {
    return (await view(read, this.address, "getRefund(uint256)", BigInt(counter))).number(1) === 1n;
  }

  async nextBurn(read: Reader): Promise<number> {
    return Number((await view(read, this.address, "nextN()")).number(0));
  }

  mint({ pHash, amount, nHash, signature }: Approval): Call {
    const values = [BigInt(pHash), BigInt(amount), BigInt(nHash), fromHex(signature)];
    return call(this.address, "mint(bytes32,uint256,bytes32,bytes)", ...values);
  }

  burn(to: string, amount: bigint): Call {
    return call(this.address, "burn(string,uint256)", utf8(to), amount);
  }

  refund(counter: number, signature: string): Call {
    return call(this.address, "refund(uint256,bytes)", BigInt(counter), fromHex(signature));
  }
}

/** The payload with which the BasicBridge mints for a recipient, whoever pays the gas. */
export function relayPayload(asset: string, recipient: string): string {
  return toHex(encode(utf8(asset), BigInt(recipient)));
}

/** The recipient that a payload names, if it is exactly what `relayPayload` gives. */
export function relayRecipient(asset: string, payload: string): string | undefined {
  const recipient = /^0x[0-9a-f]{88}([0-9a-f]{40})/.exec(payload)?.[1];
  return recipient && relayPayload(asset, `0x${recipient}`) === payload ? checksummed(`0x${recipient}`) : undefined;
}

export function relayMint(bridge: string, asset: string, recipient: string, approval: Approval): Call {
  const values = [BigInt(recipient), BigInt(approval.amount), BigInt(approval.nHash), fromHex(approval.signature)];
  return call(bridge, "mint(string,address,uint256,bytes32,bytes)", utf8(asset), ...values);
}
