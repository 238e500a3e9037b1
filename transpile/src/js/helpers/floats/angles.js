// `atan2`, `atan`, `asin` and `acos`.

import { $head, $low, $nearest, $pairOver } from "./pair.js";
import { $arcsineSeries, $arctangents, $rightAngle } from "./tables.js";
import { $tiny } from "./waves.js";

/** 2 ** 60. */
export const $steep = 1152921504606846976;

/**
 * @param {number} y
 * @param {number} x
 * @returns {number}
 */
export function $atan2(y, x) {
  const slope = Math.abs(y / x);
  if (slope > 1 / $steep && slope < $steep) {
    // 2 ** -200 or 2 ** 200.
    const scale = Math.abs(x) > 1 ? 6.223015277861142e-61 : 1.6069380442589903e60;
    return $angle(y * scale, x * scale);
  }
  if (Number.isNaN(x) || Number.isNaN(y)) return NaN;
  const sign = y < 0 || 1 / y < 0 ? -1 : 1;
  if (slope > 1) return (sign * Math.PI) / 2;
  if (!Number.isFinite(y)) return $atan2(sign, Math.sign(x));
  if (x < 0 || 1 / x < 0) return sign * Math.PI;
  return y === 0 ? y : y / x;
}

/** @param {number} x */
export function $atan(x) {
  const size = Math.abs(x);
  if (!(size >= $tiny)) return x;
  if (size < 1 / 32) return x + $pastSlope(x);
  return size < $steep ? $angle(x, 1) : (Math.sign(x) * Math.PI) / 2;
}

/** @param {number} z */
export function $pastSlope(z) {
  const square = z * z;
  const far = square * (1 / 9) - 1 / 7 - square * square * (1 / 11);
  return z * square * (square * 0.2 - 1 / 3 + square * square * far);
}

/**
 * @param {number} rise
 * @param {number} run
 */
export function $angle(rise, run) {
  const isSteep = Math.abs(rise) > Math.abs(run);
  const rightAngles = (isSteep ? 1 : run < 0 ? 2 : 0) * (rise < 0 ? -1 : 1) + 0;
  const y = isSteep ? -run : rise;
  const x = isSteep ? rise : run;
  const sixteenths = $nearest((16 * y) / x, 1);
  const c = sixteenths / 16;
  const index = (sixteenths + 16) << 1;
  const yHead = $head(y);
  const xHead = $head(x);
  const yLow = y - yHead;
  const xLow = x - xHead;
  const slope = $pairOver(yHead - c * xHead, yLow - c * xLow, xHead + c * yHead, xLow + c * yLow);
  const known = rightAngles * $rightAngle[0] + $arctangents[index];
  const knownLow = rightAngles * $rightAngle[1] + $arctangents[index + 1];
  const sum = known + slope;
  return sum + (known - sum + slope + knownLow + $low[0] + $pastSlope(slope + $low[0]));
}

/** @param {number} x */
export function $asin(x) {
  const size = Math.abs(x);
  if (size < $tiny) return x;
  const isHalf = size > 0.5;
  return $arcsine(x, size, isHalf ? 1 : 0, isHalf ? -2 : 1) * (x < -0.5 ? -1 : 1);
}

/** @param {number} x */
export function $acos(x) {
  return $arcsine(x, Math.abs(x), x > 0.5 ? 0 : x < -0.5 ? 2 : 1, x > 0.5 ? 2 : x < -0.5 ? -2 : -1);
}

/**
 * Apart from `$arcsine`, so that both are short enough for V8 to inline. A call would box its floats.
 * @param {number} square
 * @param {number} fourth
 */
export function $arcsineTerms(square, fourth) {
  const terms = $arcsineSeries;
  const near = terms[1] + terms[2] * square + fourth * (terms[3] + terms[4] * square);
  const middle = terms[5] + terms[6] * square + fourth * (terms[7] + terms[8] * square);
  const far = terms[9] + terms[10] * square + fourth * (terms[11] + terms[12] * square);
  return terms[0] + square * (near + fourth * fourth * (middle + fourth * fourth * far));
}

/**
 * So many right angles, plus `factor` times `asin s`. Up to a magnitude of 1/2, `s` is `x`. Beyond, it is
 * the sine of half the angle that has that magnitude as its cosine.
 * @param {number} x
 * @param {number} size Its magnitude.
 * @param {number} rightAngles
 * @param {number} factor
 */
export function $arcsine(x, size, rightAngles, factor) {
  const isHalf = size > 0.5;
  const square = isHalf ? 0.5 - 0.5 * size : x * x;
  const s = isHalf ? Math.sqrt(square) : x;
  const spread = s * 0x20000000001;
  const first = spread - (spread - s);
  const squareRest = isHalf ? square - first * first : (s - first) * (s + first);
  const rest = isHalf ? squareRest / (s + 2.2250738585072014e-308 + first) : s - first;

  const fourth = square * square;
  const series = $arcsineTerms(square, fourth);
  const cube = first * first * first;
  const small = rest + (cube * (-1 / 786432) + (rest * square + first * squareRest) * (1 / 6));
  const start = rightAngles * $rightAngle[0];
  const linear = start + factor * first;
  const cubic = factor * (43691 / 262144) * cube;
  const sum = linear + cubic;
  const lost = linear - sum + cubic + (start - linear + factor * first + rightAngles * $rightAngle[1]);
  return sum + (lost + factor * small + factor * (first + rest) * fourth * series);
}
