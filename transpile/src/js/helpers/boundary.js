// Values that cross to and from the host. A reader checks and copies a value of the host's, and a
// writer makes one. A reader gets each property once, so a getter cannot change what was checked.
//
// A `place` says where a value stands in its container, as `.price` or `[2]`. Each container puts its own
// place in front as a mismatch passes, up to a whole one such as `items[2].price`.
//
// The common readers leave all but their usual case to another function, and so are short enough to inline.

import { $narrow, $safe } from "./integers.js";

/** @import { Int } from "./integers.js" */

/** @typedef {(value: any, place: string) => any} Reader */

/** Tells our own `TypeError` from one that a getter throws. */
export const $latest = { mismatch: /** @type {TypeError | null} */ (null) };

/**
 * @param {string} place
 * @param {string} problem
 */
export function $wrong(place, problem) {
  $latest.mismatch = new TypeError(`${place}: ${problem}`);
  return $latest.mismatch;
}

/**
 * @param {unknown} value
 * @param {string} place
 * @param {string} expected
 */
export function $mismatch(value, place, expected) {
  const found = value == null || typeof value === "number" ? value : typeof value;
  return $wrong(place, `expected ${expected}, got ${Array.isArray(value) ? "an array" : found}`);
}

/**
 * A mismatch that quotes the value if it is text.
 * @param {unknown} value
 * @param {string} place
 * @param {string} expected
 */
export function $invalid(value, place, expected) {
  if (typeof value !== "string") return $mismatch(value, place, expected);
  const start = value.length > 60 ? `${value.slice(0, 60)}...` : value;
  return $wrong(place, `expected ${expected}, got ${JSON.stringify(start)}`);
}

/**
 * Puts the container's place in front of a mismatch inside it, and leaves any other error as it is.
 * @param {any} error
 * @param {string} place
 */
export function $within(error, place) {
  // A mismatch whose place is whole comes from an export that a getter has called.
  if (!error || error !== $latest.mismatch || !":.[".includes(error.message[0])) return error;
  const path = place + error.message;
  $latest.mismatch = new TypeError(path.length > 400 ? `${path.slice(0, 100)}...${path.slice(-200)}` : path);
  return $latest.mismatch;
}

/** @type {Reader} */
export function $readInt(value, place) {
  return $safe(value) ? value || 0 : $readBigInt(value, place);
}

/** @type {Reader} */
export function $readBigInt(value, place) {
  if (typeof value === "bigint" && BigInt.asIntN(64, value) === value) return $narrow(value);
  throw $mismatch(value, place, "a safe integer or a 64-bit bigint");
}

/** @param {Int} value */
export function $writeInt(value) {
  if (typeof value === "number") return value;
  throw $unsafe(value);
}

/** @param {bigint} value */
export function $unsafe(value) {
  return new RangeError(`${value} is not a safe integer; compile with --bigint`);
}

/**
 * An `int` in decimal digits, for `#[json(string)]`.
 * @type {Reader}
 */
export function $readIntText(value, place) {
  if (typeof value === "string") {
    const start = value[0] === "-" ? 1 : 0;
    let end = start;
    while (value[end] >= "0" && value[end] <= "9") end += 1;
    if (end > start && end === value.length) {
      const near = Number(value);
      if ($safe(near)) return near || 0;
      if (Math.abs(near) <= 2 ** 63 && BigInt.asIntN(64, BigInt(value)) === BigInt(value)) return BigInt(value);
    }
  }
  throw $invalid(value, place, 'a 64-bit integer as text such as "42"');
}

/** @type {Reader} */
export function $readFloat(value, place) {
  if (typeof value === "number") return value;
  throw $mismatch(value, place, "a number");
}

/** @type {Reader} */
export function $readBool(value, place) {
  if (typeof value === "boolean") return value;
  throw $mismatch(value, place, "a boolean");
}

/**
 * @highText
 * @type {Reader}
 */
export function $readString(value, place) {
  if (typeof value === "string" && value.isWellFormed()) return value;
  throw $notString(value, place);
}

/** @type {Reader} */
export function $notString(value, place) {
  if (typeof value === "string") return $wrong(place, "the string holds a lone surrogate");
  return $mismatch(value, place, "a string");
}

/** @type {Reader} */
export function $readUnit(value, place) {
  if (value == null) return null;
  throw $mismatch(value, place, "null");
}

/** @param {unknown} value */
export function $same(value) {
  return value;
}

/** @type {Reader} */
export function $expectObject(value, place) {
  if (typeof value !== "object" || value === null || Array.isArray(value)) throw $mismatch(value, place, "an object");
}

/** @type {Reader} */
export function $expectFunction(value, place) {
  if (typeof value !== "function") throw $mismatch(value, place, "a function");
}

/** @type {Reader} */
export function $expectArray(value, place) {
  if (!Array.isArray(value)) throw $mismatch(value, place, "an array");
}

/**
 * @param {unknown[]} value
 * @param {string} place
 * @param {number} length
 */
export function $expectVector(value, place, length) {
  $expectArray(value, place);
  if (value.length !== length) throw $wrong(place, `expected an array of ${length}, got one of ${value.length}`);
}

/**
 * For `#[json(deny_unknown_fields)]`. A field that is `undefined` is absent, as it is from JSON.
 * @param {Record<string, unknown>} object
 * @param {string[]} known
 */
export function $expectOnly(object, known) {
  for (const key of Object.keys(object)) {
    if (known.includes(key) || object[key] === undefined) continue;
    throw $wrong("", `unknown field ${JSON.stringify(key)}; expected only ${known.join(", ")}`);
  }
}

/**
 * The constructor that `{ Voucher: 5 }` names.
 * @param {any} value
 * @param {string} expected
 */
export function $onlyKey(value, expected) {
  if (typeof value !== "object" || value === null) throw $invalid(value, "", expected);
  $expectObject(value, "");
  const keys = Object.keys(value);
  if (keys.length === 1) return keys[0];
  throw $wrong("", `expected ${expected}, got an object with ${keys.length} keys`);
}

/**
 * A field whose name every object inherits, such as `constructor`.
 * @param {Record<string, unknown>} object
 * @param {string} name
 */
export function $own(object, name) {
  return Object.hasOwn(object, name) ? object[name] : undefined;
}

/**
 * Adds a field whose name every object inherits. To assign `__proto__` would set the prototype.
 * @param {object} object
 * @param {string} name
 * @param {unknown} value
 */
export function $setOwn(object, name, value) {
  Object.defineProperty(object, name, { value, writable: true, enumerable: true, configurable: true });
}

/**
 * For `#[json(default)]`.
 * @param {unknown} value
 * @param {unknown} empty
 */
export function $ifAbsent(value, empty) {
  return value === undefined ? empty : value;
}
