// Decimals of 34 digits, each `units / 10 ** scale`. One may keep trailing zeros, so only
// `$compareDecimals` can tell whether two are equal.
//
// A short decimal has a safe integer as its units and a scale from 0 to 99, and so is in range. Each
// operation first tries to stay short, and otherwise computes exactly on bigints and then rounds.

import { $invalid } from "./boundary.js";
import { $failure } from "./failures.js";
import { $narrow, $safe } from "./integers.js";
import { $padZeros } from "./strings.js";

/** @import { Int } from "./integers.js" */

/** @typedef {{ units: number | bigint, scale: number }} Decimal */
/** @typedef {(a: Decimal, b: Decimal, position: string) => Decimal} Operator */

/**
 * @param {number | bigint} units
 * @param {number} scale
 * @returns {Decimal}
 */
export function $decimal(units, scale) {
  return { units, scale };
}

export const $tens = [1, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9];

/** @type {bigint[]} */
export const $wideTens = [];

/** @param {number} exponent */
export function $wideTen(exponent) {
  return ($wideTens[exponent] ??= 10n ** BigInt(exponent));
}

/**
 * The units at a scale that is no less than the decimal's own, or NaN if they are not short there.
 * @param {Decimal} decimal
 * @param {number} scale
 */
export function $shortUnits(decimal, scale) {
  const shift = scale - decimal.scale;
  return typeof decimal.units === "number" && shift < 10 ? decimal.units * $tens[shift] : NaN;
}

/**
 * @param {Decimal} decimal
 * @param {number} scale
 */
export function $wideUnits(decimal, scale) {
  return BigInt(decimal.units) * $wideTen(scale - decimal.scale);
}

/** @param {number | bigint} units */
export function $countDigits(units) {
  const size = units < 0 ? -units : units;
  // The logarithm only says where to start looking.
  let count = Math.min(Math.log10(Number(size)), 300) | 0;
  while (size >= $wideTen(count)) count += 1;
  return count;
}

/**
 * `units / unit`, rounded. `mode` counts HalfEven, HalfUp, HalfDown, Up, Down, Floor and Ceiling.
 * @template {number | bigint} Units
 * @param {Units} units
 * @param {Units} unit A power of ten.
 * @param {Units} toward The quotient, rounded toward zero.
 * @param {number} mode
 * @returns {Units}
 */
export function $roundedQuotient(units, unit, toward, mode) {
  const dropped = units - toward * unit;
  const excess = (units < 0 ? -dropped - dropped : dropped + dropped) - unit;
  const goesAway =
    mode > 2
      ? mode === 3 || mode === (units < 0 ? 5 : 6)
      : excess > 0 || (!excess && (mode ? mode === 1 : BigInt(toward) & 1n));
  if (dropped && goesAway) units < 0 ? toward-- : toward++;
  return toward;
}

/**
 * An exact result as a decimal, and null if it is out of range.
 * @param {bigint} units
 * @param {number} scale
 * @returns {Decimal | null}
 */
export function $fitted(units, scale) {
  const count = $countDigits(units);
  if (count > 34) {
    const unit = $wideTen(count - 34);
    return $fitted($roundedQuotient(units, unit, units / unit, 0), scale - count + 34);
  }
  if (!units) return $decimal(0, 0);
  if (count - scale > 1000 || count - scale < -999) return null;
  if (scale < 0 && count - scale < 16) return $fitted(units * $wideTen(-scale), 0);
  return $decimal(count < 16 && scale >= 0 && scale < 100 ? Number(units) : units, scale);
}

/**
 * @param {bigint} units
 * @param {number} scale
 * @param {string} position
 */
export function $fit(units, scale, position) {
  const decimal = $fitted(units, scale);
  if (decimal) return decimal;
  throw $failure("decimal out of range", position);
}

/** @type {Operator} */
export function $addDecimals(a, b, position) {
  const scale = Math.max(a.scale, b.scale);
  const left = $shortUnits(a, scale);
  const right = $shortUnits(b, scale);
  if (Math.abs(left) + Math.abs(right) < 9e15) return $decimal(left + right, scale);
  return $fit($wideUnits(a, scale) + $wideUnits(b, scale), scale, position);
}

