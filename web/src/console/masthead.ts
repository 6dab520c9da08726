import { el } from "../ui/dom";
import { badge } from "../ui/parts";
import { announce, type Tone } from "../ui/states";
import type { Overview } from "./model";
import { patch } from "./patch";
import { count } from "./words";

/** The node's health in a word or two, for the header. */
export const health = el("span");

/** Brings the header up to date. With no overview, the node did not answer. */
export function showHealth(overview: Overview | undefined): void {
  const [tone, text] = verdict(overview);
  if (health.textContent && health.textContent !== text) announce(`Node: ${text}`);
  patch(health, el("span", {}, badge(tone, text)));
  if (!overview) return;
  showCount("review", overview.held);
  showCount("committee", overview.motions);
}

function verdict(overview: Overview | undefined): [Tone, string] {
  if (!overview) return ["bad", "No answer"];
  if (overview.alarms.length === 0) return ["good", "Healthy"];
  const critical = overview.alarms.some((alarm) => alarm.severity === "critical");
  return [critical ? "bad" : "warn", count(overview.alarms.length, "alarm")];
}

function showCount(route: string, waiting: number): void {
  const link = document.querySelector(`nav a[href="#/${route}"]`);
  if (!link) return;
  const counter = link.querySelector("span") ?? link.appendChild(el("span", { class: "counter" }));
  counter.hidden = waiting === 0;
  patch(counter, el("span", {}, waiting, el("span", { class: "visually-hidden" }, " waiting")));
}
