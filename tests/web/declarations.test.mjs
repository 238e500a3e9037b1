import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { ROOT, folderWith, ls2js, run } from "./support.mjs";

const SOURCE = `
/// Money, in cents.
pub type Cents = int
pub type Pair 'a = ('a, 'a)
/// One line of an order. */ </script>
pub type Item = {
  /// As the customer sees it.
  name: str,
  price: Cents,
  note: Option str,
}
pub type Tree 'a = | Leaf | Node (Tree 'a, 'a, Tree 'a)
type Array = { items: [int] }

/// The sum of the prices.
///
/// It has no tax.
pub let total items <- items |> List.map (fn i -> i.price) |> List.sum
pub let single x <- Node (Leaf, x, Leaf)
pub let parse text <- Option.to_result "bad" (Str.to_int text)
pub let map f xs <- List.map f xs
pub let adders n <- [Some (fn x -> x + n)]
pub let index pairs [Map str int] <- Set.from_list (Map.keys pairs)
pub let wrap items <- { items }
pub let class this <- this ^ "!"
pub let nothing <- []
pub let limit <- 10

pub type Order = { counts: [int], coupon: Option str, pair: (int, ng) }
pub type OrderInput = { own: str }
pub type Date = { day: str }
pub type Rule 'a = { test: 'a -> bool, example: 'a }
pub type Api = { size: Order -> int }
pub let size order <- List.sum order.counts
pub let order x [Order] <- x
pub let leftmost tree <- switch tree => | Leaf -> None | Node (_, x, _) -> Some x end
pub let passes rule [Rule int] <- rule.test rule.example
pub let measure api <- api.size { counts: [], coupon: None, pair: (0, ()) }
pub let tell f [Order -> ng] () note [Option str] <- ()
pub let sent at [Instant] price [decimal] day [Date] <- (at, price)
`;

// tsc fails on an unmarked error, and on a mark with no error after it.
const USE = `
import * as m from "./main.mjs";
import * as wide from "./wide.mjs";
import common = require("./common.cjs");
import "./global.js";

const pen: m.Item = { name: "pen", price: 150, note: null };
const frozen: readonly m.Item[] = [pen];
const cents: m.Cents = m.total(frozen) + m.limit + common.total([pen]) + Shop.total([pen]);
const pair: m.Pair<string> = [m.class("a"), "b"];
const tree: m.Tree<string> = m.single("a");
if (tree.tag === "Node") tree.value[1].toUpperCase();
const parsed = m.parse("1");
const outcome: number = parsed.tag === "Ok" ? parsed.value : parsed.value.length;
const lengths: number[] = m.map((text) => text.length, ["a"]);
const added: number | undefined = m.adders(1n)[0]?.(2);
const keys: string[] = m.index([["a", 1]]);
const items: number[] = m.wrap([1]).items;
const none: string[] = m.nothing;
const big: bigint = wide.total([{ name: "pen", price: 1n, note: null }]);

// Whatever the code accepts.
const counts: readonly number[] = [1];
m.size({ counts, pair: [1n, undefined] as const });
m.size({ counts: [1n], coupon: undefined, pair: [1, null] });
m.tell(() => {});
const [at, price]: [string, string] = m.sent(new Date(), 1.5, { day: "" } satisfies m.Date);

// Results, and what callbacks get, are exact; and both may be passed back.
const order: m.Order = m.order({ counts, pair: [1, null] });
const exact: [number[], string | null, [number, null]] = [order.counts, order.coupon, order.pair];
m.tell((given) => void given.counts.push(given.pair[0] + 1));
const own: m.OrderInput = { own: "" };
const leftmost: string | null = m.leftmost(tree);
const rule: m.Rule<number> = { test: (n) => n + 1 > 2, example: 1 };
m.passes(rule) && m.passes({ test: (n) => n + 1 > 2, example: 1n });
const api: m.Api = { size: (given) => given.counts.length + (given.coupon === null ? 0 : given.coupon.length) };
m.measure(api) + m.measure({ size: (given) => BigInt(given.pair[0] + 1) });

// @ts-expect-error
m.size({ pair: [1, null] });
// @ts-expect-error
const partial: m.Order = { counts: [], pair: [1, null] };
// @ts-expect-error
m.total([{ name: "pen", price: "150", note: null }]);
// @ts-expect-error
m.total([{ name: "pen" }]);
// @ts-expect-error
m.total();
// @ts-expect-error
tree.value;
// @ts-expect-error
const wrongTag: m.Tree<number> = { tag: "Branch" };
// @ts-expect-error
m.map((n: number) => n, ["a"]);
// @ts-expect-error
m.adders(1)[0](2);
// @ts-expect-error
const narrow: number = wide.limit;
// @ts-expect-error
Shop.total("pens");
`;

const folder = folderWith({ "main.ls": SOURCE, "use.mts": USE });
ls2js(folder, "main.ls", "--dts", "-o", "main.mjs");

test("tsc --strict accepts right calls and rejects wrong ones", () => {
  ls2js(folder, "main.ls", "--dts", "-o", "wide.mjs", "--bigint", "--minify");
  ls2js(folder, "main.ls", "--dts", "-o", "common.cjs", "--format", "cjs");
  ls2js(folder, "main.ls", "--dts", "-o", "global.js", "--format", "iife", "--name", "Shop");
  const flags = ["--strict", "--exactOptionalPropertyTypes", "--noEmit", "--module", "nodenext", "--lib", "es2020", "use.mts"];
  const { status, stdout } = run(folder, join(ROOT, "node_modules/.bin/tsc"), ...flags);
  assert.equal(status, 0, stdout);
});

test("doc comments reach the declarations", () => {
  const declarations = readFileSync(join(folder, "main.d.mts"), "utf8");
  assert.match(declarations, /\/\*\* Money, in cents\. \*\/\nexport type Cents/);
  assert.match(declarations, /\/\*\* As the customer sees it\. \*\/\n {2}name: string;/);
  assert.match(declarations, /\* It has no tax\.\n \*\/\nexport declare function total\(items/);
});
