// The host's own code, run by ours: callbacks, externs and getters.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { load } from "./support.mjs";

const SOURCE = `
extern ask [int -> int]
pub type Rules = { check: int -> int }
pub type Item = { price: int }
pub type Chain = { price: int, next: Option Chain }
pub opaque type Kept 'a = | Kept ('a -> int)

pub let call f <- f 1 + 1
pub let rec count n <- if n == 0 then 0 else 1 + count (n - 1)
pub let rec total f list <- switch list => | [] -> 0 | x :: rest -> f x + total f rest end
pub let rec by_extern n <- if n == 0 then 0 else ask n + by_extern (n - 1)
pub let rec by_field rules n <- if n == 0 then 0 else rules.check n + by_field rules (n - 1)
pub let rec at_bottom f n <- if n == 0 then f 0 else 1 + at_bottom f (n - 1)
let rec wrap n f <- if n == 0 then f else wrap (n - 1) (fn x -> 1 + f x)
pub let wrapped f n <- wrap n f 0
pub let keep f <- Kept f
pub let rec by_handle kept x n <-
  bind Kept f <- kept in if n == 0 then 0 else f x + by_handle kept x (n - 1)
pub let later () <- [fn f -> f 1 + 1]
pub let prices items [[Item]] <- List.length items
pub let made f <- prices [f 2]
pub let chain first [Chain] <- first.price
`;
const HOST = "export const ask = (n) => globalThis.ask(n);";

const overflow = () => 1 + overflow();

/** How many calls of a small function fit on what is left of the stack. */
function room() {
  let calls = 0;
  const descend = () => {
    calls += 1;
    descend();
  };
  assert.throws(descend, RangeError);
  return calls;
}

function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  assert.fail("it must throw");
}

const nested = JSON.parse("[".repeat(60) + "]".repeat(60));
/** Pure, and 1 wherever it has a little stack. */
function isValid() {
  try {
    JSON.stringify(nested);
    return 1;
  } catch {
    return 0;
  }
}

for (const flags of [[], ["--passes", "none"]]) {
  const m = await load(SOURCE, ["--externs", "./host.mjs", ...flags], { "host.mjs": HOST });
  /** Each way for `f` to be called from `n` levels of recursion. */
  const ways = {
    callback: (f, n) => m.total(f, Array(n).fill(0)),
    extern: (f, n) => ((globalThis.ask = f), m.by_extern(n)),
    field: (f, n) => m.by_field({ check: f }, n),
    handle: (f, n) => m.by_handle(m.keep(f), "x", n),
  };

  describe(`compiled with [${flags}]`, () => {
    test("a callback that catches errors never meets the end of the stack, and is called once", () => {
      for (const [name, way] of Object.entries(ways)) {
        let calls = 0;
        assert.equal(way(() => ((calls += 1), isValid()), 12_000), 12_000, name);
        assert.equal(calls, 12_000, name);
      }
    });

    test("a callback has over half of the stack at any depth", () => {
      // The engine's frames get smaller as it optimises, so the measure is taken beside each call.
      for (const depth of [100, 400, 800, 1600, 9000, 50_000]) {
        for (const way of [m.at_bottom, m.wrapped]) {
          const whole = room();
          const left = way(room, depth) - depth;
          assert.ok(left > whole / 2, `${left} of ${whole} at ${depth}`);
        }
      }
    });

    test("an export can be a callback", () => {
      assert.throws(() => m.count(-(2n ** 63n)), { kind: "integer overflow" });
      assert.equal(m.total(m.count, Array(30_000).fill(50)), 1_500_000);
      assert.equal(m.at_bottom(() => m.at_bottom(() => m.count(50_000), 20_000), 20_000), 90_000);
    });

    test("the host's errors pass through, however like ours or the engine's they are", () => {
      const errors = [
        Object.assign(new Error("the price service is down"), { name: "InternalError" }),
        Object.assign(new Error("too much recursion"), { name: "InternalError" }),
        thrownBy(overflow),
        new RangeError("Invalid string length"),
        new TypeError("[mine] no price"),
        thrownBy(() => m.prices([{}])),
        "text",
        null,
        undefined,
      ];
      for (const error of errors) {
        const raise = () => {
          throw error;
        };
        const item = Object.defineProperty({}, "price", { get: raise });
        let chain = item;
        for (let level = 0; level < 1000; level++) chain = { price: 1, next: chain };
        const calls = [
          ...Object.values(ways).flatMap((way) => [() => way(raise, 1), () => way(raise, 3000)]),
          () => m.call(raise),
          () => m.at_bottom(raise, 20_000),
          () => m.call(() => m.call(raise)),
          () => m.later()[0](raise),
          () => m.prices([{ price: 1 }, item]),
          () => m.prices(new Proxy([], { get: raise })),
          () => m.made(() => item),
          () => m.chain(chain),
        ];
        for (const call of calls) assert.equal(thrownBy(call), error, `${call} with ${error}`);
      }
    });

    test("a mismatch in an export that a getter calls keeps its own place", () => {
      const item = Object.defineProperty({}, "price", { get: () => m.count("x") });
      assert.throws(() => m.prices([item]), { name: "TypeError", message: /^n: expected/ });
    });

    test("a getter in deep data has room, and runs once", () => {
      let [chain, calls] = [null, 0];
      const get = () => ((calls += 1), isValid() || "no room");
      for (let level = 0; level < 12_000; level++) chain = Object.defineProperty({ next: chain }, "price", { get });
      assert.deepEqual([m.chain(chain), calls], [1, 12_000]);
    });
  });
}
