// Everyday programs beside twins written directly in JavaScript and Rust, and beside the Rust twin as
// wasm. Each is called as a user calls it, so crossing the boundary is counted.
// usage: node benches/direct.mjs [--hosts js,rust,wasm] [--rounds N] [PROGRAM...]
import assert from "node:assert/strict";
import { parseArgs } from "node:util";
import { inNode } from "./direct/in-node.mjs";
import { inRust } from "./direct/in-rust.mjs";
import { PROGRAMS, tasksOf } from "./direct/programs.mjs";
import { buildWasm, gzippedSize } from "./direct/wasm.mjs";
import { table } from "./support.mjs";

const { values, positionals } = parseArgs({
  options: {
    hosts: { type: "string", default: "js,rust,wasm" },
    rounds: { type: "string", default: "11" },
  },
  allowPositionals: true,
});
const hosts = values.hosts.split(",");
const rounds = Number(values.rounds);

/** Each column's title, and the two versions whose times it divides. */
const RATIOS = [
  ["As written ÷ JavaScript", "js released", "js twin"],
  ["As written ÷ Rust", "rust released", "rust twin"],
  ["Rewritten ÷ JavaScript", "js rewritten", "js twin of rewritten"],
  ["Rewritten ÷ Rust", "rust rewritten", "rust twin"],
  ["Rewritten in Node ÷ wasm", "js rewritten", "wasm"],
];

/** @type {[title: string, ratios: number[]][]} */
const times = [];
/** @type {[program: string, ours: number, wasm: number][]} */
const sizes = [];
for (const program of positionals.length > 0 ? positionals : PROGRAMS) {
  const wasm = hosts.includes("wasm") ? buildWasm(program) : null;
  const runs = [
    ...(hosts.includes("js") ? await inNode(program, wasm?.module, rounds) : []),
    ...(hosts.includes("rust") ? await inRust(program, rounds) : []),
  ];
  for (const { id, title, comparable = (/** @type {unknown} */ it) => it } of await tasksOf(program)) {
    const versions = runs.filter((run) => run.task === id);
    for (const { name, result } of versions) {
      const agree = [result, versions[0].result].map((it) => comparable(JSON.parse(JSON.stringify(it))));
      assert.deepEqual(agree[0], agree[1], `${title}: "${name}" and "${versions[0].name}" disagree`);
    }
    /** @param {string} name */
    const seconds = (name) => versions.find((run) => run.name === name)?.seconds ?? NaN;
    times.push([title, RATIOS.map(([, ours, theirs]) => seconds(ours) / seconds(theirs))]);
  }
  if (wasm) sizes.push([program, gzippedSize(program), wasm.gzippedSize]);
}

/** @param {number[]} ratios */
const mean = (ratios) => Math.exp(ratios.reduce((sum, it) => sum + Math.log(it), 0) / ratios.length);
/** @param {number} ratio */
const shown = (ratio) => (Number.isNaN(ratio) ? "" : ratio.toFixed(2));

const means = RATIOS.map((_, column) => mean(times.map(([, ratios]) => ratios[column])));
console.log(
  table(
    ["Task", ...RATIOS.map(([title]) => title)],
    [
      ...times.map(([title, ratios]) => [title, ...ratios.map(shown)]),
      ["geometric mean", ...means.map(shown).map((it) => it && `**${it}**`)],
    ],
  ),
);
if (sizes.length > 0) {
  const share = mean(sizes.map(([, ours, wasm]) => ours / wasm));
  const rows = sizes.map(([program, ours, wasm]) => [program, ours, wasm, shown(ours / wasm)]);
  const header = ["Program", "Rewritten, bytes", "wasm and its glue, bytes", "Ratio"];
  console.log(table(header, [...rows, ["geometric mean", "", "", `**${shown(share)}**`]]));
}
