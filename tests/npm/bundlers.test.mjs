// The installed plugin in webpack, Rollup and esbuild.
import assert from "node:assert/strict";
import { readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { test } from "node:test";
import { promisify } from "node:util";
import * as esbuild from "esbuild";
import { rollup } from "rollup";
import webpack from "webpack";
import { NATIVE, eventually, folderWith, install, projectIn, run, succeed } from "./support.mjs";

const home = install();
const require = createRequire(`${home}/`);
const plugin = (bundler, options) => require(`vite-plugin-lambdascript/${bundler}`)({ externs: "./host.js", ...options });

const FILES = {
  "main.js": `import { total } from "./src/shop.ls"; import { double } from "doubling";
    console.log(String(total(200)), String(double(4))); if (process.argv[2]) total(0);`,
  "host.js": "export const fee = 1;",
  "src/shop.ls": `import Tax <- "./tax.ls"
extern fee [int]
pub let total price <- List.sum [price, price * Tax.rate / 100, fee * price / price]
pub let partial text <- switch text => | "a" -> "never called" end`,
  "src/tax.ls": "pub let rate <- 10",
  "node_modules/doubling/package.json": '{ "type": "module", "exports": "./index.js" }',
  "node_modules/doubling/index.js": 'export * from "./double.ls";',
  "node_modules/doubling/double.ls": "pub let double n <- n * 2",
};

/** Each writes out.cjs and its map, and gives its warnings and the files that it would watch. */
const BUNDLERS = {
  async webpack(root, options) {
    const output = { path: root, filename: "out.cjs" };
    const config = { context: root, entry: "./main.js", mode: "production", target: "node", devtool: "source-map", output };
    const stats = await promisify(webpack)({ ...config, plugins: [plugin("webpack", options)] });
    const { errors, warnings } = stats.toJson();
    if (errors.length > 0) throw new Error(errors.map(({ message }) => message).join("\n"));
    return { warnings: warnings.map(({ message }) => message), watched: [...stats.compilation.fileDependencies] };
  },
  async rollup(root, options) {
    process.chdir(root);
    const warnings = [];
    const packages = { resolveId: (id) => (id === "doubling" ? join(process.cwd(), "node_modules/doubling/index.js") : null) };
    const onwarn = ({ message }) => warnings.push(message);
    const bundle = await rollup({ input: "main.js", plugins: [plugin("rollup", options), packages], onwarn }).catch((error) => {
      throw new Error(error.frame);
    });
    await bundle.write({ file: "out.cjs", format: "cjs", sourcemap: true });
    return { warnings, watched: bundle.watchFiles };
  },
  async esbuild(root, options) {
    const { warnings } = await esbuild.build(esbuildConfig(root, options));
    return { warnings: warnings.map(({ text }) => text) };
  },
};

function esbuildConfig(root, options) {
  const config = { absWorkingDir: root, entryPoints: ["main.js"], outfile: "out.cjs", bundle: true, platform: "node" };
  return { ...config, sourcemap: true, logLevel: "silent", plugins: [plugin("esbuild", options)] };
}

for (const [name, bundle] of Object.entries(BUNDLERS)) {
  test(`${name} bundles what is used, with warnings, a map and declarations`, async () => {
    const root = projectIn(home, FILES);
    const { warnings, watched } = await bundle(root, { dts: true });
    assert.equal(succeed(root, "node", "out.cjs"), "221 8\n");
    assert.match(warnings.join(), /src\/shop\.ls:4/);
    if (watched) assert.ok(watched.includes(join(root, "src/tax.ls")));
    const code = readFileSync(join(root, "out.cjs"), "utf8");
    assert.ok(!code.includes("never called") && !code.includes(home));
    const { stderr } = run(root, "node", "--enable-source-maps", "out.cjs", "fail");
    assert.match(stderr, /division by zero at src\/shop\.ls:3:\d+[^]*\n +at .*src\/shop\.ls:3:/);
    assert.match(readFileSync(join(root, "src/shop.ls.d.ts"), "utf8"), /function total/);
  });

  test(`${name} shows an error with its source line`, async () => {
    const root = projectIn(home, { ...FILES, "src/tax.ls": "\npub let rate <- 1 + misspelt" });
    await assert.rejects(bundle(root), /src\/tax\.ls:2:21[^]*1 \+ misspelt/);
  });
}

test("esbuild watches for an import that is missing", async (context) => {
  const root = projectIn(home, { ...FILES, "src/shop.ls": FILES["src/shop.ls"].replace("tax.ls", "later.ls") });
  const watcher = await esbuild.context(esbuildConfig(root));
  context.after(() => watcher.dispose());
  await watcher.watch();
  await assert.rejects(watcher.rebuild(), /later\.ls/);
  writeFileSync(join(root, "src/later.ls"), "pub let rate <- 50");
  await eventually(() => readFileSync(join(root, "out.cjs")));
  assert.equal(succeed(root, "node", "out.cjs"), "301 8\n");
});

test("links in the paths of the project and of the temporary folder change nothing", async (context) => {
  const [root, links, before] = [projectIn(home, FILES), folderWith({}), process.env.TMPDIR];
  symlinkSync(root, join(links, "project"));
  symlinkSync(join(folderWith({ "a/b/c/file": "" }), "a/b/c"), join(links, "tmp"));
  process.env.TMPDIR = join(links, "tmp");
  context.after(() => (before === undefined ? delete process.env.TMPDIR : (process.env.TMPDIR = before)));
  for (const compiler of [undefined, join(NATIVE, "ls2js")]) {
    const { watched } = await BUNDLERS.webpack(join(links, "project"), { compiler, bigint: true });
    assert.ok(watched.includes(join(root, "src/tax.ls")));
    assert.match(run(root, "node", "out.cjs", "fail").stderr, /division by zero at src\/shop\.ls:3/);
  }
});
