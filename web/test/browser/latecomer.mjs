// Somebody who paid an address while no node watched it, and who then holds one that wears out.
import assert from "node:assert/strict";
import { alter, button, feignHalt, see, shownAddress } from "./steps.mjs";

const SHORTEST_REFUND = 52;

export async function comeLate(page, { app, paidFile, txid, index, wearingFile, refundKey, inspect }) {
  await page.goto(app);
  await openWhileHalted(page, paidFile, inspect);
  await reportPayment(page, txid, index, inspect);

  await feignRefundsAtHeight(page);
  await page.goto(app);
  await askForShortestRefund(page, refundKey);
  await page.route("**/v1/gateways", (route) => route.fulfill({ json: { keyRetired: false } }));
  await openFile(page, wearingFile);
  await button(page, "Both are mine").click();
  await see(page, `Pay by block ${1000 - SHORTEST_REFUND}`);
}

async function openFile(page, file) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(page, "Open a saved file").click()]);
  await chooser.setFiles(file);
}

async function openWhileHalted(page, file, inspect) {
  const resume = await feignHalt(page);
  await openFile(page, file);
  await button(page, "Show the address").click();
  await see(page, "Deposits are halted");
  assert.equal(await shownAddress(page).count(), 0);
  await inspect("deposit-halted");
  await resume();
  await see(page, "Pay within four weeks");
}

async function reportPayment(page, txid, index, inspect) {
  const report = async (typed, answer) => {
    await page.getByLabel("Transaction id").fill(typed);
    await page.keyboard.press("Enter");
    await see(page, answer);
  };
  await page.getByText("Paid, but not shown?").click();
  await page.getByLabel("Output number").fill(index);
  await report(txid.slice(1), "64 hexadecimal digits");
  await report("0".repeat(64), "no such unspent output");
  await see(page, "No payment yet");
  await report(txid, "The node has found it");
  await see(page, "Payment seen");
  await inspect("deposit-reported");
}

// As on Dogecoin, which this network does not have.
function feignRefundsAtHeight(page) {
  return alter(page, "**/v1/network", (network) => {
    Object.assign(network.assets.BTC, { minimumRefundBlocks: SHORTEST_REFUND, refundsAtHeight: true });
    return network;
  });
}

async function askForShortestRefund(page, refundKey) {
  await page.getByText("Address type and refund").click();
  await page.getByLabel("Refund key").fill(refundKey);
  await page.getByLabel("Refund after").fill(String(SHORTEST_REFUND));
  await button(page, "Get deposit address").click();
  await see(page, "Enter a whole number from 112");
}
