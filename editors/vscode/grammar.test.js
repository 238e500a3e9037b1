// Runs the grammar in the engine that VS Code uses.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";

const read = (path) => readFileSync(new URL(path, import.meta.url));
await oniguruma.loadWASM(read("node_modules/vscode-oniguruma/release/onig.wasm"));
const registry = new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async () => JSON.parse(read("lambdascript.tmLanguage.json")),
});
const grammar = await registry.loadGrammar("source.lambdascript");

function scopeOf(word, line) {
  const offset = line.lastIndexOf(word);
  const token = grammar.tokenizeLine(line).tokens.find(({ endIndex }) => offset < endIndex);
  return token.scopes.at(-1).replace(".lambdascript", "");
}

test("every keyword of the compiler is highlighted", () => {
  const tokens = read("../../transpile/src/syntax/token.rs").toString();
  const keywords = [...tokens.matchAll(/\("(\w+)", Kind::/g)].map((match) => match[1]);
  assert.ok(keywords.includes("switch"));
  for (const keyword of keywords) {
    assert.match(scopeOf(keyword, keyword), /^(keyword|storage|constant)\./);
  }
});

for (const [word, line, scope] of [
  ["größe", "let rec größe n <- n", "entity.name.function"],
  ["ending", "1 + ending", "source"],
  ["type", "item.type", "variable.other.property"],
  ["end", "{ end: 1 }", "variable.other.property"],
  ["head", "head :: tail", "source"],
  ["still", "/* outer /* inner */ still */", "comment.block"],
  ["after", "/* outer /* inner */ */ after", "source"],
  ["//", '"a \\" // b"', "string.quoted.double"],
  ["\\u", '"\\u{1F600}"', "constant.character.escape"],
  ["\\q", '"\\q"', "invalid.illegal.escape"],
  ["e-3", "2.0e-3", "constant.numeric"],
  ["10", "[1...10]", "constant.numeric"],
  ["List", "List.map", "entity.name.namespace"],
  ["'a", "type Tree 'a", "entity.name.type.parameter"],
]) {
  test(`${word} in ${line}`, () => assert.equal(scopeOf(word, line), scope));
}
