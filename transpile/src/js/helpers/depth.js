// Recursion deeper than the engine's stack; see depth.rs.

import { $failure, $isOverflow } from "./failures.js";

/**
 * A call in progress. It yields each call that it makes, and is resumed with the result. A tail call
 * is yielded as `{ instead }`, and takes the place of its caller.
 * @typedef {Iterator<Frame | { instead: Frame }, any, any>} Frame
 */

/** @typedef {(...values: any[]) => any} Closure */

/**
 * Runs a call with its stack on the heap, at most `limit` calls deep.
 * @param {Frame} frame
 * @param {number} limit
 * @param {string} position
 */
export function $run(frame, limit, position) {
  /** @type {any[]} */
  const callers = [];
  for (let result; ; ) {
    /** @type {{ done?: boolean, value: any }} */
    const { done, value } = frame.next(result);
    if (done && callers.length === 0) return value;
    if (!done && !value.instead && callers.push(frame) > limit) throw $failure("stack overflow", position);
    frame = done ? callers.pop() : (value.instead ?? value);
    result = value;
  }
}

/**
 * Runs a call again, on the heap, if it was the engine's stack that stopped it.
 * @param {unknown} error
 * @param {Frame} frame
 * @param {number} limit
 * @param {string} position
 */
export function $retry(error, frame, limit, position) {
  if (!$isOverflow(error)) throw error;
  return $run(frame, limit, position);
}

/**
 * Starts a call of a function value. One that can recurse hands its frame to the extra argument;
 * any other ignores that, and just answers.
 * @param {Closure} closure
 * @param {...unknown} values
 * @returns {Frame}
 */
export function $frame(closure, ...values) {
  let frame;
  const value = closure(...values, (/** @type {Frame} */ deferred) => (frame = deferred));
  return frame ?? { next: () => ({ done: true, value }) };
}

/**
 * Calls a function value that can recurse.
 * @param {number} limit
 * @param {string} position
 * @param {Closure} closure
 * @param {...unknown} values
 */
export function $apply(limit, position, closure, ...values) {
  try {
    return closure(...values);
  } catch (error) {
    if (!$isOverflow(error)) throw error;
    return $run($frame(closure, ...values), limit, position);
  }
}

/** The bytes of the engine's stack that counted recursion may still take. The rest is the host's. */
export const $stack = { room: 300000 };

/**
 * The same as `$apply` for recursion that is counted, and never run again.
 * @param {number} bytes
 * @param {number} limit
 * @param {string} position
 * @param {Closure} closure
 * @param {...unknown} values
 */
export function $applyCounted(bytes, limit, position, closure, ...values) {
  if ($stack.room < bytes) return $run($frame(closure, ...values), limit, position);
  $stack.room -= bytes;
  try {
    return closure(...values);
  } finally {
    $stack.room += bytes;
  }
}
