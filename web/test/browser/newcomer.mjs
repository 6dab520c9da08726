// Somebody with no wallet and no mouse takes a coin in and out, and looks it up.
import assert from "node:assert/strict";
import { button, mineUntil, payout, see, shownAddress, tabTo } from "./steps.mjs";

async function press(control) {
  await tabTo(control);
  await control.page().keyboard.press("Enter");
}

async function type(page, label, text) {
  await tabTo(page.getByLabel(label));
  await page.keyboard.type(text);
}

async function visit(page, name) {
  await press(page.getByRole("navigation").getByRole("link", { name }));
  await page.locator("h1:focus").waitFor();
}

export async function travelByKeyboard(page, { app, inspect }) {
  await page.goto(app);
  await press(page.getByRole("link", { name: "Skip to content" }));
  await page.locator("main:focus").waitFor();
  await press(button(page, "Connect"));
  await press(button(page, "Local test wallet"));
  await button(page, /^Wallet 0x/).waitFor();

  const address = await deposit(page, inspect);
  const paid = await withdraw(page, inspect);
  await explore(page, address, paid.txid, inspect);
  await visit(page, "Help");
  await inspect("help");
  return paid;
}

async function deposit(page, inspect) {
  await see(page, "Enter an amount to see what arrives");
  await type(page, "Amount", "0,5");
  await see(page, /^Bridge fee \(/);
  const promised = await page.locator(".receive strong").innerText();
  await inspect("deposit-form");
  await page.keyboard.press("Enter");
  await see(page, "Checked against the chain");
  const address = await shownAddress(page).innerText();

  await press(button(page, "Send 0.5 BTC"));
  await see(page, /^0 of \d confirmations/);
  await press(button(page, "Mine a block"));
  await see(page, /^1 of \d confirmations/);
  await page.reload();
  await see(page, /^1 of \d confirmations/);
  await see(page, "Checked against the chain");
  assert.equal(await shownAddress(page).innerText(), address);

  await mineUntil(button(page, `Mint ${promised}`), press);
  await inspect("deposit-approved");
  await press(button(page, `Mint ${promised}`));
  await see(page, "The tokens have arrived");
  await visit(page, "Withdraw");
  await see(page, `Balance: ${promised}`);
  return address;
}

async function withdraw(page, inspect) {
  await type(page, "Amount", "0,2");
  await press(button(page, "Use a test address"));
  await see(page, "A valid Bitcoin regtest address");
  await see(page, /^Bridge fee \(/);
  const to = await page.getByLabel("Send to").inputValue();
  const promised = await page.locator(".receive strong").innerText();
  await inspect("withdraw-form");
  await press(button(page, "Review withdrawal"));
  await button(page, "Burn and withdraw").waitFor();
  await inspect("withdraw-review");
  await press(button(page, "Burn and withdraw"));

  await see(page, "Your withdrawal");
  await page.getByRole("heading", { name: "Progress" }).waitFor();
  await page.reload();
  await see(page, "View in the explorer");
  await mineUntil(page.getByText(`${promised} has been paid`), press);
  await inspect("withdraw-paid");
  return { to, ...(await payout(page)) };
}

async function explore(page, address, txid, inspect) {
  await visit(page, "Explorer");
  await page.getByRole("row", { name: /Paid/ }).first().waitFor();
  await inspect("explorer");
  await type(page, "Find a transfer", `${txid}\n`);
  await page.getByRole("heading", { name: "Timeline" }).waitFor();
  await page.locator(".timeline > li.done", { hasText: txid }).first().waitFor();
  await inspect("explorer-transfer");

  await visit(page, "Explorer");
  await type(page, "Find a transfer", `${address}\n`);
  await page.getByRole("row", { name: /0\.5 BTC.*Minted/ }).waitFor();
  await inspect("explorer-gateway");
  await visit(page, "Explorer");
  await press(page.locator('a[href="#/explorer/committee"]').first());
  await page.waitForURL("**/committee");
  await page.locator("main .spinner").first().waitFor({ state: "detached" });
  await inspect("explorer-committee");
}
