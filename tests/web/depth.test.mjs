import assert from "node:assert/strict";
import { test } from "node:test";
import { folderWith, load, ls2js, run } from "./support.mjs";

const WIDE = Array.from({ length: 300 }, (_, index) => index);

const m = await load(`
pub type Tree = | Leaf | Node ([Tree], int)
pub type Parser = | Parser (int -> int)

pub let rec sum n <- if n == 0 then 0 else n + sum (n - 1)
pub let rec wide n <-
  if n == 0 then 0 else
  ${WIDE.map((index) => `bind x${index} <- n % ${index + 2} in`).join(" ")}
  wide (n - 1) % 2 + ${WIDE.map((index) => `x${index}`).join(" + ")}
pub let rec failing n <- if n == 0 then 1 / n else 1 + failing (n - 1)
pub let rec endless n <- 1 + endless (n + 1)
pub let rec asking f n <- if n == 0 then 0 else f n + asking f (n - 1)

let rec continued n k <- if n == 0 then k 0 else continued (n - 1) (fn total -> k (total + n))
pub let by_continuations n <- continued n (fn total -> total)
let rec nest n (Parser p) <- if n == 0 then Parser p else nest (n - 1) (Parser (fn x -> 1 + p x))
pub let nested n <- nest n (Parser (fn x -> x))

pub let rec height tree <-
  switch tree => | Leaf -> 0 | Node (children, _) -> 1 + List.fold max 0 (List.map height children) end
let rec grow n tree <- if n == 0 then tree else grow (n - 1) (Node ([tree], n))
pub let tall n <- grow n Leaf
pub let rec double text n <- if n == 0 then text else double (text ^ text) (n - 1)
`);

const name = "LambdaScriptFailure";

test("large frames go deep too", () => {
  const remainders = (n) => WIDE.reduce((total, index) => total + (n % (index + 2)), 0);
  let expected = 0;
  for (let n = 1; n <= 20_000; n++) expected = (expected % 2) + remainders(n);
  assert.equal(m.wide(20_000), expected);
});

test("the host may call from anywhere in its own stack", () => {
  let [answers, refused] = [0, 0];
  function descend(depth) {
    try {
      descend(depth + 1);
    } catch (error) {
      if (error instanceof assert.AssertionError) throw error;
    }
    // The deepest calls have no room for any function at all.
    if (answers < 20 && depth % 10 === 0) {
      let answer;
      try {
        answer = m.sum(20_000);
      } catch {
        refused += 1;
        return;
      }
      assert.equal(answer, 200_010_000);
      answers += 1;
    }
  }
  descend(0);
  assert.equal(answers, 20);
  assert.ok(refused < 100, `${refused} calls were refused`);
});

test("calls through function values go 1,000,000 deep", () => {
  assert.equal(m.by_continuations(1_000_000), 500_000_500_000);
  assert.equal(m.nested(1_000_000).value(1), 1_000_001);
});

test("a failure at the bottom comes through, and the next call works", () => {
  assert.throws(() => m.failing(100_000), { name, kind: "division by zero" });
  assert.equal(m.asking((n) => n % 2, 100_000), 50_000);
});

test("the engine's own limits become failures", () => {
  assert.throws(() => m.endless(0), { name, kind: "stack overflow" });
  assert.throws(() => m.double("a", 40), { name, kind: "out of memory" });
});

test("data of any depth crosses both ways", () => {
  const tree = m.tall(200_000);
  assert.equal(m.height(tree), 200_000);

  let bottom = tree;
  while (bottom.value[0][0].tag === "Node") bottom = bottom.value[0][0];
  bottom.value[1] = "wrong";
  const message = /^tree\.value\[0\]\[0\]\.value.{1,400}\.value\[1\]: .*got string$/;
  assert.throws(() => m.height(tree), { name: "TypeError", message });
});

test("data that contains itself is refused", () => {
  const tree = { tag: "Node", value: [[{ tag: "Leaf" }], 0] };
  tree.value[0].push({ tag: "Node", value: [[tree], 1] });
  assert.throws(() => m.height(tree), { name: "TypeError", message: /^tree.*contains itself$/ });
});

test("deep recursion has each effect once", () => {
  const source = `let rec down n <- if n == 0 then 0 else 1 + down (if n % 10000 == 0 then trace "step" (n - 1) else n - 1)
    let rec wrap n f <- if n == 0 then f else wrap (n - 1) (fn x -> 1 + f (if n == 1 then trace "wrap" x else x))
    let main <- (down 50000, wrap 50000 (fn x -> x) 0)`;
  const folder = folderWith({ "main.ls": source });
  ls2js(folder, "main.ls", "-o", "main.mjs");
  const { stdout, stderr } = run(folder, "node", "main.mjs");
  assert.equal(stdout, "(50000, 50000)\n");
  assert.deepEqual([stderr.match(/step/g).length, stderr.match(/wrap/g).length], [5, 1]);
});
