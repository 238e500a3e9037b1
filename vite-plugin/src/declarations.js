// Writes a source's TypeScript declarations under the names that the project's TypeScript looks for.
//
// For `./shop.ls`, TypeScript first tries `shop.d.ls.ts`, and refuses that file unless
// `allowArbitraryExtensions` is on. Then it tries `shop.ls.d.ts`, except in an ES module under
// `node16` or `nodenext`. So no one name suits every project.
import { existsSync, readFileSync } from "node:fs";
import { readFile, writeFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { dirname, join, sep } from "node:path";
import { entries } from "./folders.js";

const STRING_OR_COMMENT = /("(?:[^"\\]|\\.)*")|\/\/.*|\/\*[^]*?\*\//g;
const STRING_OR_LAST_COMMA = /("(?:[^"\\]|\\.)*")|,(?=\s*[}\]])/g;

/**
 * @param {string} file
 * @param {string} text
 */
export async function writeDeclarations(file, text) {
  // An installed package brings its own, and pnpm shares its files between projects.
  if (file.split(sep).includes("node_modules")) return;
  await writeIfChanged(`${file}.d.ts`, text);
  const other = file.replace(/\.\w+$/, ".d$&.ts");
  if (existsSync(other) || allowsArbitraryExtensions(dirname(file))) await writeIfChanged(other, text);
}

/**
 * @param {string} folder
 * @returns {boolean}
 */
function allowsArbitraryExtensions(folder) {
  const names = entries(folder).map(({ name }) => name).filter((name) => /^[tj]sconfig.*\.json$/.test(name));
  if (names.length === 0) return dirname(folder) !== folder && allowsArbitraryExtensions(dirname(folder));
  return names.some((name) => compilerOptions(join(folder, name)).allowArbitraryExtensions);
}

/**
 * With those that it inherits. A file that cannot be read has none; TypeScript will report it.
 * @param {string} path
 * @param {string[]} [heirs]
 * @returns {{ allowArbitraryExtensions?: boolean }}
 */
function compilerOptions(path, heirs = []) {
  try {
    const json = readFileSync(path, "utf8").replace(STRING_OR_COMMENT, "$1").replace(STRING_OR_LAST_COMMA, "$1");
    const config = JSON.parse(json.trim());
    const bases = [config.extends ?? []].flat().flatMap((name) => findBase(name, path) ?? []);
    const inherited = bases.filter((base) => !heirs.includes(base)).map((base) => compilerOptions(base, [...heirs, path]));
    return Object.assign({}, ...inherited, config.compilerOptions);
  } catch {
    return {};
  }
}

/**
 * @param {string} name
 * @param {string} heir
 */
function findBase(name, heir) {
  for (const candidate of [`${name}/tsconfig.json`, `${name}.json`, name]) {
    try {
      return createRequire(heir).resolve(candidate);
    } catch {
      continue;
    }
  }
  return undefined;
}

/**
 * @param {string} path
 * @param {string} text
 */
async function writeIfChanged(path, text) {
  const old = await readFile(path, "utf8").catch(() => null);
  if (old !== text) await writeFile(path, text);
}
