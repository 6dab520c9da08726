// The REST API's documents, as /v1/openapi.json defines them. Amounts are decimal strings of base units.

export type GatewayType = "taproot" | "segwit" | "legacy";

export interface Network {
  name: string;
  network: "mainnet" | "testnet" | "regtest";
  id: string;
  home: string;
  registry: string;
  epoch: number;
  key: string;
  schnorrKey?: string;
  members: string[];
  quorum: number;
  hosts: Record<string, Host>;
  assets: Record<string, Asset>;
}

export interface Host {
  chainId: number;
  finality: string;
  gatewayRegistry: string;
  basicBridge?: string;
  /** Of its accounts' Bech32 form, such as Harmony's "one". */
  addressPrefix?: string;
}

/** A chain's Base58 prefixes in hex and its Bech32 prefix, or else its CashAddr prefix. */
export interface AddressFormats {
  keyHash?: string;
  scriptHash?: string;
  segwit?: string;
  cashAddr?: string;
}

export interface Asset {
  chain: string;
  decimals: number;
  confirmations: number;
  minimumDeposit: string;
  depositFee: string;
  payoutFee: string;
  vault?: string;
  addresses?: AddressFormats;
  gatewayTypes?: GatewayType[];
  minimumRefundBlocks?: number;
  refundsAtHeight?: boolean;
  destinations?: string[];
  gateways: Record<string, { address: string; mintFee: number; burnFee: number }>;
}

export interface GatewayParameters {
  address: string;
  asset: string;
  host: string;
  to: string;
  payload: string;
  nonce: string;
  type: GatewayType;
  key: string;
  refundKey?: string;
  refundAfterBlocks?: number;
  refundHeight?: number;
}

export interface Gateway extends GatewayParameters {
  finalRecipient?: string;
  keyRetired: boolean;
  confirmationsNeeded: number;
  minimumDeposit?: string;
  deposits: Transfer[];
  next?: string;
}

export type State =
  | "unconfirmed"
  | "confirming"
  | "signing"
  | "approved"
  | "minted"
  | "rejected"
  | "expired"
  | "reclaimed"
  | "pending"
  | "paid"
  | "claimed"
  | "refundable"
  | "refunded"
  | "held";

export interface Approval {
  pHash: string;
  amount: string;
  nHash: string;
  signature: string;
}

export interface Transfer {
  id: string;
  kind: "mint" | "burn" | "lock";
  asset: string;
  host: string;
  state: State;
  txid: string;
  amount: string;
  to: string;
  /** Who gets the tokens, if they go through the BasicBridge. */
  finalRecipient?: string;
  decimals?: number;
  nHash?: string;
  /** `time` is in seconds since 1970. */
  block?: { height: number; hash: string; time: number };
  reason?: string;
  index?: number;
  gateway?: string;
  refundFrom?: number;
  confirmations?: number;
  confirmationsNeeded?: number;
  mint?: Approval;
  mintedIn?: string;
  counter?: number;
  payout?: { txid: string; index: number; amount: string; height: number };
  refund?: { to: string; signature: string };
  refundedIn?: string;
  destination?: string;
  recipient?: string;
  payload?: string;
  approval?: Approval;
  claimedIn?: string;
}

export interface Transfers {
  transfers: Transfer[];
  next?: string;
}

export interface Status {
  assets: Record<string, { halted?: string }>;
  peers: { halted: string[] }[];
}

export interface Quote {
  amount: string;
  networkFee: string;
  gatewayFee: string;
  received: string;
  minimum: string;
}
