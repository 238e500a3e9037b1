// Times the programs in benches/programs beside their OCaml and ReScript twins.
// usage: node benches/peers.mjs [--chart FILE.svg] [--runs N] [NAME...]
import { copyFileSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { parseArgs } from "node:util";
import { ratioChart } from "./chart.mjs";
import { LS, LS2JS, ROOT, call, leastSeconds, rescriptProject, scratch, table } from "./support.mjs";

const PROGRAMS = join(ROOT, "benches", "programs");
const WORK = scratch("peers");
const RESCRIPT = rescriptProject();

/**
 * Compiles one program five ways.
 * @param {string} name
 * @returns {string[][]} the commands that run ours and ocamlopt's, then ours, ReScript's and js_of_ocaml's
 */
function build(name) {
  const source = join(PROGRAMS, name);
  const out = join(WORK, name);
  call([LS, "build", `${source}.ls`, "-o", `${out}.rust`]);
  call([LS2JS, `${source}.ls`, "-o", `${out}.mjs`]);

  copyFileSync(`${source}.ml`, `${out}.ml`);
  call(["ocamlopt", "-w", "-a", "-O3", "-inline", "100", `${name}.ml`, "-o", `${out}.ocaml`], { cwd: WORK });
  call(["ocamlc", "-w", "-a", `${name}.ml`, "-o", `${out}.byte`], { cwd: WORK });
  call(["js_of_ocaml", "--opt", "3", `${out}.byte`, "-o", `${out}.cjs`]);

  copyFileSync(`${source}.res`, join(RESCRIPT, "src", `${name}.res`));
  call(["npx", "rescript", "build"], { cwd: RESCRIPT });
  const scripts = [`${out}.mjs`, join(RESCRIPT, "src", `${name}.mjs`), `${out}.cjs`];
  return [[`${out}.rust`], [`${out}.ocaml`], ...scripts.map((script) => ["node", script])];
}

/**
 * @param {string[]} command
 * @returns {number}
 */
function peakMebibytes(command) {
  const report = join(WORK, "memory.txt");
  call(["time", "--format=%M", `--output=${report}`, ...command]);
  return Number(readFileSync(report, "utf8")) / 1024;
}

/**
 * @param {string} name
 * @param {number} runs
 */
function measure(name, runs) {
  const commands = build(name);
  /** @type {Set<string>} */
  const outputs = new Set();
  const tasks = commands.map((command) => () => outputs.add(call(command).trim()));
  const [rust, ocaml, js, rescript, jsoo] = leastSeconds(tasks, runs);
  if (outputs.size > 1) {
    throw new Error(`the versions of ${name} disagree: ${[...outputs].join(", ")}`);
  }
  const memory = commands.slice(0, 2).map(peakMebibytes);
  return { name, rust, js, memory, ratios: [rust / ocaml, js / rescript, js / jsoo] };
}

const { values, positionals } = parseArgs({
  options: { chart: { type: "string" }, runs: { type: "string", default: "3" } },
  allowPositionals: true,
});
const all = readdirSync(PROGRAMS).filter((file) => file.endsWith(".ls"));
const names = positionals.length > 0 ? positionals : all.map((file) => basename(file, ".ls"));
const results = names.map((name) => measure(name, Number(values.runs)));
const means = [0, 1, 2].map((column) =>
  Math.exp(results.reduce((sum, { ratios }) => sum + Math.log(ratios[column]), 0) / results.length),
);

const header = ["Program", "Rust, s", "/ ocamlopt", "MiB, ours / ocamlopt", "JavaScript, s", "/ ReScript", "/ js_of_ocaml"];
const rows = results.map(({ name, rust, js, memory, ratios }) => {
  const [native, ...scripted] = ratios.map((ratio) => ratio.toFixed(2));
  const peaks = memory.map((peak) => peak.toFixed(0)).join(" / ");
  return [name, rust.toFixed(3), native, peaks, js.toFixed(3), ...scripted];
});
const [native, ...scripted] = means.map((mean) => `**${mean.toFixed(2)}**`);
console.log(table(header, [...rows, ["geometric mean", "", native, "", "", ...scripted]]));

if (values.chart) {
  const bars = [...results, { name: "geometric mean", ratios: means }];
  writeFileSync(values.chart, ratioChart(["Rust / ocamlopt", "JavaScript / ReScript"], bars));
}
