import { coins } from "../../ui/amount";
import { get } from "../../ui/api";
import { type Child, el } from "../../ui/dom";
import type { Network } from "../../ui/model";
import { loaded } from "../../ui/states";

/** A region that needs the network's chains and decimals before it can show anything. */
export function withNetwork(signal: AbortSignal, view: (network: Network) => Child): HTMLElement {
  return loaded("Asking the node…", signal, () => get<Network>("/v1/network", signal).then(view));
}

/** The asset's own chain. */
export function chainOf(network: Network, asset: string): string {
  return network.assets[asset]?.chain ?? asset;
}

export function amountOf(network: Network, asset: string, units: bigint | string): string {
  const decimals = network.assets[asset]?.decimals;
  return decimals === undefined ? `${units} base units of ${asset}` : coins(units, decimals, asset);
}

const MOMENT = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

/** A time in seconds since 1970, in the reader's zone. */
export function moment(seconds: number): HTMLElement {
  const date = new Date(seconds * 1000);
  return el("time", { datetime: date.toISOString(), title: date.toUTCString() }, MOMENT.format(date));
}
