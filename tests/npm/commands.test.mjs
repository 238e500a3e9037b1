// `npx ls2js` and `npx lambdascript`, against the native commands.
import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { NATIVE, ROOT, checkLanguageServer, eventually, folderWith, install, run, succeed } from "./support.mjs";

const home = install();
const bin = (name) => join(home, "node_modules/.bin", name);

const FILES = {
  "shop.ls": `import Tax <- "./rules/tax é.ls"
/// With tax.
pub let total price <- price + price * Tax.rate / 100
#[test] let adds_a_tenth <- total 100 == 110
#[test] let never_less price [int] <- price < 0 || price > 999 || total price >= price
let main <- (total 200, Decimal.round 1 Decimal.HalfUp 0.25d, Math.sin 1.0, Regex.find (Regex.new r#"\\p{L}+"#) "1é")`,
  "rules/tax é.ls": "pub let rate <- 10",
  "wrong.ls": 'let main <- "😀" ^ misspelt',
  "warns.ls": "let f x <- switch x => | Some y -> y end\nlet main <- f (Some 1)",
  "fails.ls": "let main <- 1 / (1 - 1)\n#[test] let is_small n [int] <- n < 7",
  "ugly.ls": "let   main<-1+2",
  "host.js": "export const fee = 1;",
  "fee.ls": "extern fee [int]\npub let total n <- n + fee",
  "latin1.ls": Buffer.from([0x22, 0xe9, 0x22]),
  "sum.jam": "let x := 1; in x + 2",
};

/** Both builds must say the same, end in the same way, and leave the same files. */
function compare(expectedStatus, command, args, input) {
  const [ours, native] = [bin(command), join(NATIVE, command)].map((program) => {
    const cwd = folderWith(FILES);
    const { status, stdout, stderr } = spawnSync(program, args, { cwd, input, encoding: "utf8", maxBuffer: Infinity });
    const entries = readdirSync(cwd, { recursive: true }).filter((name) => name.includes("."));
    return { status, stdout, stderr, files: Object.fromEntries(entries.map((name) => [name, readFileSync(join(cwd, name), "utf8")])) };
  });
  assert.deepEqual(ours, native);
  assert.equal(ours.status, expectedStatus, ours.stderr);
}

const CALLS = [
  [0, "ls2js", "shop.ls", "-o", "out/shop.mjs", "--dts", "--source-map"],
  [0, "ls2js", "fee.ls", "-o", "out/fee.cjs", "--externs", "host.js", "--minify", "--bigint"],
  [0, "ls2js", join(ROOT, "examples/json.ls")],
  [0, "ls2js", join(ROOT, "examples/ml/sorting.sml"), "--format", "html"],
  [0, "ls2js", "warns.ls", "--message-format", "json"],
  [0, "ls2js", "--help"],
  [1, "ls2js", "wrong.ls", "--color", "always"],
  [1, "ls2js", "missing.ls"],
  [1, "ls2js", "latin1.ls"],
  [1, "ls2js", "rules"],
  [1, "ls2js", "shop.ls", "-o", "shop.ls"],
  [2, "ls2js", "shop.ls", "--dst"],
  [0, "lambdascript", "run", "shop.ls"],
  [0, "lambdascript", "run", "shop.ls", "--target", "js"],
  [3, "lambdascript", "run", "fails.ls"],
  [0, "lambdascript", "check", "shop.ls"],
  [0, "lambdascript", "rust", "shop.ls"],
  [0, "lambdascript", "explain", "ugly.ls"],
  [0, "lambdascript", "steps", "sum.jam"],
  [0, "lambdascript", "fmt", "ugly.ls", "rules"],
  [1, "lambdascript", "fmt", "--check", "ugly.ls"],
  [0, "lambdascript", "test", "shop.ls", "--target", "js"],
  [3, "lambdascript", "test", "shop.ls", "fails.ls", "--seed", "7"],
];
for (const [status, command, ...args] of CALLS) {
  test(`${command} ${args.join(" ").replace(ROOT, "")}`, () => compare(status, command, args));
}

test("standard input", () => compare(0, "ls2js", ["-"], FILES["shop.ls"]));

test("a chain of 20,000 compiles, and its output runs", () => {
  const folder = folderWith({ "chain.ls": `let f x <- x${" + x".repeat(19_999)}\nlet main <- f 2` });
  succeed(folder, bin("ls2js"), "chain.ls", "-o", "chain.mjs");
  assert.equal(succeed(folder, "node", "chain.mjs"), "40000\n");
});

test("what needs the native command says so", () => {
  for (const args of [["repl"], ["build", "ugly.ls", "-o", "ugly"], ["run", "ugly.ls", "--target", "rust"], ["test", "shop.ls", "--target", "all"]]) {
    const { status, stderr } = run(folderWith(FILES), bin("lambdascript"), ...args);
    assert.match(stderr, /needs the native `lambdascript` command/);
    assert.equal(status, 1);
  }
});

test("a reader may stop early", () => {
  const folder = folderWith({ "endless.bella": "while true { print 1; }" });
  assert.equal(succeed(folder, "bash", "-c", `set -o pipefail; '${bin("lambdascript")}' run endless.bella | head -1`), "1\n");
});

test("--watch follows an import", async (context) => {
  const folder = folderWith(FILES);
  const watcher = spawn(bin("ls2js"), ["shop.ls", "-o", "shop.mjs", "--watch"], { cwd: folder, stdio: "ignore" });
  context.after(() => watcher.kill());
  const prints = (text) => eventually(() => readFileSync(join(folder, "shop.mjs")) && run(folder, "node", "shop.mjs").stdout.includes(text));
  await prints("220");
  writeFileSync(join(folder, "rules/tax é.ls"), "pub let rate <- 25");
  await prints("250");
});

test("the language server", () => checkLanguageServer({ command: bin("lambdascript"), args: ["lsp"] }));

test("npx finds both commands, and no package has an install script", () => {
  assert.equal(succeed(home, "npx", "--offline", "lambdascript", "run", "-e", "6 * 7"), "42\n");
  assert.match(succeed(home, "npx", "--offline", "ls2js", "--version"), /^ls2js /);
  assert.doesNotMatch(readFileSync(join(home, "package-lock.json"), "utf8"), /hasInstallScript/);
});
