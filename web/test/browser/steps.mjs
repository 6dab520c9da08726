const MAX_TABS = 60;
const MAX_BLOCKS = 100;
const BLOCK_PATIENCE_MS = 1_000;

export const button = (page, name) => page.getByRole("button", { name });
export const see = (page, text) => page.getByText(text).first().waitFor();
export const shownAddress = (page) => page.locator("main .address code");

/** Changes the node's answers on a route, until the function that it gives is called. */
export async function alter(page, route, change) {
  await page.route(route, async (request) => request.fulfill({ json: change(await (await request.fetch()).json()) }));
  return () => page.unrouteAll({ behavior: "wait" });
}

/** The node says that it has halted BTC, until the function that this gives is called. */
export function feignHalt(page) {
  return alter(page, "**/v1/status", (status) => ({
    ...status,
    assets: { BTC: { halted: "its holdings fall short" } },
  }));
}

/** Presses Tab until the control has the focus. */
export async function tabTo(control) {
  await control.waitFor();
  for (let tabs = 0; tabs < MAX_TABS; tabs++) {
    if (await control.evaluate((element) => element === document.activeElement)) return;
    await control.page().keyboard.press("Tab");
  }
  throw new Error(`Tab does not reach ${control}`);
}

/** Presses the page's own button for a block, by `press`, until something shows. */
export async function mineUntil(shown, press) {
  for (let blocks = 0; blocks < MAX_BLOCKS; blocks++) {
    await press(button(shown.page(), "Mine a block"));
    await shown.waitFor({ timeout: BLOCK_PATIENCE_MS }).catch(() => undefined);
    if (await shown.isVisible()) return;
  }
  throw new Error(`${MAX_BLOCKS} blocks did not bring ${shown}`);
}

/** What the page says was paid, for the test to look for on the chain. */
export async function payout(page) {
  return {
    txid: await page.locator("main .copyable code").innerText(),
    coins: (await page.getByText("has been paid").innerText()).split(" ")[0],
  };
}
