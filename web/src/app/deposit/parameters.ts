// A gateway's parameters, as a node answers them and as `darknode mint` and `darknode reclaim` read them from a file.
import type { AddressFormats, GatewayParameters } from "../../ui/model";
import { parseAccount, parseKey } from "../chain/account";
import { deriveAddress, type Terms } from "../chain/derive";

/** What the user asks for. The committee's key, and on some chains the refund's height, are for the node to add. */
export type Order = Omit<Terms, "key" | "refundHeight">;

const VERSION = 2;
const TYPES = ["legacy", "segwit", "taproot"] as const;

export class WrongAddress extends Error {
  constructor() {
    super("The address that was given does not follow from its parameters. Pay nothing, and try another node.");
  }
}

export function requireDerived(parameters: GatewayParameters, formats: AddressFormats): GatewayParameters {
  if (deriveAddress(parameters, formats) !== parameters.address) throw new WrongAddress();
  return parameters;
}

/** The gateway for an order. Only what the order leaves open is taken from the node's answer. */
export function fulfilled(order: Order, answer: GatewayParameters, formats: AddressFormats): GatewayParameters {
  const { address, key, refundHeight } = answer;
  const absolute = order.refundKey !== undefined && refundHeight !== undefined;
  const terms = absolute ? { ...order, refundAfterBlocks: undefined, refundHeight } : order;
  return requireDerived(parametersOf({ ...terms, address, key }), formats);
}

export function toFile(parameters: GatewayParameters): string {
  // Version 1 is RenVM's kind of gateway, which every release can read.
  const version = parameters.type === "legacy" && parameters.refundKey === undefined ? 1 : VERSION;
  return `${JSON.stringify({ version, ...parameters }, undefined, 2)}\n`;
}

export function fromFile(text: string): GatewayParameters {
  let file: { version?: number };
  try {
    file = (JSON.parse(text) ?? {}) as typeof file;
  } catch {
    throw new Error("This is not a deposit address's file, which is JSON.");
  }
  if ((file.version ?? 1) > VERSION) throw new Error("This file was saved by a later version of Darknode.");
  return parametersOf(file);
}

/** The parameters in a document, checked and in one spelling, without its other fields. */
export function parametersOf(document: object): GatewayParameters {
  const fields = document as Record<string, unknown>;
  const text = (name: string, form = /^\S+$/) => {
    const value = fields[name];
    if (typeof value !== "string" || !form.test(value)) throw new Error(`The parameters have no valid "${name}".`);
    return value;
  };
  const type = TYPES.find((known) => known === (fields.type ?? "legacy"));
  if (!type) throw new Error('The parameters have no valid "type".');
  const times = ["refundAfterBlocks", "refundHeight"].filter((name) => fields[name] !== undefined);
  const refundable = fields.refundKey !== undefined;
  if (times.length !== Number(refundable) || times.some((name) => !Number.isInteger(fields[name]))) {
    throw new Error("A refund needs a key, and either a delay or a height.");
  }
  return {
    address: text("address"),
    asset: text("asset"),
    host: text("host"),
    to: parseAccount(text("to")),
    payload: text("payload", /^0x([0-9a-f]{2})*$/i).toLowerCase(),
    nonce: text("nonce", /^0x[0-9a-f]{64}$/i).toLowerCase(),
    key: parseKey(text("key")),
    type,
    ...(refundable && { refundKey: parseKey(text("refundKey")) }),
    ...Object.fromEntries(times.map((name) => [name, fields[name]])),
  };
}
