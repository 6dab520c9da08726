// The operator's part of the browser test. It wants one held mint of 2 BTC, which it denies and then approves, and a ban.
import assert from "node:assert/strict";
import { button, see, shownAddress } from "./steps.mjs";

/** `link` is what `darknode console` printed, and `inspect(name)` checks the accessibility of the page as it stands. */
export async function operateConsole(page, { link, app, openApp, recipient, inspect }) {
  await signIn(page, link);
  await page.getByText("1 transfer waits for your review").waitFor();
  await page.getByRole("row", { name: /BTC In step/ }).waitFor();
  await inspect("console-overview");

  await visit(page, "Review", "It is above approve_up_to");
  await page.getByText(`to ${recipient}, through the BasicBridge`).waitFor();
  await denyByKeyboard(page);
  await inspect("console-review");
  await approve(page, recipient, inspect);

  await visit(page, "Vaults", "Tokens in circulation");
  await inspect("console-vaults");
  await haltAndResume(page, await depositor(await openApp(), app, recipient));
  await visit(page, "Peers", "until");
  await inspect("console-peers");
  await button(page, /^Unban /).click();
  await button(page, "Lift the ban").click();
  await see(page, "Nobody is banned");
  await visit(page, "Committee", "No motion is open");
  await inspect("console-committee");

  await page.getByRole("button", { name: "Sign out" }).click();
  await page.getByText("You have signed out.").waitFor();
  await page.goto(link);
  await page.getByText("This link has been used").waitFor();
  await inspect("console-sign-in");
}

async function signIn(page, link) {
  await page.goto(link);
  await page.getByRole("heading", { name: "Overview" }).waitFor();
  assert.doesNotMatch(page.url(), /sign-in/, "the ticket stays in the address bar");
  assert.deepEqual(await page.context().cookies(), []);
}

async function visit(page, view, expected) {
  await page.getByRole("navigation").getByRole("link", { name: view }).click();
  await page.getByRole("heading", { name: view, level: 1 }).waitFor();
  await page.getByText(expected).first().waitFor();
}

/** Somebody who is about to pay, on the same node's bridge page. */
async function depositor(page, app, recipient) {
  await page.goto(app);
  await page.getByLabel("Recipient").fill(recipient);
  await button(page, "Get deposit address").click();
  await shownAddress(page).waitFor();
  return page;
}

async function haltAndResume(page, deposit) {
  const dialog = page.getByRole("dialog");
  await button(page, "Halt BTC").click();
  await dialog.getByLabel("Reason").fill("an audit");
  await button(dialog, "Halt BTC").click();
  await see(deposit, "This node has halted BTC: its operator halted it: an audit.");
  assert.equal(await shownAddress(deposit).or(deposit.locator(".qr")).count(), 0);

  await button(page, "Resume BTC").click();
  await see(dialog, "an audit");
  await button(dialog, "Resume BTC").click();
  await see(page, "BTC is resumed");
  await shownAddress(deposit).waitFor();
  await deposit.close();
}

async function denyByKeyboard(page) {
  await page.getByRole("button", { name: "Deny the mint of 2 BTC" }).focus();
  // The second request begins only after the first answer is drawn, and the focus must outlast that.
  await page.waitForRequest("**/reviews/history");
  await page.waitForRequest("**/reviews/history");
  await page.keyboard.press("Enter");
  await page.getByRole("dialog").getByLabel("Reason").waitFor();

  await page.keyboard.press("Tab");
  await page.keyboard.type("<b>a\u202eb</b>");
  for (const key of ["Tab", "Tab", "Enter"]) await page.keyboard.press(key);
  await page.getByRole("row", { name: /Denied The operator <b>a\\u202eb<\/b>/ }).waitFor();
}

async function approve(page, recipient, inspect) {
  await page.getByRole("button", { name: "Approve the mint of 2 BTC" }).click();
  const dialog = page.getByRole("dialog", { name: "Approve this mint?" });
  await dialog.getByText("Deposit address").waitFor();
  await dialog.getByText(`${recipient}, through the BasicBridge`).waitFor();
  await dialog.getByLabel("Reason").fill("a known customer");
  await inspect("console-approve");

  await dialog.getByRole("button", { name: "Approve 2 BTC" }).click();
  await page.getByText("Nothing to review").waitFor();
  await page.getByRole("row", { name: /Approved The operator a known customer/ }).waitFor();
}
