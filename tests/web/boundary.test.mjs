import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { load, refusal } from "./support.mjs";

const SOURCE = `
pub type Item = { name: str, price: int, note: Option str }
pub type Shape = | Dot | Circle float | Box (int, int)
pub type Colour = | Red | Green | Blue
pub type Wrapped = | Wrapped int
pub type Odd = { __proto__: int, constructor: Option int, then: bool }
pub type Rose = { label: int, children: [Rose], named: Map str Rose }

pub let total items <- items |> List.map (fn i -> i.price) |> List.sum
pub let item x [Item] <- x
pub let scalars x [(int, float, bool, str, ng)] <- x
pub let shapes x [[Shape]] <- x
pub let colours x [([Colour], Wrapped, Option Wrapped, Option [int])] <- x
pub let outcome x [Result (int, str) (Option int)] <- x
pub let rose x [Rose] <- x
pub let odd x <- { ..x, __proto__: x.__proto__ + 1 }
pub let table x [(Map str int, Set int)] <- x
pub let swap (a, b) <- (b, a)
pub let multiply a b <- a * b
pub let divide a b <- a / b
pub let refuse text <- if text == "" then 0 else fail text
pub let combine f a <- f a "x" + 1
pub let adders n <- [fn a -> fn b -> (n + a) / b]
pub let give f <- f (fn n -> n + 1) ^ "!"
pub let rates <- [("low", 1 + 2)]
pub let first fs <- switch fs => | f :: _ -> f 1 + 1 | [] -> 0 end
pub let limit <- 10
`;

for (const flags of [[], ["--minify"], ["--passes", "none"]]) {
  const m = await load(SOURCE, flags);

  describe(`compiled with [${flags}]`, () => {
    test("every kind of value comes back as it went in", () => {
      const leaf = { label: 2, children: [], named: [] };
      const cases = [
        [m.item, { name: "pen 🖊", price: 150, note: null }],
        [m.item, { name: "", price: -1, note: "" }],
        [m.scalars, [2 ** 53 - 1, -0, false, "a", null]],
        [m.scalars, [0, NaN, true, "", null]],
        [m.shapes, [{ tag: "Dot" }, { tag: "Circle", value: 1.5 }, { tag: "Box", value: [1, 2] }]],
        [m.colours, [[{ tag: "Blue" }, { tag: "Red" }], { tag: "Wrapped", value: 0 }, null, []]],
        [m.colours, [[], { tag: "Wrapped", value: 1 }, { tag: "Wrapped", value: 0 }, null]],
        [m.outcome, { tag: "Ok", value: [1, "a"] }],
        [m.outcome, { tag: "Err", value: null }],
        [m.rose, { label: 1, children: [leaf, leaf], named: [["a", leaf]] }],
      ];
      for (const [identity, value] of cases) assert.deepEqual(identity(value), value);
    });

    test("an argument may be looser than a result", () => {
      assert.deepEqual(m.item({ name: "a", price: 5n, extra: 1 }), { name: "a", price: 5, note: null });
      assert.equal(m.multiply(-0, 1), 0);
      const unsorted = [[["b", 1], ["a", 2], ["b", 3]], [3, 1, 3]];
      assert.deepEqual(m.table(unsorted), [[["a", 2], ["b", 3]], [1, 3]]);
    });

    test("a wrong argument is a TypeError that names the place", () => {
      const pen = { name: "pen", price: 1, note: null };
      const cases = [
        [() => m.total([pen, pen, pen, { ...pen, price: "1" }]), /^items\[3\]\.price: .*got string$/],
        [() => m.total([{ ...pen, price: 1.5 }]), /^items\[0\]\.price: .*got 1\.5$/],
        [() => m.total([{ ...pen, price: 2 ** 53 }]), /^items\[0\]\.price: /],
        [() => m.total([{ ...pen, price: 2n ** 63n }]), /^items\[0\]\.price: /],
        [() => m.total([{ ...pen, note: 1 }]), /^items\[0\]\.note: expected a string/],
        [() => m.total([{ ...pen, name: "\ud800" }]), /^items\[0\]\.name: .*lone surrogate/],
        [() => m.total([pen, null]), /^items\[1\]: expected an object, got null$/],
        [() => m.total(new Array(1)), /^items\[0\]: expected an object, got undefined$/],
        [() => m.total([[]]), /^items\[0\]: expected an object, got an array$/],
        [() => m.total("pens"), /^items: expected an array/],
        [() => m.multiply(1), /^b: .*got undefined$/],
        [() => m.scalars([1, 1, true, ""]), /^x: expected an array of 5, got one of 4$/],
        [() => m.scalars([1, 1n, true, "", null]), /^x\[1\]: expected a number/],
        [() => m.scalars([1, 1, 0, "", null]), /^x\[2\]: expected a boolean/],
        [() => m.scalars([1, 1, true, "", 0]), /^x\[4\]: expected null/],
        [() => m.shapes([{ tag: "Square" }]), /^x\[0\]\.tag: .*Dot, Circle, Box, got "Square"$/],
        [() => m.shapes([{ tag: "Box", value: [1, "2"] }]), /^x\[0\]\.value\[1\]: /],
        [() => m.table([[["a", "b"]], []]), /^x\[0\]\[0\]\[1\]: /],
        [() => m.combine(1, 1), /^f: expected a function/],
        [() => m.combine(() => "1", 1), /^f\(\): .*got string$/],
        [() => m.first([() => 1.5]), /^callback\(\): .*got 1\.5$/],
        [() => m.adders(1)[0](1, "2"), /^argument 2: /],
      ];
      for (const [call, message] of cases) assert.throws(call, { name: "TypeError", message });
    });

    test("the host's data is neither changed nor shared", () => {
      const pen = Object.freeze({ name: "pen", price: 1, note: null });
      assert.equal(m.total(Object.freeze([pen, pen])), 2);
      assert.notEqual(m.item(pen), pen);
    });

    test("a value of a type variable is not touched", () => {
      const [object, symbol] = [{}, Symbol()];
      const swapped = m.swap([object, symbol]);
      assert.ok(swapped[0] === symbol && swapped[1] === object);
      assert.deepEqual(m.swap([undefined, 2 ** 60]), [2 ** 60, undefined]);
    });

    test("a field may have the name of an inherited property", () => {
      const result = m.odd(JSON.parse('{"__proto__": 1, "then": true}'));
      assert.equal(JSON.stringify(result), '{"__proto__":2,"constructor":null,"then":true}');
      assert.equal(Object.getPrototypeOf(result), Object.prototype);
      assert.throws(() => m.odd({ then: true }), { message: /^x\.__proto__: .*got undefined$/ });
    });

    test("a result beyond 2^53 is a RangeError that names --bigint", () => {
      assert.throws(() => m.multiply(2 ** 52, 2), { name: "RangeError", message: /--bigint/ });
      assert.equal(m.divide(2n ** 62n, 2 ** 20), 2 ** 42);
    });

    test("a failure has a kind and a position", () => {
      const name = "LambdaScriptFailure";
      const message = /^division by zero at main\.ls:20:\d+$/;
      assert.throws(() => m.divide(1, 0), { name, message, kind: "division by zero", position: /^main\.ls:20:/ });
      assert.throws(() => m.multiply(2 ** 52, 2 ** 52), { name, kind: "integer overflow" });
      assert.throws(() => m.refuse("call stack size"), { name, kind: "call stack size" });
      assert.throws(() => m.adders(1)[0](1, 0), Error);
    });

    test("functions cross in both directions, with all their arguments at once", () => {
      assert.equal(m.combine((...all) => all.join().length, 100), 6);
      assert.equal(m.adders(1)[0](5, 2), 3);
      assert.equal(m.give((increment) => String(increment(41))), "42!");
    });

    test("a callback's own error passes through", () => {
      for (const error of [new RangeError("mine"), new TypeError("mine"), "text", null]) {
        const callback = () => {
          throw error;
        };
        assert.throws(() => m.combine(callback, 1), (thrown) => thrown === error);
      }
    });

    test("a constant is a value", () => {
      assert.deepEqual([m.rates, m.limit], [[["low", 3]], 10]);
    });
  });
}

