import { type Child, el, svg } from "../../ui/dom";
import type { Network } from "../../ui/model";
import { badge, card, type Column, table } from "../../ui/parts";
import { type Backing, type Books, booksOf, share } from "./books";
import { live } from "./live";
import { amountOf } from "./network";

const SERIES = { holdings: "Reserves", supply: "Supply", unclaimed: "Not yet minted", unpaid: "Not yet paid out" };
type Series = keyof typeof SERIES;

const BAR_HEIGHT = 14;
const LABEL_HEIGHT = 22;
const LINE_HEIGHT = LABEL_HEIGHT + BAR_HEIGHT + 6;

export function reservesCard(network: Network, signal: AbortSignal): HTMLElement {
  const show = ({ assets }: { assets: Record<string, Backing> }) => {
    const figures = Object.entries(assets).map(([asset, backing]) => figure(asset, booksOf(backing), network));
    return el("div", { class: "charts" }, figures);
  };
  return card(
    "Reserves against supply",
    el("p", { class: "muted" }, "What the bridge holds and what it owes, as this node reads them from final blocks."),
    live({ path: "/v1/reserves", loading: "Loading the reserves…", show }, signal),
  );
}

function figure(asset: string, books: Books | undefined, network: Network): HTMLElement {
  const amount = (units: bigint) => amountOf(network, asset, units);
  const caption = el("figcaption", { class: "row spread" }, el("h3", {}, asset), verdict(books, amount));
  const waiting = el("p", { class: "muted" }, "The figures return once this node has caught up with both chains.");
  return el("figure", {}, caption, books ? [chart(books, amount), figures(asset, books, amount)] : waiting);
}

function verdict(books: Books | undefined, amount: (units: bigint) => string): HTMLElement {
  if (!books) return badge("neutral", "Catching up");
  return books.surplus < 0n ? badge("bad", `Short by ${amount(-books.surplus)}`) : badge("good", "Fully backed");
}

/** Lengths are percentages, so the bars follow the page's width while the text keeps its size. */
function chart(books: Books, amount: (units: bigint) => string): SVGElement {
  const line = (number: number, label: string, total: bigint, parts: Series[]): Child => {
    const top = number * LINE_HEIGHT;
    const bar = { y: top + LABEL_HEIGHT, height: BAR_HEIGHT, rx: 3 };
    let before = 0n;
    const segment = (series: Series) => {
      const place = { x: `${share(before, books)}%`, width: `${share(books[series], books)}%` };
      before += books[series];
      const tip = svg("title", {}, `${SERIES[series]}: ${amount(books[series])}`);
      return svg("rect", { ...bar, ...place, class: series }, tip);
    };
    return [
      svg("text", { y: top + 15, class: "label" }, label),
      svg("text", { y: top + 15, x: "100%", "text-anchor": "end" }, amount(total)),
      svg("rect", { ...bar, width: "100%", class: "track" }),
      parts.filter((series) => books[series] > 0n).map(segment),
    ];
  };
  const summary = `The bridge holds ${amount(books.holdings)} and owes ${amount(books.owed)}.`;
  return svg(
    "svg",
    { class: "chart", role: "img", "aria-label": summary, width: "100%", height: 2 * LINE_HEIGHT },
    line(0, "Holds", books.holdings, ["holdings"]),
    line(1, "Owes", books.owed, ["supply", "unclaimed", "unpaid"]),
  );
}

/** The exact amounts, which are also the chart's legend. */
function figures(asset: string, books: Books, amount: (units: bigint) => string): HTMLElement {
  const swatch = (name: string) =>
    svg(
      "svg",
      { class: "chart swatch", "aria-hidden": "true" },
      svg("rect", { class: name, width: 12, height: 12, rx: 3 }),
    );
  const rows = Object.entries({ ...SERIES, surplus: "Surplus" }) as [keyof Books, string][];
  const columns: Column<[keyof Books, string]>[] = [
    { title: "Part", cell: ([name, label]) => [swatch(name), label] },
    { title: "Amount", numeric: true, cell: ([name]) => amount(books[name]) },
  ];
  return table(`${asset} in figures`, columns, rows);
}
