import { percent } from "../../ui/amount";
import { copyable } from "../../ui/copy";
import { type Child, el } from "../../ui/dom";
import type { Network } from "../../ui/model";
import { card, type Fact, facts, page, stat } from "../../ui/parts";
import { notice } from "../../ui/states";
import { withWayBack } from "./links";
import { live } from "./live";
import { amountOf, moment, withNetwork } from "./network";

interface Rates {
  depositFee: string;
  payoutFee: string;
  minimumDeposit: string;
  minimumPayout: string;
  minimumMove: string;
  destinations: string[];
}

interface Fees {
  lockedOn?: string;
  schedule?: Rates;
  upcoming: { from: string; schedule?: Rates }[];
  gateways: Record<string, { address: string; mintFee: number; burnFee: number; taken?: string }>;
}

export function committeePage(signal: AbortSignal): HTMLElement {
  const content = (network: Network) => {
    const show = ({ assets }: { assets: Record<string, Fees> }) =>
      el(
        "div",
        { class: "columns" },
        Object.entries(assets).map(([asset, fees]) => feesCard(asset, fees, network)),
      );
    return [committee(network), live({ path: "/v1/fees", loading: "Loading the fees…", show }, signal)];
  };
  const lead = "Who holds the key, and what a transfer costs.";
  return withWayBack(page("Committee and fees", lead, withNetwork(signal, content)));
}

function committee({ epoch, members, quorum, key, schnorrKey, home, registry }: Network): Child {
  const faulty = members.length - quorum;
  const member = (identity: string, index: number): Fact => [
    `Member ${index + 1}`,
    copyable(identity, `the identity of member ${index + 1}`),
  ];
  return [
    el(
      "div",
      { class: "grid" },
      stat("Epoch", epoch, "Rises with each new sharing"),
      stat("Members", members.length, `${quorum} make a quorum`),
      stat("May fail or lie", faulty, `${faulty + 1} who collude can take the coins`),
    ),
    card(
      "Keys and members",
      facts(
        [`Registry on ${home}`, copyable(registry, "the registry's address")],
        ["Group key", copyable(key, "the group key")],
        !!schnorrKey && ["Schnorr key", copyable(schnorrKey, "the Schnorr key")],
        ...members.map(member),
      ),
    ),
  ];
}

function feesCard(asset: string, fees: Fees, network: Network): HTMLElement {
  const amount = (units: string) => amountOf(network, asset, units);
  const rates = (schedule: Rates): (Fact | false)[] => [
    !fees.lockedOn && ["Network fee of a deposit", amount(schedule.depositFee)],
    !fees.lockedOn && ["Network fee of a withdrawal", amount(schedule.payoutFee)],
    !fees.lockedOn && ["Minimum deposit", amount(schedule.minimumDeposit)],
    !fees.lockedOn && ["Minimum payout", amount(schedule.minimumPayout)],
    schedule.destinations.length > 1 && ["Minimum between hosts", amount(schedule.minimumMove)],
  ];
  const gateways = Object.entries(fees.gateways).flatMap(([host, gateway]): (Fact | false)[] => [
    host !== fees.lockedOn && [`Fee to mint on ${host}`, percent(gateway.mintFee)],
    host !== fees.lockedOn && [`Fee to burn on ${host}`, percent(gateway.burnFee)],
    host !== fees.lockedOn && !!gateway.taken && [`Taken so far on ${host}`, amount(gateway.taken)],
    [`Gateway on ${host}`, copyable(gateway.address, `the address of ${asset}'s gateway on ${host}`)],
  ]);
  const upcoming = fees.upcoming.map(({ from, schedule }) =>
    notice(
      "warn",
      "A new schedule is on its way",
      el("p", {}, "From ", moment(Date.parse(from) / 1000), schedule ? ":" : ", with no terms for this asset."),
      schedule && facts(...rates(schedule)),
    ),
  );
  const current = fees.schedule ? rates(fees.schedule) : [];
  const list = facts(...current, ...gateways);
  list.classList.add("stacked");
  return card(`${asset} fees`, list, upcoming);
}
