// Strings as sequences of scalar values. None holds a lone surrogate, and an offset counts code units.

/** @import { Int } from "./integers.js" */
/** @import { List } from "./values.js" */

/**
 * The text has no astral character, so each index is an offset.
 * @param {Int} from
 * @param {Int} to
 * @param {string} text
 */
export function $slice(from, to, text) {
  const start = from < 0 ? 0 : from;
  const end = to > text.length ? text.length : to;
  if (start >= end) return "";
  const offset = Number(start);
  return end === offset + 1 ? text[offset] : text.slice(offset, Number(end));
}

/**
 * @param {number} offset
 * @param {string} text
 */
export function $charAt(offset, text) {
  const isPair = (text.charCodeAt(offset) & 0xfc00) === 0xd800;
  return isPair ? text.slice(offset, offset + 2) : text[offset];
}

/**
 * @param {number} offset
 * @param {string} text
 */
export function $next(offset, text) {
  return (text.charCodeAt(offset) & 0xfc00) === 0xd800 ? offset + 2 : offset + 1;
}

/**
 * @param {number} offset
 * @param {string} text
 */
export function $previous(offset, text) {
  return (text.charCodeAt(offset - 1) & 0xfc00) === 0xdc00 ? offset - 2 : offset - 1;
}

/**
 * @param {number} count
 * @param {number} offset
 * @param {string} text
 */
export function $skip(count, offset, text) {
  for (; count > 0 && offset < text.length; count--) offset = $next(offset, text);
  return offset;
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
 * No character under U+E000 has a normal form with one from there on.
 * @lowText
 * @param {string} text
 */
export function $toNfc(text) {
  return text.normalize("NFC");
}

/**
 * @lowText
 * @param {string} text
 */
export function $toNfd(text) {
  return text.normalize("NFD");
}

/**
 * Whether a code point matches `property`, by the engine's own tables. The answers are kept in
 * `blocks`, for 128 code points at a time. No string that it makes gets out.
 * @lowText
 * @param {number} code
 * @param {RegExp} property
 * @param {boolean[][]} blocks
 */
export function $hasProperty(code, property, blocks) {
  let block = blocks[code >> 7];
  if (block === undefined) {
    // V8 aborts if it compiles a pattern with its stack nearly full. This call overflows first.
    Math.max(...Array(8192).fill(0));
    block = [];
    for (let low = 0; low < 128; low++) {
      block.push(property.test(String.fromCodePoint((code & ~127) + low)));
    }
    blocks[code >> 7] = block;
  }
  return block[code & 127];
}

/** @type {boolean[][]} */
export const $alphabetic = [];

/** @param {number} code */
export function $isAlphabetic(code) {
  if (code < 128) return (code | 32) >= 97 && (code | 32) <= 122;
  return $hasProperty(code, /\p{Alphabetic}/u, $alphabetic);
}

/** @type {boolean[][]} */
export const $uppercase = [];

/** @param {number} code */
export function $isUppercase(code) {
  return code < 128 ? code >= 65 && code <= 90 : $hasProperty(code, /\p{Uppercase}/u, $uppercase);
}

/** @type {boolean[][]} */
export const $lowercase = [];

/** @param {number} code */
export function $isLowercase(code) {
  return code < 128 ? code >= 97 && code <= 122 : $hasProperty(code, /\p{Lowercase}/u, $lowercase);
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

/**
 * Past Firefox's limit it throws V8's error, since `$explain` does not know the one from Firefox's `padEnd`.
 * @param {string} digits
 * @param {number} length
 */
export function $padZeros(digits, length) {
  if (length > 2 ** 30 - 2) throw new RangeError("Invalid string length");
  return digits.padEnd(length, "0");
}
