import "./explorer.css";
import { page } from "../../ui/parts";
import { empty } from "../../ui/states";
import { committeePage } from "./committee";
import { gatewayPage } from "./gateway";
import { overviewLink } from "./links";
import { overviewPage } from "./overview";
import { searchPage } from "./search";
import { transferPage } from "./transfer";

/** The page at `#/explorer/...`. */
export function explorerPage(path: string[], signal: AbortSignal): HTMLElement {
  const [section, name] = path;
  if (section === undefined) return overviewPage(signal);
  if (section === "committee") return committeePage(signal);
  if (section === "search" && name) return searchPage(name, signal);
  if (section === "transfers" && name) return transferPage(name, signal);
  if (section === "gateways" && name) return gatewayPage(name, signal);
  return page("No such page", null, empty("This link leads nowhere", "Check it, or go to ", overviewLink(), "."));
}
