// `exp`, the logarithms and `pow`.

import { $bits, $head, $low, $nearest, $pairTimes, $twoTo } from "./pair.js";
import { $inverseLn10, $inverseLn2, $ln2, $logarithms, $powersOfTwo } from "./tables.js";

/**
 * @param {number} x
 * @param {number} [low] A second part of `x`.
 */
export function $exp(x, low = 0) {
  const steps = $nearest(x * (64 * Math.LOG2E), 1);
  const r = x - steps * ($ln2[0] / 64) + (low - steps * ($ln2[1] / 64));
  const square = r * r;
  const series = 0.5 + r * (1 / 6) + square * (1 / 24 + r * (1 / 120) + square * (1 / 720));
  const index = (steps & 63) * 2;
  const power = $powersOfTwo[index];
  const growth = r + ($powersOfTwo[index + 1] + square * series);
  if (Math.abs(x) < 700) return (power + power * growth) * $twoTo(steps >> 6);
  return $expAtTheEnds(x, power, growth, steps >> 6);
}

/**
 * @param {number} x
 * @param {number} power
 * @param {number} growth
 * @param {number} exponent
 */
export function $expAtTheEnds(x, power, growth, exponent) {
  if (!(Math.abs(x) <= 746)) return x < 0 ? 0 : x * Infinity;
  if (x > 0) return (power + power * growth) * $twoTo(exponent - 64) * $twoTo(64);
  power *= $twoTo(exponent + 1022);
  const rest = power * growth;
  const sum = 1 + power;
  return $twoTo(-1022) * (power + rest < 1 ? sum + (1 - sum + power + rest) - 1 : power + rest);
}

/** The pair that `$reduceLogarithm` leaves. */
export const $known = new Float64Array(2);

/**
 * Gives `r`, where `ln x` is `$known` plus `ln (1 + r)`.
 * @param {number} x Positive and finite.
 */
export function $reduceLogarithm(x) {
  const lift = x < 2.2250738585072014e-308 ? 64 : 0;
  x *= $twoTo(lift);
  $bits.setFloat64(0, x, true);
  const exponent = ($bits.getInt32(4, true) - 0x3fe6a09e) >> 20;
  const m = x * $twoTo(-exponent | 0);
  const n = $nearest(128 / m, 1);
  const index = (n - 91) << 1;
  $known[0] = (exponent - lift) * $ln2[0] + $logarithms[index];
  $known[1] = (exponent - lift) * $ln2[1] + $logarithms[index + 1];
  const first = $nearest(m, 1 / 0x10000000000);
  return (first / 128) * n - 1 + ((m - first) / 128) * n;
}

/**
 * A pair.
 * @param {number} x Positive and finite.
 */
export function $logarithm(x) {
  const r = $reduceLogarithm(x);
  const sum = $known[0] + r;
  const square = r * r;
  const far = r * 0.2 - 0.25 + square * (r * (1 / 7) - 1 / 6);
  $low[0] = $known[0] - sum + r + $known[1] + square * (r * (1 / 3) - 0.5) + square * square * far;
  return sum;
}

/** @param {number} x Zero, infinite, NaN or negative. */
export function $specialLogarithm(x) {
  return x === 0 ? -Infinity : Math.sqrt(x);
}

/** @param {number} x */
export function $ln(x) {
  return x > 0 && x < Infinity ? $logarithm(x) + $low[0] : $specialLogarithm(x);
}

/**
 * @param {number} x
 * @param {number[]} factor
 */
export function $scaledLogarithm(x, factor) {
  if (!(x > 0 && x < Infinity)) return $specialLogarithm(x);
  return $pairTimes($logarithm(x), factor[0], factor[1]) + $low[0];
}

/** @param {number} x */
export function $log2(x) {
  return $scaledLogarithm(x, $inverseLn2);
}

/** @param {number} x */
export function $log10(x) {
  return $scaledLogarithm(x, $inverseLn10);
}

/**
 * @param {number} base Positive and finite.
 * @param {number} exponent
 */
export function $positivePower(base, exponent) {
  const r = $reduceLogarithm(base);
  const first = $nearest(r, 1 / 0x100000);
  const rest = r - first;
  const leading = $known[0] + first * (1 - 0.5 * first);
  const sum = leading + rest;
  const square = r * r;
  const far = 1 / 7 - r * (1 / 8) + square * (1 / 9);
  const series = 1 / 3 - r * 0.25 + square * (0.2 - r * (1 / 6) + square * far);
  const small = leading - sum + rest + $known[1] - 0.5 * rest * (r + first) + r * square * series;
  const logarithm = sum + small;
  if (Math.abs(exponent) > 18446744073709551616) return $exp(exponent * logarithm);
  $low[0] = sum - logarithm + small;
  return $exp($pairTimes(logarithm, $head(exponent), exponent - $head(exponent)), $low[0]);
}

/**
 * @param {number} base
 * @param {number} exponent
 */
export function $pow(base, exponent) {
  if (exponent === 2) return base * base;
  if (!(base > 0 && base < Infinity)) return $otherPower(base, exponent);
  return exponent === 0.5 ? Math.sqrt(base) : $positivePower(base, exponent);
}

/**
 * @param {number} base
 * @param {number} exponent
 */
export function $otherPower(base, exponent) {
  if (exponent === 0) return 1;
  const isWhole = Math.floor(exponent) === exponent;
  let size = Math.abs(base);
  if (size > 0 && size < Infinity) size = isWhole ? $positivePower(size, exponent) : NaN;
  else size = $exp(exponent * $specialLogarithm(size));
  const isOdd = isWhole && Math.floor(exponent / 2) !== exponent / 2;
  return isOdd && (base < 0 || 1 / base < 0) ? -size : size;
}
