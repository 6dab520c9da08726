import { type Child, el } from "../ui/dom";
import { badge, card, page, stat, table } from "../ui/parts";
import { notice } from "../ui/states";
import { live, nothingMore } from "./live";
import type { Alarm, Books, Endpoint, Overview } from "./model";
import { patch } from "./patch";
import { brief, count, sentence, withCommands } from "./words";

interface Source extends Endpoint {
  chain: string;
  books: Books | undefined;
}

export function overviewPage(_path: string[], signal: AbortSignal): HTMLElement {
  const lead = el("span", {}, "This node");
  const draw = (overview: Overview) => {
    patch(lead, identity(overview));
    return [alarms(overview), figures(overview), chains(overview)];
  };
  return page("Overview", lead, live(signal, nothingMore, draw));
}

function identity({ name, network, status }: Overview): HTMLElement {
  const role = status.member ? "Member " : "Observer ";
  return el("span", {}, role, brief(status.identity), ` of ${name}, on ${network}`);
}

function alarms({ alarms, motions }: Overview): HTMLElement {
  const item = ({ severity, message, remedy }: Alarm) => {
    const critical = severity === "critical";
    const rank = el("span", { class: "visually-hidden" }, critical ? "Critical: " : "Warning: ");
    const text = el("div", {}, el("strong", {}, rank, sentence(message)), el("p", {}, withCommands(remedy)));
    return el("li", { class: `notice ${critical ? "bad" : "warn"}` }, text);
  };
  const task = motions > 0 ? "A motion is open to your approval, under Committee." : "Nothing needs you.";
  return alarms.length === 0
    ? notice("good", "All is well", task)
    : el("ul", { class: "alarms", "aria-label": "Alarms" }, alarms.map(item));
}

function figures({ status, assets, quorum, held }: Overview): HTMLElement {
  const self = status.member ? 1 : 0;
  const reachable = status.peers.filter((peer) => peer.connected).length + self;
  const pending = Object.values(assets).reduce((sum, asset) => sum + asset.pending.length, 0);
  const link = (route: string, text: string) => el("a", { href: `#/${route}` }, text);
  return el(
    "div",
    { class: "grid" },
    stat("Node", status.ready ? "Ready" : "Not ready", link("committee", `Epoch ${status.epoch}`)),
    stat("Members up", `${reachable} of ${status.peers.length + self}`, link("peers", `${quorum} are needed`)),
    status.hasShare
      ? stat("Presignatures", status.presignatures, "In stock")
      : stat("Presignatures", "None", "This node holds no share"),
    stat("Vault transactions", pending, link("vaults", "Not yet final")),
    stat("Held transfers", held, link("review", "For your review")),
  );
}

function chains({ status }: Overview): HTMLElement {
  const sources = Object.entries(status.endpoints).flatMap(([chain, endpoints]) =>
    endpoints.map((endpoint): Source => ({ ...endpoint, chain, books: status.assets[chain] })),
  );
  return card(
    "Chains",
    table<Source>(
      "Chain nodes",
      [
        { title: "Chain", cell: ({ chain }) => el("strong", {}, chain) },
        { title: "State", cell: condition },
        { title: "Newest block", cell: ({ height }) => height ?? "–", numeric: true },
        { title: "Read up to", cell: ({ books }) => books?.height ?? "–", numeric: true },
        { title: "Chain node", cell: ({ endpoint }) => el("code", {}, endpoint), numeric: true },
      ],
      sources,
    ),
  );
}

function condition({ problem, height, books }: Source): Child {
  if (problem !== undefined) return [badge("bad", "Failing"), el("p", { class: "muted note" }, problem)];
  if (height === undefined) return badge("neutral", "Not asked yet");
  if (books?.height === undefined) return badge("good", "Answering");
  return books.lag > 0 ? badge("warn", `${count(books.lag, "block")} behind`) : badge("good", "In step");
}
