import { url } from "../../ui/api";
import { copyButton } from "../../ui/copy";
import { type Child, el } from "../../ui/dom";

export const transferHref = (id: string) => url`#/explorer/transfers/${id}`;
export const gatewayHref = (address: string) => url`#/explorer/gateways/${address}`;
export const searchHref = (text: string) => url`#/explorer/search/${text}`;

export function overviewLink(): HTMLElement {
  return el("a", { href: "#/explorer" }, "the explorer");
}

/** Puts the way back above a page's heading. */
export function withWayBack(page: HTMLElement): HTMLElement {
  page.prepend(el("a", { class: "way-back", href: "#/explorer" }, "Explorer"));
  return page;
}

/** Who gets a transfer's tokens or coins. Behind the BasicBridge, that is not the account that claims them. */
export function linkedRecipient(to: string, finalRecipient: string | undefined): Child {
  const account = finalRecipient ?? to;
  const way =
    finalRecipient &&
    el("p", { class: "hint" }, "through the ", el("a", { href: searchHref(to), title: to }, "BasicBridge"));
  return [linked(account, searchHref(account), "the recipient"), way];
}

/** An address in full, as a link, with a button that copies it. */
export function linked(text: string, href: string, what: string): HTMLElement {
  return el("span", { class: "copyable" }, el("a", { href }, el("code", {}, text)), copyButton(text, what));
}
