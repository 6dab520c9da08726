// Writes each contract's bytecode and ABI under target/solidity. A step whose inputs are unchanged is skipped.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename } from "node:path";

const OUTPUT = "target/solidity";
const SETTINGS = {
  // Leaves out PUSH0, MCOPY and transient storage, which older chains lack.
  evmVersion: "london",
  optimizer: { enabled: true, runs: 200 },
  outputSelection: { "*": { "*": ["abi", "evm.bytecode.object"] } },
};

const read = (path) => readFileSync(path, "utf8");

function fail(message) {
  console.error(message);
  process.exit(1);
}

async function unlessCurrent(stamp, inputs, step) {
  const hash = createHash("sha256").update(JSON.stringify(inputs.map((path) => [path, read(path)]))).digest("hex");
  if (!existsSync(stamp) || read(stamp) !== hash) {
    await step();
    writeFileSync(stamp, hash);
  }
}

function install() {
  if (spawnSync("npm", ["ci", "--include=dev", "--prefer-offline", "--loglevel=error"], { stdio: "inherit" }).status !== 0) {
    fail("npm could not install the Solidity compiler and OpenZeppelin; its own message is above.");
  }
}

function findImport(path) {
  const file = `node_modules/${path}`;
  return existsSync(file) ? { contents: read(file) } : { error: "there is no such file" };
}

async function compile(files) {
  const { default: solc } = await import("solc");
  const sources = Object.fromEntries(files.map((file) => [file, { content: read(file) }]));
  const input = JSON.stringify({ language: "Solidity", sources, settings: SETTINGS });
  const { errors = [], contracts } = JSON.parse(solc.compile(input, { import: findImport }));
  // Warnings fail the build too, unless they are about a library's code.
  const isOurs = ({ sourceLocation }) => !sourceLocation || sourceLocation.file in sources;
  const problems = errors.filter((problem) => problem.severity === "error" || isOurs(problem));
  if (problems.length > 0) {
    fail(problems.map((problem) => problem.formattedMessage).join("\n"));
  }
  rmSync(OUTPUT, { recursive: true, force: true });
  for (const file of files) {
    const name = basename(file, ".sol");
    const { abi, evm } = contracts[file][name];
    if (abi.length > 0 && evm.bytecode.object) {
      const folder = `${OUTPUT}/${file.split("/")[1]}/darknode/contracts`;
      mkdirSync(folder, { recursive: true });
      writeFileSync(`${folder}/${name}.bin`, evm.bytecode.object);
      writeFileSync(`${folder}/${name}.abi.json`, JSON.stringify(abi));
    }
  }
}

// The tests swap through Uniswap's own bytecode.
function copyUniswap() {
  const builds = {
    UniswapERC20: "v2-core/build/ERC20",
    UniswapV2Factory: "v2-core/build/UniswapV2Factory",
    UniswapV2Router02: "v2-periphery/build/UniswapV2Router02",
  };
  for (const [name, build] of Object.entries(builds)) {
    const { bytecode } = JSON.parse(read(`node_modules/@uniswap/${build}.json`));
    writeFileSync(`${OUTPUT}/test/darknode/contracts/${name}.bin`, bytecode);
  }
}

const files = ["src/main/solidity", "src/test/solidity"]
  .flatMap((folder) => readdirSync(folder).map((name) => `${folder}/${name}`))
  .filter((file) => file.endsWith(".sol"))
  .sort();

await unlessCurrent(`${OUTPUT}/inputs.sha256`, ["compile.mjs", "package-lock.json", ...files], async () => {
  await unlessCurrent("node_modules/.lock.sha256", ["package-lock.json"], install);
  await compile(files);
  copyUniswap();
});
