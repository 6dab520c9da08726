import { copyable } from "../../ui/copy";
import { showDialog } from "../../ui/dialog";
import { type Child, el, fill } from "../../ui/dom";
import { action, badge, facts } from "../../ui/parts";
import { empty } from "../../ui/states";
import type { Bridge } from "../bridge";
import { LOCAL_WALLET } from "../local";
import type { Offer } from "./provider";
import type { Signer } from "./signer";

function chooseWallet({ wallet }: Bridge): Promise<void> {
  return showDialog("Connect a wallet", (close) => {
    const errors = el("div");
    const choice = (offer: Offer) => {
      const button = action(offer.name, errors, () => wallet.connect(offer).then(close), "large choice");
      if (offer.id === LOCAL_WALLET) button.append(badge("good", "Nothing to install"));
      return button;
    };
    const none = empty(
      "This browser has no wallet",
      "Install one and reload, or open this page in your wallet's own browser. To get a deposit address, you need none.",
    );
    return [wallet.offers.size === 0 ? none : [...wallet.offers.values()].map(choice), errors];
  });
}

function showAccount(bridge: Bridge, { account, chainId }: Signer): Promise<void> {
  const host = Object.entries(bridge.network.hosts).find(([, known]) => known.chainId === chainId)?.[0];
  const errors = el("div");
  return showDialog(bridge.wallet.name ?? "Wallet", (close) => [
    facts(["Account", copyable(account, "the account")], ["Chain", host ?? `${chainId}, which is not bridged here`]),
    action("Disconnect", errors, () => bridge.wallet.disconnect().then(close)),
    errors,
  ]);
}

/** The header's button. */
export function walletButton(bridge: Bridge): HTMLElement {
  const { wallet } = bridge;
  const open = () => void (wallet.signer ? showAccount(bridge, wallet.signer) : chooseWallet(bridge));
  const button = el("button", { type: "button", "aria-haspopup": "dialog", onclick: open });
  wallet.observe(undefined, () => {
    const account = wallet.signer?.account;
    const prefix = el("span", { class: "visually-hidden" }, "Wallet ");
    button.classList.toggle("connected", !!account);
    fill(button, account ? [prefix, `${account.slice(0, 6)}…${account.slice(-4)}`] : "Connect");
  });
  return button;
}

/** The button that brings a wallet onto a host: it connects one, or asks it to switch. */
export function reachButton(bridge: Bridge, host: string, errors: HTMLElement, style: string): HTMLElement {
  return bridge.wallet.signer
    ? action(`Switch to ${host}`, errors, () => bridge.wallet.switchTo(bridge.host(host).chainId), style)
    : el("button", { type: "button", class: style, onclick: () => void chooseWallet(bridge) }, "Connect a wallet");
}

/** What `ready` gives, if the wallet is on the host; until then, the button that gets it there. */
export function withSigner(bridge: Bridge, host: string, errors: HTMLElement, ready: (signer: Signer) => Child): Child {
  const signer = bridge.signer(host);
  return signer ? ready(signer) : reachButton(bridge, host, errors, "primary large");
}
