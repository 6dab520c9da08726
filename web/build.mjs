// Bundles each page of src/ into the class path, or with "test" runs test/. Work whose inputs are unchanged is skipped.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { copyFileSync, existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";

const PAGES = "target/classes/darknode/web";
const BUNDLE = { bundle: true, format: "esm", target: "es2022", logLevel: "warning" };

function run(command, args) {
  const { status } = spawnSync(command, args, { stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}

function filesUnder(folder) {
  const paths = readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name}`);
  return paths.filter((path) => statSync(path).isFile()).sort();
}

async function unlessDone(stamp, output, inputs, work) {
  const hash = createHash("sha256");
  for (const path of inputs) hash.update(`${path}\0`).update(readFileSync(path));
  const digest = hash.digest("hex");
  if (existsSync(output) && existsSync(stamp) && readFileSync(stamp, "utf8") === digest) return;
  rmSync(stamp, { force: true });
  await work();
  writeFileSync(stamp, digest);
}

async function bundlePages() {
  const { build } = await import("esbuild");
  rmSync(PAGES, { recursive: true, force: true });
  for (const page of readdirSync("src").filter((name) => existsSync(`src/${name}/index.html`))) {
    const outdir = `${PAGES}/${page}`;
    await build({ ...BUNDLE, entryPoints: [`src/${page}/main.ts`], outdir, minify: true });
    copyFileSync(`src/${page}/index.html`, `${outdir}/index.html`);
    copyFileSync("src/ui/icon.svg", `${outdir}/icon.svg`);
  }
}

async function test() {
  const { build } = await import("esbuild");
  const entryPoints = filesUnder("test").filter((path) => path.endsWith(".test.ts"));
  rmSync("target/test", { recursive: true, force: true });
  await build({ ...BUNDLE, entryPoints, outdir: "target/test", platform: "node", sourcemap: "inline" });
  run(process.execPath, ["--enable-source-maps", "--test", "--test-reporter=spec", ...filesUnder("target/test")]);
}

await unlessDone("node_modules/.installed", "node_modules", ["package-lock.json"], () =>
  run("npm", ["ci", "--include=dev", "--prefer-offline", "--loglevel=error"]),
);
if (process.argv[2] === "test") {
  await test();
} else {
  const inputs = ["build.mjs", "package-lock.json", "tsconfig.json", ...filesUnder("src")];
  await unlessDone("target/bundled", PAGES, inputs, bundlePages);
}
