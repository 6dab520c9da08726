import { pause } from "../ui/api";
import { el, fill } from "../ui/dom";
import { action } from "../ui/parts";
import { notice } from "../ui/states";
import type { Bridge } from "./bridge";
import type { Call, Reader } from "./chain/contracts";
import { withSigner } from "./wallet/controls";

/** A mint or a refund that the committee has signed, and that somebody has to send to the host. */
export interface Claim {
  transfer: string;
  host: string;
  label: string;
  call: Call;
  /** The only account that can send it, if not anybody can. */
  sender?: string;
  isDone: (read: Reader) => Promise<boolean>;
}

const POLL_MS = 1_500;

/** The button for a claim, and then its progress until the host has it. A reload finds it where it was. */
export function submission(bridge: Bridge, claim: Claim, signal: AbortSignal): HTMLElement {
  const { transfer, host, label, call, sender } = claim;
  const controls = el("div", { class: "stack" });
  const errors = el("div");
  let done = false;

  const button = (text: string, style: string) =>
    withSigner(bridge, host, errors, (signer) => {
      if (sender !== undefined && signer.account !== sender) {
        return notice(
          "warn",
          "Choose another account in your wallet",
          "Only ",
          el("code", {}, sender),
          " can send this.",
        );
      }
      const send = async () => {
        await signer.read(call);
        bridge.submissions.put(transfer, await signer.send(call));
        draw();
      };
      return action(text, errors, send, style);
    });

  const draw = () => {
    if (done) fill(controls, notice("good", `${host} has accepted it`, "The node will say so once that is final."));
    else if (!bridge.submissions.get(transfer)) fill(controls, button(label, "primary large"));
    else {
      const advice = "If your wallet has dropped it, send it again. It cannot count twice.";
      fill(controls, notice("info", `Sent, and waiting for ${host}`, advice), button("Send again", ""));
    }
  };

  const look = async () => {
    const signer = bridge.signer(host);
    const sent = bridge.submissions.get(transfer);
    if (!signer) return;
    done = await claim.isDone(signer.read);
    if (done) draw();
    else if (sent && (await signer.outcome(sent)) === "failed") {
      bridge.submissions.remove(transfer);
      fill(errors, notice("bad", `The transaction failed on ${host}`, "Only its gas was lost. Send it again."));
      draw();
    }
  };

  bridge.wallet.observe(signal, draw);
  void poll(signal, () => look().then(() => done));
  return el("div", { class: "stack" }, controls, errors);
}

/** Looks until `look` says that it has seen enough, or the signal aborts. A look that fails is repeated. */
export async function poll(signal: AbortSignal, look: () => Promise<boolean>): Promise<void> {
  while (!signal.aborted && !(await look().catch(() => false))) {
    await pause(POLL_MS, signal).catch(() => undefined);
  }
}
