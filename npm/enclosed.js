// A host for a command that is called as a function: it has no terminal and starts no program.

/** @import { Files, Host, Stream } from "./host.js" */

/**
 * @param {object} call
 * @param {string[]} call.args
 * @param {Partial<Files>} call.files What is left out is refused.
 * @param {(stream: Stream, text: string) => void} call.write
 * @param {string} [call.input]
 * @returns {Host}
 */
export function enclosedHost({ args, files, write, input = "" }) {
  let unread = new TextEncoder().encode(input);
  return {
    commandLine: () => args,
    variable: () => undefined,
    now: () => performance.now(),
    random: Math.random,
    sleep: refuse,

    write,
    isTerminal: () => false,
    readInput(limit) {
      const bytes = unread.subarray(0, limit);
      unread = unread.subarray(limit);
      return bytes;
    },
    hasInputWithin: () => unread.length > 0,

    realPath: refuse,
    status: refuse,
    list: refuse,
    read: refuse,
    append: refuse,
    create: refuse,
    rename: refuse,
    remove: refuse,
    temporaryRoot: () => "/",
    createTemporaryFolder: refuse,
    ...files,

    run: refuse,
    start: refuse,
    send: refuse,
    receive: refuse,
    kill: refuse,
    residentBytes: () => undefined,
  };
}

/** @returns {never} */
function refuse() {
  throw new Error("that is not possible here");
}
