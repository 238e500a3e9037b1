// The compiler and its helpers name each other in strings, which neither rustc nor tsc checks.
import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { ROOT } from "./support.mjs";

const SOURCE = join(ROOT, "transpile/src");
const read = (path) => readFileSync(join(SOURCE, path), "utf8");
const withoutComments = (code) => code.replace(/\/\*[^]*?\*\/|^\s*\/\/.*/gm, "");
const matches = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]);

const paths = readdirSync(SOURCE, { recursive: true });
const listed = matches(read("js/helpers/index.rs"), /include_str!\("(.*)"\)/g).map((file) => `js/helpers/${file}`);

const helpers = listed.flatMap((path) =>
  [...read(path).matchAll(/^(\/\*\*(?:(?!\*\/)[^])*\*\/\n)?export (\S+) ([^ (]+)([^]*?)(?=\n\n\S|\nexport |\n\/\*\*|$(?![^]))/gm)].map(
    ([, doc = "", keyword, name, code]) => ({ doc, keyword, name, code: withoutComments(code) }),
  ),
);
const defined = helpers.map(({ name }) => name);
const mentions = ({ doc, code, name }) =>
  [...matches(code, /(?<![\w$])(\$\w+)/g), ...matches(doc, /@forLowText (\S+)/g)].filter((other) => other !== name);

// A variable of a generated function may also start with `$`.
const namedByRust = paths
  .filter((path) => path.endsWith(".rs") && /^(js|types|primitive)\//.test(path))
  .flatMap((path) => matches(withoutComments(read(path)), /(?<!scope\.named\(|const \w+: &str = )"(\$[a-zA-Z]\w*)"/g));

test("the compiler knows every file of helpers, and each helper once", async () => {
  assert.deepEqual(listed.toSorted(), paths.filter((path) => /^js\/helpers\/.*\.js$/.test(path)).sort());
  const modules = await Promise.all(listed.map((path) => import(pathToFileURL(join(SOURCE, path)))));
  assert.deepEqual(defined.toSorted(), [...new Set(modules.flatMap(Object.keys))].sort());
  assert.deepEqual(defined.filter((name) => !name.startsWith("$")), []);
});

test("every helper that is named is defined, and every one that is defined is named", () => {
  const named = new Set([...namedByRust, ...helpers.flatMap(mentions)]);
  assert.deepEqual([...named].filter((name) => !defined.includes(name)), []);
  assert.deepEqual(defined.filter((name) => !named.has(name)), []);
});

test("only helpers stand at the top level, since nothing else is copied", () => {
  const strays = listed.flatMap((path) => matches(read(path), /^((?:const|let|function|class)\b.*)/gm));
  assert.deepEqual(strays, []);
});

test("a constant uses only the constants before it", () => {
  const variables = helpers.filter(({ keyword }) => !keyword.startsWith("function"));
  for (const [index, helper] of variables.entries()) {
    const later = variables.slice(index).map(({ name }) => name);
    if (helper.keyword === "class" || helper.code.includes("=>")) continue;
    assert.deepEqual(mentions(helper).filter((name) => later.includes(name)), [], helper.name);
  }
});

test("a helper that can make new characters says whether they are high", () => {
  const makers = helpers.filter(({ code }) => /fromCodePoint|fromCharCode|normalize|JSON\.parse|decode/.test(code));
  assert.ok(makers.length > 0);
  assert.deepEqual(makers.filter(({ doc }) => !/@highText|@lowText/.test(doc)).map(({ name }) => name), []);
});

test("no name of a program can hide a global that a helper uses", () => {
  const reserved = matches(read("js/names.rs"), /"(\w+)"/g);
  const used = helpers.flatMap(({ code }) => matches(code.replace(/"[^"\n]*"/g, ""), /(?<![\w$.#])(\w+)[.(]/g));
  const isStandard = (name) => Object.hasOwn(globalThis, name) && /^([A-Z]|is[A-Z]|parse[A-Z]|atob)/.test(name);
  assert.deepEqual([...new Set(used)].filter((name) => isStandard(name) && !reserved.includes(name)), []);
});
