// A TypeScript host of release f61c4f7. `commands.txt` compiles the modules that it imports.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import * as api from "./out/api.mjs";
import type { Account, Cents, Payment, Rule, Size, Sum, Tree } from "./out/api.mjs";
import * as big from "./out/big.mjs";
import * as own from "./out/own.mjs";
import { type Order, type Review, products, review } from "./out/shop.mjs";

const stored = (name: string): string => readFileSync(`stored/${name}`, "utf8").trimEnd();

// Results keep their exact types, and can be changed.
const limit: Cents = api.free_from;
const exact: number = limit + api.divide(7, 2) + api.or_zero(null) + api.match(0);
assert.equal(exact, 5004);
const sizes: Size[] = api.sizes;
assert.deepEqual(sizes, [{ tag: "Small" }, { tag: "Large" }]);
const keys: string[] = api.keys([["b", 1], ["a", 2]]);
keys.push(api.shout("c"));
assert.deepEqual(keys, ["a", "b", "C!"]);
const swapped: [string, number] = api.swap([1, "x"]);
assert.deepEqual(swapped, ["x", 1]);
const token = Symbol();
const tree: Tree<symbol> = api.single(token);
assert.ok(tree.tag === "Node" && tree.value[1] === token);
const seed: bigint = big.seed(null);
assert.equal(seed + big.divide(4n, 2n), 9007199254740995n);

function credit(payment: Payment): number {
  const result = api.credit(payment);
  return result.tag === "Ok" ? result.value : -result.value.length;
}
assert.deepEqual([credit({ tag: "Voucher", value: ["A", 5] }), credit({ tag: "Cash" })], [5, -9]);
const one: Sum = { tag: "Number", value: 1 };
assert.equal(api.value({ tag: "All", value: [one, { tag: "Add", value: [one, one] }] }), 3);

// An export can stand where a plain function type is wanted.
const divide: (a: number, b: number) => number = api.divide;
const renew: (account: Account) => Account = api.renew;
assert.deepEqual([2, 4].map(api.halve), [1, 2]);

// The parameters of callbacks are inferred.
assert.equal(api.worth((sku) => sku.length * 50, ["pen", "ink"]), 750);
const rule: Rule = api.from_count(3);
assert.deepEqual([rule.name, rule.applies(2), api.passes(rule, 3)], ["from 3", false, true]);
assert.ok(api.passes({ name: "", applies: (count) => Number(count) % 2 === 1 }, 1));

assert.throws(() => divide(1, 0), {
  name: "LambdaScriptFailure",
  kind: "division by zero",
  position: "api.ls:51:25",
});
assert.throws(() => api.seed(null), RangeError);
// @ts-expect-error: text is no number
assert.throws(() => api.divide("1", 1), TypeError);

const account: Account = JSON.parse(stored("account.json"));
const note: string | null = account.note;
assert.equal(note, null);
assert.equal(JSON.stringify(renew(account)), stored("account.json"));
assert.equal(api.describe(JSON.parse(stored("account-loose.json"))), stored("account.txt"));

const order: Order = JSON.parse(stored("order.json"));
order.items.reverse().reverse();
const reviewed: Review = review(order);
assert.equal(JSON.stringify(reviewed), stored("review.json"));
assert.equal(products[0]?.offer?.tag, "OneFreeIn");

const amount: own.Decimal = own.decimal(1999);
const day: own.Date = own.due({ year: 2024, month: 2, day: 30 });
const array: own.Array$1<number> = { tag: "Array", value: [1, 2] };
const regex: own.Regex = { tag: "Letter", value: "ab" };
assert.deepEqual([own.to_str(amount), day.day, own.test(array)], ["1999e-2", 44, 2]);
assert.deepEqual([own.longest(regex), own.opaque({ tag: "Down" }), own.later(1)], [2, false, 1001]);
assert.equal(JSON.stringify(own.trial(1999)), stored("trial.json"));

console.log("the TypeScript caller agrees");
