// Builds and times the Rust versions of a program.
import { copyFileSync, cpSync, existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { LS, ROOT, call, scratch } from "../support.mjs";
import { FOLDER, FORMS, sourceOf, tasksOf } from "./programs.mjs";

/**
 * A Cargo package with a copy of a program's Rust files. All programs share its target folder.
 * @param {string} name
 * @param {string} program
 * @param {string} manifest all but the package's own table
 * @returns {string} its folder
 */
export function packageOf(name, program, manifest) {
  const folder = scratch(name);
  const filter = (/** @type {string} */ path) => !/\.(ls|mjs)$/.test(path);
  for (const part of [program, "timing.rs", "crossing.rs"]) {
    cpSync(join(FOLDER, part), join(folder, part), { recursive: true, filter });
  }
  const lock = join(folder, "Cargo.lock");
  if (!existsSync(lock)) copyFileSync(join(ROOT, "Cargo.lock"), lock);
  const head = `package = { name = "direct", edition = "2024" }\nworkspace = {}\n`;
  writeFileSync(join(folder, "Cargo.toml"), head + manifest);
  return folder;
}

/**
 * @param {string} program
 * @param {number} rounds
 * @returns {Promise<import("./programs.mjs").Run[]>}
 */
export async function inRust(program, rounds) {
  const runtime = JSON.stringify(join(ROOT, "runtime"));
  const folder = packageOf(
    "direct",
    program,
    `bin = [{ name = "${program}", path = "${program}/main.rs" }]
    lints.rust.dead_code = "allow"
    [dependencies]
    lambdascript-runtime = { path = ${runtime}, default-features = false, features = ["serde"] }
    serde = { version = "1", features = ["derive"] }
    serde_json = "1"`,
  );
  const cwd = join(folder, program);
  for (const form of FORMS) {
    call([LS, "rust", sourceOf(program, form), "-o", join(cwd, `${form}.rs`)], { cwd: ROOT });
  }
  for (const { id, input, rewrittenInput } of await tasksOf(program)) {
    writeFileSync(join(cwd, `${id}.json`), JSON.stringify(input));
    if (rewrittenInput) writeFileSync(join(cwd, `${id}-rewritten.json`), JSON.stringify(rewrittenInput));
  }
  const run = ["cargo", "run", "--release", "--target-dir", scratch("rust"), String(rounds)];
  const lines = call(run, { cwd }).trim().split("\n");
  return lines.map((line) => JSON.parse(line)).map((it) => ({ ...it, name: `rust ${it.name}` }));
}
