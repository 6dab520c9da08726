// Takes one coin in, twice, and out again with RenJS as published. Its argument is a JSON object of settings.
// It prints a line of JSON for each address that the caller must pay, and one for each finished transfer.
import { createRequire } from "node:module";

const require = createRequire(import.meta.url);
const settings = JSON.parse(process.argv[2]);
const say = (message) => console.log(JSON.stringify(message));

// RenJS reports each gateway to a third party's server, and has no switch for that.
require("axios").interceptors.request.use((request) => {
  if (new URL(request.url).origin !== new URL(settings.node).origin) {
    throw new Error(`not sent: ${request.url}`);
  }
  return { ...request, proxy: false };
});

const { RenJS } = require("@renproject/ren");
const coins = require("@renproject/chains-bitcoin");
const { Blockstream } = require("@renproject/chains-bitcoin/APIs/blockstream");
const { EthereumBaseChain } = require("@renproject/chains-ethereum");
const { ethers } = require("ethers");

function coinChain() {
  const Chain = { BTC: coins.Bitcoin, DOGE: coins.Dogecoin }[settings.asset];
  const index = Object.assign(new Blockstream(), { getAPIUrl: (path) => `${settings.node}/esplora/${settings.asset}${path}` });
  return new Chain({ network: { ...Chain.configMap.testnet, providers: [index] } });
}

function hostChain() {
  const provider = Object.assign(new ethers.providers.JsonRpcProvider(settings.rpc), { pollingInterval: 200 });
  const ether = { name: "Ether", symbol: "ETH", decimals: 18 };
  const config = { chainId: ethers.utils.hexValue(settings.chainId), chainName: "Ethereum", nativeCurrency: ether };
  return new EthereumBaseChain({
    provider,
    signer: new ethers.Wallet(settings.key, provider),
    network: {
      selector: "Ethereum",
      isTestnet: true,
      nativeAsset: ether,
      averageConfirmationTime: 1,
      addresses: { GatewayRegistry: settings.registry, BasicBridge: settings.basicBridge },
      config: { ...config, rpcUrls: [settings.rpc], blockExplorerUrls: null },
    },
  });
}

const { asset, deposit, burn } = settings;
const [coin, host] = [coinChain(), hostChain()];
const ren = new RenJS(settings.node, { networkDelay: 250 }).withChains(coin, host);
const firstTransfer = (gateway) => new Promise((resolve) => gateway.on("transaction", resolve));

async function approve(transfer) {
  await transfer.in.wait();
  await transfer.renVM.submit();
  await transfer.renVM.wait();
}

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
const found = firstTransfer(gateway);
for (const step of [...Object.values(gateway.inSetup), gateway.in]) {
  await step.submit();
  await step.wait(1);
}
const transfer = await found;
await approve(transfer);
await transfer.out.wait();
const { txHash, txindex } = transfer.out.progress.transaction;
say({ flow: "burn", estimate: gateway.fees.estimateOutput(burn).toFixed(), txHash, txindex });

// RenJS never stops polling.
process.exit(0);
