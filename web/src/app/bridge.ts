import { get, Problem } from "../ui/api";
import { coins } from "../ui/amount";
import type { AddressFormats, Asset, GatewayParameters, Host, Network } from "../ui/model";
import { MintGateway } from "./chain/contracts";
import { type Local, localWallet } from "./local";
import { Shelf } from "./shelf";
import { discover } from "./wallet/provider";
import type { Signer } from "./wallet/signer";
import { Wallet } from "./wallet/wallet";

/** A deposit address that was made or opened from a file in this browser. */
export interface SavedGateway {
  parameters: GatewayParameters;
  time: number;
  /** Whether it was made here, or its user has vouched for its recipient and its refund key. */
  owned: boolean;
  /** What its user meant to send. */
  amount?: string;
}

/** A withdrawal, from just before the wallet is asked to send it. */
export interface SavedBurn {
  id: string;
  time: number;
  asset: string;
  host: string;
  to: string;
  amount: string;
  /** The gateway's next counter at the time. It finds the burn if the page never learns its final transaction. */
  firstCounter: number;
  transaction?: string;
}

/** An asset with a chain of its own, on one of its hosts. */
export interface Pair {
  asset: string;
  host: string;
}

const WALLET_PATIENCE_MS = 1_500;

/** What every page of the bridge works with: the network, the user's wallet and this browser's records. */
export class Bridge {
  readonly wallet: Wallet;
  readonly gateways: Shelf<SavedGateway>;
  readonly burns: Shelf<SavedBurn>;
  /** The transactions that were sent for mints and refunds, by transfer. */
  readonly submissions: Shelf<string>;

  private constructor(
    readonly network: Network,
    readonly local: Local | undefined,
  ) {
    const shelf = <T>(kind: string) => new Shelf<T>(() => localStorage, `darknode/${network.id}/${kind}/`);
    this.wallet = new Wallet(shelf("wallet"));
    this.gateways = shelf("gateway");
    this.burns = shelf("burn");
    this.submissions = shelf("submission");
  }

  static async open(): Promise<Bridge> {
    const network = await get<Network>("/v1/network");
    const bridge = new Bridge(network, network.network === "regtest" ? await findLocal() : undefined);
    const restoring: Promise<void>[] = [];
    discover((offer) => restoring.push(bridge.wallet.offer(offer)));
    if (bridge.local) restoring.push(bridge.wallet.offer(localWallet(bridge.local, network.home)));
    // Pages should open with the wallet that they had, but not hang on one that never answers.
    await Promise.race([Promise.all(restoring), new Promise((resolve) => setTimeout(resolve, WALLET_PATIENCE_MS))]);
    return bridge;
  }

  /** The assets that are deposited and withdrawn, as opposed to those that start on a host. */
  get coins(): string[] {
    return Object.keys(this.network.assets).filter((name) => !(this.asset(name).chain in this.network.hosts));
  }

  asset(name: string): Asset {
    return required(this.network.assets[name], `This network does not bridge ${name}.`);
  }

  host(name: string): Host {
    return required(this.network.hosts[name], `This network has no host called ${name}.`);
  }

  formats(asset: string): AddressFormats {
    return required(this.asset(asset).addresses, `This page cannot spell ${asset}'s addresses. Use the command line.`);
  }

  listing({ asset, host }: Pair): Asset["gateways"][string] {
    return required(this.asset(asset).gateways[host], `${asset} is not minted on ${host}.`);
  }

  contract(pair: Pair): MintGateway {
    return new MintGateway(this.listing(pair).address);
  }

  signer(host: string): Signer | undefined {
    return this.wallet.signerOn(this.host(host).chainId);
  }

  amount(asset: string, units: bigint | string): string {
    return coins(units, this.asset(asset).decimals, asset);
  }

  /** The coin's chain by name, with its network unless that is the main one: "Bitcoin regtest". */
  chain(asset: string): string {
    const { network } = this.network;
    return this.asset(asset).chain + (network === "mainnet" ? "" : ` ${network}`);
  }
}

function required<T>(value: T | undefined, problem: string): T {
  if (value === undefined) throw new Error(problem);
  return value;
}

/** Undefined if the node does not have it, where any other failure rejects. */
export function unlessMissing(error: unknown): undefined {
  if (error instanceof Problem && error.status === 404) return undefined;
  throw error;
}

function findLocal(): Promise<Local | undefined> {
  // Another machine's browser is refused these routes, and can still use the bridge with a wallet of its own.
  return get<Local>("/app/local").catch(() => undefined);
}
