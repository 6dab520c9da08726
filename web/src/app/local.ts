// What only a local network offers: a faucet, a miner, and a wallet whose key the node holds.
import { post, url } from "../ui/api";
import { type Child, el, fill } from "../ui/dom";
import { action } from "../ui/parts";
import type { Offer } from "./wallet/provider";

export interface Local {
  account: string;
  autoMine: boolean;
  /** A new address of each coin, to withdraw to. */
  addresses: Record<string, string>;
  hosts: Record<string, number>;
}

export const LOCAL_WALLET = "darknode.local";

export function localWallet(local: Local, home: string): Offer {
  let host = home;
  const request = async ({ method, params = [] }: { method: string; params?: unknown[] }) => {
    if (method === "wallet_switchEthereumChain") {
      const [{ chainId }] = params as [{ chainId: string }];
      host = Object.keys(local.hosts).find((name) => local.hosts[name] === Number(chainId)) ?? host;
      return null;
    }
    const answer = await post<{ result?: unknown; error?: Error }>(url`/app/local/rpc/${host}`, { method, params });
    if (answer.error) throw answer.error;
    return answer.result;
  };
  return { id: LOCAL_WALLET, name: "Local test wallet", provider: { request } };
}

/** A button of the panel. Its work resolves to what should be reported. */
export type Tool = [label: string, work: () => Promise<string>];

export function funding(asset: string, address: string, amount: string, shown: string): Tool {
  return [`Send ${shown}`, () => post("/app/local/fund", { asset, address, amount }).then(() => `Sent ${shown}.`)];
}

export function gasFunding(host: string, address: string): Tool {
  const work = async () => {
    await post("/app/local/fund", { asset: host, address, amount: String(10n ** 18n) });
    return "Your wallet has gas now.";
  };
  return ["Get gas", work];
}

export function localPanel(local: Local | undefined, asset: string, ...tools: Tool[]): Child {
  if (!local) return null;
  const errors = el("div");
  const advice = `Blocks are mined ${local.autoMine ? "every few seconds, and " : "only "}when you ask.`;
  const report = el("p", { class: "hint", role: "status" }, `These coins are worth nothing. ${advice}`);
  let mined = 0;
  const mine = async () => {
    await post("/app/local/mine", { asset, blocks: 1 });
    return ++mined === 1 ? "Mined a block." : `Mined ${mined} blocks.`;
  };
  const button = ([label, work]: Tool) => action(label, errors, async () => fill(report, await work()));
  const buttons = el("div", { class: "row" }, [...tools, ["Mine a block", mine] satisfies Tool].map(button));
  return el("section", { class: "card stack local" }, el("h2", {}, "Local network"), buttons, report, errors);
}
