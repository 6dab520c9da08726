// Compiles RenVM's V3 contracts, which are published as source only, and prints their bytecode by name.
import { readFileSync } from "node:fs";
import solc from "solc";

const FILES = {
  "BasicBridge.sol": ["BasicBridge"],
  "GatewayRegistry/GatewayRegistry.sol": ["GatewayRegistryV2"],
  "GatewayRegistry/ProxyBeacon.sol": ["RenAssetProxyBeacon", "MintGatewayProxyBeacon"],
  "Gateways/MintGateway.sol": ["MintGatewayV3"],
  "Gateways/RenVMSignatureVerifier.sol": ["RenVMSignatureVerifierV1"],
  "RenAsset/RenAsset.sol": ["RenAssetV2"],
};

const read = (path) => readFileSync(new URL(`node_modules/${path}`, import.meta.url), "utf8");
const wanted = Object.entries(FILES).map(([file, names]) => [`@renproject/gateway-sol/src/${file}`, names]);
const each = (items, value) => Object.fromEntries(items.map((item) => [item, value]));

const input = {
  language: "Solidity",
  sources: Object.fromEntries(wanted.map(([path]) => [path, { content: read(path) }])),
  settings: {
    optimizer: { enabled: true, runs: 200 },
    outputSelection: Object.fromEntries(wanted.map(([path, names]) => [path, each(names, ["evm.bytecode.object"])])),
  },
};
const { errors = [], contracts } = JSON.parse(
  solc.compile(JSON.stringify(input), { import: (path) => ({ contents: read(path) }) }),
);
const failure = errors.find((error) => error.severity === "error");
if (failure) {
  throw new Error(failure.formattedMessage);
}
const compiled = wanted.flatMap(([path, names]) => names.map((name) => [name, contracts[path][name].evm.bytecode.object]));
console.log(JSON.stringify(Object.fromEntries(compiled)));
