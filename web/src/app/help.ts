import { el } from "../ui/dom";
import { card, page } from "../ui/parts";

export const TRUST = "This page trusts the node that serves it: use your own node, or the command line.";

const TOPICS = {
  Depositing:
    "You pay coins to an address made for your account. Once the payment is deep enough in its chain, the committee " +
    "signs an approval, and you submit it to mint as many tokens, less the fees.",
  Withdrawing:
    "You burn tokens and name an address. Once the burn is final, the committee pays that address from its vault. " +
    "If it cannot, it signs a refund of the tokens instead.",
  "Who holds the coins":
    "A committee of darknodes holds one key in shares, and no member ever has the whole of it. If a third of them or " +
    "more collude, they can take the coins. The software has not been audited.",
  "Whom this page trusts":
    `${TRUST} Its script and the contracts' addresses come from that node, so its checks catch a node ` +
    "that is mistaken, but not one that has been taken over.",
  "Trying it out":
    "A local network, such as that of darknode demo --keep, has a built-in wallet, and buttons that send " +
    "worthless coins and mine blocks. You need nothing else.",
  "What to keep":
    "This browser remembers your deposit addresses and withdrawals. Save each address's file too: no chain holds its " +
    "parameters, and a refund needs them.",
};

export function helpPage(): HTMLElement {
  const cards = Object.entries(TOPICS).map(([title, text]) => card(title, el("p", {}, text)));
  return page("How it works", "Coins on one chain, as tokens on another.", el("div", { class: "columns" }, cards));
}
