// Lets a Vite project import `.ls` files, by running `ls2js` on each.
import { execFile } from "node:child_process";
import { mkdtemp, readFile, realpath, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { isAbsolute, join, relative, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

/**
 * @typedef {object} Options
 * @property {string} [compiler] The `ls2js` command. By default it is looked for on the PATH.
 * @property {boolean} [bigint] Exchange `int` as `bigint`.
 * @property {string} [externs] The module that supplies each `extern`: a package, or a path that
 *   starts with `.` and is relative to Vite's root.
 * @property {boolean} [dts] Write `shop.ls.d.ts` beside `shop.ls`, for TypeScript.
 */

/**
 * One line of `ls2js --message-format json`.
 * @typedef {object} Diagnostic
 * @property {"error" | "warning"} severity
 * @property {string} message
 * @property {string} [rendered]
 * @property {string} [file]
 * @property {number} [line]
 * @property {number} [column]
 */

const SOURCE = /\.(ls|sml|jam|bella)$/;

/**
 * @param {Options} [options]
 * @returns {import("vite").Plugin}
 */
export default function lambdascript(options = {}) {
  let root = process.cwd();
  /** @type {import("vite").ViteDevServer | undefined} */
  let server;
  /** The modules that did not compile. Vite does not know which files they wait for. */
  const broken = new Set();

  return {
    name: "lambdascript",
    enforce: "pre",

    configResolved(config) {
      root = config.root;
    },

    configureServer(started) {
      server = started;
      server.watcher.on("all", (_event, file) => {
        if (broken.size === 0 || !SOURCE.test(file)) return;
        started.moduleGraph.invalidateAll();
        started.ws.send({ type: "full-reload" });
      });
    },

    async transform(_source, id) {
      const [file, query] = id.split("?");
      if (!SOURCE.test(file) || /(^|&)(raw|url)\b/.test(query ?? "")) return null;
      const { diagnostics, output } = await compile(file, root, options);
      if (output === null) {
        broken.add(file);
        const named = diagnostics.flatMap((diagnostic) => diagnostic.file ?? []);
        for (const path of named.map((name) => resolve(root, name))) {
          if (server) server.watcher.add(path);
          else this.addWatchFile(path);
        }
        throw overlayError(diagnostics, root);
      }
      broken.delete(file);
      for (const warning of diagnostics) this.warn(warning.rendered ?? warning.message);
      for (const source of output.map.sources) {
        if (isAbsolute(source) && source !== file) this.addWatchFile(source);
      }
      if (output.dts !== null) await writeIfChanged(`${file}.d.ts`, output.dts);
      return { code: output.code, map: output.map, moduleType: "js" };
    },
  };
}

/**
 * Positions in failures are relative to `root`, so a bundle does not show the builder's folders.
 * @param {string} file
 * @param {string} root
 * @param {Options} options
 */
async function compile(file, root, { compiler = "ls2js", bigint, externs, dts }) {
  const folder = await mkdtemp(join(tmpdir(), "lambdascript-"));
  try {
    const out = join(folder, "out.js");
    const flags = ["--output", out, "--source-map", "--message-format", "json"];
    if (bigint) flags.push("--bigint");
    if (dts) flags.push("--dts");
    if (externs) flags.push("--externs", externs.startsWith(".") ? resolve(root, externs) : externs);
    const { succeeded, messages } = await run(compiler, [...flags, "--", relative(root, file)], root);
    const diagnostics = messages.split("\n").filter(Boolean).map(parseDiagnostic);
    if (!succeeded) return { diagnostics, output: null };

    /** @type {{ sources: string[], mappings: string }} */
    const map = JSON.parse(await readFile(`${out}.map`, "utf8"));
    // Vite wants paths. The standard library's files, such as `<library>/list.ls`, are not on the disk.
    const base = pathToFileURL(await realpath(out));
    map.sources = map.sources.map((url) =>
      url.startsWith("%3C") ? decodeURIComponent(url) : fileURLToPath(new URL(url, base)),
    );
    const code = (await readFile(out, "utf8")).replace(/\/\/# sourceMappingURL=\S+\n$/, "");
    const declarations = dts ? await readFile(join(folder, "out.d.ts"), "utf8") : null;
    return { diagnostics, output: { code, map, dts: declarations } };
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/**
 * @param {string} compiler
 * @param {string[]} flags
 * @param {string} cwd
 * @returns {Promise<{ succeeded: boolean, messages: string }>}
 */
function run(compiler, flags, cwd) {
  return new Promise((finish, fail) => {
    execFile(compiler, flags, { cwd, maxBuffer: Infinity }, (error, _output, messages) => {
      if (error?.code === "ENOENT") {
        fail(new Error(`cannot find \`${compiler}\`: install it, or set the option \`compiler\``));
      } else {
        finish({ succeeded: error === null, messages: messages || (error?.message ?? "") });
      }
    });
  });
}

/**
 * @param {string} line
 * @returns {Diagnostic}
 */
function parseDiagnostic(line) {
  return line.startsWith("{") ? JSON.parse(line) : { severity: "error", message: line };
}

/**
 * Vite's overlay shows the first error's place, and every error with its source line.
 * @param {Diagnostic[]} diagnostics
 * @param {string} root
 */
function overlayError(diagnostics, root) {
  const errors = diagnostics.filter((diagnostic) => diagnostic.severity === "error");
  const [{ message, file, line, column }] = errors;
  const id = file && resolve(root, file);
  return Object.assign(new Error(message), {
    frame: errors.map((error) => error.rendered ?? error.message).join("\n"),
    stack: "",
    ...(id && { id, loc: { file: id, line, column } }),
  });
}

/**
 * @param {string} path
 * @param {string} text
 */
async function writeIfChanged(path, text) {
  const old = await readFile(path, "utf8").catch(() => null);
  if (old !== text) await writeFile(path, text);
}
