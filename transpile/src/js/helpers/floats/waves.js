// `sin`, `cos` and `tan`.

import { $bits, $head, $low, $nearest, $pairOver, $pairTimes, $twoTo } from "./pair.js";
import { $sines, $step, $tangents, $turn, $turnsInARadian } from "./tables.js";

/** 2 ** -27. */
export const $tiny = 7.450580596923828e-9;

/** The pair that is left of an angle after its whole steps. */
export const $pastSteps = new Float64Array(2);

/** @param {number} x */
export function $sin(x) {
  return Math.abs(x) < $tiny ? x : $sine($countSteps(x));
}

/** @param {number} x */
export function $cos(x) {
  return $sine($countSteps(x) + 32);
}

/** @param {number} x */
export function $tan(x) {
  if (Math.abs(x) < $tiny) return x;
  const fromDiagonal = $countSteps(x) + 16;
  const known = $tangents[(fromDiagonal & 31) * 2];
  const knownLow = $tangents[(fromDiagonal & 31) * 2 + 1];
  const slope = 1 + known * known;
  const slopeLow = knownLow * (known + (known + knownLow));
  const r = $pastSteps[0] + $pastSteps[1];
  const first = $head($pastSteps[0]);
  const sum = known + slope * first;
  const rest = $pastSteps[0] - first + $pastSteps[1];
  const small = known - sum + slope * first + (knownLow + slope * rest + slopeLow * r);
  const square = r * r;
  const far = 17 / 315 + square * (62 / 2835);
  const pastR = r * square * (1 / 3 + square * (2 / 15) + square * square * far);
  const product = (known + knownLow) * (r + pastR);
  const low = small + ((slope + slopeLow) * (pastR + r * product)) / (1 - product);
  return fromDiagonal & 32 ? $pairOver(-1, 0, sum, low) + $low[0] : sum + low;
}

/**
 * The sine of so many steps and `$pastSteps`.
 * @param {number} steps
 */
export function $sine(steps) {
  const sine = $sines[(steps * 2) & 255];
  const sineLow = $sines[(steps * 2 + 1) & 255];
  const cosine = $sines[(steps * 2 + 64) & 255];
  const cosineLow = $sines[(steps * 2 + 65) & 255];
  const r = $pastSteps[0] + $pastSteps[1];
  const first = $head($pastSteps[0]);
  const sum = sine + cosine * first;
  const rest = $pastSteps[0] - first + $pastSteps[1];
  const small = sine - sum + cosine * first + (sineLow + cosine * rest + cosineLow * r);
  const square = r * r;
  const fourth = square * square;
  const even = square * (1 / 24) - 0.5 + fourth * (square * (1 / 40320) - 1 / 720);
  const odd = square * (1 / 120) - 1 / 6 - fourth * (1 / 5040);
  return sum + (small + square * ((sine + sineLow) * even + (cosine + cosineLow) * r * odd));
}

/**
 * The nearest number of steps, of which a turn has 128.
 * @param {number} x
 */
export function $countSteps(x) {
  const steps = $nearest(x * (64 / Math.PI), 1);
  const rest = x - steps * $step[0] - steps * $step[1];
  const isPrecise = (steps & 31) !== 0 || Math.abs(rest) >= Math.abs(x) / 0x100000000000;
  if (!(Math.abs(x) < 0x200000 && isPrecise)) return $countStepsExactly(x);
  $pastSteps[0] = rest;
  $pastSteps[1] = steps * -$step[2];
  return steps & 127;
}

/** @param {number} x */
export function $countStepsExactly(x) {
  $pastSteps[0] = NaN;
  if (!Number.isFinite(x)) return 0;
  const base = 0x1000000;
  $bits.setFloat64(0, Math.abs(x));
  const place = ((($bits.getInt32(0) >> 20) - 1003) / 24) | 0;
  const scaled = x * $twoTo(-12 * place) * $twoTo(-12 * place);
  const a = $nearest(scaled, 1);
  const fraction = (scaled - a) * base;
  const b = $nearest(fraction, 1);
  const bc = $nearest(fraction, 1 / base);
  const c = (bc - b) * base;
  const d = (fraction - bc) * (base * base);

  const digits = $turnsInARadian;
  let steps = 0;
  let turns = 0;
  let lost = 0;
  for (let at = place, weight = 1 / base; at < place + 7; at++, weight /= base) {
    const total = d * digits[at] + c * digits[at + 1] + (b * digits[at + 2] + a * digits[at + 3]);
    const sum = turns + total * weight;
    lost += turns - sum + total * weight;
    const taken = at < place + 2 ? $nearest(sum * 128, 1) : 0;
    turns = sum - taken / 128;
    steps += taken & 127;
  }
  $low[0] = lost;
  $pastSteps[0] = $pairTimes(turns, $turn[0], $turn[1]);
  $pastSteps[1] = $low[0];
  return steps;
}
