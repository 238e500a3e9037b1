// How long `ls2js` takes for many small `pub` functions, beside ReScript's `bsc` on the same.
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { LS2JS, call, leastSeconds, rescriptProject, scratch, table } from "./support.mjs";

const COUNT = 4000;

/**
 * Each kind of function, in LambdaScript and in ReScript. `#` is its number, and `@` the one before.
 * @type {[string, string][]}
 */
const KINDS = [
  [
    "pub let f# a b <- if a < b then a * # + b else a - b",
    "let f# = (a: int, b) => a < b ? a * # + b : a - b",
  ],
  [
    "pub let f# a b <- switch f@ a b % 3 => | 0 -> a | 1 -> b + # | _ -> a + b end",
    "let f# = (a, b) => switch mod(f@(a, b), 3) { | 0 => a | 1 => b + # | _ => a + b }",
  ],
  [
    "pub let rec f# xs <- switch xs => | [] -> # | x :: rest -> f@ x 1 + f# rest end",
    "let rec f# = xs => switch xs { | list{} => # | list{x, ...rest} => f@(x, 1) + f#(rest) }",
  ],
  [
    "pub let f# a b <- bind (x, y) <- (a + 1, b * 2) in f@ [x, y]",
    "let f# = (a, b) => { let (x, y) = (a + 1, b * 2); f@(list{x, y}) }",
  ],
];

const folder = scratch("compiling");
const project = rescriptProject();
const packages = join(project, "node_modules/@rescript");
// The program itself, without the Node script that usually starts it.
const platform = readdirSync(packages).find((name) => name.startsWith(process.platform)) ?? "";
const bsc = [join(packages, platform, "bin/bsc.exe"), "-runtime-path", join(packages, "runtime")];

const twin = write("Twin.res", COUNT, 1);
const [small, large] = [COUNT, COUNT * 10].map((count) => write(`f${count}.ls`, count, 0));
/** @param {string} source */
const compile = (source) => () => call([LS2JS, source, "-o", `${source}.mjs`]);
const [ours, theirs, oursLarge] = leastSeconds([
  compile(small),
  () => writeFileSync(`${twin}.mjs`, call([...bsc, twin], { cwd: folder })),
  compile(large),
]);

const module = await import(pathToFileURL(`${small}.mjs`).href);
if (module.f3(1, 2) !== 8) throw new Error("the compiled functions give a wrong value");

const rows = [
  [`\`bsc\`, ${COUNT} functions`, theirs],
  [`\`ls2js\`, ${COUNT} functions`, ours],
  [`\`ls2js\`, ${COUNT * 10} functions`, oursLarge],
].map(([name, seconds]) => [name, Number(seconds).toFixed(3), `${(Number(seconds) / ours).toFixed(1)}x`]);
process.stdout.write(table(["Compiler", "Seconds", "Relative"], rows));

/**
 * @param {string} name
 * @param {number} count
 * @param {0 | 1} language
 */
function write(name, count, language) {
  const lines = Array.from({ length: count }, (_, index) =>
    KINDS[index % KINDS.length][language].replaceAll("#", `${index}`).replaceAll("@", `${index - 1}`),
  );
  writeFileSync(join(folder, name), `${lines.join("\n")}\n`);
  return join(folder, name);
}
