import { post, url } from "../../ui/api";
import { el, fill } from "../../ui/dom";
import { Field, input } from "../../ui/field";
import { action } from "../../ui/parts";
import { notice } from "../../ui/states";
import { checked, focusMistake, form } from "../fields";

/** Points the node at a payment that was mined while no node was watching its address. */
export function reportControl(address: string, signal: AbortSignal): HTMLElement {
  const txid = new Field("Transaction id", input({ class: "mono", maxlength: 200 }));
  const output = new Field(
    "Output number",
    input({ inputmode: "numeric", maxlength: 10, value: 0 }),
    "Which of its outputs pays this address, counted from 0. A block explorer lists them.",
  );
  const outcome = el("div", { role: "status" });
  const report = async () => {
    const payment = { txid: checked(txid, parseTxid), index: checked(output, parseIndex) };
    if (focusMistake(fields)) return;
    await post(url`/v1/gateways/${address}/deposits`, payment, signal);
    fill(outcome, notice("good", "The node has found it", "It shows above once its block is read."));
  };
  const why = el("p", { class: "hint" }, "Nodes miss a payment that is mined while they are not watching its address.");
  const button = el("div", {}, action("Report the payment", outcome, report, "primary small"));
  const fields = form(why, txid.element, output.element, button, outcome);
  fields.classList.remove("card");
  return el("details", {}, el("summary", {}, "Paid, but not shown?"), fields);
}

function parseTxid(text: string): string {
  if (/^[0-9a-f]{64}$/i.test(text)) return text;
  throw new Error("A transaction id is 64 hexadecimal digits. Your wallet shows it.");
}

function parseIndex(text: string): number {
  if (/^\d{1,9}$/.test(text)) return Number(text);
  throw new Error("Enter a whole number, from 0.");
}
