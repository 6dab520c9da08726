// Takes Chromium through the pages of a local network. BrowserIT starts the network, and passes its details as JSON.
// A part that passes prints a line of JSON, with what the chains should now show.
import assert from "node:assert/strict";
import { chromium } from "playwright-core";
import { operateConsole } from "./console.mjs";
import { travelWithWallet } from "./holder.mjs";
import { comeLate } from "./latecomer.mjs";
import { travelByKeyboard } from "./newcomer.mjs";
import { inspector, watchedPage } from "./watch.mjs";

const QUIET = ["background-networking", "component-update", "sync", "quic"].map((name) => `--disable-${name}`);

const settings = JSON.parse(process.argv[2]);
const parts = {
  newcomer: [settings.app, travelByKeyboard],
  holder: [settings.app, travelWithWallet],
  latecomer: [settings.app, comeLate],
  console: [settings.link, operateConsole],
};
const [start, run] = parts[settings.part];

const browser = await chromium.launch({ executablePath: settings.chromium, args: [...QUIET, "--no-first-run"] });
const faults = [];
const page = await watchedPage(browser, start, faults);
const openApp = () => watchedPage(browser, settings.app, faults);
try {
  const result = await run(page, { ...settings, openApp, inspect: inspector(page, faults, settings.screenshots) });
  assert.deepEqual(faults, []);
  console.log(JSON.stringify({ part: settings.part, ...result }));
} catch (error) {
  console.error(`The page at ${page.url()} read:\n${await page.locator("body").innerText()}`, faults);
  throw error;
} finally {
  await browser.close();
}