/** @param {Decimal} decimal */
export function $negateDecimal(decimal) {
  return $decimal(decimal.units && -decimal.units, decimal.scale);
}

/** @type {Operator} */
export function $subtractDecimals(a, b, position) {
  return $addDecimals(a, $negateDecimal(b), position);
}

/** @type {Operator} */
export function $multiplyDecimals(a, b, position) {
  const scale = a.scale + b.scale;
  const units = $shortUnits(a, a.scale) * $shortUnits(b, b.scale);
  if (Math.abs(units) < 9e15 && scale < 100) return $decimal(units + 0, scale);
  return $fit(BigInt(a.units) * BigInt(b.units), scale, position);
}

/** @type {Operator} */
export function $divideDecimals(a, b, position) {
  if (!b.units) throw $failure("division by zero", position);
  let dividend = $shortUnits(a, a.scale + b.scale);
  for (let scale = a.scale; Math.abs(dividend) < 9e15 && scale < 100; scale++, dividend *= 10) {
    const units = dividend / $shortUnits(b, b.scale);
    if ($safe(units)) return $decimal(units + 0, scale);
  }
  // One more digit says whether anything is left, which is all that rounding needs to know of it.
  const scale = a.scale + 35 + $countDigits(b.units) - $countDigits(a.units);
  const [left, right] = [$wideUnits(a, scale), BigInt(b.units)];
  const units = left / right;
  const rest = units * right === left ? 0n : units < 0 ? -1n : 1n;
  return $fit(units * 10n + rest, scale - b.scale + 1, position);
}

/** @type {Operator} */
export function $remainderOfDecimals(a, b, position) {
  if (!b.units) throw $failure("division by zero", position);
  const scale = Math.max(a.scale, b.scale);
  const left = $shortUnits(a, scale);
  const right = $shortUnits(b, scale);
  if (Math.abs(left) + Math.abs(right) < 9e15) return $decimal((left % right) + 0, scale);
  return $fit($wideUnits(a, scale) % $wideUnits(b, scale), scale, position);
}

/**
 * By squaring, with 90 digits. Those past the 34th absorb the errors of even 2 ** 63 factors.
 * @param {Int} count
 * @param {Decimal} base
 * @param {string} position
 */
export function $powerOfDecimal(count, base, position) {
  let [factor, factorScale] = [BigInt(base.units), base.scale];
  if (count < 0) {
    if (!factor) throw $failure("division by zero", position);
    [factor, factorScale] = [$wideTen(124) / factor, 124 - factorScale];
  }
  let [units, scale] = [1n, 0];
  for (const bit of (count < 0 ? -count : count).toString(2)) {
    units *= bit === "1" ? units * factor : units;
    scale += bit === "1" ? scale + factorScale : scale;
    const excess = Math.max($countDigits(units) - 90, 0);
    units /= $wideTen(excess);
    scale -= excess;
  }
  return $fit(units, scale, position);
}

/**
 * @param {Decimal} a
 * @param {Decimal} b
 */
export function $compareDecimals(a, b) {
  const scale = Math.max(a.scale, b.scale);
  // One of the two is exact, and the other is rounded only if it is far greater.
  /** @type {number | bigint} */
  let difference = $shortUnits(a, scale) - $shortUnits(b, scale);
  if (Number.isNaN(difference)) difference = $wideUnits(a, scale) - $wideUnits(b, scale);
  return difference < 0 ? -1 : difference > 0 ? 1 : 0;
}

/**
 * @param {Int} places
 * @param {number} mode
 * @param {Decimal} decimal
 * @param {string} position
 */
export function $roundDecimal(places, mode, decimal, position) {
  const { units, scale } = decimal;
  if (places >= scale) return decimal;
  const kept = Math.max(Number(places), -1100);
  if (typeof units === "number" && kept >= 0 && scale - kept < 10) {
    const unit = $tens[scale - kept];
    return $decimal($roundedQuotient(units, unit, Math.trunc(units / unit) + 0, mode), kept);
  }
  const [wide, unit] = [BigInt(units), $wideTen(scale - kept)];
  return $fit($roundedQuotient(wide, unit, wide / unit, mode), kept, position);
}

