// Strings that know their length in scalar values; see js/measuring.

/** @import { Int } from "./integers.js" */
/** @import { List } from "./values.js" */

import { $readString } from "./boundary.js";
import { $slice } from "./strings.js";

/**
 * A string that has an astral character, or that `$grow` has made. `starts` is made when it is first
 * needed, and slices share it: the scalar value with the index `i` is at the offset
 * `starts[first + i] - starts[first]`. `end` is a short string that it ends with.
 * @typedef {{ text: string, count: number, starts: Int32Array | null, first: number, end: Measured }} Counted
 */

/**
 * A plain string here has one code unit for each scalar value.
 * @typedef {string | Counted} Measured
 */

/**
 * @param {string} text
 * @param {number} count
 * @param {Int32Array | null} starts
 * @returns {Measured}
 */
export function $counted(text, count, starts = null, first = 0) {
  return count === text.length ? text : { text, count, starts, first, end: "" };
}

/**
 * @param {string} text
 * @returns {Measured}
 */
export function $measure(text) {
  let count = text.length;
  for (let offset = 0; offset < text.length; offset++) {
    if ((text.charCodeAt(offset) & 0xfc00) === 0xdc00) count -= 1;
  }
  return $counted(text, count);
}

/**
 * @param {unknown} value
 * @param {string} place
 */
export function $readMeasured(value, place) {
  return $measure($readString(value, place));
}

/** @param {List<any>} texts */
export function $measureEach(texts) {
  for (let cell = texts; cell !== null; cell = cell.tail) cell.head = $measure(cell.head);
  return texts;
}

/** @param {Measured} text */
export function $plain(text) {
  return typeof text === "string" ? text : text.text;
}

/** @param {Measured} text */
export function $length(text) {
  return typeof text === "string" ? text.length : text.count;
}

/**
 * @param {Measured} a
 * @param {Measured} b
 * @returns {Measured}
 */
export function $concat(a, b) {
  if (typeof a === "string" && typeof b === "string") return a + b;
  return $counted($plain(a) + $plain(b), $length(a) + $length(b));
}

/**
 * The engine joins two strings without copying them, but copies both when the result is first read.
 * Under 1024 characters that costs little. A longer result keeps its last 64 to 256 apart.
 * @param {Measured} a
 * @param {Measured} b
 * @returns {Measured}
 */
export function $grow(a, b) {
  const count = $length(a) + $length(b);
  if (count < 1024 || $length(b) > 192) return $concat(a, b);
  let end = typeof a === "string" || a.end === "" ? a : a.end;
  if ($length(end) + $length(b) > 256) end = $sliceMeasured($length(end) - 64, count, end);
  return { text: $plain(a) + $plain(b), count, starts: null, first: 0, end: $concat(end, b) };
}

/**
 * @param {string} part
 * @param {Measured} text
 */
export function $endsWith(part, text) {
  const isNear = typeof text !== "string" && $plain(text.end).length >= part.length;
  return $plain(isNear ? text.end : text).endsWith(part);
}

/** @param {Counted} counted */
export function $starts(counted) {
  if (counted.starts !== null) return counted.starts;
  const starts = new Int32Array(counted.count + 1);
  for (let index = 0, offset = 0; index < counted.count; starts[++index] = offset) {
    offset += (counted.text.charCodeAt(offset) & 0xfc00) === 0xd800 ? 2 : 1;
  }
  return (counted.starts = starts);
}

/**
 * The part between two indices, which are in order and inside the text.
 * @param {number} from
 * @param {number} to
 * @param {Counted} counted
 */
export function $between(from, to, counted) {
  if (counted.count === counted.text.length) return counted.text.slice(from, to);
  const starts = $starts(counted);
  const origin = starts[counted.first];
  const first = counted.first + from;
  const text = counted.text.slice(starts[first] - origin, starts[counted.first + to] - origin);
  return $counted(text, to - from, starts, first);
}

/**
 * @param {Int} from
 * @param {Int} to
 * @param {Measured} text
 * @returns {Measured}
 */
export function $sliceMeasured(from, to, text) {
  if (typeof text === "string") return $slice(from, to, text);
  const start = from < 0 ? 0 : Number(from);
  const stop = to > text.count ? text.count : Number(to);
  if (start >= stop) return "";
  const beforeEnd = text.count - $length(text.end);
  if (start < beforeEnd) return $between(start, stop, text);
  return $sliceMeasured(start - beforeEnd, stop - beforeEnd, text.end);
}

/**
 * The index at an offset, by bisection. It is at least half the offset, and at most all of it.
 * @param {number} offset
 * @param {Counted} counted
 */
export function $indexAt(offset, counted) {
  if (offset === counted.text.length) return counted.count;
  const starts = $starts(counted);
  const sought = starts[counted.first] + offset;
  let low = offset >>> 1;
  for (let high = Math.min(offset, counted.count); low < high; ) {
    const middle = (low + high) >>> 1;
    if (starts[counted.first + middle] < sought) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * The part between two offsets.
 * @param {number} from
 * @param {number} to
 * @param {Measured} text
 */
export function $cut(from, to, text) {
  if (typeof text === "string" || text.count === text.text.length) return $plain(text).slice(from, to);
  return $between($indexAt(from, text), $indexAt(to, text), text);
}
