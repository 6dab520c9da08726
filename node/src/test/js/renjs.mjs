// Takes one coin in, twice, and out again with RenJS as published.
// It prints a line for each address that the caller must pay, and one for each finished transfer.
import { approve, coinChain, connect, depart, firstTransfer, hostChain, say, settings } from "./renjs-setup.mjs";

const { asset, deposit, burn } = settings;
const [coin, host] = [coinChain(), hostChain("Ethereum", "ETH", settings)];
const ren = connect(coin, host);

async function awaitDeposit(flow, to) {
  const gateway = await ren.gateway({ asset, from: coin.GatewayAddress(), to });
  say({ pay: gateway.gatewayAddress });
  const transfer = await firstTransfer(gateway);
  await approve(transfer);
  return { flow, transfer, estimate: gateway.fees.estimateOutput(deposit).toFixed() };
}

// Side by side, because RenJS looks for deposits only every 15 s.
const deposits = await Promise.all([
  awaitDeposit("mint", host.Account()),
  awaitDeposit("mint-bridge", host.Address(settings.stranger)),
]);
for (const { flow, transfer, estimate } of deposits) {
  await transfer.out.submit();
  await transfer.out.wait();
  say({ flow, estimate });
}

const gateway = await ren.gateway({ asset, from: host.Account({ amount: burn }), to: coin.Address(settings.releaseTo) });
const transfer = await depart(gateway);
await transfer.out.wait();
const { txHash, txindex } = transfer.out.progress.transaction;
say({ flow: "burn", estimate: gateway.fees.estimateOutput(burn).toFixed(), txHash, txindex });

// RenJS never stops polling.
process.exit(0);
