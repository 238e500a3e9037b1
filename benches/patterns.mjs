// Validation patterns beside the `regex` crate and Node's own engine. Each text is one call from the host.
import assert from "node:assert/strict";
import { copyFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { LS, LS2JS, ROOT, addedBytes, call, leastSeconds, runRust, scratch, table } from "./support.mjs";

const [TEXTS, ROUNDS] = [5000, 60];

let seed = 1;
const below = (/** @type {number} */ limit) => (seed = (seed * 48271) % 2147483647) % limit;
/** @type {(alphabet: string, count: number) => string} */
const some = (alphabet, count) => Array.from({ length: count }, () => alphabet[below(alphabet.length)]).join("");
const [DIGITS, SMALL, CAPITALS] = ["0123456789", "abcdefghijklmnopqrstuvwxyz", "ABCDEFGHIJKLMNOPQRSTUVWXYZ"];
const word = () => some(SMALL, 3 + below(7));

/** @type {[name: string, pattern: string, valid: () => string][]} */
const PATTERNS = [
  ["postcode", String.raw`\d{4} ?[A-Z]{2}`, () => `${some(DIGITS, 4)} ${some(CAPITALS, 2)}`],
  ["email", String.raw`[a-zA-Z0-9._%+-]+@[a-zA-Z0-9.-]+\.[a-zA-Z]{2,}`, () => `${word()}.${word()}@${word()}.example`],
  ["phone", String.raw`\+?\d{1,3}(?:[ -]\d{2,4}){2,4}`, () => `+${some(DIGITS, 2)} ${some(DIGITS, 3)}-${some(DIGITS, 4)}`],
  ["iban", String.raw`[A-Z]{2}\d{2}[A-Z0-9]{11,30}`, () => some(CAPITALS, 2) + some(DIGITS, 18)],
  ["uuid", "[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}", () => [8, 4, 4, 4, 12].map((n) => some("0123456789abcdef", n)).join("-")],
  ["name", String.raw`\p{L}+(?:[ '-]\p{L}+)*`, () => `${word()}${some("éëøł", 1)} ${word()}`],
];

/** One text in four has a wrong character. */
const spoiled = (/** @type {string} */ text) => {
  const at = below(text.length);
  return below(4) > 0 ? text : `${text.slice(0, at)}!${text.slice(at + 1)}`;
};
/** @type {(name: string, pattern: string) => string} */
const rule = (name, pattern) => `pub let ${name} text <- Regex.matches (Regex.new r#"${pattern}"#) text\n`;

const folder = scratch("patterns");
const inputs = PATTERNS.map(([name, , valid]) => {
  const texts = Array.from({ length: TEXTS }, () => spoiled(valid()));
  writeFileSync(join(folder, `${name}.txt`), texts.join("\n"));
  return JSON.parse(JSON.stringify(texts));
});
writeFileSync(join(folder, "patterns.ls"), PATTERNS.map(([name, pattern]) => rule(name, pattern)).join(""));
const comparisons = PATTERNS.map(
  ([name, pattern]) => `compare(patterns::${name}, r#"${pattern}"#, include_str!("${name}.txt"), ${ROUNDS});\n`,
);
writeFileSync(join(folder, "comparisons.rs"), `{${comparisons.join("")}}`);
copyFileSync(join(ROOT, "benches/patterns/main.rs"), join(folder, "main.rs"));
call([LS, "rust", "patterns.ls", "-o", "patterns.rs"], { cwd: folder });
const inRust = runRust(folder, { dependencies: 'regex = "1"' }).trim().split("\n");

// A loop for each callee, so that the engine tunes each by itself.
const loops = PATTERNS.map(
  ([name, pattern]) => `[
    (texts) => { let count = 0; for (const text of texts) if (ours.${name}(text)) count++; return count; },
    (texts) => { let count = 0; for (const text of texts) if (/^(?:${pattern})$/u.test(text)) count++; return count; },
  ]`,
);
writeFileSync(join(folder, "loops.mjs"), `import * as ours from "./patterns.mjs";\nexport default [${loops}];`);
call([LS2JS, "patterns.ls", "-o", "patterns.mjs"], { cwd: folder });
/** @type {((texts: string[]) => number)[][]} */
const counters = (await import(pathToFileURL(join(folder, "loops.mjs")).href)).default;

const rows = PATTERNS.map(([name, pattern], row) => {
  const [expected, ratio] = inRust[row].split(" ").map(Number);
  const runs = counters[row].map((count) => () => assert.equal(count(inputs[row]), expected));
  const [ours, theirs] = leastSeconds(runs, ROUNDS);
  const bytes = addedBytes(rule("f", pattern), 'pub let f text <- text == ""');
  return [name, ratio.toFixed(2), (ours / theirs).toFixed(2), bytes];
});
console.log(table(["Pattern", "÷ the `regex` crate", "÷ Node's engine", "Bytes added, minified and gzipped"], rows));
