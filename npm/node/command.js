// The main thread of `npx ls2js` and `npx lambdascript`. The command runs in command-worker.js, and
// this does for it what needs an event loop: standard input, the terminal and other programs.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { serve } from "./calls.js";
import { toCompilerPath, toSystemPath } from "./files.js";
import { startThread } from "./thread.js";

/** @import { ChildProcess, StdioOptions } from "node:child_process" */
/** @import { Command, Reply, Stream } from "../host.js" */
/** @typedef {typeof services} Services */

/** The flags whose value is no path. */
const TEXT_FLAGS = new Set(["-e", "--filter", "--name"]);
/** The longest delay that `setTimeout` takes. */
const FOREVER = 2 ** 31 - 1;

/** @type {Map<number, { child: ChildProcess, next: Waiter<string>, end: Promise<Reply> }>} */
const children = new Map();
/** @type {Waiter<Uint8Array> | undefined} */
let nextInput;

const services = {
  /** @param {number} milliseconds */
  input: (milliseconds) => (nextInput ??= waiter(process.stdin))(milliseconds),

  /**
   * @param {Stream} stream
   * @param {string} text
   */
  writeToTerminal: (stream, text) =>
    new Promise((done) => (stream === 1 ? process.stdout : process.stderr).write(text, done)),

  /**
   * @param {string} program
   * @param {string[]} args
   */
  run: async (program, args) => (await launch(program, args, "inherit")).end,

  /**
   * @param {string} program
   * @param {string[]} args
   */
  async start(program, args) {
    const { child, end } = await launch(program, args, ["pipe", "pipe", "inherit"]);
    // If it has ended, `receive` says so.
    child.stdin?.on("error", () => {});
    const next = waiter(createInterface(/** @type {NodeJS.ReadableStream} */ (child.stdout)));
    const id = /** @type {number} */ (child.pid);
    children.set(id, { child, next, end });
    return id;
  },

  /**
   * @param {number} id
   * @param {string} line
   */
  send: (id, line) => void children.get(id)?.child.stdin?.write(`${line}\n`),

  /**
   * @param {number} id
   * @param {number} milliseconds
   * @returns {Promise<Reply>}
   */
  async receive(id, milliseconds) {
    const started = children.get(id);
    const result = await started?.next(milliseconds);
    if (!started || !result) return {};
    return result.done ? started.end : { line: result.value };
  },

  /** @param {number} id */
  kill(id) {
    children.get(id)?.child.kill("SIGKILL");
    children.delete(id);
  },
};

/**
 * Runs the command with this process's arguments, and exits with its status.
 * @param {Command} command
 */
export function runCommand(command) {
  const given = process.argv.slice(2);
  const args = given.map((arg, at) => (TEXT_FLAGS.has(given[at - 1]) ? arg : toCompilerPath(arg)));
  const line = serve(services);
  const options = { workerData: { command, args, line }, transferList: [line.port] };
  startThread(new URL("command-worker.js", import.meta.url), options).on("message", (status) => {
    [...children.keys()].forEach(services.kill);
    process.exit(status);
  });
}

/**
 * @param {string} program
 * @param {string[]} args
 * @param {StdioOptions} stdio
 * @returns {Promise<{ child: ChildProcess, end: Promise<Reply> }>}
 */
async function launch(program, args, stdio) {
  // Inside an editor, there may be no `node` on the PATH.
  const path = program === "node" ? process.execPath : toSystemPath(program);
  const child = spawn(path, args.map(toSystemPath), { stdio });
  await once(child, "spawn");
  const end = once(child, "exit").then(([status, signal]) => ({ status, signal }));
  return { child, end };
}

/**
 * @template T
 * @typedef {(milliseconds: number) => Promise<IteratorResult<T> | undefined>} Waiter
 */

/**
 * Gives the next item if it comes in time. One that comes late is kept for the next call.
 * @template T
 * @param {AsyncIterable<T>} items
 * @returns {Waiter<T>}
 */
function waiter(items) {
  const iterator = items[Symbol.asyncIterator]();
  /** @type {Promise<IteratorResult<T>> | undefined} */
  let coming;
  return async (milliseconds) => {
    coming ??= iterator.next();
    let timer;
    /** @type {Promise<undefined>} */
    const timeout = new Promise((end) => (timer = setTimeout(end, Math.min(milliseconds, FOREVER))));
    const result = await Promise.race([coming, timeout]);
    clearTimeout(timer);
    if (result) coming = undefined;
    return result;
  };
}
