// Source maps, decoded by Node's own reader.
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { SourceMap } from "node:module";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { folderWith, ls2js } from "./support.mjs";

/** The line and the UTF-16 column, from 0, of the first `part`. */
function place(text, part, lineEnd) {
  assert.ok(text.includes(part), `${part} is not in\n${text}`);
  const lines = text.slice(0, text.indexOf(part)).split(lineEnd);
  return [lines.length - 1, lines.at(-1).length];
}

function compiled(folder, source, output, ...flags) {
  ls2js(folder, source, "-o", output, "--source-map", ...flags);
  const url = pathToFileURL(join(folder, output));
  const code = readFileSync(url, "utf8");
  const mapUrl = new URL(code.match(/^\/\/# sourceMappingURL=(\S+)$/m)[1], url);
  return { code, mapUrl, map: JSON.parse(readFileSync(mapUrl, "utf8")) };
}

test("columns count UTF-16 code units, and U+2028 ends no line", () => {
  const source = '/// One\u2028two\u2029.\npub let share n <-\n  ("😀é😀\u2028\u2029", "😀", 1234 / n)\n';
  for (const flags of [[], ["--minify"]]) {
    const { code, map } = compiled(folderWith({ "main.ls": source }), "main.ls", "main.mjs", ...flags);
    assert.doesNotMatch(code, /[\u2028\u2029]/);
    const [line, column] = place(code, code.match(/[\w$]+\(1234,/)[0], /[\n\u2028\u2029]/);
    const entry = new SourceMap(map).findEntry(line, column);
    assert.deepEqual([entry.generatedLine, entry.generatedColumn], [line, column]);
    assert.deepEqual([entry.originalLine, entry.originalColumn], place(source, "/ n", "\n"));
  }
});

test("the map and its sources are named by URLs", () => {
  const name = "my rules #1/100% a?b:é.ls";
  const folder = folderWith({ [name]: "pub let f xs <- List.sort xs ++ [1]", "out #2/.keep": "" });
  for (const source of [name, join(folder, name)]) {
    const { map, mapUrl } = compiled(folder, source, "out #2/a b#.mjs");
    const own = map.sources.filter((url) => !url.startsWith("%3Clibrary%3E/"));
    assert.ok(map.ignoreList.includes(map.sources.indexOf("%3Clibrary%3E/list.ls")));
    assert.equal(own.length, 1);
    assert.doesNotMatch(map.sources.join(), /[ #?<>é]/);
    assert.ok(existsSync(new URL(own[0], mapUrl)), own[0]);
  }
});
