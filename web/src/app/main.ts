import { start } from "../ui/shell";
import { explorerPage } from "./explorer";
import { helpPage } from "./help";

start({
  name: "Bridge",
  routes: [
    { name: "explorer", label: "Explorer", render: explorerPage },
    { name: "help", label: "Help", render: helpPage },
  ],
});
