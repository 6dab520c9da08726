import { type Problem, url } from "../../ui/api";
import { type Child, el } from "../../ui/dom";
import { Field, input } from "../../ui/field";
import type { Network, Transfers } from "../../ui/model";
import { card, page } from "../../ui/parts";
import { empty, messageOf, notice } from "../../ui/states";
import { gatewayHref, searchHref, transferHref, withWayBack } from "./links";
import { paged, transferTable } from "./list";
import { withNetwork } from "./network";

interface Found extends Transfers {
  gateway?: string;
}

const MAXIMUM_LENGTH = 1000;

export function searchForm(text = ""): HTMLElement {
  const control = input({
    type: "search",
    value: text,
    maxlength: MAXIMUM_LENGTH,
    placeholder: "Txid or address",
  });
  const hint = "A transaction on either chain, a deposit or recipient address, or a transfer's hash.";
  const field = new Field("Find a transfer", control, hint);
  const onsubmit = (event: Event) => {
    event.preventDefault();
    if (field.value) {
      location.hash = searchHref(field.value);
    } else {
      field.complain("Paste what you are looking for.");
      control.focus();
    }
  };
  control.addEventListener("input", () => field.complain());
  const button = el("button", { type: "submit", class: "primary" }, "Search");
  return el("form", { class: "card search", role: "search", onsubmit }, field.element, button);
}

export function searchPage(text: string, signal: AbortSignal): HTMLElement {
  const results = (network: Network) =>
    paged<Found>(
      {
        path: url`/v1/search?q=${text}`,
        loading: "Searching…",
        show: (found, buttons) => show(text, found, buttons, network),
        refused,
      },
      signal,
    );
  return withWayBack(page("Search", null, searchForm(text), card("Results", withNetwork(signal, results))));
}

function show(text: string, found: Found, buttons: Child, network: Network): Child {
  const only = onlyPlace(text, found);
  // Replaced, so that Back does not return here and bounce.
  if (only && !buttons) location.replace(only);
  const { gateway, transfers } = found;
  return [
    !!gateway && notice("info", "This is a deposit address", el("a", { href: gatewayHref(gateway) }, "See its page")),
    transfers.length > 0 ? transferTable("Transfers found", transfers, network) : nothing(),
    buttons,
  ];
}

/** The page that says all there is about a result, if one does. */
function onlyPlace(text: string, { gateway, transfers }: Found): string | undefined {
  if (gateway) return transfers.every((transfer) => transfer.gateway === gateway) ? gatewayHref(gateway) : undefined;
  const [transfer, another] = transfers;
  return transfer && !another && /[0-9a-f]{64}/i.test(text) ? transferHref(transfer.id) : undefined;
}

function nothing(): HTMLElement {
  return empty(
    "Nothing found yet",
    "A burn or a mint shows once it is final, and a payout once it is mined. This page keeps looking. ",
    "If yours is older, check that it was made on this network.",
  );
}

function refused(problem: Problem): HTMLElement {
  const reason = messageOf(problem.message.replace(/^q: /, ""));
  return notice("bad", "This cannot be searched for", `${reason} Copy it again from your wallet, in full.`);
}
