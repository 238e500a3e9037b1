// Runs one command against the real machine, and tells the main thread its exit status.
import { readFileSync, writeSync } from "node:fs";
import { isatty } from "node:tty";
import { parentPort, workerData } from "node:worker_threads";
import { Crash } from "../instance.js";
import { connect } from "./calls.js";
import { realFiles } from "./files.js";
import { loadCompiler } from "./thread.js";

/** That of a native Rust program that panics. */
const CRASH_STATUS = 101;

const call = /** @type {ReturnType<typeof connect<import("./command.js").Services>>} */ (
  connect(workerData.line)
);
const terminals = { 1: isatty(1), 2: isatty(2) };
/** @type {Uint8Array} */
let unread = new Uint8Array();
let isInputOver = false;

/** @type {import("../host.js").Host} */
const host = {
  commandLine: () => workerData.args,
  variable: (name) => process.env[name],
  now: () => performance.now(),
  random: Math.random,
  sleep,

  write(stream, text) {
    // A Windows console does not take UTF-8, and only Node's own streams know that.
    if (terminals[stream]) call("writeToTerminal", stream, text);
    else writeAll(stream, Buffer.from(text));
  },
  isTerminal: (stream) => terminals[stream],
  readInput(limit) {
    while (!isInputOver && !hasInputWithin(Infinity));
    const bytes = unread.subarray(0, limit);
    unread = unread.subarray(limit);
    return bytes;
  },
  hasInputWithin,

  ...realFiles(),

  run: (program, args) => call("run", program, args),
  start: (program, args) => call("start", program, args),
  send: (child, line) => call("send", child, line),
  receive: (child, milliseconds) => call("receive", child, milliseconds),
  kill: (child) => call("kill", child),
  residentBytes: (child) => (child === undefined ? process.memoryUsage.rss() : residentBytesOf(child)),
};

const run = await loadCompiler();
try {
  parentPort?.postMessage(run(workerData.command, host));
} catch (error) {
  if (!(error instanceof Crash)) throw error;
  host.write(2, `error: ${error.message}\n`);
  parentPort?.postMessage(CRASH_STATUS);
}

/** @param {number} milliseconds */
function sleep(milliseconds) {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** @param {number} milliseconds */
function hasInputWithin(milliseconds) {
  if (unread.length === 0 && !isInputOver) {
    const result = call("input", milliseconds);
    if (result?.done) isInputOver = true;
    else if (result) unread = result.value;
  }
  return unread.length > 0;
}

/**
 * @param {number} descriptor
 * @param {Uint8Array} bytes
 */
function writeAll(descriptor, bytes) {
  for (let written = 0; written < bytes.length; ) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      // Node sets pipes not to block, so a full one is an error until its reader catches up.
      if (/** @type {NodeJS.ErrnoException} */ (error).code !== "EAGAIN") throw error;
      sleep(1);
    }
  }
}

/**
 * Only Linux tells.
 * @param {number} processId
 */
function residentBytesOf(processId) {
  try {
    const found = /^VmRSS:\s*(\d+)/m.exec(readFileSync(`/proc/${processId}/status`, "utf8"));
    return found ? Number(found[1]) * 1024 : undefined;
  } catch {
    return undefined;
  }
}
