// A float's digits, to a given number of places.

import { $padZeros } from "../strings.js";

/** @import { Int } from "../integers.js" */

/**
 * `toFixed`, but never with an exponent or with a sign on zero.
 * @param {Int} places
 * @param {number} value
 */
export function $floatToFixed(places, value) {
  if (!Number.isFinite(value)) return String(value);
  const count = Math.max(Number(places), 0);
  const size = Math.abs(value);
  const text = count <= 100 && size < 1e21 ? size.toFixed(count) : $longFixed(count, size);
  return value < 0 && Number(text) > 0 ? `-${text}` : text;
}

/**
 * For what `toFixed` refuses, or writes with an exponent.
 * @param {number} places
 * @param {number} size
 */
export function $longFixed(places, size) {
  let doublings = 0;
  for (; !Number.isInteger(size); size *= 2) doublings += 1;
  const computed = Math.min(places, doublings);
  const halves = (BigInt(size) * 2n * 10n ** BigInt(computed)) >> BigInt(doublings);
  const digits = String((halves + 1n) / 2n).padStart(computed + 1, "0");
  const point = digits.length - computed;
  return places ? `${digits.slice(0, point)}.${$padZeros(digits.slice(point), places)}` : digits;
}
