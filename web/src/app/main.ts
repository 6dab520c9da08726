import { start } from "../ui/shell";
import "./app.css";
import { Connection } from "./connect";
import { depositPage } from "./deposit";
import { explorerPage } from "./explorer";
import { helpPage } from "./help";
import { withdrawPage } from "./withdraw";

const connection = new Connection();

start({
  name: "Bridge",
  routes: [
    { name: "deposit", label: "Deposit", render: connection.render(depositPage) },
    { name: "withdraw", label: "Withdraw", render: connection.render(withdrawPage) },
    { name: "explorer", label: "Explorer", render: explorerPage },
    { name: "help", label: "Help", render: helpPage },
  ],
  tools: connection.tools,
});

// Every page's header shows the wallet. A failure is for the pages that need the bridge to report.
connection.open().catch(() => undefined);
