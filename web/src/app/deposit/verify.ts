import type { GatewayParameters } from "../../ui/model";
import { accountOf } from "../chain/account";
import { type GroupKeys, groupKeys, type MintGateway, type Reader } from "../chain/contracts";

/** What has been read so far. A wallet is on one chain at a time, so on a host other than home this takes two visits. */
export interface Evidence {
  /** From the registry on the home host. */
  keys?: GroupKeys;
  /** From the gateway on the host that mints. */
  authority?: string;
}

export type Verdict =
  /** The key is the committee's current one, and the gateway obeys the committee. */
  | "sound"
  /** Nothing that has been read bears on the key. */
  | "unchecked"
  /** The key is right, and the gateway is unread. */
  | "needsHost"
  /** The gateway obeys the key, and the registry is unread. */
  | "needsHome"
  /** The gateway obeys another key, as it also does during a rotation, and the registry is unread. */
  | "doubtful"
  | "retired"
  | "foreign"
  /** The gateway would not mint for the committee. */
  | "disobedient";

/** Reads what it can from the chains that the wallet reaches now. */
export async function gather(registry: string, gateway: MintGateway, home?: Reader, host?: Reader): Promise<Evidence> {
  return {
    ...(home && { keys: await groupKeys(home, registry) }),
    ...(host && { authority: await gateway.authority(host) }),
  };
}

export function judge({ key, type }: Pick<GatewayParameters, "key" | "type">, { keys, authority }: Evidence): Verdict {
  if (!keys) {
    if (!authority || type === "taproot") return "unchecked";
    return authority === accountOf(key) ? "needsHome" : "doubtful";
  }
  const age = (type === "taproot" ? keys.schnorr : keys.ecdsa).indexOf(key);
  if (age !== 0) return age < 0 ? "foreign" : "retired";
  if (!authority) return "needsHost";
  return keys.ecdsa.some((known) => accountOf(known) === authority) ? "sound" : "disobedient";
}
