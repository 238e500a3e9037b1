// Lists and floats.

/**
 * @template T
 * @typedef {{ head: T, tail: List<T> } | null} List
 */

/**
 * @template T
 * @param {T[]} items
 * @param {List<T>} tail
 */
export function $list(items, tail = null) {
  for (let index = items.length - 1; index >= 0; index--) tail = { head: items[index], tail };
  return tail;
}

/**
 * `nan` equals itself and is the greatest.
 * @param {number} a
 * @param {number} b
 */
export function $compareFloats(a, b) {
  return a < b ? -1 : a > b ? 1 : Number(Number.isNaN(a)) - Number(Number.isNaN(b));
}

/** @param {number} value */
export function $showFloat(value) {
  if (!Number.isFinite(value)) return value > 0 ? "inf" : value < 0 ? "-inf" : "nan";
  const digits = Object.is(value, -0) ? "-0" : String(value);
  return digits.includes(".") || digits.includes("e") ? digits : `${digits}.0`;
}

/**
 * Halves go away from zero, where `Math.round` takes them up.
 * @param {number} value
 */
export function $round(value) {
  return value < 0 ? -Math.round(-value) : Math.round(value);
}
