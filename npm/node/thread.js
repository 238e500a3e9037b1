// The thread that the compiler runs on.
//
// The compiler walks a chain such as `a + b + ...` by recursion, and wasm calls use the engine's own
// stack. The main thread's holds a chain of about 1,000; a worker's can be as large as we ask.
import { readFileSync } from "node:fs";
import { totalmem } from "node:os";
import { Worker } from "node:worker_threads";
import { instantiate } from "../instance.js";

/** Only the pages that are used take memory, but a system refuses to promise more than it has. */
const STACK_MEBIBYTES = Math.min(1024, Math.floor(totalmem() / 4 / 2 ** 20));

/**
 * @param {URL} script
 * @param {import("node:worker_threads").WorkerOptions} [options]
 */
export function startThread(script, options) {
  // Flags such as `--input-type` are for the caller's own script.
  const execArgv = /** @type {string[]} */ ([]);
  return new Worker(script, { ...options, execArgv, resourceLimits: { stackSizeMb: STACK_MEBIBYTES } });
}

/** For the thread itself. */
export async function loadCompiler() {
  const built = new URL("../dist/", import.meta.url);
  const glue = await import(`${built}compiler.js`);
  const module = new WebAssembly.Module(readFileSync(new URL("compiler.wasm", built)));
  return instantiate(glue.default, module);
}