/**
 * Times ten to the `count`.
 * @param {Int} count
 * @param {Decimal} decimal
 * @param {string} position
 */
export function $shiftDecimal(count, decimal, position) {
  const scale = decimal.scale - Number(count);
  if (typeof decimal.units === "number" && scale >= 0 && scale < 100) {
    return $decimal(decimal.units, scale);
  }
  return $fit(BigInt(decimal.units), scale, position);
}

/** @param {Int} value */
export function $intToDecimal(value) {
  return $decimal(value, 0);
}

/**
 * @param {Decimal} decimal
 * @param {string} position
 */
export function $decimalToInt(decimal, position) {
  const whole = $roundDecimal(0, 4, decimal, position);
  return typeof whole.units === "number" && !whole.scale
    ? whole.units
    : $narrow($wideUnits(whole, 0), position);
}

/** @param {Decimal} decimal */
export function $decimalToFloat({ units, scale }) {
  return Number(`${units}e${-scale}`);
}

/**
 * The digits without an exponent, with zeros after them up to `places`.
 * @param {Int} places
 * @param {Decimal} decimal
 */
export function $padDecimal(places, { units, scale }) {
  const digits = String(units < 0 ? -units : units).padStart(scale + 1, "0");
  const point = digits.length - scale;
  let end = digits.length;
  while (end > point && digits[end - 1] === "0") end -= 1;
  const fraction = $padZeros(digits.slice(point, end), Number(places));
  const whole = digits.slice(0, point).padEnd(point, "0");
  return (units < 0 ? "-" : "") + whole + (fraction && `.${fraction}`);
}

/** @param {Decimal} decimal */
export function $writeDecimal(decimal) {
  let { units, scale } = decimal;
  if (typeof units !== "number" || units < 0 || scale > 9) return $padDecimal(0, decimal);
  // Most are amounts, which arithmetic takes apart in half the time of their digits.
  for (; scale > 0 && $safe(units / 10); scale--) units /= 10;
  const whole = Math.trunc(units / $tens[scale]);
  const rest = units - whole * $tens[scale];
  return scale ? `${whole}.${rest * 10 < $tens[scale] ? `${rest + $tens[scale]}`.slice(1) : rest}` : `${whole}`;
}

/** @param {Decimal} decimal */
export function $showDecimal(decimal) {
  return `${$writeDecimal(decimal)}d`;
}

/**
 * Reads `[+-]1[.2][e[+-]3]`, and gives null for other text or a number that does not fit.
 * @param {string} text
 */
export function $parseDecimal(text) {
  const sign = text[0] === "-" ? -1 : 1;
  const start = sign < 0 || text[0] === "+" ? 1 : 0;
  let end = start;
  let point = 0;
  let units = 0;
  for (; end < text.length; end++) {
    const digit = text.charCodeAt(end) ^ 48;
    if (digit < 10) units = units * 10 + digit;
    else if (text[end] === "." && !point && end > start) point = end + 1;
    else break;
  }
  if (end === start || end === point) return null;
  let scale = point && end - point;
  if (end < text.length) {
    // After an `e`, `Number` takes only what we take, and white space at the end.
    if (!"eE".includes(text[end]) || text.trim() !== text || Number.isNaN(+text)) return null;
    scale -= Number(text.slice(end + 1));
  } else if (end < 16) {
    return $decimal(units && units * sign, scale);
  }
  const digits = text.slice(start, end).replace(".", "");
  let first = 0;
  for (end = digits.length; digits[end - 1] === "0"; end--) scale -= 1;
  while (digits[first] === "0") first += 1;
  return end - first > 34 ? null : $fitted(BigInt(sign) * BigInt(digits.slice(first, end)), scale);
}

/**
 * @param {unknown} value
 * @param {string} place
 */
export function $readDecimal(value, place) {
  const decimal = (typeof value === "string" || typeof value === "number") && $parseDecimal(`${value}`);
  if (decimal) return decimal;
  throw $invalid(value, place, 'a decimal of up to 34 digits such as "19.99"');
}
