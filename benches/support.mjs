// What every benchmark needs: the commands, a scratch folder, timing and tables.
import { spawnSync } from "node:child_process";
import { copyFileSync, existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";

export const ROOT = resolve(dirname(fileURLToPath(import.meta.url)), "..");
const TARGET = resolve(ROOT, process.env.CARGO_TARGET_DIR ?? "target");
/** The folder of the commands. A debug build of them writes the same code, and is quicker to make. */
const COMMANDS = resolve(process.env.COMMANDS ?? join(TARGET, "release"));
export const LS = join(COMMANDS, "lambdascript");
export const LS2JS = join(COMMANDS, "ls2js");

/**
 * A folder under the build directory, which is kept between runs.
 * @param {string} name
 * @returns {string}
 */
export function scratch(name) {
  const folder = join(TARGET, "benches", name);
  mkdirSync(folder, { recursive: true });
  return folder;
}

/**
 * Runs a command and returns its standard output. Throws if it fails.
 * @param {string[]} command
 * @param {import("node:child_process").SpawnSyncOptions} [options]
 * @returns {string}
 */
export function call([program, ...args], options = {}) {
  const done = spawnSync(program, args, { maxBuffer: 1 << 30, ...options, encoding: "utf8" });
  if (done.status !== 0) {
    const reason = done.error?.message ?? (done.stderr || done.stdout);
    throw new Error(`${program} ${args.join(" ")} failed: ${reason}`);
  }
  return done.stdout;
}

/**
 * Builds the folder's `main.rs` with the runtime, optimised, and returns what it prints.
 * @param {string} folder
 * @param {{ features?: string[], dependencies?: string, args?: string[] }} [options]
 * @returns {string}
 */
export function runRust(folder, { features = [], dependencies = "", args = [] } = {}) {
  const [name, runtime] = [basename(folder), JSON.stringify(join(ROOT, "runtime"))];
  const manifest = `package = { name = "${name}", edition = "2024" }
    workspace = {}
    bin = [{ name = "${name}", path = "main.rs" }]
    [dependencies]
    lambdascript-runtime = { path = ${runtime}, default-features = false, features = ${JSON.stringify(features)} }
    ${dependencies}`;
  writeFileSync(join(folder, "Cargo.toml"), manifest);
  if (!existsSync(join(folder, "Cargo.lock"))) copyFileSync(join(ROOT, "Cargo.lock"), join(folder, "Cargo.lock"));
  return call(["cargo", "run", "--release", "--target-dir", scratch("rust"), "--", ...args], { cwd: folder });
}

/**
 * How much larger the output of one source is than that of another, minified and gzipped.
 * @param {string} source
 * @param {string} without
 * @returns {number}
 */
export function addedBytes(source, without) {
  const size = (/** @type {string} */ text) => gzipSync(call([LS2JS, "--minify", "-e", text]), { level: 9 }).length;
  return size(source) - size(without);
}

/**
 * The least time of each task. They take turns, so that a slow spell of the machine hits all alike.
 * @param {(() => unknown)[]} tasks
 * @param {number} [rounds]
 * @returns {number[]}
 */
export function leastSeconds(tasks, rounds = 5) {
  const least = tasks.map(() => Infinity);
  for (let round = 0; round < rounds; round++) {
    tasks.forEach((task, index) => {
      const start = performance.now();
      task();
      least[index] = Math.min(least[index], (performance.now() - start) / 1000);
    });
  }
  return least;
}

/**
 * @param {string[]} header
 * @param {(string | number)[][]} rows
 * @returns {string} a Markdown table
 */
export function table(header, rows) {
  const rule = header.map((_, column) => (column === 0 ? "---" : "---:"));
  return [header, rule, ...rows].map((cells) => `| ${cells.join(" | ")} |\n`).join("");
}

/**
 * A ReScript project with an empty `src`, and the compiler installed.
 * @returns {string} its folder
 */
export function rescriptProject() {
  const project = scratch("rescript");
  const specs = { module: "esmodule", "in-source": true };
  const settings = { name: "twins", sources: "src", "package-specs": specs, suffix: ".mjs" };
  writeFileSync(join(project, "rescript.json"), JSON.stringify(settings));
  if (!existsSync(join(project, "node_modules", "rescript"))) {
    writeFileSync(join(project, "package.json"), JSON.stringify({ name: "twins" }));
    call(["npm", "install", "--save-exact", "rescript@12.2.0"], { cwd: project });
  }
  rmSync(join(project, "src"), { recursive: true, force: true });
  mkdirSync(join(project, "src"));
  return project;
}
