import { page } from "../../ui/parts";
import type { BridgePage } from "../connect";
import { DepositForm } from "./form";
import { gatewayView } from "./gateway";

/** `#/deposit`, and `#/deposit/ADDRESS`. */
export const depositPage: BridgePage = ([address], signal, using) =>
  address === undefined
    ? page(
        "Deposit",
        "Send coins to an address of your own, and mint them as tokens.",
        using((bridge) => new DepositForm(bridge, signal).element),
      )
    : page(
        "Your deposit address",
        "Each payment to it shows here, to be minted once it is confirmed.",
        using((bridge) => gatewayView(bridge, address, signal)),
      );
