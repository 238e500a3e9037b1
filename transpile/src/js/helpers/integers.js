// 64-bit integers: a number while it is a safe integer, and a bigint only beyond. So each value has
// one form, and `<` and `===` need no help. No number is ever -0.
//
// An engine inlines only so much code into one function, so the common operations are kept short.

import { $failure } from "./failures.js";

/** @typedef {number | bigint} Int */

export const $safe = /** @type {(value: unknown) => value is number} */ (Number.isSafeInteger);

/**
 * The one form of an exact result.
 * @param {bigint} wide
 * @param {string} [position] Left out where the result is known to fit.
 * @returns {Int}
 */
export function $narrow(wide, position = "") {
  if (BigInt.asIntN(64, wide) !== wide) throw $failure("integer overflow", position);
  return wide < -9007199254740991n || wide > 9007199254740991n ? wide : Number(wide);
}

/** @typedef {(a: Int, b: Int, position?: string) => Int} Operator */

/** @type {Operator} */
export function $add(a, b, position) {
  if (typeof a === "number" && typeof b === "number" && $safe(a + b)) return a + b;
  return $narrow(BigInt(a) + BigInt(b), position);
}

/** @type {Operator} */
export function $subtract(a, b, position) {
  if (typeof a === "number" && typeof b === "number" && $safe(a - b)) return a - b;
  return $narrow(BigInt(a) - BigInt(b), position);
}

/** @type {Operator} */
export function $multiply(a, b, position) {
  if (typeof a === "number" && typeof b === "number" && $safe(a * b)) return a * b + 0;
  return $narrow(BigInt(a) * BigInt(b), position);
}

/**
 * @param {Int} value
 * @param {string} [position]
 */
export function $divisor(value, position = "") {
  if (value === 0) throw $failure("division by zero", position);
  return BigInt(value);
}

/** @type {Operator} */
export function $divide(a, b, position) {
  if (typeof a === "number" && typeof b === "number" && b !== 0) return Math.trunc(a / b) || 0;
  return $narrow(BigInt(a) / $divisor(b, position), position);
}

/**
 * Once `%` has met one number beyond 32 bits, it is a slow call for all.
 * @type {Operator}
 */
export function $remainder(a, b, position) {
  if (typeof a === "number" && typeof b === "number" && b !== 0) return Math.trunc(a - Math.trunc(a / b) * b);
  return $narrow(BigInt(a) % $divisor(b, position));
}

/** @param {bigint} wide */
export function $overflows(wide) {
  return BigInt.asIntN(64, wide) !== wide;
}

/** @typedef {(a: Int, b: Int) => boolean} Forecast */

/** @type {Forecast} */
export function $addFails(a, b) {
  return !(typeof a === "number" && typeof b === "number") && $overflows(BigInt(a) + BigInt(b));
}

/** @type {Forecast} */
export function $subtractFails(a, b) {
  return !(typeof a === "number" && typeof b === "number") && $overflows(BigInt(a) - BigInt(b));
}

/** @type {Forecast} */
export function $multiplyFails(a, b) {
  if (typeof a === "number" && typeof b === "number" && $safe(a * b)) return false;
  return $overflows(BigInt(a) * BigInt(b));
}

/** @type {Forecast} */
export function $divideFails(a, b) {
  return b === 0 || (b === -1 && $overflows(-BigInt(a)));
}

/** @type {Operator} */
export function $wrappingAdd(a, b) {
  if (typeof a === "number" && typeof b === "number" && $safe(a + b)) return a + b;
  return $narrow(BigInt.asIntN(64, BigInt(a) + BigInt(b)));
}

/** @type {Operator} */
export function $wrappingMultiply(a, b) {
  if (typeof a === "number" && typeof b === "number" && $safe(a * b)) return a * b + 0;
  return $narrow(BigInt.asIntN(64, BigInt(a) * BigInt(b)));
}

/**
 * The bits above the 32 that JavaScript's own operators reach.
 * @param {number} value
 */
export function $high(value) {
  return Math.floor(value / 4294967296);
}

/**
 * @param {number} high
 * @param {number} low
 * @returns {Int}
 */
export function $fromHalves(high, low) {
  if (high === low >> 31) return low;
  const value = high * 4294967296 + (low >>> 0);
  return $safe(value) ? value : BigInt(value);
}

/** @type {Operator} */
export function $and(a, b) {
  if (typeof a === "number" && typeof b === "number") return $fromHalves($high(a) & $high(b), a & b);
  return $narrow(BigInt(a) & BigInt(b));
}

/** @type {Operator} */
export function $or(a, b) {
  if (typeof a === "number" && typeof b === "number") return $fromHalves($high(a) | $high(b), a | b);
  return $narrow(BigInt(a) | BigInt(b));
}

/** @type {Operator} */
export function $xor(a, b) {
  if (typeof a === "number" && typeof b === "number") return $fromHalves($high(a) ^ $high(b), a ^ b);
  return $narrow(BigInt(a) ^ BigInt(b));
}

/**
 * @param {Int} value
 * @param {number} count
 */
export function $shiftLeft(value, count) {
  if (typeof value === "number" && count < 31 && $safe(value * (1 << count))) return value * (1 << count);
  return $narrow(BigInt.asIntN(64, BigInt(value) << BigInt(count)));
}

/**
 * @param {Int} value
 * @param {number} count
 */
export function $shiftRight(value, count) {
  if (typeof value === "number" && count < 31) return Math.floor(value / (1 << count));
  return $narrow(BigInt(value) >> BigInt(count));
}

/**
 * @param {number} value
 * @param {string} [position]
 */
export function $floatToInt(value, position = "") {
  const whole = Math.trunc(value);
  if ($safe(whole)) return whole || 0;
  if (!Number.isFinite(whole)) throw $failure("integer overflow", position);
  return $narrow(BigInt(whole), position);
}
