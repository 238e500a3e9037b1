// Finds the compiler: the package `lambdascript`, or a native `ls2js` made to answer in the same way.
import { execFile } from "node:child_process";
import { mkdtemp, readFile, realpath, rm } from "node:fs/promises";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { isAbsolute, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

/** @import { CompileResult, Diagnostic, SourceMap } from "../../npm/types.cjs" */
/** @typedef {{ cwd: string, sourceMap: boolean, bigint: boolean, dts: boolean, externs?: string }} Settings */

/**
 * @param {string | undefined} command
 * @param {string} root
 * @returns {Promise<(file: string, settings: Settings) => Promise<CompileResult>>}
 */
export async function findCompiler(command, root) {
  const installed = command ? undefined : (resolveFrom(join(root, "package.json")) ?? resolveFrom(import.meta.url));
  if (installed) return (await import(pathToFileURL(installed).href)).compile;
  return (file, settings) => compileNatively(command || "ls2js", file, settings);
}

/** @param {string} importer */
function resolveFrom(importer) {
  try {
    return createRequire(importer).resolve("lambdascript");
  } catch {
    return undefined;
  }
}

/**
 * @param {string} command
 * @param {string} file
 * @param {Settings} settings
 * @returns {Promise<CompileResult>}
 */
async function compileNatively(command, file, { cwd, bigint, dts, externs }) {
  // The map's paths start from where this folder really is.
  const folder = await realpath(await mkdtemp(join(tmpdir(), "lambdascript-")));
  try {
    const out = join(folder, "out.js");
    const flags = ["--output", out, "--source-map", "--message-format", "json"];
    if (bigint) flags.push("--bigint");
    if (dts) flags.push("--dts");
    if (externs) flags.push("--externs", externs);
    const { succeeded, messages } = await run(command, [...flags, "--", file], cwd);
    const diagnostics = messages.split("\n").filter(Boolean).map(parseDiagnostic);
    if (!succeeded) {
      const files = diagnostics.flatMap(({ file }) => (file ? [resolve(cwd, file)] : []));
      return { ok: false, diagnostics, files };
    }

    /** @type {SourceMap} */
    const map = JSON.parse(await readFile(`${out}.map`, "utf8"));
    // Bundlers want paths. The standard library's files, such as `<library>/list.ls`, are not on the disk.
    map.sources = map.sources.map((url) =>
      url.startsWith("%3C") ? decodeURIComponent(url) : fileURLToPath(new URL(url, pathToFileURL(out))),
    );
    return {
      ok: true,
      diagnostics,
      files: map.sources.filter(isAbsolute),
      code: (await readFile(out, "utf8")).replace(/\/\/# sourceMappingURL=\S+\n$/, ""),
      dts: dts ? await readFile(join(folder, "out.d.ts"), "utf8") : null,
      map,
    };
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/**
 * @param {string} command
 * @param {string[]} flags
 * @param {string} cwd
 * @returns {Promise<{ succeeded: boolean, messages: string }>}
 */
function run(command, flags, cwd) {
  return new Promise((finish, fail) => {
    execFile(command, flags, { cwd, maxBuffer: Infinity }, (error, _output, messages) => {
      if (error?.code === "ENOENT") {
        const advice = "install the npm package `lambdascript`, or name a native `ls2js` in the option `compiler`";
        fail(new Error(`cannot find \`${command}\`: ${advice}`));
      } else if (error && error.code !== 1) {
        fail(new Error(messages || error.message));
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
