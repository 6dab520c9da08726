import { page } from "../../ui/parts";
import type { BridgePage } from "../connect";
import { WithdrawForm } from "./form";
import { progressView } from "./progress";

/** `#/withdraw`, `#/withdraw/ASSET/HOST`, and `#/withdraw/ID` for one that this browser has sent. */
export const withdrawPage: BridgePage = ([first, host], signal, using) =>
  first !== undefined && host === undefined
    ? page(
        "Your withdrawal",
        "From the burn to the confirmed payout.",
        using((bridge) => progressView(bridge, first, signal)),
      )
    : page(
        "Withdraw",
        "Burn tokens, and get the coins back on their own chain.",
        using((bridge) => new WithdrawForm(bridge, signal, first && host ? { asset: first, host } : undefined).element),
      );
