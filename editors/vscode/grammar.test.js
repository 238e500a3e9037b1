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
  ["FF", "0xFF", "constant.numeric"],
  ["d", "19.99d", "constant.numeric"],
  ["\\d", 'r#"" \\d"#', "string.quoted.other.raw"],
  ["after", 'r##"a"#"## after', "source"],
  ["if", '$"a {if b then 1 else 2}"', "keyword.control"],
  ["if", '$"{{if}} {1}"', "string.interpolated"],
  ["if", '$"{f { a: 1 }} if"', "string.interpolated"],
  ["after", '$"{open" after', "source"],
  ["x", '$r#"{f "x"}"#', "string.quoted.double"],
  ["price", "(.price)", "variable.other.property"],
  ["json", '#[json(rename = "a]")]', "entity.other.attribute-name"],
  ["opaque", "pub opaque type A", "storage.modifier"],
  ["opaque", "f opaque", "source"],
  ["List", "List.map", "entity.name.namespace"],
  ["'a", "type Tree 'a", "entity.name.type.parameter"],
]) {
  test(`${word} in ${line}`, () => assert.equal(scopeOf(word, line), scope));
}
