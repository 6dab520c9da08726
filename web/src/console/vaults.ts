import { type Child, el } from "../ui/dom";
import { Field, input } from "../ui/field";
import { badge, facts, page, table } from "../ui/parts";
import { empty, notice } from "../ui/states";
import { confirm, opener } from "./confirm";
import { live, nothingMore, type Report } from "./live";
import type { Asset, Books, Overview, VaultTransaction } from "./model";
import { ask, order } from "./session";
import { amount, count, inFull, sentence, withCommands } from "./words";

type Show = (units: string) => string;

export function vaultsPage(_path: string[], signal: AbortSignal): HTMLElement {
  const lead = "What backs each token, by this node's reading of the final blocks.";
  return page("Vaults", lead, live(signal, nothingMore, vaults));
}

function vaults(overview: Overview, _nothing: unknown, report: Report): Child {
  const cards = Object.entries(overview.assets).flatMap(([symbol, asset]) => {
    const books = overview.status.assets[symbol];
    return books ? [vault(symbol, asset, books, (units) => amount(overview, symbol, units), report)] : [];
  });
  return cards.length > 0
    ? cards
    : empty("This network bridges nothing", withCommands("See `darknode network check`."));
}

function vault(symbol: string, asset: Asset, books: Books, show: Show, report: Report): HTMLElement {
  const { halted, waiting } = books;
  const control =
    halted === undefined
      ? opener(`halt-${symbol}`, "Halt", symbol, () => halt(symbol, report), "small")
      : opener(`resume-${symbol}`, "Resume", symbol, () => resume(symbol, report), "small");
  const title = el("div", { class: "row" }, el("h2", {}, symbol), condition(books));
  return el(
    "section",
    { class: "card stack" },
    el("div", { class: "row spread" }, title, control),
    el("div", {}, waiting !== undefined && notice("warn", sentence(waiting), "The overview says what to do.")),
    el("div", { class: "columns wide-gap" }, reserves(books, show), whereabouts(asset, books)),
    asset.lockedOn === undefined && pending(symbol, asset.pending, show),
  );
}

function condition({ halted, waiting }: Books): HTMLElement {
  if (halted !== undefined) return badge("bad", "Halted");
  return waiting === undefined ? badge("good", "Working") : badge("warn", "Waiting");
}

function reserves({ reserves }: Books, show: Show): HTMLElement {
  if (!reserves) return empty("No figures just now", "They come back once the node's views of its chains line up.");
  return facts(
    ["Holdings", el("strong", {}, show(reserves.holdings))],
    ["Tokens in circulation", show(reserves.supply)],
    ["Not yet minted", show(reserves.unclaimed)],
    ["Burned, not yet paid", show(reserves.unpaidBurns)],
    ["Surplus", show(reserves.surplus)],
  );
}

function whereabouts({ lockedOn }: Asset, { vault, head, height }: Books): HTMLElement {
  if (lockedOn !== undefined) return facts(["Locked in its gateway on", lockedOn]);
  return facts(
    ["Address", vault === undefined ? "None yet" : inFull(vault, "the vault's address")],
    ["Head", head === undefined ? "None yet" : inFull(head, "the vault's head")],
    ["Read up to block", height ?? "None yet"],
  );
}

function pending(symbol: string, transactions: VaultTransaction[], show: Show): Child {
  return [
    el("h3", {}, "Pending transactions"),
    transactions.length === 0
      ? el("p", { class: "muted" }, "None. One appears here when the committee signs a sweep or a payout.")
      : table<VaultTransaction>(
          `Pending ${symbol} transactions`,
          [
            { title: "Sweeps", cell: ({ sweeps }) => sweeps },
            { title: "Payouts", cell: ({ payouts }) => payouts },
            { title: "Miner's fee", cell: ({ fee }) => show(fee), numeric: true },
            { title: "Age", cell: ({ age }) => count(age, "block"), numeric: true },
            { title: "Txid", cell: ({ txid }) => inFull(txid, "the txid"), numeric: true },
          ],
          transactions,
        ),
  ];
}

function halt(asset: string, report: Report): void {
  const reason = new Field("Reason (optional)", input({ maxlength: 200 }), "The node's public status shows it.");
  const effect = `This node will endorse nothing for ${asset} until you resume it, also after a restart. The other members go on unless enough of them halt it too.`;
  const act = async () => {
    await order("/halt", { asset, reason: reason.value || undefined });
    return `${asset} is halted on this node.`;
  };
  const body = [el("p", {}, effect), reason.element];
  confirm(`Halt ${asset}?`, report, () => Promise.resolve({ body, verb: `Halt ${asset}`, style: "danger", act }));
}

function resume(asset: string, report: Report): void {
  const act = async () => {
    await order("/resume", { asset });
    return `${asset} is resumed.`;
  };
  confirm(`Resume ${asset}?`, report, async (signal) => {
    const { alarms } = await ask<Overview>("/overview", signal);
    const cause = alarms.find(({ message }) => message.startsWith(`${asset} is halted: `));
    const body = [
      cause && notice("warn", cause.message, withCommands(cause.remedy)),
      el("p", {}, `This node will endorse ${asset} transfers again.`),
    ];
    return { body, verb: `Resume ${asset}`, style: "primary", act };
  });
}
