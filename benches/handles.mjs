// A call on an opaque handle to 1,000,000 rows, beside the same call on a handle to 10, in both hosts.
import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { LS, LS2JS, ROOT, call, leastSeconds, runRust, scratch, table } from "./support.mjs";

const [CALLS, ROUNDS, FEW, MANY] = [200_000, 25, 10, 1_000_000];
const SOURCE = join(ROOT, "benches/handles/prices.ls");
const folder = scratch("handles");

/** @returns {Promise<number[][]>} for each function, the seconds at each size */
async function inNode() {
  call([LS2JS, SOURCE, "-o", join(folder, "prices.mjs")]);
  const { make, price, with_discount } = await import(pathToFileURL(join(folder, "prices.mjs")).href);
  const lists = [FEW, MANY].map((count) => make(count));
  // The results are kept, so that the engine cannot drop the calls.
  const results = Array(FEW);
  /** @param {unknown} list */
  const read = (list) => () => {
    for (let at = 0; at < CALLS; at++) results[at % FEW] = price(list, at % FEW);
  };
  /** @param {unknown} list */
  const renew = (list) => () => {
    for (let at = 0; at < CALLS; at++) results[at % FEW] = with_discount(list, at);
  };
  return [read, renew].map((task) => leastSeconds(lists.map(task), ROUNDS));
}

/** @returns {number[][]} */
function inRust() {
  call([LS, "rust", SOURCE, "-o", join(folder, "prices.rs")]);
  copyFileSync(join(ROOT, "benches/handles/main.rs"), join(folder, "main.rs"));
  return JSON.parse(runRust(folder, { args: [CALLS, ROUNDS, FEW, MANY].map(String) }));
}

const CALL_NAMES = ["takes a handle", "takes and gives one"];
/** @param {number} seconds */
const nanoseconds = (seconds) => ((seconds / CALLS) * 1e9).toFixed(1);

const rows = Object.entries({ JavaScript: await inNode(), Rust: inRust() }).flatMap(([host, calls]) =>
  calls.map(([few, many], index) => [
    `${host}, ${CALL_NAMES[index]}`,
    nanoseconds(few),
    nanoseconds(many),
    (many / few).toFixed(2),
  ]),
);
console.log(table(["Call", "10 rows, ns", "1,000,000 rows, ns", "Ratio"], rows));
