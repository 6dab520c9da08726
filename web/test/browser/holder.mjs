// Somebody with a wallet of their own, who makes every mistake, and whose node sometimes lies.
import assert from "node:assert/strict";
import { button, feignHalt, mineUntil, payout, see, shownAddress } from "./steps.mjs";
import { InjectedWallet } from "./wallet.mjs";

const MARKUP = "<img/src=x/onerror=alert(1)>";
const HOSTILE = `${MARKUP}\u202eend`;
const DEFUSED = `${MARKUP}\\u202eend`;
const REFUND_KEY = "02c6047f9441ed7d6d3045406e95c07cd85c778e4b8cef3ca7abac09b95c709ee5";
const MAINNET_ADDRESS = "bc1qw508d6qejxtdg4y5r3zarvary0c5xw7kv8f3t4";
const ADDRESS = "bcrt1qw508d6qejxtdg4y5r3zarvary0c5xw7kygt080";

const click = (control) => control.click();
const visit = (page, name) => page.getByRole("navigation").getByRole("link", { name }).click();

export async function travelWithWallet(page, { app, rpc, gatewayFile, inspect }) {
  const wallet = new InjectedWallet(page, rpc);
  await wallet.install(HOSTILE);
  await page.goto(app);

  const address = await orderWithoutWallet(page, wallet.account, inspect);
  await checkWithWallet(page, wallet, inspect);
  await saveAndReopen(page, gatewayFile, address, inspect);
  await mint(page, wallet);
  await seeKeyRetire(page);
  await lookUpDeposit(page, wallet.account, address, inspect);

  await visit(page, "Withdraw");
  await makeMistakes(page, wallet, inspect);
  await meetHaltInReview(page, wallet, inspect);
  await cancelInWallet(page, wallet, inspect);
  const paid = await withdrawAcrossReload(page, wallet, inspect);
  await burnToHostileText(page, inspect);
  await connectWithoutAnnouncement(page, wallet);
  return { to: ADDRESS, address, account: wallet.account, ...paid };
}

/** Changes the node's next answer on a route. */
function lieOnce(page, route, change) {
  const lie = async (request) => request.fulfill({ json: change(await (await request.fetch()).json()) });
  return page.route(route, lie, { times: 1 });
}

async function orderWithoutWallet(page, account, inspect) {
  await page.getByLabel("Recipient").fill(account.slice(0, -1));
  await button(page, "Get deposit address").click();
  await see(page, "An account is 0x and 40 hexadecimal digits");
  await page.getByLabel("Recipient").fill(account);
  await page.getByLabel("Amount").fill("0.3");
  await page.getByText("Address type and refund").click();
  await page.getByLabel("Address type").selectOption("taproot");
  await page.getByLabel("Refund key").fill(REFUND_KEY);

  await lieOnce(page, "**/v1/gateways", (gateway) => ({ ...gateway, address: ADDRESS }));
  await button(page, "Get deposit address").click();
  await see(page, "does not follow from its parameters");

  await button(page, "Get deposit address").click();
  await see(page, "Not checked against the chain");
  await inspect("deposit-unchecked");
  return shownAddress(page).innerText();
}

async function checkWithWallet(page, wallet, inspect) {
  await button(page, "Connect a wallet").click();
  await button(page, DEFUSED).waitFor();
  await inspect("wallets");
  await button(page, DEFUSED).click();

  // A registry without the key that the node has named.
  const key = (await page.locator('dt:text("Committee\'s key") + dd').textContent()).slice("0x".length);
  wallet.filter = (result) => result.replace(key, REFUND_KEY);
  await button(page, "Switch to Ethereum").click();
  await see(page, "Do not pay this address");
  await wallet.wander();
  await see(page, "Do not pay this address");
  assert.equal(await shownAddress(page).or(page.locator(".qr")).count(), 0);

  wallet.filter = (result) => result;
  await page.reload();
  await button(page, "Switch to Ethereum").click();
  await see(page, "Checked against the chain");
}

async function saveAndReopen(page, file, address, inspect) {
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, "Save the file").click()]);
  await download.saveAs(file);
  await page.evaluate(
    (key) => Object.keys(localStorage).forEach((name) => name.endsWith(key) && localStorage.removeItem(name)),
    address,
  );
  await page.reload();
  await button(page, "Both are mine").waitFor();
  assert.equal(await shownAddress(page).count(), 0);
  await inspect("deposit-stranger");

  await visit(page, "Deposit");
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(page, "Open a saved file").click()]);
  await chooser.setFiles(file);
  await button(page, "Both are mine").click();
  await see(page, "Checked against the chain");
  assert.equal(await shownAddress(page).innerText(), address);
}

async function mint(page, wallet) {
  await button(page, "Get gas").click();
  await see(page, "Your wallet has gas now");
  await button(page, /^Send .* BTC/).click();
  await see(page, "Payment seen");
  await mineUntil(button(page, /^Mint /), click);

  wallet.prompt = () => Promise.reject({ code: 4001, message: "User rejected" });
  await button(page, /^Mint /).click();
  await see(page, "You declined the request");
  await wallet.wander();
  await button(page, "Switch to Ethereum").click();
  wallet.prompt = async () => {};
  await button(page, /^Mint /).click();
  await see(page, "The tokens have arrived");
}

