// Strings that know their length in scalar values; see js/measuring.

/** @import { Int } from "./integers.js" */
/** @import { List } from "./values.js" */

import { $readString } from "./boundary.js";
import { $slice } from "./strings.js";

/**
 * A string that has an astral character, or that `$grow` has made. `pairs` has the offset of each
 * surrogate pair. It is made when it is first needed, and slices share it: this one starts at the offset
 * `origin`, and its first pair is `pairs[first]`.
 * @typedef {{ text: string, count: number, pairs: number[] | null, first: number, origin: number, parts: Parts | null }} Counted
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
 * @param {number[] | null} pairs
 * @returns {Measured}
 */
export function $counted(text, count, pairs = null, first = 0, origin = 0) {
  return count === text.length ? text : { text, count, pairs, first, origin, parts: null };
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
  return { text, count, pairs: null, first: 0, origin: 0, parts: { head, middle, end } };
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

/** @param {string} text */
export function $pairs(text) {
  const pairs = [];
  for (let offset = 0; offset < text.length; offset++) {
    if ((text.charCodeAt(offset) & 0xfc00) === 0xd800) pairs.push(offset);
  }
  return pairs;
}

/**
 * The number of surrogate pairs before a place. A parser cuts near the start, which needs no search.
 * @param {number} place
 * @param {0 | 1} isIndex Whether the place counts scalar values, and not code units.
 * @param {Counted} counted
 */
export function $pairsBefore(place, isIndex, counted) {
  const { first, origin } = counted;
  const pairs = (counted.pairs ??= $pairs(counted.text));
  let high = counted.text.length - counted.count;
  if (pairs[first] - origin >= place) return 0;
  if (place + isIndex * high === counted.text.length) return high;
  let low = 1;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (pairs[first + middle] - origin - isIndex * middle < place) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * The part between two places, which are in order and inside the text.
 * @param {number} from
 * @param {number} to
 * @param {0 | 1} isIndex
 * @param {Counted} counted
 */
export function $between(from, to, isIndex, counted) {
  const before = $pairsBefore(from, isIndex, counted);
  const upTo = $pairsBefore(to, isIndex, counted);
  const start = from + isIndex * before;
  const text = counted.text.slice(start, to + isIndex * upTo);
  return $counted(text, text.length - upTo + before, counted.pairs, counted.first + before, counted.origin + start);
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
  return text.parts ? $ofParts(start, stop, text.parts, $length, $sliceMeasured) : $between(start, stop, 1, text);
}

/**
 * The part between two offsets.
 * @param {number} from
 * @param {number} to
 * @param {Measured} text
 * @returns {Measured}
 */
export function $cut(from, to, text) {
  if (to - from === $plain(text).length) return text;
  if (typeof text === "string") return text.slice(from, to);
  return text.parts ? $ofParts(from, to, text.parts, $size, $cut) : $between(from, to, 0, text);
}

/** @param {Measured} text */
export function $size(text) {
  return $plain(text).length;
}
