import { type Problem, url } from "../../ui/api";
import { copyable } from "../../ui/copy";
import { type Child, el } from "../../ui/dom";
import type { Gateway, Network } from "../../ui/model";
import { card, facts, page } from "../../ui/parts";
import { empty, messageOf, notice } from "../../ui/states";
import { linkedRecipient, overviewLink, searchHref, withWayBack } from "./links";
import { paged, transferTable } from "./list";
import { amountOf, chainOf, withNetwork } from "./network";

const REFUND_RISK =
  "Whoever holds that key may be able to take your payment, even if the recipient is you. Anybody can make such an address.";

export function gatewayPage(address: string, signal: AbortSignal): HTMLElement {
  const follow = (network: Network) =>
    paged<Gateway>(
      {
        path: url`/v1/gateways/${address}`,
        loading: "Loading the address…",
        show: (gateway, buttons) => view(gateway, buttons, network),
        missing: () => unknown(address),
        refused,
      },
      signal,
    );
  return withWayBack(page("Deposit address", el("code", {}, address), withNetwork(signal, follow)));
}

function view(gateway: Gateway, buttons: Child, network: Network): Child {
  const advice = "A payment to it shows here by itself, usually before it is mined.";
  const deposits =
    gateway.deposits.length > 0
      ? transferTable("Its deposits", gateway.deposits, network)
      : empty("No deposits yet", advice);
  return [
    gateway.keyRetired &&
      notice("warn", "Its key is retired", "Do not pay it again. Make a new address under Deposit."),
    gateway.refundKey !== undefined && notice("warn", "Pay it only if its refund key is yours", REFUND_RISK),
    card("Deposits", deposits, buttons),
    card("Parameters", parameters(gateway, network)),
  ];
}

function parameters(gateway: Gateway, network: Network): HTMLElement {
  const { asset, host, to, payload, minimumDeposit, refundKey, refundAfterBlocks, refundHeight } = gateway;
  return facts(
    ["Takes", `${asset} on ${chainOf(network, asset)}`],
    [`Mints on ${host} to`, linkedRecipient(to, gateway.finalRecipient)],
    !!minimumDeposit && ["Minimum deposit", amountOf(network, asset, minimumDeposit)],
    ["Confirmations needed", gateway.confirmationsNeeded],
    ["Type", gateway.type],
    ["Committee's key", copyable(gateway.key, "the committee's key")],
    ["Nonce", copyable(gateway.nonce, "the nonce")],
    payload !== "0x" && ["Payload", copyable(payload, "the payload")],
    !!refundKey && ["Refund key", copyable(refundKey, "the refund key")],
    refundAfterBlocks !== undefined && ["Refund after", `${refundAfterBlocks} blocks from each deposit`],
    refundHeight !== undefined && ["Refund after", `block ${refundHeight}`],
  );
}

function unknown(address: string): HTMLElement {
  const search = el("a", { href: searchHref(address) }, "search for its transfers");
  const advice = "A vault's address or a wallet's has no page of its own, but you can ";
  return el("div", { class: "card" }, empty("No deposit address is registered here", advice, search, "."));
}

function refused(problem: Problem): HTMLElement {
  const reason = messageOf(problem.message.replace(/^address: /, ""));
  const state = empty("This link names no address", `${reason} Check it, or search in `, overviewLink(), ".");
  return el("div", { class: "card" }, state);
}
