// The function `compile`.
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { test } from "node:test";
import { install, projectIn, succeed } from "./support.mjs";

const home = install();
const { compile } = await import(createRequire(`${home}/`).resolve("lambdascript"));
const load = (code) => import(`data:text/javascript,${encodeURIComponent(code)}`);
const cwd = projectIn(home, {
  "shop.ls": 'import Tax <- "./rules/tax.ls"\npub let total price <- price + price / Tax.part',
  "rules/tax.ls": "pub let part <- 10",
});

test("it gives code, declarations, a map and the files read, and writes nothing", async () => {
  const { ok, code, dts, map, files, diagnostics } = await compile("shop.ls", { cwd, dts: true, sourceMap: true });
  assert.deepEqual([ok, diagnostics], [true, []]);
  assert.equal((await load(code)).total(200), 220);
  assert.match(dts, /function total\(price/);
  assert.ok(map.sources.includes(join(cwd, "shop.ls")));
  assert.doesNotMatch(code, /sourceMappingURL/);
  assert.deepEqual(files, [join(cwd, "shop.ls"), join(cwd, "rules/tax.ls")]);
  assert.deepEqual(readdirSync(cwd), ["rules", "shop.ls"]);
});

test("a source need not be on the disk, and calls may overlap", async () => {
  const source = (n) => `import Tax <- "./rules/tax.ls"\npub let n <- Tax.part * ${n}`;
  const results = await Promise.all([1, 2, 3].map((n) => compile("new.ls", { cwd, source: source(n), bigint: true })));
  assert.deepEqual(await Promise.all(results.map(async ({ code }) => (await load(code)).n)), [10n, 20n, 30n]);
});

test("an error is a result, with its place and the file that would mend it", async () => {
  const { ok, diagnostics, files } = await compile("new.ls", { cwd, source: '\nimport Later <- "./later.ls"\npub let n <- 1' });
  assert.equal(ok, false);
  assert.deepEqual([diagnostics[0].severity, diagnostics[0].file, diagnostics[0].line], ["error", "new.ls", 2]);
  assert.ok(files.includes(join(cwd, "later.ls")));
  assert.match((await compile("missing.ls", { cwd })).diagnostics[0].message, /cannot read missing\.ls/);
});

test("a wrong call is a TypeError, and the next call works", async () => {
  for (const [options, message] of [
    [{ minfy: true }, /`minfy` is no option/],
    [{ dts: "yes" }, /must be a boolean/],
    [{ format: "amd" }, /amd/],
    [{ format: "iife" }, /needs `--name`/],
    [null, /options/],
  ]) {
    await assert.rejects(compile("shop.ls", options && { cwd, ...options }), { name: "TypeError", message });
  }
  assert.equal((await compile("shop.ls", { cwd })).ok, true);
});

test("CommonJS can call it, and it keeps no process alive", () => {
  const script = 'require("lambdascript").compile("shop.ls").then(({ ok }) => console.log(ok))';
  assert.equal(succeed(cwd, "node", "--input-type=commonjs", "-e", script), "true\n");
});
