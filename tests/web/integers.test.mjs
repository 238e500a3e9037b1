// The back end writes arithmetic in several forms, by what it knows of the operands' ranges and by
// whether a loop runs it. Each form is compared here with BigInt, on values at every edge.
import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "./support.mjs";

const edges = [0n, 1n, 2n, 7n, 2n ** 26n + 1n, 2n ** 31n, 2n ** 32n, 2n ** 53n, 2n ** 62n, 2n ** 63n];
const near = edges.flatMap((edge) => [edge - 1n, edge, -edge, 1n - edge]);
const VALUES = [...new Set(near)].filter((value) => BigInt.asIntN(64, value) === value);

function exact(value) {
  if (BigInt.asIntN(64, value) !== value) throw "integer overflow";
  return value;
}

function divisor(value) {
  if (value === 0n) throw "division by zero";
  return value;
}

const OPERATORS = [
  [(a, b) => `(${a} + ${b})`, (a, b) => exact(a + b)],
  [(a, b) => `(${a} - ${b})`, (a, b) => exact(a - b)],
  [(a, b) => `(${a} * ${b})`, (a, b) => exact(a * b)],
  [(a, b) => `(${a} / ${b})`, (a, b) => exact(a / divisor(b))],
  [(a, b) => `(${a} % ${b})`, (a, b) => a % divisor(b)],
  [(a) => `(-${a})`, (a) => exact(-a)],
  [(a, b) => `(Bits.and ${a} ${b})`, (a, b) => a & b],
  [(a, b) => `(Bits.or ${a} ${b})`, (a, b) => a | b],
  [(a, b) => `(Bits.xor ${a} ${b})`, (a, b) => a ^ b],
  [(a, b) => `(Bits.wrapping_add ${a} ${b})`, (a, b) => BigInt.asIntN(64, a + b)],
  [(a, b) => `(Bits.wrapping_multiply ${a} ${b})`, (a, b) => BigInt.asIntN(64, a * b)],
  ...[1n, 13n, 31n, 32n, 60n].flatMap((count) => [
    [(a) => `(Bits.shift_left ${count} ${a})`, (a) => BigInt.asIntN(64, a << count)],
    [(a) => `(Bits.shift_right ${count} ${a})`, (a) => a >> count],
  ]),
  [(a, b) => `(${a} |> Bits.shift_left (Bits.and 31 ${b}))`, (a, b) => BigInt.asIntN(64, a << (b & 31n))],
  [(a, b) => `(${a} |> Bits.shift_right (Bits.and 31 ${b}))`, (a, b) => a >> (b & 31n)],
];

let seed = 1;
function pick(choices) {
  seed = (seed * 48271) % 2147483647;
  return choices[seed % choices.length];
}

/** A random formula of `a` and `b`, as source and as a function. */
function formula(depth) {
  if (depth === 0) {
    const constant = pick([0n, 2n, 3n, -1n, -5n, 255n, 1000003n, 2n ** 32n - 1n, 2n ** 53n + 1n]);
    return pick([
      ["a", (a) => a],
      ["b", (_, b) => b],
      ["(a % 1000)", (a) => a % 1000n],
      ["(Bits.and 4294967295 b)", (_, b) => b & 0xffffffffn],
      [`(${constant})`, () => constant],
    ]);
  }
  const [write, compute] = pick(pick([OPERATORS, OPERATORS.slice(0, 6)]));
  const [left, right] = [formula(depth - 1), formula(pick([0, depth - 1]))];
  const operands = (a, b) => [left[1](a, b), write.length === 2 ? right[1](a, b) : 0n];
  return [write(left[0], right[0]), (a, b) => compute(...operands(a, b))];
}

function outcome(compute) {
  try {
    return compute();
  } catch (failure) {
    return failure.kind ?? failure;
  }
}

const formulas = Array.from({ length: Number(process.env.FORMULAS ?? 150) }, (_, index) => formula(1 + (index % 3)));

// The float shows a -0, and the comparison a bigint that should have been a number.
const source = formulas.map(
  ([text], index) => `
    pub let once${index} a [int] b [int] <- probe ${text}
    pub let rec looped${index} n a [int] b [int] <- if n > 0 then looped${index} (n - 1) b a else probe ${text}`,
);
const probe = "let probe n <- (n, int_to_float n, Str.to_int (show n) == Some n)";
const m = await load(probe + source.join(""), ["--bigint"]);

test("every form of arithmetic is exact, and has one form of result", () => {
  Error.stackTraceLimit = 0;
  formulas.forEach(([text, compute], index) => {
    for (const a of VALUES) {
      for (const b of VALUES) {
        const expected = outcome(() => [compute(a, b), Number(compute(a, b)), true]);
        for (const actual of [() => m[`once${index}`](a, b), () => m[`looped${index}`](0, a, b)].map(outcome)) {
          const agrees = actual === expected || [0, 1, 2].every((part) => Object.is(actual[part], expected[part]));
          if (!agrees) assert.deepEqual(actual, expected, `${text} with a = ${a}, b = ${b}: ${actual}, not ${expected}`);
        }
      }
    }
  });
});
