// The JSON parser, the shop's rules and a call on numbers, each beside a direct version in the host's
// language. The compiled code is called as a user calls it, so crossing the boundary is counted.
import assert from "node:assert/strict";
import { copyFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import * as jsonDirect from "./boundary/json-direct.mjs";
import * as shopDirect from "./boundary/shop-direct.mjs";
import { LS, LS2JS, ROOT, call, leastSeconds, scratch, table } from "./support.mjs";

const SOURCES = {
  json: "examples/json.ls",
  shop: "examples/shop/rules/shop.ls",
  numbers: "benches/boundary/numbers.ls",
};
const [ORDERS, CALLS, ROUNDS] = [10_000, 10_000_000, 15];
const folder = scratch("boundary");

let seed = 1;
/** @type {<T>(...choices: T[]) => T} */
const pick = (...choices) => choices[(seed = (seed * 48271) % 2147483647) % choices.length];

/** Most of these can be priced, and about half have something wrong. */
function order() {
  const [country, postcode] = pick(["NL", "1012 ab"], ["DE", "10115"], ["FR", "75001"], ["CH", "800"]);
  return {
    items: ["notebook", "pen", "ink", "book"].map((sku) => ({ sku, count: pick(0, 0, 1, 1, 2, 3, 4, 6) })),
    coupon: pick("", "", "", "welcome10", "INKWELL", "POSTFREE", "FREE"),
    method: { tag: pick("Standard", "Standard", "Express", "Collect") },
    name: pick("A. Customer", "Another Customer", "Zoë Customer"),
    email: pick("customer@example.com", "a.customer@mail.example.org", "zoe@example.net"),
    country,
    postcode,
  };
}

const orders = Array.from({ length: ORDERS }, order);
const records = orders.slice(0, 2000).map((each, id) => {
  const note = pick(null, "Ring twice.\n", 'Mark it "fragile".', "Thanks 😀");
  return { id, ...each, weight: id / 8 - 40, paid: pick(true, false), note };
});
const document = JSON.stringify(records, null, 2);

/** @returns {number[][]} for each row, the seconds of the compiled version and of the direct one */
function timeRust() {
  for (const [name, source] of Object.entries(SOURCES)) {
    call([LS, "rust", source, "-o", join(folder, `${name}.rs`)], { cwd: ROOT });
  }
  for (const name of ["driver.rs", "json_direct.rs", "shop_direct.rs"]) {
    copyFileSync(join(ROOT, "benches", "boundary", name), join(folder, name));
  }
  copyFileSync(join(ROOT, "Cargo.lock"), join(folder, "Cargo.lock"));
  const runtime = JSON.stringify(join(ROOT, "runtime"));
  const files = {
    "compiled.rs": Object.keys(SOURCES).map((name) => `mod ${name};\n`).join(""),
    "document.json": document,
    "orders.json": JSON.stringify(orders),
    "Cargo.toml": `package = { name = "driver", edition = "2024" }
      workspace = {}
      bin = [{ name = "driver", path = "driver.rs" }]
      [dependencies]
      lambdascript-runtime = { path = ${runtime}, default-features = false, features = ["serde"] }
      serde_json = "1"`,
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  const run = ["cargo", "run", "--release", "--target-dir", "target", String(CALLS)];
  const lines = call(run, { cwd: folder }).trim().split("\n");
  return lines.map((line) => line.split(" ").map(Number));
}

/** @returns {Promise<number[][]>} the same */
async function timeJavaScript() {
  const load = Object.entries(SOURCES).map(([name, source]) => {
    const output = join(folder, `${name}.mjs`);
    call([LS2JS, source, "-o", output], { cwd: ROOT });
    return import(pathToFileURL(output).href);
  });
  // The JSON example is also a program, and prints its value when it is loaded.
  const { log } = console;
  console.log = () => {};
  const [json, shop, { step }] = await Promise.all(load);
  console.log = log;

  /** @type {(seed: number, n: number) => number} */
  const stepDirect = (seed, n) => (seed * 31 + n) % 1_000_003;
  // Each version has a loop of its own, so that the engine can inline its call.
  const pairs = [
    [() => json.parse(document).value, () => jsonDirect.parse(document)],
    [() => json.minify(document).value, () => jsonDirect.minify(document)],
    [() => orders.map((each) => shop.review(each)), () => orders.map((each) => shopDirect.review(each))],
    [
      () => {
        let total = 1;
        for (let n = 0; n < CALLS; n++) total = step(total, n);
        return total;
      },
      () => {
        let total = 1;
        for (let n = 0; n < CALLS; n++) total = stepDirect(total, n);
        return total;
      },
    ],
  ];
  return pairs.map(([compiled, direct]) => {
    assert.deepEqual(compiled(), direct());
    return leastSeconds([compiled, direct], ROUNDS);
  });
}

const kilobytes = Math.round(Buffer.byteLength(document) / 1000);
/** @type {[string, number, string][]} each name, with the factor from seconds to its unit */
const ROWS = [
  [`JSON: parse ${kilobytes} kB into the host's tree`, 1e3, "ms"],
  ["JSON: parse and print it, text to text", 1e3, "ms"],
  ["Shop: review one order", 1e6 / ORDERS, "µs"],
  ["A call on two integers", 1e9 / CALLS, "ns"],
];
const hosts = [timeRust(), await timeJavaScript()];
const rows = ROWS.map(([name, factor, unit], row) => [
  name,
  ...hosts.flatMap((times) => {
    const [compiled, direct] = times[row];
    return [`${(compiled * factor).toFixed(1)} ${unit}`, (compiled / direct).toFixed(2)];
  }),
]);
console.log(table(["Task", "In Rust", "÷ direct Rust", "In Node", "÷ direct JavaScript"], rows));
