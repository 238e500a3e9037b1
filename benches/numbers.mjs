// An invoice beside rust_decimal and decimal.js, the float functions beside the hosts' own, and what
// decimals, dates and those functions add to the output. Crossing the boundary is counted.
import assert from "node:assert/strict";
import { copyFileSync, existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { issuer } from "./numbers/invoice-direct.mjs";
import { LS, LS2JS, ROOT, addedBytes, call, leastSeconds, runRust, scratch, table } from "./support.mjs";

// Many short rounds, of which some escape the noise of a busy machine.
const [DRAFTS, POINTS, ROUNDS] = [200, 16384, 100];
const folder = scratch("numbers");

let seed = 1;
const below = (/** @type {number} */ limit) => (seed = (seed * 48271) % 2147483647) % limit;
/** @type {<T>(...choices: T[]) => T} */
const pick = (...choices) => choices[below(choices.length)];

const line = () => ({
  price: (below(pick(2000, 20000, 500000)) / 100).toFixed(2),
  quantity: pick("1", "1", "2", "3", "12", "7.5", "0.25"),
  discount: pick("0", "0", "10", "12.5"),
  days: pick(31, 31, 31, 1 + below(30)),
  vat: pick("0.21", "0.21", "0.09", "0.081"),
});
const drafts = Array.from({ length: DRAFTS }, () => ({
  lines: Array.from({ length: 1 + below(15) }, line),
  month_days: 31,
  exchange_rate: pick("1.0843", "0.85612", "161.37"),
}));

/** @type {[name: string, ours: string, inRust: string, inNode: string, from: number, to: number][]} */
const FUNCTIONS = [
  ["pow", "Math.pow x (x - 3.7)", "x.powf(x - 3.7)", "x ** (x - 3.7)", 0.1, 10],
  ["exp", "Math.exp x", "x.exp()", "Math.exp(x)", -20, 20],
  ["ln", "Math.ln x", "x.ln()", "Math.log(x)", 0.01, 100],
  ["log2", "Math.log2 x", "x.log2()", "Math.log2(x)", 0.01, 100],
  ["log10", "Math.log10 x", "x.log10()", "Math.log10(x)", 0.01, 100],
  ["sin", "Math.sin x", "x.sin()", "Math.sin(x)", -6, 10],
  ["cos", "Math.cos x", "x.cos()", "Math.cos(x)", -6, 10],
  ["tan", "Math.tan x", "x.tan()", "Math.tan(x)", -6, 10],
  ["asin", "Math.asin x", "x.asin()", "Math.asin(x)", -0.9, 1],
  ["acos", "Math.acos x", "x.acos()", "Math.acos(x)", -0.9, 1],
  ["atan", "Math.atan x", "x.atan()", "Math.atan(x)", -3, 5],
  ["atan2", "Math.atan2 x (1.5 - x)", "x.atan2(1.5 - x)", "Math.atan2(x, 1.5 - x)", -3, 5],
  ["sin_of_a_huge_angle", "Math.sin x", "x.sin()", "Math.sin(x)", 1e20, 1e22],
];

/** @type {(from: number, to: number) => number[]} the first point, the step and the count */
const points = (from, to) => [from, (to - from) / POINTS, POINTS];

const files = {
  "drafts.json": JSON.stringify(drafts),
  "functions.ls": FUNCTIONS.map(
    ([name, ours]) => `pub let ${name} start width count <-
      bind rec go n total <-
        if n >= count then total
        else bind x <- start + width * int_to_float (Bits.and (n * 6311) 16383) in go (n + 1) (total + ${ours})
      in go 0 0.0\n`,
  ).join(""),
  "functions-direct.mjs": FUNCTIONS.map(
    ([name, , , inNode]) => `export function ${name}(start, width, count) {
      let total = 0;
      for (let n = 0; n < count; n++) { const x = start + width * ((n * 6311) & 16383); total += ${inNode}; }
      return total;
    }\n`,
  ).join(""),
  "comparisons.rs": `{${FUNCTIONS.map(([name, , inRust, , from, to]) => {
    const [start, step, count] = points(from, to);
    return `compare_function!(${name}, |x| ${inRust}, ${start}f64, ${step}f64, ${count});\n`;
  }).join("")}}`,
};
for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
for (const name of ["main.rs", "invoice.ls"]) copyFileSync(join(ROOT, "benches/numbers", name), join(folder, name));

/** @returns {number[][]} for each row, the seconds of the compiled version and of the direct one */
function timeRust() {
  for (const name of ["invoice", "functions"]) call([LS, "rust", `${name}.ls`, "-o", `${name}.rs`], { cwd: folder });
  const dependencies = 'rust_decimal = "1"\nserde_json = "1"';
  const printed = runRust(folder, { features: ["rust_decimal", "serde"], dependencies });
  return printed.trim().split("\n").map((row) => row.split(" ").map(Number));
}

/** @returns {Promise<number[][]>} the same */
async function timeJavaScript() {
  const library = "node_modules/decimal.js/decimal.mjs";
  if (!existsSync(join(folder, library))) {
    writeFileSync(join(folder, "package.json"), JSON.stringify({ name: "twins" }));
    call(["npm", "install", "--save-exact", "decimal.js@10.6.0"], { cwd: folder });
  }
  for (const name of ["invoice", "functions"]) call([LS2JS, `${name}.ls`, "-o", `${name}.mjs`], { cwd: folder });
  const load = (/** @type {string} */ file) => import(pathToFileURL(join(folder, file)).href);
  const modules = ["invoice.mjs", library, "functions.mjs", "functions-direct.mjs"];
  const [invoice, decimals, ours, theirs] = await Promise.all(modules.map(load));

  const issueAll = [invoice.issue, issuer(decimals.default)].map((issue) => () => drafts.map((each) => issue(each)));
  assert.deepEqual(issueAll[0](), issueAll[1]());
  const functions = FUNCTIONS.map(([name, , , , from, to]) => {
    const sums = [ours, theirs].map((module) => () => module[name](...points(from, to)));
    assert.ok(Math.abs(sums[0]() / sums[1]() - 1) < 1e-9, name);
    return sums;
  });
  return [issueAll, ...functions].map((pair) => leastSeconds(pair, ROUNDS));
}

/** @type {[name: string, factor: number, unit: string][]} with the factor from seconds to the unit */
const ROWS = [["An invoice, beside `rust_decimal` and `decimal.js`", 1e6 / DRAFTS, "µs"]];
for (const [name] of FUNCTIONS) ROWS.push([name.replaceAll("_", " "), 1e9 / POINTS, "ns"]);
const hosts = [timeRust(), await timeJavaScript()];
const rows = ROWS.map(([name, factor, unit], row) => [
  name,
  ...hosts.flatMap((times) => {
    const [compiled, direct] = times[row];
    return [`${(compiled * factor).toPrecision(3)} ${unit}`, (compiled / direct).toFixed(2)];
  }),
]);
console.log(table(["Task", "In Rust", "÷ direct Rust", "In Node", "÷ direct JavaScript"], rows));

/** @type {[name: string, source: string, without: string][]} */
const ADDITIONS = [
  [
    "`decimal`: read, `+ - * /`, `<`, `round`, written",
    "a b <- if a < b then a + b - 1.5d else Decimal.round 2 Decimal.HalfUp (a * b / (a + b))",
    "a b <- if a < b then a + b - 1.5 else a * b / (a + b)",
  ],
  [
    "`Date`: read, `add_days`, `add_months`, `weekday`, `<`, written",
    "a b <- if a < b then Date.add_days (Date.weekday b) a else Date.add_months 1 b",
    "a b <- if a < b then a + b else b + 1",
  ],
  ["`Math.pow`", "a b <- Math.pow a b", "a b [float] <- a * b"],
  ["`Math.sin` and `Math.cos`", "a b <- Math.sin a * Math.cos b", "a b [float] <- a * b"],
];
const sizes = ADDITIONS.map(([name, source, without]) => [name, addedBytes(`pub let f ${source}`, `pub let f ${without}`)]);
console.log(table(["Added to the output", "Bytes, minified and gzipped"], sizes));
