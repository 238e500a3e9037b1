// Runs the commands of a wasm module, one after another, in Node or in a browser.

/** @import { Command, Glue, Host } from "./host.js" */

/** The module stopped in the middle of a command. */
export class Crash extends Error {}

/**
 * @param {Glue} glue
 * @param {WebAssembly.Module} module
 * @returns {(command: Command, host: Host) => number} runs a command, and gives its exit status
 */
export function instantiate(glue, module) {
  /** @type {string | undefined} */
  let panic;
  const current = { panicked: (/** @type {string} */ message) => (panic = message) };
  /** @type {ReturnType<Glue> | undefined} */
  let instance;

  return (command, host) => {
    Object.assign(current, host, { commandLine: () => [command, ...host.commandLine()] });
    if (instance === undefined) {
      instance = glue(current);
      instance.initSync({ module });
    }
    panic = undefined;
    try {
      return instance[command]();
    } catch (cause) {
      // Nothing in it was unwound, so the next command gets a new instance.
      instance = undefined;
      throw new Crash(describe(cause, panic), { cause });
    }
  };
}

/**
 * @param {unknown} cause
 * @param {string | undefined} panic
 */
function describe(cause, panic) {
  if (panic !== undefined) return `a bug in the compiler: it ${panic}`;
  // Firefox has its own name for a full stack.
  if (cause instanceof RangeError || (cause instanceof Error && cause.name === "InternalError")) {
    return "this source has a chain that is too long for the JavaScript engine's stack; split it up, or use the native command";
  }
  // Without a panic, Rust traps only when it cannot allocate.
  return `the compiler ran out of memory, of which WebAssembly has at most 4 GiB (${cause})`;
}
