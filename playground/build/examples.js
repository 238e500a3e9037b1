// Collects the playground's examples from the tour and from examples/, so that none is kept twice.
import { readFileSync, readdirSync } from "node:fs";
import { basename, dirname, join, posix } from "node:path";
import { FILE_NAME, LANGUAGES, languageOf } from "../page/project.js";

/** @typedef {{ title: string, project: import("../page/project.js").Project }} Example */
/** @typedef {{ title: string, examples: Example[] }} Group */

/** Where the first example of each teaching language is, which is small enough to follow. */
const PAGES = { sml: "mini-ml.md", jam: "jam.md", bella: "bella.md" };

/**
 * The very first is what a new visitor sees.
 * @param {string} root
 * @returns {Group[]}
 */
export function collectExamples(root) {
  /** @param {string} path */
  const read = (path) => readFileSync(join(root, path), "utf8");
  const programs = sourcesUnder(join(root, "examples")).map(fromFile);
  /** @param {string} language */
  const programsIn = (language) => programs.filter(({ project }) => languageOf(project.open) === language);
  const welcome = { files: { "main.ls": read("playground/welcome.ls") }, open: "main.ls", modes: [] };
  return [
    { title: "Start here", examples: [{ title: "A price rule", project: welcome }] },
    { title: "The tour", examples: fromPage(read("docs/tour.md"), "ls") },
    { title: "Longer programs", examples: programsIn("ls") },
    ...Object.entries(PAGES).map(([language, page]) => {
      const name = LANGUAGES[languageOf(`.${language}`)];
      const [first] = fromPage(read(`docs/${page}`), language);
      return { title: name, examples: [{ ...first, title: `A first ${name} program` }, ...programsIn(language)] };
    }),
  ];
}

/**
 * Each fence of the language, named for its heading. docs/testing.md describes the fences.
 * @param {string} page
 * @param {string} language
 * @returns {Example[]}
 */
function fromPage(page, language) {
  /** @type {Record<string, string>} */
  const named = {};
  return page.split(/^## /m).flatMap((section) => {
    const heading = section.slice(0, section.indexOf("\n")).replaceAll("`", "");
    const fences = [...section.matchAll(/^```(.*)\n([^]*?)^```$/gm)]
      .map(([, info, text]) => ({ words: info.split(" "), text }))
      .filter(({ words }) => words[0] === (language === "ls" ? "lambdascript" : language) && !words.includes("fragment"));
    return fences.map(({ words, text }, at) => {
      const open = words.find((word) => word.startsWith("file="))?.slice("file=".length) ?? `example.${language}`;
      named[open] = text;
      const project = { files: withImports(open, (name) => named[name]), open, modes: modesIn(words.join(" ")) };
      return { title: fences.length > 1 ? `${heading} ${at + 1}` : heading, project };
    });
  });
}

/**
 * @param {string} folder
 * @returns {string[]} without those that another of them imports
 */
function sourcesUnder(folder) {
  const entries = readdirSync(folder, { withFileTypes: true }).sort((a, b) => a.name.localeCompare(b.name));
  const sources = entries.filter(({ name }) => FILE_NAME.test(name)).map(({ name }) => name);
  const imported = sources.flatMap((name) => importsOf(name, readFileSync(join(folder, name), "utf8")));
  const folders = entries.filter((entry) => entry.isDirectory() && !["target", "node_modules"].includes(entry.name));
  return [
    ...sources.filter((name) => !imported.includes(name)).map((name) => join(folder, name)),
    ...folders.flatMap(({ name }) => sourcesUnder(join(folder, name))),
  ];
}

/**
 * @param {string} path
 * @returns {Example}
 */
function fromFile(path) {
  const open = basename(path);
  const files = withImports(open, (name) => readFileSync(join(dirname(path), name), "utf8"));
  // A comment at its top gives the command that runs it.
  const command = /lambdascript run .*/.exec(files[open])?.[0] ?? "";
  const title = path.slice(path.lastIndexOf("examples") + "examples/".length);
  return { title, project: { files, open, modes: modesIn(command) } };
}

/** @param {string} text */
const modesIn = (text) => [...(text.match(/--by-name|--lazy-cons/g) ?? [])];

/**
 * @param {string} first
 * @param {(name: string) => string} read
 */
function withImports(first, read) {
  const files = new Map([[first, read(first)]]);
  for (const [name, text] of files) for (const imported of importsOf(name, text)) files.set(imported, read(imported));
  return Object.fromEntries(files);
}

/**
 * @param {string} name
 * @param {string} text
 */
function importsOf(name, text) {
  return [...text.matchAll(/^import \w+ <- "(.*)"/gm)].map(([, path]) => posix.join(posix.dirname(name), path));
}
