import type { Approval, GatewayParameters } from "../../ui/model";
import type { Bridge } from "../bridge";
import { type Call, relayMint, relayRecipient } from "../chain/contracts";

/** Who gets a gateway's tokens, and how they are minted. */
export interface Recipient {
  account: string;
  /** The only account that can mint, if not anybody can. */
  sender?: string;
  /** Absent for an application's adapter, whose call only that application knows. */
  mint?: (approval: Approval) => Call;
}

export function recipientOf(bridge: Bridge, parameters: GatewayParameters): Recipient {
  const { asset, host, to, payload } = parameters;
  const relayed = to === bridge.host(host).basicBridge ? relayRecipient(asset, payload) : undefined;
  if (relayed) return { account: relayed, mint: (approval) => relayMint(to, asset, relayed, approval) };
  if (payload !== "0x") return { account: to };
  return { account: to, sender: to, mint: (approval) => bridge.contract(parameters).mint(approval) };
}
