import { copyable } from "../ui/copy";
import { el } from "../ui/dom";
import { card, page } from "../ui/parts";
import { notice } from "../ui/states";

export function welcomePage(farewell: string | null): HTMLElement {
  const port = location.port || "80";
  const content = page(
    "Sign in",
    "The console is for this node's operator.",
    farewell !== null && notice("info", farewell),
    card(
      "Get a link",
      el(
        "p",
        {},
        "Run this in the node's folder, or add ",
        el("code", {}, "--config FILE"),
        ", and open what it prints.",
      ),
      command("darknode console"),
      el("p", { class: "muted" }, "A link works once, within 5 minutes, and signs in the tab that opens it."),
    ),
    card(
      "From another machine",
      el("p", {}, "Forward the port, and open the link on your own machine."),
      command(`ssh -L ${port}:127.0.0.1:${port} HOST`),
    ),
  );
  content.classList.add("welcome");
  return content;
}

function command(line: string): HTMLElement {
  return el("div", { class: "command" }, copyable(line, line));
}
