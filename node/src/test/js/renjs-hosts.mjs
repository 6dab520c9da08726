// Moves BTC and DAI between two hosts with RenJS as published. It prints a line for each finished transfer.
import { coinChain, connect, depart, hostChain, say, settings } from "./renjs-setup.mjs";

const ethereum = hostChain("Ethereum", "ETH", settings.hosts.Ethereum);
const harmony = hostChain("Harmony", "ONE", settings.hosts.Harmony);
const ren = connect(coinChain(), ethereum, harmony);

async function move(flow, asset, from, to, amount, recipient) {
  const account = recipient ?? (await to.signer.getAddress());
  const before = await to.getBalance(asset, account);
  const gateway = await ren.gateway({ asset, from: from.Account({ amount }), to: recipient ? to.Address(recipient) : to.Account() });
  const transfer = await depart(gateway);
  await transfer.out.submit();
  await transfer.out.wait();
  const arrived = (await to.getBalance(asset, account)).minus(before).toFixed();
  say({ flow, selector: transfer.selector, arrived, estimate: gateway.fees.estimateOutput(amount).toFixed() });
}

await move("hop", "BTC", ethereum, harmony, settings.hop);
await move("token-lock", "DAI", ethereum, harmony, settings.lock);
await move("token-release", "DAI", harmony, ethereum, settings.release);
await move("token-release-bridge", "DAI", harmony, ethereum, settings.release, settings.stranger);

// RenJS never stops polling.
process.exit(0);
