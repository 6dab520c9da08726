import { url } from "../../ui/api";
import { shorten } from "../../ui/copy";
import { type Child, el } from "../../ui/dom";
import type { Approval, GatewayParameters, Transfer } from "../../ui/model";
import { stateBadge, type Step, timeline } from "../../ui/parts";
import { messageOf, notice } from "../../ui/states";
import type { Bridge } from "../bridge";
import { toHex } from "../chain/bytes";
import { nHash, pHash } from "../chain/derive";
import { submission } from "../submission";
import { recipientOf } from "./recipient";

const STAGES = ["unconfirmed", "confirming", "signing", "approved", "minted"];
const BASIS_POINTS = 10_000n;

/** One payment to a gateway: how far it has come, and what its user can do. */
export function paymentView(
  bridge: Bridge,
  parameters: GatewayParameters,
  deposit: Transfer,
  signal: AbortSignal,
): Child {
  const amount = el("h3", {}, bridge.amount(parameters.asset, deposit.amount));
  const link = el("a", { href: url`#/explorer/transfers/${deposit.id}` }, "View in the explorer");
  return [
    el("div", { class: "row spread" }, amount, stateBadge(deposit.state)),
    STAGES.includes(deposit.state) ? timeline(steps(parameters, deposit)) : ending(deposit),
    deposit.state === "approved" && deposit.mint && minting(bridge, parameters, deposit, deposit.mint, signal),
    deposit.state === "minted" && minted(bridge, parameters),
    el("p", { class: "hint" }, link),
  ];
}

function steps({ host, refundKey }: GatewayParameters, deposit: Transfer): Step[] {
  const stage = Math.max(1, STAGES.indexOf(deposit.state));
  const status = (step: number) => (step < stage ? "done" : step === stage ? "current" : "todo");
  const needed = deposit.confirmationsNeeded ?? 1;
  const confirmations = Math.min(deposit.confirmations ?? 0, needed);
  const meter = el("progress", { value: confirmations, max: needed, "aria-label": "Confirmations" });
  const waiting = refundKey ? "It first moves the coins to its vault, which takes further blocks." : "It is signing.";
  return [
    { title: "Payment seen", status: "done", detail: el("code", {}, shorten(deposit.txid)) },
    {
      title: "Confirmations",
      status: status(1),
      detail: stage === 1 && [`${confirmations} of ${needed} confirmations`, meter],
    },
    {
      title: "The committee's approval",
      status: status(2),
      detail: stage === 2 && (deposit.reason ? messageOf(deposit.reason) : waiting),
    },
    {
      title: `Mint on ${host}`,
      status: status(3),
      detail: deposit.mintedIn && el("code", {}, shorten(deposit.mintedIn)),
    },
  ];
}

function ending({ state, reason, refundFrom }: Transfer): HTMLElement {
  const why = reason && `${messageOf(reason)} `;
  if (state === "reclaimed") return notice("neutral", "Taken back", "The refund key has spent this payment.");
  if (state !== "expired") return notice("bad", "This payment will not be minted", why);
  const command = el("code", {}, "darknode reclaim");
  const when = refundFrom === undefined ? "" : ` from block ${refundFrom}`;
  return notice(
    "warn",
    "Take this payment back",
    why,
    "Save this address's file, and give it to ",
    command,
    `${when}.`,
  );
}

function minting(
  bridge: Bridge,
  parameters: GatewayParameters,
  deposit: Transfer,
  signed: Approval,
  signal: AbortSignal,
) {
  const { asset, host } = parameters;
  const { mint, sender } = recipientOf(bridge, parameters);
  if (!mint) return notice("info", "An application mints this", "Go back to the one that made this address.");
  const id = nHash(parameters, deposit.txid, deposit.index ?? 0);
  const approved = BigInt(signed.amount);
  const received = approved - (approved * BigInt(bridge.listing(parameters).mintFee)) / BASIS_POINTS;
  const claim = {
    transfer: deposit.id,
    host,
    sender,
    label: `Mint ${bridge.amount(asset, received)}`,
    call: mint({ ...signed, pHash: toHex(pHash(parameters)), nHash: toHex(id) }),
  };
  return submission(bridge, { ...claim, isDone: (read) => bridge.contract(parameters).isMinted(read, id) }, signal);
}

function minted(bridge: Bridge, parameters: GatewayParameters): HTMLElement {
  const { asset, host } = parameters;
  const own = recipientOf(bridge, parameters).account === bridge.wallet.signer?.account;
  const withdraw = el("a", { href: url`#/withdraw/${asset}/${host}` }, "Withdraw them");
  return notice("good", `The tokens have arrived on ${host}`, own && [withdraw, " whenever you like."]);
}
