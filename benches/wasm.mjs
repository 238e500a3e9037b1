// The compiler as wasm beside the native one, and what the playground loads.
import assert from "node:assert/strict";
import { readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { LS2JS, ROOT, call, scratch, table } from "./support.mjs";

const ROUNDS = 12;
/** The page fetches these only when it first needs a back end. */
const LATER = ["compiler.wasm", "compiler.js"];

const [folder, site] = ["wasm", "wasm/site"].map(scratch);
call([join(ROOT, "scripts/package-npm"), folder]);
rmSync(join(folder, "package"), { recursive: true, force: true });
call(["tar", "xzf", readdirSync(folder).find((name) => /^lambdascript-.*\.tgz$/.test(name)) ?? ""], { cwd: folder });
/** @type {typeof import("../npm/index.js")} */
const { compile } = await import(pathToFileURL(join(folder, "package/index.js")).href);

const many = join(folder, "many.ls");
const definition = (/** @type {number} */ n) => `pub let f${n} a b <- if a < b then a * ${n} + b else a - b\n`;
writeFileSync(many, Array.from({ length: 2000 }, (_, n) => definition(n)).join(""));

const rows = [];
for (const [title, file] of [
  ["The shop", "examples/shop/rules/shop.ls"],
  ["The JSON parser", "examples/json.ls"],
  ["2,000 functions", many],
]) {
  let [wasm, native] = [Infinity, Infinity];
  for (let round = 0; round < ROUNDS; round++) {
    const start = performance.now();
    const result = await compile(file, { cwd: ROOT });
    const middle = performance.now();
    const expected = call([LS2JS, file], { cwd: ROOT });
    [wasm, native] = [Math.min(wasm, middle - start), Math.min(native, performance.now() - middle)];
    assert.ok(result.ok && result.code.length > 0 && expected.length > 0);
  }
  rows.push([title, wasm.toFixed(0), native.toFixed(0), (wasm / native).toFixed(2)]);
}
console.log(table(["Source", "Warm wasm, ms", "Native `ls2js`, ms", "Ratio"], rows));

call([join(ROOT, "scripts/playground"), site]);
/** @param {string[]} names */
const megabytes = (names) => {
  const sizes = names.map((name) => gzipSync(readFileSync(join(site, name)), { level: 9 }).length);
  return (sizes.reduce((sum, size) => sum + size) / 1e6).toFixed(2);
};
const first = readdirSync(site).filter((name) => !LATER.includes(name));
const loads = [["The first load", megabytes(first)], ["The back ends, when first needed", megabytes(LATER)]];
console.log(table(["The playground", "MB, gzipped"], loads));