async function seeKeyRetire(page) {
  let hold;
  const opened = new Promise((resolve) => (hold = resolve));
  await page.route("**/v1/gateways/*/events", hold, { times: 1 });
  await page.reload();
  const events = await opened;
  await shownAddress(page).waitFor();
  const gateway = await (await fetch(events.request().url().replace("/events", ""))).json();
  const body = `data: ${JSON.stringify({ ...gateway, keyRetired: true })}\n\n`;
  await events.fulfill({ contentType: "text/event-stream", body });
  await see(page, "The committee has changed its key");
  assert.equal(await shownAddress(page).or(page.locator(".qr")).count(), 0);
}

// The address was made with no wallet, so it mints through the BasicBridge.
async function lookUpDeposit(page, account, address, inspect) {
  const recipient = page.locator("dd", { hasText: "through the BasicBridge" }).getByRole("link", { name: account });
  await page.getByRole("link", { name: "View in the explorer" }).click();
  await recipient.waitFor();
  await page.getByRole("link", { name: address }).click();
  await see(page, "Pay it only if its refund key is yours");
  await recipient.waitFor();
  await inspect("explorer-refundable");
}

async function makeMistakes(page, wallet, inspect) {
  const review = async (amount, address, complaint) => {
    await page.getByLabel("Amount").fill(amount);
    await page.getByLabel("Send to").fill(address);
    await button(page, "Review withdrawal").click();
    await page.locator(".error", { hasText: complaint }).waitFor();
    await page.locator("[aria-invalid=true]:focus").waitFor();
    assert.equal(await page.getByRole("dialog").count(), 0);
  };
  await see(page, "Balance:");
  await review("1,500", MAINNET_ADDRESS, "two ways");
  await page.locator(".error", { hasText: /network|regtest/ }).waitFor();
  await inspect("withdraw-mistakes");
  await button(page, "1.5 BTC (decimal)").click();
  assert.equal(await page.getByLabel("Amount").inputValue(), "1.5");
  await review("1.234,5", ADDRESS, "You have only");
  await review("0,00000001", ADDRESS, "The least that can be withdrawn");
  await page.route("**/v1/recipient?*", (route) =>
    route.fulfill({ json: { acceptable: true, address: MAINNET_ADDRESS } }),
  );
  await review("0,001", ADDRESS, "another address than yours");
  await page.unroute("**/v1/recipient?*");

  const { account } = wallet;
  wallet.account = `0x${"1".repeat(40)}`;
  await wallet.emit("accountsChanged");
  await see(page, "This account has no BTC");
  wallet.account = account;
  await wallet.emit("accountsChanged");
  await see(page, "Balance:");
  assert.equal(wallet.transactions, 1, "only the mint was sent");
}

async function openReview(page, address) {
  await page.getByLabel("Amount").fill("0,001");
  await page.getByLabel("Send to").fill(address);
  await button(page, "Review withdrawal").click();
  await button(page, "Burn and withdraw").waitFor();
}

async function burn(page, address) {
  await openReview(page, address);
  await button(page, "Burn and withdraw").click();
}

async function meetHaltInReview(page, wallet, inspect) {
  await openReview(page, ADDRESS);
  const resume = await feignHalt(page);
  await button(page, "Burn and withdraw").click();
  await see(page, "its holdings fall short. Nothing was burned");
  assert.equal(wallet.transactions, 1, "only the mint was sent");
  await button(page, "Close").click();
  await see(page, "Withdrawals are halted");
  assert.equal(await button(page, "Review withdrawal").count(), 0);
  await inspect("withdraw-halted");
  await resume();
}

// The wallet first gives a receipt, and then has none.
async function cancelInWallet(page, wallet, inspect) {
  wallet.cancels = true;
  wallet.filter = (result) => result ?? { status: "0x1" };
  await burn(page, ADDRESS);
  await see(page, "You can close this page");
  wallet.filter = (result) => result;
  await see(page, "Nothing is burned yet");
  assert.equal(await page.getByText("You can close this page").count(), 0);
  await inspect("withdraw-waiting");
  wallet.cancels = false;
  await button(page, "Forget it").click();
  await see(page, "The withdrawals that you send are kept here");
}

// The page is reloaded while the wallet still asks, so it never learns the transaction.
async function withdrawAcrossReload(page, wallet, inspect) {
  const asked = new Promise((resolve) => (wallet.prompt = () => new Promise((confirm) => resolve(confirm))));
  await burn(page, `bitcoin:${ADDRESS.toUpperCase()}?label=me`);
  const confirm = await asked;
  await page.reload();

  await see(page, "Your wallet did not say whether it sent this");
  await inspect("withdraw-unsent");
  wallet.prompt = async () => {};
  confirm();
  await see(page, "View in the explorer");
  await mineUntil(page.getByText("has been paid"), click);
  return payout(page);
}

// Only a node that lies gets such a burn through the page. The committee refunds it.
async function burnToHostileText(page, inspect) {
  await visit(page, "Withdraw");
  await page.route("**/v1/recipient?*", (route) => route.fulfill({ json: { acceptable: true, address: HOSTILE } }));
  await burn(page, HOSTILE);
  await button(page, /^Refund /).waitFor();
  await see(page, DEFUSED);
  await inspect("withdraw-refundable");
  await button(page, /^Refund /).click();
  await see(page, "has been refunded");

  await page.getByRole("link", { name: "View in the explorer" }).click();
  await page.getByRole("heading", { name: "Timeline" }).waitFor();
  await see(page, DEFUSED);
  assert.equal(await page.locator("main img").count(), 0);
  await inspect("explorer-hostile");
}

async function connectWithoutAnnouncement(page, wallet) {
  await wallet.turnPlain();
  await visit(page, "Withdraw");
  await page.reload();
  await button(page, "Connect a wallet").click();
  await button(page, "Browser wallet").click();
  await see(page, "Balance:");
}
