// Loops on `Array`, beside the same loops on a `Vec` and on a JavaScript array.
import assert from "node:assert/strict";
import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import * as twin from "./arrays/twin.mjs";
import { LS, LS2JS, ROOT, call, leastSeconds, runRust, scratch, table } from "./support.mjs";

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

const rows = TASKS.map(([name, size, title]) => {
  const printed = runRust(folder, { args: [name, `${size}`, `${ROUNDS}`] });
  const [result, inRust] = printed.split(" ").map(Number);
  const runs = [ours, twin].map((module) => () => assert.equal(module[name](size), result));
  const [compiled, direct] = leastSeconds(runs, ROUNDS);
  return [title, inRust.toFixed(2), (compiled / direct).toFixed(2)];
});
console.log(table(["Loop", "÷ a `Vec`", "÷ a JavaScript array"], rows));
