// What the plugin does in every bundler, in unplugin's terms.
import { realpathSync } from "node:fs";
import { relative, resolve } from "node:path";
import { findCompiler } from "./compiler.js";
import { writeDeclarations } from "./declarations.js";

/** @import { UnpluginBuildContext, UnpluginContext, UnpluginOptions } from "unplugin" */
/** @import { Diagnostic } from "../../npm/types.cjs" */
/** @import { Options } from "../types/options.cjs" */

/**
 * What the plugin knows of its project. Each bundler fills it in as it starts.
 * @typedef {object} Project
 * @property {string} root
 * @property {(file: string, awaited: string[] | null) => boolean} [onCompiled] Gets the files whose
 *   change could mend `file`, or null if it compiled. It returns true if it will watch them itself.
 */

export const SOURCE = /\.(ls|sml|jam|bella)$/;
const SOURCE_WITH_QUERY = /\.(ls|sml|jam|bella)(\?|$)/;
/** With these queries Vite gives something other than the module. */
const OTHER_USE = /[?&](raw|url|worker|sharedworker)\b/;

const OPTION_TYPES = { compiler: "string", bigint: "boolean", externs: "string", dts: "boolean" };

/**
 * @param {Options | undefined} options
 * @param {{ framework: string }} bundler
 * @returns {UnpluginOptions}
 */
export function definePlugin(options = {}, { framework }) {
  /** @type {Project} */
  const project = { root: process.cwd() };
  return {
    ...compilingHooks(options, framework, project),
    webpack: (compiler) => void (project.root = compiler.context),
    esbuild: {
      onLoadFilter: SOURCE,
      config: ({ absWorkingDir }) => void (project.root = absWorkingDir ?? project.root),
    },
  };
}

/**
 * @param {Options} options
 * @param {string} framework
 * @param {Project} project
 */
export function compilingHooks(options, framework, project) {
  checkOptions(options);
  /** @type {ReturnType<typeof findCompiler> | undefined} */
  let compiler;

  /**
   * The compiler reads the file itself, as a bundler would garble one in UTF-16.
   * @this {Pick<UnpluginBuildContext, "addWatchFile"> & UnpluginContext}
   * @param {string} _text
   * @param {string} id
   */
  async function handler(_text, id) {
    const [path] = id.split("?");
    // Vite 5 and Rollup before 4.38 know no filters.
    if (!SOURCE.test(path) || OTHER_USE.test(id)) return null;
    // Failures name a file by its way from the root, so a bundle shows none of the builder's folders.
    const [root, file] = [realpathSync(project.root), realpathSync(path)];
    const { bigint, dts } = options;
    const externs = options.externs?.startsWith(".") ? resolve(root, options.externs) : options.externs;
    const compile = await (compiler ??= findCompiler(options.compiler, root));
    const settings = { cwd: root, sourceMap: true, bigint: !!bigint, dts: !!dts, externs: externs || undefined };
    const result = await compile(relative(root, file), settings);

    if (!project.onCompiled?.(file, result.ok ? null : result.files)) {
      for (const other of result.files) if (other !== file) this.addWatchFile(other);
    }
    if (!result.ok) {
      const error = describeErrors(result.diagnostics, root, framework);
      if (framework !== "esbuild") throw error;
      // If we threw, esbuild would forget the files to watch.
      this.error(error);
      return null;
    }
    for (const warning of result.diagnostics) this.warn(warning.rendered ?? warning.message);
    if (result.dts !== null) await writeDeclarations(file, result.dts);
    return { code: result.code, map: result.map, moduleType: /** @type {const} */ ("js") };
  }

  const transform = { filter: { id: SOURCE_WITH_QUERY }, handler };
  return { name: "lambdascript", enforce: /** @type {const} */ ("pre"), transform };
}

/**
 * `require` gives the function itself, and code that was compiled to CommonJS asks it for `default`.
 * @template {object} T
 * @param {T} plugin
 */
export function withDefault(plugin) {
  return Object.assign(plugin, { default: plugin });
}

/** @param {Record<string, any>} options */
function checkOptions(options) {
  for (const [name, type] of Object.entries(OPTION_TYPES)) {
    if (type === "string" && options[name] && typeof options[name] !== type) {
      throw new TypeError(`lambdascript: the option \`${name}\` must be a ${type}`);
    }
  }
  for (const name of Object.keys(options).filter((name) => !Object.hasOwn(OPTION_TYPES, name))) {
    console.warn(`lambdascript: \`${name}\` is no option; there are ${Object.keys(OPTION_TYPES).join(", ")}`);
  }
}

/**
 * One error with the place of the first, and every error with its source line.
 * @param {Diagnostic[]} diagnostics
 * @param {string} root
 * @param {string} framework
 */
function describeErrors(diagnostics, root, framework) {
  const errors = diagnostics.filter((diagnostic) => diagnostic.severity === "error");
  const [{ message, file, line = 1, column = 1 }] = errors;
  const frame = errors.map((error) => error.rendered ?? error.message).join("\n");
  const id = file && resolve(root, file);
  const showsFrame = framework === "vite" || framework === "rollup";
  return Object.assign(new Error(showsFrame ? message : frame), {
    frame,
    stack: "",
    ...(id && { id, loc: { file: id, line, column } }),
  });
}
