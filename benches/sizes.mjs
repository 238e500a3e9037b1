// The size of `ls2js --minify` output, as it is and gzipped.
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { LS2JS, ROOT, call, table } from "./support.mjs";

const FIB = "pub let rec fib n <- if n < 2 then n else fib (n - 1) + fib (n - 2)";

/** @type {[name: string, folder: string, ...input: string[]][]} */
const SOURCES = [
  ['`"hello"`', ".", "-e", '"hello"'],
  ["An exported `fib`", ".", "-e", FIB],
  ["The shop's rules", "examples/shop/rules", "shop.ls"],
  ["The JSON parser and printer", "examples", "json.ls"],
];

const rows = SOURCES.map(([name, folder, ...input]) => {
  const code = call([LS2JS, "--minify", ...input], { cwd: join(ROOT, folder) });
  return [name, Buffer.byteLength(code), gzipSync(code, { level: 9 }).length];
});
process.stdout.write(table(["Source", "Bytes", "Gzipped"], rows));
