import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { runInNewContext } from "node:vm";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { compile, folderWith, load, ls2js, refusal, run } from "./support.mjs";

const AWKWARD = ["class", "default", "await", "eval", "undefined", "console", "exports", "__proto__", "größe"];
const NAMES = `extern new [int -> int]
  ${AWKWARD.map((name, index) => `pub let ${name} this <- new this + ${index}`).join("\n")}`;
const CALL_EACH = `${JSON.stringify(AWKWARD)}.map((name) => Object.hasOwn(m, name) && m[name](1)).join()`;
const RESULTS = AWKWARD.map((_, index) => 10 + index).join();

for (const flags of [[], ["--minify"]]) {
  test(`exports keep their names in every format [${flags}]`, () => {
    const folder = folderWith({
      "main.ls": NAMES,
      "host.cjs": "exports.new = (n) => n * 10;",
      "use.mjs": `import * as m from "./main.mjs"; console.log(${CALL_EACH});`,
      "use.cjs": `const m = require("./main.cjs"); console.log(${CALL_EACH});`,
      "named.mjs": `import { größe } from "./main.cjs"; console.log(größe(1));`,
    });
    for (const [format, extension] of [["esm", "mjs"], ["cjs", "cjs"]]) {
      ls2js(folder, "main.ls", "--format", format, "--externs", "./host.cjs", "-o", `main.${extension}`, ...flags);
      assert.equal(run(folder, "node", `use.${extension}`).stdout, `${RESULTS}\n`);
    }
    assert.equal(run(folder, "node", "named.mjs").stdout, "18\n");

    const globals = { Host: { new: (n) => n * 10 } };
    runInNewContext(compile(NAMES, "--format", "iife", "--name", "m", "--externs", "Host", ...flags), globals);
    assert.deepEqual(Object.keys(globals), ["Host", "m"]);
    assert.equal(runInNewContext(CALL_EACH, globals), RESULTS);
  });
}

test("a variable hides no global, function or helper", async () => {
  const m = await load(`
    let rec size n <- if n <= 0 then 0 else 1 + size (n / 2)
    let measure n <- size n
    pub let f size error first last console undefined <-
      (measure size, error / first, List.map (fn last -> last + undefined) [last, console])`);
  assert.deepEqual(m.f(8, 6, 3, 1, 2, 10), [4, 2, [11, 12]]);
});

test("a closure made in a loop keeps that turn's values", async () => {
  const m = await load(`
    let rec make n rest all <- switch rest => | [] -> all | _ :: more -> make (n + 1) more ((fn x -> (x, n, rest)) :: all) end
    pub let f items [[int]] <- List.map (fn g -> g 0) (make 0 items [])`);
  assert.deepEqual(m.f([7, 8]), [[0, 1, [8]], [0, 0, [7, 8]]]);
});

test("a program prints its value, or its failure with status 3", () => {
  for (const format of ["esm", "cjs", "iife"]) {
    const end = (source) => {
      const folder = folderWith({ "main.ls": source });
      const file = format === "esm" ? "main.mjs" : "main.cjs";
      ls2js(folder, "main.ls", "--format", format, "-o", file);
      const { status, stdout, stderr } = run(folder, "node", file);
      return [status, stdout, stderr];
    };
    assert.deepEqual(end('("%d%%", 1)'), [0, '("%d%%", 1)\n', ""]);
    assert.deepEqual(end('\nfail "no"'), [3, "", "no at main.ls:2:1\n"]);
  }
  assert.match(refusal("pub let f x <- x", "--format", "html"), /library[^]*define `main`/);
});

test("a library does nothing as it loads", async () => {
  const m = await load(`let broken <- 1 / List.length []  pub let f x <- if x then broken else 0`);
  assert.equal(m.f(false), 0);
  assert.throws(() => m.f(true), { kind: "division by zero" });
});

test("a bundler drops each unused export", () => {
  const source = `pub type Shape = | Unwanted | Circle float | Box (int, int)
    let rec unwanted_depth n <- if n == 0 then 0 else 1 + unwanted_depth (n - 1)
    let names <- ["unwanted a", "unwanted b", "unwanted c"]
    let table <- Map.from_list [("unwanted key", Unwanted)]
    pub let all_names <- names
    pub let computed <- (unwanted_depth 10, table)
    pub let find key <- (Map.get key table, names, unwanted_depth (Str.length key))
    pub let kept text <- text ^ "kept"`;
  for (const flags of [[], ["--minify"]]) {
    const folder = folderWith({ "main.ls": source });
    ls2js(folder, "main.ls", "-o", "main.mjs", ...flags);
    const bundle = (contents) =>
      buildSync({ stdin: { contents, resolveDir: folder }, bundle: true, write: false, format: "esm", logLevel: "silent" }).outputFiles[0].text;
    assert.equal(bundle('import "./main.mjs"'), "");
    const some = bundle('export { kept } from "./main.mjs"');
    assert.match(some, /"kept"/);
    assert.doesNotMatch(some, /unwanted|function\*|BigInt/i);
  }
});

test("a stack trace names the lines of the source", () => {
  const folder = folderWith({
    "src/tax rules.ls": "\n\npub let rec rate n <-\n  if n > 2 then 1 + rate (n - 1)\n  else 100 / (n - 2)",
    "src/main.ls": 'import Tax <- "./tax rules.ls"\n// é 😀\npub let total n <-\n  ("😀", Tax.rate n)',
    "dist/use.mjs": 'import { total } from "./main.mjs"; try { total(9) } catch (e) { console.log(e.stack) }',
  });
  for (const flags of [[], ["--minify"]]) {
    ls2js(folder, "src/main.ls", "-o", "dist/main.mjs", "--source-map", ...flags);
    const frames = run(folder, "node", "--enable-source-maps", "--stack-trace-limit=30", "dist/use.mjs").stdout.split("\n").slice(1).join("\n");
    for (const place of ["src/tax rules.ls:5:", "src/tax rules.ls:4:", "src/main.ls:4:"]) {
      assert.ok(decodeURI(frames).includes(join(folder, place)), `${place} is not in\n${frames}`);
    }
  }
  ls2js(folder, "src/main.ls", "-o", "dist/main.mjs", "--source-map");
  const map = JSON.parse(readFileSync(join(folder, "dist/main.mjs.map"), "utf8"));
  assert.match(map.sourcesContent[map.sources.indexOf("../src/main.ls")], /pub let total/);
});

test("minified output is small", () => {
  const fib = "pub let rec fib n <- if n < 2 then n else fib (n - 1) + fib (n - 2)";
  const gzipped = (code) => gzipSync(code, { level: 9 }).length;
  assert.ok(compile('"hello"', "--minify").length <= 100);
  assert.ok(gzipped(compile(fib, "--minify")) <= 1024);
});

test("strings are in the order of their code points, wherever they come from", async () => {
  const [low, high] = [0xffff, 0x10000];
  const sorted = "List.sort [b, a, b ^ a] |> List.map Str.length";
  const sources = [
    `pub let f () <- bind (a, b) <- ("\\u{ffff}\\u{ffff}\\u{ffff}", "\\u{10000}") in ${sorted}`,
    `pub let f () <- bind (a, b) <- (Str.from_codes [${low}, ${low}, ${low}], Str.from_codes [${high}]) in ${sorted}`,
  ];
  for (const source of sources) assert.deepEqual((await load(source)).f(null), [3, 1, 4]);
  const { f } = await load(`pub let f a b <- ${sorted}`);
  assert.deepEqual(f(String.fromCodePoint(low, low, low), String.fromCodePoint(high)), [3, 1, 4]);
});
