import { start } from "../ui/shell";
import { helpPage } from "./help";

start({
  name: "Bridge",
  routes: [{ name: "help", label: "Help", render: helpPage }],
});