test("with --bigint every int comes out as a bigint", async () => {
  const m = await load(SOURCE, ["--bigint"]);
  assert.equal(m.multiply(2 ** 52, 2n), 2n ** 53n);
  assert.equal(m.multiply(-(2n ** 62n), 2), -(2n ** 63n));
  assert.deepEqual([m.rates, m.limit], [[["low", 3n]], 10n]);
  assert.equal(m.combine((n) => n * 2n, 4n), 9n);
});

test("an extern is imported, and its result is checked", async () => {
  const source = `extern lookup [str -> [int] -> Option int]  extern base [int]  extern unused [int -> int]
    pub let price name <- base + Option.with_default 0 (lookup name [1, 2])`;
  const host = `export const base = 100;
    export const lookup = (name, extra) => ({ pen: extra[1], bad: "2" })[name];`;
  const m = await load(source, ["--externs", "./host.mjs"], { "host.mjs": host });
  assert.deepEqual([m.price("pen"), m.price("ink")], [102, 100]);
  assert.throws(() => m.price("bad"), { name: "TypeError", message: /^lookup\(\): / });
  assert.match(refusal(source), /nothing supplies the extern `lookup`[^]*--externs/);
});

test("a generic handle is converted once for each type that takes it", async () => {
  const m = await load(`pub type Item = { price: int }
    pub opaque type Box 'a = | Box 'a
    pub let wrap x <- Box x
    pub let price (Box item) <- item.price`);
  let reads = 0;
  const box = m.wrap({ get price() { return ++reads; } });
  assert.deepEqual([m.price(box), m.price(box), reads], [1, 1, 1]);
});

test("a signature that cannot cross is refused, with what to write", () => {
  const sources = [
    "pub let f x [Option (Option int)] <- x",
    "pub let f x [int] <- [Some ()]",
    "pub type T = { inner: Option (Option str) }\npub let f g [T -> int] <- 1",
  ];
  for (const source of sources) assert.match(refusal(source), /`f` holds an `Option[^]*a variant of your own/);
  assert.match(refusal("pub let then x <- x"), /then/);
});
