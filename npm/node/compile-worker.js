// Answers each call of `compile` by running `ls2js`, with the files that it writes kept in memory.
import { realpathSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { parentPort } from "node:worker_threads";
import { enclosedHost } from "../enclosed.js";
import { realFiles, toCompilerPath, toSystemPath } from "./files.js";
import { loadCompiler } from "./thread.js";

/** @import { CompileOptions, CompileResult, Diagnostic, SourceMap } from "../types.cjs" */

/** The output is named for the source and this, so paths in it start from the source's folder. */
const OUTPUT_SUFFIX = ".compiled-in-memory";
const WRONG_CALL = 2;

const run = await loadCompiler();
parentPort?.on("message", ({ file, options }) => {
  try {
    parentPort?.postMessage({ result: compile(file, options) });
  } catch (error) {
    parentPort?.postMessage({ error });
  }
});

/**
 * @param {string} file
 * @param {CompileOptions & { cwd: string }} options
 * @returns {CompileResult}
 */
function compile(file, { source, cwd, ...options }) {
  const root = toCompilerPath(file);
  const output = `${root}${OUTPUT_SUFFIX}`;
  const { access, asked, written } = overlay(realpathSync.native(cwd), root, source);
  const args = [...flags(options), `--output=${output}`, "--message-format=json", "--", root];
  let messages = "";
  const status = run("ls2js", enclosedHost({ args, files: access, write: (_, text) => (messages += text) }));
  if (status === WRONG_CALL) {
    const [first] = messages.split("\n\n");
    throw new TypeError(first.startsWith("{") ? JSON.parse(first.trim().split("\n").at(-1) ?? "").message : first);
  }

  /** @type {Diagnostic[]} */
  const diagnostics = messages.split("\n").filter(Boolean).map((line) => JSON.parse(line));
  const files = [...asked];
  if (status !== 0) return { ok: false, diagnostics, files };

  /** @param {string} suffix */
  const find = (suffix) => written.find(({ path }) => path.endsWith(`${OUTPUT_SUFFIX}${suffix}`));
  const [code, dts, map] = [find(""), find(".d.ts"), find(".map")];
  return {
    ok: true,
    diagnostics,
    files,
    code: code?.text.replace(/\/\/# sourceMappingURL=\S+\n$/, "") ?? "",
    dts: dts?.text ?? null,
    map: map ? withPaths(JSON.parse(map.text), map.path) : null,
  };
}

/**
 * `{ sourceMap: true, format: "cjs" }` is `--source-map --format=cjs`.
 * @param {Omit<CompileOptions, "source" | "cwd">} options
 */
function flags(options) {
  return Object.entries(options).flatMap(([name, value]) => {
    const flag = `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
    if (typeof value !== "string") return value ? [flag] : [];
    return [`${flag}=${name === "externs" ? toCompilerPath(value) : value}`];
  });
}

/**
 * The real files, with `source` in place of `root`'s text. It notes what is read and written.
 * @param {string} cwd
 * @param {string} root
 * @param {string | undefined} source
 */
function overlay(cwd, root, source) {
  const { realPath, status, read } = realFiles(cwd);
  /** @type {Set<string>} */
  const asked = new Set();
  /** @type {{ path: string, text: string }[]} */
  const written = [];
  /** @type {Partial<import("../host.js").Files>} */
  const access = {
    realPath,
    status,
    read(path, limit) {
      asked.add(resolve(cwd, toSystemPath(path)));
      return path === root && source !== undefined ? Buffer.from(source).subarray(0, limit) : read(path, limit);
    },
    // A new file's temporary name is its index.
    create: (_folder, contents) => `${written.push({ path: "", text: Buffer.from(contents).toString() }) - 1}`,
    rename: (index, path) => void (written[Number(index)].path = path),
    remove() {},
  };
  return { access, asked, written };
}

/**
 * A map's sources are URLs from the map's own place, which means nothing to our caller.
 * @param {SourceMap} map
 * @param {string} place
 * @returns {SourceMap}
 */
function withPaths(map, place) {
  const base = pathToFileURL(toSystemPath(place));
  const sources = map.sources.map((url) =>
    url.startsWith("%3C") ? decodeURIComponent(url) : fileURLToPath(new URL(url, base)),
  );
  return { ...map, sources };
}
