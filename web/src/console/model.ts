// What the administration listener answers. Amounts are base units in decimal, and times are ISO 8601.

export interface Overview {
  name: string;
  network: string;
  status: Status;
  assets: Record<string, Asset>;
  quorum: number;
  alarms: Alarm[];
  held: number;
  motions: number;
}

export interface Status {
  ready: boolean;
  identity: string;
  member: boolean;
  epoch: number;
  hasShare: boolean;
  presignatures: number;
  assets: Record<string, Books>;
  endpoints: Record<string, Endpoint[]>;
  peers: Colleague[];
}

export interface Alarm {
  severity: "critical" | "warning";
  message: string;
  remedy: string;
}

export interface Asset {
  decimals: number;
  lockedOn?: string;
  pending: VaultTransaction[];
}

export interface VaultTransaction {
  txid: string;
  sweeps: number;
  payouts: number;
  fee: string;
  size: number;
  age: number;
}

export interface Books {
  height?: number;
  lag: number;
  vault?: string;
  head?: string;
  reserves?: Record<"holdings" | "supply" | "unclaimed" | "unpaidBurns" | "surplus", string>;
  halted?: string;
  waiting?: string;
}

export interface Endpoint {
  endpoint: string;
  height?: number;
  problem?: string;
}

export interface Colleague {
  identity: string;
  connected: boolean;
  hasShare?: boolean;
  lagging: string[];
  halted: string[];
  offence?: string;
}

export interface Link {
  identity: string;
  member: boolean;
  nominee: boolean;
  address: string;
  inbound: boolean;
  version: string;
}

export interface Bans {
  total: number;
  bans: Ban[];
}

export interface Ban {
  offender: string;
  until: string;
}

export interface Reviews {
  transfers: Review[];
}

export interface Review {
  id: string;
  kind: "mint" | "burn";
  asset: string;
  amount: string;
  txid: string;
  to: string;
  /** Who gets the tokens, if `to` is the BasicBridge. */
  finalRecipient?: string;
  state: "approved" | "unanswered" | "delayed" | "held" | "denied";
  by: "rule" | "custom" | "timeout" | "operator";
  reason: string;
  at: string;
}

export interface ReviewDetails {
  host: string;
  destination: string;
  from: string;
  payload: string;
}

export interface Committee {
  identity: string;
  member: boolean;
  epoch: number;
  epochStarted: string;
  members: Seat[];
  faults: number;
  quorum: number;
  currentKey: string;
  schnorrKey?: string;
  motions: Motion[];
  recovery?: Recovery;
  nextFeesFrom?: string;
  leftovers: string[];
}

export interface Seat {
  identity: string;
  address?: string;
}

export interface Recovery {
  committee: Seats;
  notBefore: string;
  matured: boolean;
  vetoesNeeded: number;
}

export interface Motion {
  id: string;
  change: Change;
  approvers: string[];
  needed: number;
  carried: boolean;
  progress: string;
}

export interface Change {
  kind: "reshare" | "refresh" | "rotate" | "recover" | "veto" | "fees";
  committee?: Seats;
  fees?: { differences: Difference[]; noticeSeconds: number };
}

export interface Seats {
  joining: Seat[];
  leaving: string[];
  staying: string[];
  absent: string[];
  size: number;
  faults: number;
  quorum: number;
}

export interface Difference {
  asset: string;
  field: string;
  before?: string;
  after?: string;
}
