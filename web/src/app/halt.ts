// A halted asset's deposits are not approved and its burns are not paid, so the page takes neither.
import { get } from "../ui/api";
import { el } from "../ui/dom";
import type { Network, Status } from "../ui/model";
import { messageOf, notice } from "../ui/states";
import { poll } from "./submission";

type Committee = Pick<Network, "members" | "quorum">;

/** Why an asset stands still, if it does. */
export function haltOf(asset: string, { assets, peers }: Status, { members, quorum }: Committee): string | undefined {
  const own = assets[asset]?.halted;
  if (own !== undefined) return messageOf(`This node has halted ${asset}: ${own}`);
  const halted = peers.filter((peer) => peer.halted.includes(asset)).length;
  return members.length - halted < quorum
    ? `${halted} of the committee's ${members.length} members have halted ${asset}.`
    : undefined;
}

export function fetchStatus(signal?: AbortSignal): Promise<Status> {
  return get("/v1/status", signal);
}

/** Gives the node's status again and again, until the signal aborts. */
export function watchStatus(signal: AbortSignal, next: (status: Status) => void): void {
  void poll(signal, async () => {
    if (!document.hidden) next(await fetchStatus(signal));
    return false;
  });
}

export function haltNotice(title: string, reason: string): HTMLElement {
  const advice = "Come back once it is resumed; the node's operator can say when. Earlier transfers may have to wait.";
  return notice("bad", title, el("p", {}, reason), el("p", {}, advice));
}
