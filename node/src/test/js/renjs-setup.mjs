// What the RenJS scripts share. A script's argument is a JSON object of settings, and it prints lines of JSON.
import { createRequire } from "node:module";

const require = createRequire(import.meta.url);
export const settings = JSON.parse(process.argv[2]);
export const say = (message) => console.log(JSON.stringify(message));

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

export function coinChain() {
  const Chain = { BTC: coins.Bitcoin, DOGE: coins.Dogecoin }[settings.asset];
  const index = Object.assign(new Blockstream(), { getAPIUrl: (path) => `${settings.node}/esplora/${settings.asset}${path}` });
  return new Chain({ network: { ...Chain.configMap.testnet, providers: [index] } });
}

export function hostChain(name, symbol, { rpc, chainId, registry, basicBridge }) {
  const provider = Object.assign(new ethers.providers.JsonRpcProvider(rpc), { pollingInterval: 200 });
  const gas = { name: symbol, symbol, decimals: 18 };
  const config = { chainId: ethers.utils.hexValue(chainId), chainName: name, nativeCurrency: gas };
  return new EthereumBaseChain({
    provider,
    signer: new ethers.Wallet(settings.key, provider),
    network: {
      selector: name,
      isTestnet: true,
      nativeAsset: gas,
      averageConfirmationTime: 1,
      addresses: { GatewayRegistry: registry, BasicBridge: basicBridge },
      config: { ...config, rpcUrls: [rpc], blockExplorerUrls: null },
    },
  });
}

export const connect = (...chains) => new RenJS(settings.node, { networkDelay: 250 }).withChains(...chains);
export const firstTransfer = (gateway) => new Promise((resolve) => gateway.on("transaction", resolve));

export async function approve(transfer) {
  await transfer.in.wait();
  await transfer.renVM.submit();
  await transfer.renVM.wait();
}

// Burns or locks on a host, and returns the transfer once the committee has done its part.
export async function depart(gateway) {
  const found = firstTransfer(gateway);
  for (const step of [...Object.values(gateway.inSetup), gateway.in]) {
    await step.submit();
    await step.wait(1);
  }
  const transfer = await found;
  await approve(transfer);
  return transfer;
}
