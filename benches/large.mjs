// The time and memory that `ls2js` takes for each kind of large source, at its size and at ten times
// that. Arguments choose kinds by name. Needs GNU time.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { LS2JS, ROOT, call, scratch, table } from "./support.mjs";

/** @typedef {{ name: string, size: number, parts: (string | [string])[] }} Shape */

const folder = scratch("large");
/** @type {Shape[]} */
const shapes = JSON.parse(readFileSync(join(ROOT, "tests/cases/large.json"), "utf8"));
const FILE_LIMIT = 16 * 1024 * 1024;
const wanted = process.argv.slice(2);

const rows = shapes
  .filter((shape) => wanted.length === 0 || wanted.includes(shape.name))
  .map((shape) => {
    const small = measure(shape, shape.size);
    const large = expand(shape, shape.size * 10).length > FILE_LIMIT ? null : measure(shape, shape.size * 10);
    /** @param {"bytes" | "seconds" | "mebibytes"} figure */
    const growth = (figure) => (large ? `${(large[figure] / small[figure]).toFixed(1)}x` : "over the file limit");
    return [
      `\`${shape.name.replaceAll("|", "\\|")}\``,
      shape.size,
      small.seconds.toFixed(2),
      small.mebibytes.toFixed(0),
      growth("bytes"),
      growth("seconds"),
      growth("mebibytes"),
    ];
  });
const header = ["Source", "Size", "Seconds", "MiB", "At 10x: text", "time", "memory"];
process.stdout.write(table(header, rows));

/**
 * Processor time and peak memory, of the quickest of three runs. Node then runs the output.
 * @param {Shape} shape
 * @param {number} size
 */
function measure(shape, size) {
  const [source, output, usage] = ["large.ls", "large.mjs", "usage"].map((name) => join(folder, name));
  const text = expand(shape, size);
  writeFileSync(source, text);
  const runs = [1, 2, 3].map(() => {
    call(["time", "--format=%U %S %M", `--output=${usage}`, LS2JS, source, "-o", output]);
    const [user, system, kibibytes] = readFileSync(usage, "utf8").split(" ").map(Number);
    return { bytes: text.length, seconds: Math.max(user + system, 0.01), mebibytes: kibibytes / 1024 };
  });
  if (size === shape.size && call(["node", output]) !== `${size}\n`) {
    throw new Error(`${shape.name} gives the wrong value`);
  }
  return runs.sort((a, b) => a.seconds - b.seconds)[0];
}

/**
 * The source of a program that prints `size`. docs/testing.md explains the marks.
 * @param {Shape} shape
 * @param {number} size
 */
function expand(shape, size) {
  const numbers = Array.from({ length: size }, (_, index) => index + 1);
  /** @type {(line: string, number: number) => string} */
  const repeated = (line, number) =>
    line
      .replaceAll("#0", `${number - 1}`)
      .replaceAll("#1", `${number}`)
      .replace("#w", () => numbers.map((column) => (column === number ? "true" : "_")).join(", "));
  const parts = shape.parts.map((part) =>
    typeof part === "string" ? part : numbers.map((number) => repeated(part[0], number)).join(""),
  );
  return `${parts.join("").replaceAll("#n", `${size}`)}\nlet main <- f 0\n`;
}
