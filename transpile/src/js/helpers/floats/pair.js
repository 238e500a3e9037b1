// The files of this folder do just what those of `floats/src` do, which explain the methods. The bits
// agree only while the operations and their order stay the same.
//
// A pair is the sum of two floats. A function returns its first part, and leaves the second in `$low`.

export const $low = new Float64Array(1);

export const $bits = new DataView(new ArrayBuffer(8));

/** From 2 ** -1024 up. Engines are slow to build a float from its bits. */
export const $twos = Float64Array.from({ length: 2048 }, (_, index) => {
  $bits.setBigUint64(0, index > 1 ? BigInt(index - 1) << 52n : 1n << BigInt(50 + index));
  return $bits.getFloat64(0);
});

/** @param {number} exponent From -1024 to 1023. */
export function $twoTo(exponent) {
  return $twos[exponent + 1024];
}

/**
 * The nearest multiple of a power of two. Floats from 2 ** 52 to 2 ** 53 are whole.
 * @param {number} value
 * @param {number} unit
 */
export function $nearest(value, unit) {
  return value + 6755399441055744 * unit - 6755399441055744 * unit;
}

/**
 * The leading 26 bits.
 * @param {number} value
 */
export function $head(value) {
  const spread = value * 134217729;
  return spread - (spread - value);
}

/**
 * The pair that `high` starts, times another whose first part is a head.
 * @param {number} high
 * @param {number} factor
 * @param {number} factorLow
 */
export function $pairTimes(high, factor, factorLow) {
  const first = $head(high);
  $low[0] = (high - first + $low[0]) * (factor + factorLow) + first * factorLow;
  return first * factor;
}

/**
 * @param {number} high
 * @param {number} low
 * @param {number} divisor
 * @param {number} divisorLow
 */
export function $pairOver(high, low, divisor, divisorLow) {
  const inverse = 1 / (divisor + divisorLow);
  const quotient = $head((high + low) * inverse);
  const first = $head(divisor);
  $low[0] = (high - quotient * first + low - quotient * (divisor - first + divisorLow)) * inverse;
  return quotient;
}
