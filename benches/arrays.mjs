// Loops on `Array`, beside the same loops on a `Vec` and on a JavaScript array.
import assert from "node:assert/strict";
import { copyFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import * as twin from "./arrays/twin.mjs";
import { LS, LS2JS, ROOT, call, leastSeconds, scratch, table } from "./support.mjs";

const ROUNDS = 15;
/** @type {[name: keyof typeof twin, size: number, title: string][]} */
const TASKS = [
  ["sieve", 2_000_000, "A sieve up to 2,000,000"],
  ["knapsack", 20_000, "A knapsack's table of one row, filled 200 times"],
  ["paths", 1000, "A table of 1,000 by 1,000 in one array"],
  ["paths_in_rows", 1000, "The same in an array of rows"],
];

const folder = scratch("arrays");
const source = join(ROOT, "benches", "arrays", "loops.ls");

call([LS2JS, source, "-o", join(folder, "loops.mjs")]);
const ours = await import(pathToFileURL(join(folder, "loops.mjs")).href);

call([LS, "rust", source, "-o", join(folder, "loops.rs")]);
copyFileSync(join(ROOT, "benches", "arrays", "main.rs"), join(folder, "main.rs"));
copyFileSync(join(ROOT, "Cargo.lock"), join(folder, "Cargo.lock"));
writeFileSync(
  join(folder, "Cargo.toml"),
  `package = { name = "arrays", edition = "2024" }
  workspace = {}
  bin = [{ name = "arrays", path = "main.rs" }]
  dependencies.lambdascript-runtime = { path = ${JSON.stringify(join(ROOT, "runtime"))}, default-features = false }`,
);
call(["cargo", "build", "--release", "--target-dir", "target"], { cwd: folder });

const rows = TASKS.map(([name, size, title]) => {
  const printed = call([join(folder, "target", "release", "arrays"), name, `${size}`, `${ROUNDS}`]);
  const [result, inRust] = printed.split(" ").map(Number);
  const runs = [ours, twin].map((module) => () => assert.equal(module[name](size), result));
  const [compiled, direct] = leastSeconds(runs, ROUNDS);
  return [title, inRust.toFixed(2), (compiled / direct).toFixed(2)];
});
process.stdout.write(table(["Loop", "÷ a `Vec`", "÷ a JavaScript array"], rows));
