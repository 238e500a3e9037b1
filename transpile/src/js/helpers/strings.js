// Strings as sequences of scalar values. None holds a lone surrogate.

/** @import { Int } from "./integers.js" */
/** @import { List } from "./values.js" */

/** @param {string} text */
export function $countScalars(text) {
  let count = text.length;
  for (let index = 0; index < text.length; index++) {
    if ((text.charCodeAt(index) & 0xfc00) === 0xdc00) count -= 1;
  }
  return count;
}

/**
 * The two long strings that were last counted, so that a loop over their indices stays linear.
 * `scalar` and `offset` are the place that was last looked up.
 */
export const $counted = [
  { text: "", length: 0, scalar: 0, offset: 0 },
  { text: "", length: 0, scalar: 0, offset: 0 },
];

/** @param {string} text */
export function $measure(text) {
  if ($counted[0].text === text) return $counted[0];
  if ($counted[1].text === text) return $counted[1];
  $counted[1] = $counted[0];
  $counted[0] = { text, length: $countScalars(text), scalar: 0, offset: 0 };
  return $counted[0];
}

/** @param {string} text */
export function $length(text) {
  return text.length < 16 ? $countScalars(text) : $measure(text).length;
}

/**
 * The code unit at which a scalar value starts.
 * @param {typeof $counted[0]} place
 * @param {number} scalar
 */
export function $seek(place, scalar) {
  for (; place.scalar < scalar; place.scalar++) {
    place.offset += (place.text.charCodeAt(place.offset) & 0xfc00) === 0xd800 ? 2 : 1;
  }
  for (; place.scalar > scalar; place.scalar--) {
    place.offset -= (place.text.charCodeAt(place.offset - 1) & 0xfc00) === 0xdc00 ? 2 : 1;
  }
  return place.offset;
}

/**
 * @param {Int} from
 * @param {Int} to
 * @param {string} text
 */
export function $slice(from, to, text) {
  const length = $length(text);
  const start = from < 0 ? 0 : from;
  const end = to > length ? length : to;
  if (start >= end) return "";
  if (length === text.length) return text.slice(Number(start), Number(end));
  const place = $measure(text);
  return text.slice($seek(place, Number(start)), $seek(place, Number(end)));
}

/** @param {string} text */
export function $codes(text) {
  /** @type {List<number>} */
  let codes = null;
  for (let index = text.length - 1; index >= 0; index--) {
    let code = text.charCodeAt(index);
    if ((code & 0xfc00) === 0xdc00) code = /** @type {number} */ (text.codePointAt(--index));
    codes = { head: code, tail: codes };
  }
  return codes;
}

/**
 * @highText
 * @param {List<Int>} codes
 */
export function $fromCodes(codes) {
  let text = "";
  for (; codes !== null; codes = codes.tail) {
    const code = codes.head;
    if (code >= 0 && code < 0xd800) text += String.fromCharCode(Number(code));
    else text += String.fromCodePoint(code > 0xdfff && code <= 0x10ffff ? Number(code) : 0xfffd);
  }
  return text;
}

/**
 * @param {string} separator
 * @param {string} text
 */
export function $split(separator, text) {
  if (separator === "") return $chars(text);
  /** @type {NonNullable<List<string>>} */
  const first = { head: "", tail: null };
  for (let last = first, start = 0; ; ) {
    const end = text.indexOf(separator, start);
    last = last.tail = { head: text.slice(start, end < 0 ? text.length : end), tail: null };
    if (end < 0) return first.tail;
    start = end + separator.length;
  }
}

/** @param {string} text */
export function $chars(text) {
  /** @type {List<string>} */
  let chars = null;
  for (let index = text.length - 1; index >= 0; index--) {
    const isPair = (text.charCodeAt(index) & 0xfc00) === 0xdc00;
    chars = { head: isPair ? text.slice(--index, index + 2) : text[index], tail: chars };
  }
  return chars;
}

/**
 * Takes the place of `$compareStrings` where no string can have a character from U+E000 on.
 * @param {string} a
 * @param {string} b
 */
export function $compareCodeUnits(a, b) {
  return a < b ? -1 : a === b ? 0 : 1;
}

/**
 * By code point. JavaScript's own order is by code unit, which puts U+10000 before U+E000.
 * @forLowText $compareCodeUnits
 * @param {string} a
 * @param {string} b
 */
export function $compareStrings(a, b) {
  const shared = Math.min(a.length, b.length);
  for (let index = 0; index < shared; index++) {
    const left = a.charCodeAt(index);
    const right = b.charCodeAt(index);
    if (left === right) continue;
    if (left < 0xd800 || right < 0xd800) return left < right ? -1 : 1;
    return ((left + 0x2000) & 0xffff) < ((right + 0x2000) & 0xffff) ? -1 : 1;
  }
  return Math.sign(a.length - b.length);
}

/**
 * Unicode's White_Space, which has U+0085 and lacks U+FEFF, unlike JavaScript's.
 * @param {string} unit
 */
export function $isSpace(unit) {
  return unit === "\x85" || (unit !== "\ufeff" && unit.trim() === "");
}

/** @param {string} text */
export function $trim(text) {
  let start = 0;
  let end = text.length;
  while (start < end && $isSpace(text[start])) start += 1;
  while (start < end && $isSpace(text[end - 1])) end -= 1;
  return text.slice(start, end);
}

/** @param {string} text */
export function $showString(text) {
  let shown = '"';
  let done = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code >= 0xa0 || (code >= 0x20 && code < 0x7f && code !== 0x22 && code !== 0x5c)) continue;
    const escape = '"\\nrt'['"\\\n\r\t'.indexOf(text[index])] ?? `u{${code.toString(16)}}`;
    shown += `${text.slice(done, index)}\\${escape}`;
    done = index + 1;
  }
  return `${shown}${text.slice(done)}"`;
}
