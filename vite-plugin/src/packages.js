// Finds the installed packages that Node cannot load by itself, as their JavaScript imports a source.
// On a server and in Vitest, Vite leaves a package to Node unless it is told its name.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { entries } from "./folders.js";
import { SOURCE } from "./plugin.js";

const SCRIPT = /\.[cm]?js$/;
/** `.ls` is also LiveScript's extension, so a file of that name alone proves nothing. */
const IMPORT_OF_SOURCE = /\b(from|import)\s*\(?\s*["'][^"'\n]+\.(ls|sml|jam|bella)["']/;

/**
 * @param {string} root
 * @returns {string[]} their names, and those of the packages that depend on them
 */
export function packagesWithSources(root) {
  const installed = installedPackages(root);
  const found = new Set(installed.filter(({ folder }) => importsSource(folder)).map(({ name }) => name));
  if (found.size === 0) return [];

  const needs = installed.map(({ name, folder }) => {
    const { dependencies, peerDependencies } = manifest(folder);
    return { name, needed: { ...dependencies, ...peerDependencies } };
  });
  // A set's iterator also visits what is added on the way.
  for (const holder of found) {
    for (const { name, needed } of needs) if (Object.hasOwn(needed, holder)) found.add(name);
  }
  return [...found];
}

/**
 * @param {string} folder
 * @returns {{ name: string, folder: string }[]}
 */
function installedPackages(folder) {
  const stores = [join(folder, "node_modules"), join(folder, "node_modules/.pnpm/node_modules")];
  const here = stores.flatMap((store) =>
    entries(store)
      .flatMap(({ name }) => (name[0] === "@" ? entries(join(store, name)).map((it) => `${name}/${it.name}`) : [name]))
      .filter((name) => name[0] !== ".")
      .map((name) => ({ name, folder: join(store, name) })),
  );
  return dirname(folder) === folder ? here : [...here, ...installedPackages(dirname(folder))];
}

/** @param {string} folder */
function importsSource(folder) {
  const files = filesUnder(folder);
  if (!files.some((file) => SOURCE.test(file))) return false;
  return files.some((file) => SCRIPT.test(file) && IMPORT_OF_SOURCE.test(readFileSync(file, "utf8")));
}

/**
 * Only sources and scripts.
 * @param {string} folder
 * @returns {string[]}
 */
function filesUnder(folder) {
  return entries(folder).flatMap((entry) => {
    const { name } = entry;
    if (entry.isFile()) return SCRIPT.test(name) || SOURCE.test(name) ? [`${folder}/${name}`] : [];
    const isSearched = entry.isDirectory() && name[0] !== "." && name !== "node_modules" && name !== "target";
    return isSearched ? filesUnder(`${folder}/${name}`) : [];
  });
}

/** @param {string} folder */
function manifest(folder) {
  try {
    return JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  } catch {
    return {};
  }
}
