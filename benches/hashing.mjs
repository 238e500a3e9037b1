// How much a module's small-integer functions slow down in Node once it has also done 64-bit hashing.
// Each figure comes from a process of its own, as the engine remembers the values that code has met.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { LS2JS, call, scratch, table } from "./support.mjs";

const SMALL = `
pub let rec fib n <- if n < 2 then n else fib (n - 1) + fib (n - 2)

let rec has_divisor n d <- d * d <= n && (n % d == 0 || has_divisor n (d + 2))
pub let rec primes n limit found <-
  if n > limit then found else primes (n + 2) limit (if has_divisor n 3 then found else found + 1)

pub let rec collatz n steps <-
  if n <= 1 then steps else collatz (if n % 2 == 0 then n / 2 else 3 * n + 1) (steps + 1)

pub let squares k n <- [1 ... n] |> List.map (fn x -> x * k - n) |> List.sum
`;

const HASHING = `
let mix hash code <- Bits.wrapping_multiply (Bits.xor hash code) 1099511628211
let step seed <- (seed * 1103515245 + 12345) % 4294967311
pub let rec hash n seed total <-
  if n == 0 then total % 1000 else hash (n - 1) (step seed) (mix total seed / 2 + seed * 2147483647 % 7 - 1)
`;

/** @type {Record<string, (module: any) => unknown>} */
const WORK = {
  fib: (module) => module.fib(32),
  primes: (module) => module.primes(3, 600_000, 1),
  collatz: (module) => Array.from({ length: 60_000 }, (_, n) => module.collatz(n, 0)),
  squares: (module) => Array.from({ length: 3000 }, (_, k) => module.squares(k % 100, 1000)),
};

if (process.argv.length > 2) {
  await measure(process.argv[2], process.argv[3]);
} else {
  const modules = [compile("small", SMALL), compile("both", SMALL + HASHING)];
  const rows = Object.keys(WORK).map((name) => {
    const least = [Infinity, Infinity];
    for (let round = 0; round < 5; round++) {
      modules.forEach((module, index) => {
        const time = Number(call(["node", fileURLToPath(import.meta.url), module, name]));
        least[index] = Math.min(least[index], time);
      });
    }
    return [`\`${name}\``, ...least.map((time) => time.toFixed(1)), (least[1] / least[0]).toFixed(2)];
  });
  process.stdout.write(table(["Function", "Alone, ms", "Beside hashing, ms", "Ratio"], rows));
}

/**
 * @param {string} name
 * @param {string} text
 */
function compile(name, text) {
  const [source, output] = ["ls", "mjs"].map((extension) => join(scratch("hashing"), `${name}.${extension}`));
  writeFileSync(source, text);
  call([LS2JS, source, "-o", output]);
  return output;
}

/**
 * Prints the least processor time, in milliseconds, of one kind of work, with hashing between rounds.
 * @param {string} path
 * @param {string} name
 */
async function measure(path, name) {
  const module = await import(pathToFileURL(path).href);
  let least = Infinity;
  for (let round = 0; round < 8; round++) {
    module.hash?.(20_000, 1, 1);
    const start = process.cpuUsage();
    WORK[name](module);
    const { user, system } = process.cpuUsage(start);
    least = Math.min(least, (user + system) / 1000);
  }
  console.log(least);
}
