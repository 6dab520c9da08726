import { el } from "../ui/dom";
import { start } from "../ui/shell";
import { committeePage } from "./committee";
import "./console.css";
import { health } from "./masthead";
import { overviewPage } from "./overview";
import { peersPage } from "./peers";
import { reviewPage } from "./review";
import { hasTicket, signIn, signOut, takeFarewell } from "./session";
import { vaultsPage } from "./vaults";
import { welcomePage } from "./welcome";

// A link that is pasted into an open console changes only the hash.
addEventListener("hashchange", () => {
  if (hasTicket()) location.reload();
});

const signedIn = await signIn();
const farewell = takeFarewell();
if (signedIn) {
  start({
    name: "Console",
    routes: [
      { name: "overview", label: "Overview", render: overviewPage },
      { name: "review", label: "Review", render: reviewPage },
      { name: "vaults", label: "Vaults", render: vaultsPage },
      { name: "peers", label: "Peers", render: peersPage },
      { name: "committee", label: "Committee", render: committeePage },
    ],
    tools: [health, el("button", { type: "button", class: "small", onclick: () => void signOut() }, "Sign out")],
    footer: "This is one node's view. It refreshes by itself.",
  });
} else {
  history.replaceState(null, "", "#/");
  start({ name: "Console", routes: [{ name: "welcome", label: "Sign in", render: () => welcomePage(farewell) }] });
}
