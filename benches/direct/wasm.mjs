// Builds a program's Rust twin as wasm, and weighs it against our JavaScript.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { LS2JS, ROOT, call } from "../support.mjs";
import { packageOf } from "./in-rust.mjs";
import { sourceOf } from "./programs.mjs";

/** Those that rustc uses. With all of its own, wasm-opt writes what Node cannot read. */
const FEATURES = ["bulk-memory", "multivalue", "mutable-globals", "nontrapping-float-to-int", "reference-types", "sign-ext"];

/** @param {string | Buffer} content */
const gzipped = (content) => gzipSync(content, { level: 9 }).length;

/** @type {(code: string, ...flags: string[]) => string} */
const minified = (code, ...flags) => call(["npx", "esbuild", "--minify", ...flags], { cwd: ROOT, input: code });

/**
 * The size of a program's rewritten form, as a page would load it.
 * @param {string} program
 */
export function gzippedSize(program) {
  return gzipped(call([LS2JS, sourceOf(program, "rewritten"), "--minify"], { cwd: ROOT }));
}

/**
 * @param {string} program
 * @returns {{ module: () => Promise<unknown>, gzippedSize: number }}
 */
export function buildWasm(program) {
  const lock = readFileSync(join(ROOT, "scripts/bindgen/Cargo.lock"), "utf8");
  const version = lock.match(/name = "wasm-bindgen-cli-support"\nversion = "(.*)"/)?.[1];
  const folder = packageOf(
    "direct-wasm",
    program,
    `lib = { crate-type = ["cdylib"], path = "${program}/wasm.rs" }
    lints.rust.dead_code = "allow"
    profile.release = { lto = true, codegen-units = 1, panic = "abort" }
    [dependencies]
    serde = { version = "1", features = ["derive"] }
    serde-wasm-bindgen = "0.6"
    wasm-bindgen = "=${version}"`,
  );
  const [glue, wasm] = ["direct.js", "direct_bg.wasm"].map((name) => join(folder, program, name));
  call([join(ROOT, "scripts/cargo-wasm"), "--release", "--target-dir", "target"], { cwd: folder });
  const built = "target/wasm32-unknown-unknown/release/direct.wasm";
  call([join(ROOT, "scripts/wasm-bindgen"), built, program], { cwd: folder });
  call(["npx", "wasm-opt", "-O3", ...FEATURES.map((name) => `--enable-${name}`), wasm, "-o", wasm], { cwd: ROOT });
  return {
    gzippedSize: gzipped(readFileSync(wasm)) + gzipped(minified(readFileSync(glue, "utf8"))),
    async module() {
      const exports = await import(pathToFileURL(glue).href);
      exports.initSync({ module: readFileSync(wasm) });
      return exports;
    },
  };
}
