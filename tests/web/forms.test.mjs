// Code that ordinary runs seldom reach: the generators, and minified names. Every example program
// must print the same through them.
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { ROOT, folderWith, ls2js, run } from "./support.mjs";

const EXAMPLES = join(ROOT, "examples");
const programs = readdirSync(EXAMPLES).filter((name) => name.endsWith(".ls"));

function printed(code) {
  const { status, stdout, stderr } = run(folderWith({ "main.mjs": code }), "node", "main.mjs");
  assert.equal(status, 0, stderr);
  return stdout;
}

/** As if the engine's stack were always full. */
function onTheHeap(code) {
  const attempt = /(function \S+\$guarded\([^)]*\) \{\s+try \{|function \$apply\([^)]*\) \{\s+try \{)/g;
  return code.replace(attempt, "$1 throw new RangeError('call stack size');");
}

test("the examples print the same minified, and with every recursion on the heap", () => {
  let changed = 0;
  for (const name of programs) {
    const code = ls2js(EXAMPLES, name);
    const expected = printed(code);
    assert.equal(printed(ls2js(EXAMPLES, name, "--minify")), expected, name);
    assert.equal(printed(`Error.stackTraceLimit = 0;${onTheHeap(code)}`), expected, name);
    changed += Number(onTheHeap(code) !== code);
  }
  assert.ok(changed >= 2);
});
