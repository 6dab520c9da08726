import type { Call, Reader } from "../chain/contracts";
import { ask, type Provider } from "./provider";

export type Outcome = "waiting" | "mined" | "failed";

/** One account on one chain. Every request first makes sure that the wallet has not left that chain. */
export class Signer {
  constructor(
    private readonly provider: Provider,
    readonly account: string,
    readonly chainId: number,
  ) {}

  /** A call that would revert rejects, with the contract's reason. */
  readonly read: Reader = (call) => this.ask("eth_call", { from: this.account, ...call }, "latest");

  send(call: Call): Promise<string> {
    return this.ask("eth_sendTransaction", { from: this.account, chainId: `0x${this.chainId.toString(16)}`, ...call });
  }

  async outcome(transaction: string): Promise<Outcome> {
    const receipt = await this.ask<{ status: string } | null>("eth_getTransactionReceipt", transaction);
    if (!receipt) return "waiting";
    return Number(receipt.status) === 1 ? "mined" : "failed";
  }

  equals(other: Signer): boolean {
    return this.provider === other.provider && this.account === other.account && this.chainId === other.chainId;
  }

  private async ask<T>(method: string, ...params: unknown[]): Promise<T> {
    if (Number(await ask(this.provider, "eth_chainId")) !== this.chainId) {
      throw new Error("The wallet has moved to another chain. Switch back and try again.");
    }
    return ask(this.provider, method, ...params);
  }
}
