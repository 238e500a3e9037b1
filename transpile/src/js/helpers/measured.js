// Strings that know their length in scalar values; see js/measuring.

/** @import { Int } from "./integers.js" */
/** @import { List } from "./values.js" */

import { $readString } from "./boundary.js";
import { $slice } from "./strings.js";

/**
 * A string that has an astral character, or that `$grow` has made. `starts` is made when it is first
 * needed, and slices share it: the scalar value with the index `i` is at the offset
 * `starts[first + i] - starts[first]`.
 * @typedef {{ text: string, count: number, starts: Int32Array | null, first: number, parts: Parts | null }} Counted
 */

/**
 * What a string from `$grow` is joined from. `head` and `end` are short, and none has parts itself.
 * @typedef {{ head: Measured, middle: Measured, end: Measured }} Parts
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
  return count === text.length ? text : { text, count, starts, first, parts: null };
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
 * Under 1024 characters, copying a string at each read costs less than keeping its parts.
 * @param {Measured} head
 * @param {Measured} middle
 * @param {Measured} end
 * @returns {Measured}
 */
export function $parted(head, middle, end) {
  const text = $plain(head) + $plain(middle) + $plain(end);
  const count = $length(head) + $length(middle) + $length(end);
  if (count < 1024) return $counted(text, count);
  return { text, count, starts: null, first: 0, parts: { head, middle, end } };
}

/**
 * The engine joins two strings without copying them, but copies both when the result is first read.
 * So up to 256 characters at each end are kept apart, where reading them leaves the rest alone.
 * @param {Measured} a
 * @param {Measured} b
 * @returns {Measured}
 */
export function $grow(a, b) {
  if ($length(a) + $length(b) < 1024) return $concat(a, b);
  const growsAtEnd = $length(a) >= $length(b);
  const longer = growsAtEnd ? a : b;
  const { head, middle, end } = (typeof longer !== "string" && longer.parts) || { head: "", middle: longer, end: "" };
  const side = growsAtEnd ? $concat(end, b) : $concat(a, head);
  const count = $length(side);
  if (count <= 256) return growsAtEnd ? $parted(head, middle, side) : $parted(side, middle, end);
  const cut = growsAtEnd ? count - 64 : 64;
  const left = $sliceMeasured(0, cut, side);
  const right = $sliceMeasured(cut, count, side);
  return growsAtEnd ? $parted(head, $concat(middle, left), right) : $parted(left, $concat(right, middle), end);
}

/**
 * A plain string whose first `units` code units are those of `text`.
 * @param {number} units
 * @param {Measured} text
 */
export function $front(units, text) {
  if (typeof text === "string" || text.parts === null) return $plain(text);
  const head = $plain(text.parts.head);
  const middle = $plain(text.parts.middle);
  if (head.length >= units) return head;
  return middle.length >= units ? head + middle.slice(0, units) : text.text;
}

/**
 * The same for its last code units.
 * @param {number} units
 * @param {Measured} text
 */
export function $back(units, text) {
  if (typeof text === "string" || text.parts === null) return $plain(text);
  const end = $plain(text.parts.end);
  const middle = $plain(text.parts.middle);
  if (end.length >= units) return end;
  return middle.length >= units ? middle.slice(-units) + end : text.text;
}

/**
 * Takes a range from each part that it touches. `size` and `take` count in the same unit as the range.
 * @param {number} from
 * @param {number} to
 * @param {Parts} parts
 * @param {(text: Measured) => number} size
 * @param {(from: number, to: number, text: Measured) => Measured} take
 */
export function $ofParts(from, to, { head, middle, end }, size, take) {
  /** @type {(origin: number, part: Measured) => Measured} */
  const of = (origin, part) => {
    const start = Math.max(from - origin, 0);
    const stop = Math.min(to - origin, size(part));
    return start >= stop ? "" : stop - start === size(part) ? part : take(start, stop, part);
  };
  return $parted(of(0, head), of(size(head), middle), of(size(head) + size(middle), end));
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
  return text.parts ? $ofParts(start, stop, text.parts, $length, $sliceMeasured) : $between(start, stop, text);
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
 * @returns {Measured}
 */
export function $cut(from, to, text) {
  if (typeof text === "string") return text.slice(from, to);
  if (text.parts) return $ofParts(from, to, text.parts, (part) => $plain(part).length, $cut);
  return $between($indexAt(from, text), $indexAt(to, text), text);
}
