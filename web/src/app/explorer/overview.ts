import { type Child, el } from "../../ui/dom";
import type { Network, Transfers } from "../../ui/model";
import { card, page, stat } from "../../ui/parts";
import { empty } from "../../ui/states";
import { paged, transferTable } from "./list";
import { withNetwork } from "./network";
import { reservesCard } from "./reserves";
import { searchForm } from "./search";

export function overviewPage(signal: AbortSignal): HTMLElement {
  const content = (network: Network) => [summary(network), recent(network, signal), reservesCard(network, signal)];
  return page("Explorer", "Every transfer, and what backs the tokens.", searchForm(), withNetwork(signal, content));
}

function summary({ name, network, epoch, members, quorum, assets, hosts }: Network): HTMLElement {
  const more = (label: string) => el("a", { href: "#/explorer/committee" }, label);
  return el(
    "div",
    { class: "grid" },
    stat("Network", name, network),
    stat("Assets", Object.keys(assets).length, `${Object.keys(assets).join(", ")} on ${Object.keys(hosts).join(", ")}`),
    stat("Members", members.length, `${quorum} make a quorum`),
    stat("Epoch", epoch, more("Committee and fees")),
  );
}

function recent(network: Network, signal: AbortSignal): HTMLElement {
  const show = ({ transfers }: Transfers, buttons: Child) => [
    transfers.length > 0
      ? transferTable("List of recent transfers", transfers, network)
      : empty("No transfers yet", el("a", { href: "#/deposit" }, "Make a deposit"), ", and it shows here by itself."),
    buttons,
  ];
  return card("Recent transfers", paged({ path: "/v1/transfers", loading: "Loading transfers…", show }, signal));
}
