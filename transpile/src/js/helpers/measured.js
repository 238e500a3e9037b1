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
 * What a string from `$grow` is joined from. None has parts itself. They are short at both ends and at
 * least double toward the middle, so there are few. The string and its slices share `copied`, the most
 * code units that a read of one of them has copied.
 * @typedef {{ list: Measured[], copied: { units: number } }} Parts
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
 * @param {string} text
 * @param {number} count
 * @param {Parts} parts
 * @returns {Measured}
 */
export function $parted(text, count, parts) {
  if (count < 1024) return $counted(text, count);
  return parts.list.length === 1 ? parts.list[0] : { text, count, pairs: null, first: 0, origin: 0, parts };
}

/**
 * The engine joins two strings without copying them, but copies both when the result is first read. So
 * the parts are kept too, and a read copies only the part that it falls in. They merge as the digits of a
 * binary counter carry: adding 100 characters to parts of 800, 200 and 100 leaves one of 1200.
 * @param {Measured} a
 * @param {Measured} b
 * @returns {Measured}
 */
export function $grow(a, b) {
  const count = $length(a) + $length(b);
  if (count < 1024) return $concat(a, b);
  const growsAtEnd = $length(a) >= $length(b);
  const longer = growsAtEnd ? a : b;
  const parts = (typeof longer !== "string" && longer.parts?.list.slice()) || [longer];
  let added = $concat("", growsAtEnd ? b : a);
  while (parts.length > 0) {
    const neighbour = parts[growsAtEnd ? parts.length - 1 : 0];
    if ($length(neighbour) > Math.max(2 * $length(added), 64)) break;
    added = growsAtEnd ? $concat(neighbour, added) : $concat(added, neighbour);
    if (growsAtEnd) parts.pop();
    else parts.shift();
  }
  if (growsAtEnd) parts.push(added);
  else parts.unshift(added);
  return $parted($plain(a) + $plain(b), count, { list: parts, copied: { units: 0 } });
}

/**
 * The plain string, for a read that makes the engine copy it. Slices can then share that copy.
 * @param {Measured} text
 */
export function $flat(text) {
  if (typeof text === "string") return text;
  if (text.parts !== null) text.parts.copied.units = Math.max(text.parts.copied.units, text.text.length);
  text.parts = null;
  return text.text;
}

/**
 * The parts to take a slice from. Where slices have come to be read whole, one more copy serves them all.
 * @param {Counted} text
 */
export function $partsToSlice(text) {
  if (text.parts !== null && 2 * text.parts.copied.units >= text.text.length) text.parts = null;
  return text.parts;
}

/**
 * A plain string whose first `units` code units are those of `text`.
 * @param {number} units
 * @param {Measured} text
 */
export function $front(units, text) {
  if (typeof text === "string" || text.parts === null) return $plain(text);
  let front = "";
  for (let index = 0; index < text.parts.list.length && front.length < units; index++) {
    front += $plain(text.parts.list[index]).slice(0, units);
  }
  return front;
}

/**
 * The same for its last code units.
 * @param {number} units
 * @param {Measured} text
 */
export function $back(units, text) {
  if (typeof text === "string" || text.parts === null) return $plain(text);
  let back = "";
  for (let index = text.parts.list.length - 1; index >= 0 && back.length < units; index--) {
    back = $plain(text.parts.list[index]).slice(-units) + back;
  }
  return back;
}

/**
 * A walk that gets 256 code units from both ends is taken to go on, and so pays for one copy.
 * @param {number} offset
 * @param {Measured} text
 * @returns {number}
 */
export function $codeAtGrown(offset, text) {
  if (typeof text !== "string" && text.parts !== null && Math.min(offset, text.text.length - offset) < 256) {
    for (const part of text.parts.list) {
      if (offset < $size(part)) return $codeAtGrown(offset, part);
      offset -= $size(part);
    }
  }
  return /** @type {number} */ ($flat(text).codePointAt(offset));
}

/**
 * The character is the text's own.
 * @lowText
 * @type {(offset: number, text: Measured) => string}
 */
export function $charAtGrown(offset, text) {
  return String.fromCodePoint($codeAtGrown(offset, text));
}

/** @type {(offset: number, text: Measured) => number} */
export function $nextGrown(offset, text) {
  return $codeAtGrown(offset, text) > 0xffff ? offset + 2 : offset + 1;
}

/** @type {(offset: number, text: Measured) => number} */
export function $previousGrown(offset, text) {
  return ($codeAtGrown(offset - 1, text) & 0xfc00) === 0xdc00 ? offset - 2 : offset - 1;
}

/**
 * Takes a range from each part that it touches. `size` and `take` count in the same unit as the range.
 * @param {number} from
 * @param {number} to
 * @param {Parts} parts
 * @param {(text: Measured) => number} size
 * @param {(from: number, to: number, text: Measured) => Measured} take
 */
export function $ofParts(from, to, { list, copied }, size, take) {
  const taken = [];
  let text = "";
  let count = 0;
  let origin = 0;
  for (const part of list) {
    const start = Math.max(from - origin, 0);
    const stop = Math.min(to - origin, size(part));
    origin += size(part);
    if (start >= stop) continue;
    const piece = stop - start === size(part) ? part : take(start, stop, part);
    taken.push(piece);
    text += $plain(piece);
    count += $length(piece);
  }
  return $parted(text, count, { list: taken, copied });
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
  let high = counted.text.length - counted.count;
  if (high === 0) return 0;
  const pairs = (counted.pairs ??= $pairs(counted.text));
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
  const parts = $partsToSlice(text);
  return parts ? $ofParts(start, stop, parts, $length, $sliceMeasured) : $between(start, stop, 1, text);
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
  const parts = $partsToSlice(text);
  return parts ? $ofParts(from, to, parts, $size, $cut) : $between(from, to, 0, text);
}

/** @param {Measured} text */
export function $size(text) {
  return $plain(text).length;
}
