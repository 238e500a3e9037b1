// What the programs' `tasks.mjs` share: their type, and repeatable random inputs.

/**
 * One job, which every version of a program does on the same input.
 * @typedef {object} Task
 * @property {string} id Names its input file, for the Rust versions.
 * @property {string} title
 * @property {any} input
 * @property {(rules: any, input: any) => unknown} run
 * @property {(rules: any, input: any) => unknown} [runWasm] Where the wasm twin is called differently.
 * @property {any} [rewrittenInput] Where the rewritten form takes other shapes, such as decimals for cents.
 * @property {(result: any) => unknown} [comparable] What must be the same in every version's result.
 */

let seed = 1;

/** @param {number} count */
export const below = (count) => (seed = (seed * 48271) % 2147483647) % count;

/** @type {<T>(...choices: T[]) => T} */
export const pick = (...choices) => choices[below(choices.length)];

/** @type {<T>(count: number, make: (index: number) => T) => T[]} */
export const several = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** @param {number} count */
export const letters = (count) => String.fromCharCode(...several(count, () => 97 + below(26)));

/** Starts the series again, so that a program's input is the same whichever others run. */
export function restart() {
  seed = 1;
}

/**
 * A result with each amount, whether cents or the text of a decimal, as cents.
 * @param {unknown} result
 * @returns {unknown}
 */
export function inCents(result) {
  const isDecimal = /^-?\d+(\.\d+)?$/;
  return JSON.parse(JSON.stringify(result), (_, value) =>
    typeof value === "string" && isDecimal.test(value) ? Math.round(Number(value) * 100) : value,
  );
}
