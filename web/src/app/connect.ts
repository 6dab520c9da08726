import { type Child, el, fill } from "../ui/dom";
import { badge } from "../ui/parts";
import type { Route } from "../ui/shell";
import { empty, loaded } from "../ui/states";
import { Bridge } from "./bridge";
import { walletButton } from "./wallet/controls";

/** A page that can draw its heading at once. `using` gives the region for whatever has to wait for the network. */
export type BridgePage = (
  path: string[],
  signal: AbortSignal,
  using: (draw: (bridge: Bridge) => Child | Promise<Child>) => HTMLElement,
) => HTMLElement;

/** Opens the bridge once for all pages, and again only if that failed. */
export class Connection {
  /** For the header: the kind of network, and the wallet. */
  readonly tools = el("div", { class: "row" });
  private opening?: Promise<Bridge>;

  open(): Promise<Bridge> {
    return (this.opening ??= Bridge.open().then(
      (bridge) => {
        const { network } = bridge.network;
        const kind = network !== "mainnet" && badge("warn", network === "regtest" ? "Local" : "Testnet");
        fill(this.tools, kind, walletButton(bridge));
        return bridge;
      },
      (error: unknown) => {
        this.opening = undefined;
        throw error;
      },
    ));
  }

  render(page: BridgePage): Route["render"] {
    return (path, signal) =>
      page(path, signal, (draw) =>
        loaded("Reading the network", signal, async () => {
          const bridge = await this.open();
          return bridge.coins.length > 0 ? draw(bridge) : noCoins();
        }),
      );
  }
}

function noCoins(): HTMLElement {
  return empty(
    "This network bridges no coins",
    "Its assets move between hosts, with ",
    el("code", {}, "darknode move"),
    ".",
  );
}
