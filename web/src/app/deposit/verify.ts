import type { GatewayParameters } from "../../ui/model";
import { accountOf } from "../chain/account";
import { groupKeys, type MintGateway, type Reader } from "../chain/contracts";

/**
 * What the chain says of a gateway's key. It is the committee's `current` one, a `retired` one, or `foreign`; or the
 * gateway contract is `disobedient` and would not mint for the committee. `elsewhere` means that only the home chain
 * can tell, and `doubtful` that the host's word is against it, as it also is during a rotation.
 */
export type Verdict = "current" | "retired" | "foreign" | "disobedient" | "elsewhere" | "doubtful";

/** The chains that the wallet can read now. It is on one at a time, which may be both of these or neither. */
export interface Reach {
  home?: Reader;
  host?: Reader;
}

export async function verifyKey(
  { key, type }: GatewayParameters,
  registry: string,
  gateway: MintGateway,
  { home, host }: Reach,
): Promise<Verdict> {
  const authority = host && (await gateway.authority(host));
  if (!home) {
    if (!authority || type === "taproot") return "elsewhere";
    return authority === accountOf(key) ? "current" : "doubtful";
  }
  const keys = await groupKeys(home, registry);
  const age = (type === "taproot" ? keys.schnorr : keys.ecdsa).indexOf(key);
  if (age < 0) return "foreign";
  if (authority && !keys.ecdsa.some((known) => accountOf(known) === authority)) return "disobedient";
  return age === 0 ? "current" : "retired";
}
