// Times the versions of a program that run in Node.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { LS2JS, ROOT, call, leastSeconds, scratch } from "../support.mjs";
import { sourceOf, tasksOf } from "./programs.mjs";

/** @type {(program: string, form: string) => Promise<unknown>} */
async function compiled(program, form) {
  const output = join(scratch(`direct/${program}`), `${form}.mjs`);
  call([LS2JS, sourceOf(program, form), "-o", output], { cwd: ROOT });
  // An example that is also a program prints its value when it is loaded.
  const { log } = console;
  console.log = () => {};
  return import(pathToFileURL(output).href).finally(() => (console.log = log));
}

/**
 * @param {string} program
 * @param {(() => Promise<unknown>) | undefined} wasm
 * @param {number} rounds
 * @returns {Promise<import("./programs.mjs").Run[]>}
 */
export async function inNode(program, wasm, rounds) {
  const twin = await import(`./${program}/twin.mjs`);
  const versions = {
    "js twin": twin,
    "js released": await compiled(program, "released"),
    "js rewritten": await compiled(program, "rewritten"),
    "js twin of rewritten": twin.rewritten ?? twin,
    ...(wasm && { wasm: await wasm() }),
  };
  const calls = [];
  for (const [name, rules] of Object.entries(versions)) {
    for (const task of await tasksOf(program, name)) {
      const run = (name === "wasm" && task.runWasm) || task.run;
      // Parsed JSON is what a page or a server really passes.
      const input = JSON.parse(JSON.stringify((name.endsWith("rewritten") && task.rewrittenInput) || task.input));
      calls.push({ task: task.id, name, run: () => run(rules, input) });
    }
  }
  const results = calls.map(({ run }) => run());
  const seconds = leastSeconds(calls.map(({ run }) => run), rounds);
  return calls.map(({ task, name }, index) => ({ task, name, seconds: seconds[index], result: results[index] }));
}
