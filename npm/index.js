// `compile`, for other tools. One worker serves all calls in turn, so the compiler is loaded once.
import { resolve } from "node:path";
import { startThread } from "./node/thread.js";

/** @import { CompileOptions, CompileResult } from "./types.cjs" */

/** @type {Record<keyof CompileOptions, "string" | "boolean">} */
const OPTION_TYPES = {
  source: "string",
  cwd: "string",
  format: "string",
  name: "string",
  lang: "string",
  externs: "string",
  bigint: "boolean",
  minify: "boolean",
  dts: "boolean",
  sourceMap: "boolean",
  byName: "boolean",
  lazyCons: "boolean",
};

/** @type {import("node:worker_threads").Worker | undefined} */
let worker;
/**
 * The calls that await their answers, oldest first.
 * @type {{ fulfil(result: CompileResult): void, reject(error: unknown): void }[]}
 */
const waiting = [];

/** @type {typeof import("./types.cjs").compile} */
export async function compile(file, options = {}) {
  checkArguments(file, options);
  worker ??= startWorker();
  worker.ref();
  worker.postMessage({ file, options: { ...options, cwd: resolve(options.cwd ?? "") } });
  return new Promise((fulfil, reject) => waiting.push({ fulfil, reject }));
}

function startWorker() {
  const started = startThread(new URL("node/compile-worker.js", import.meta.url));
  started.on("message", ({ result, error }) => {
    const call = waiting.shift();
    // An idle compiler does not keep the process alive.
    if (waiting.length === 0) started.unref();
    if (error) call?.reject(error);
    else call?.fulfil(result);
  });
  return started.on("error", (error) => {
    worker = undefined;
    for (const call of waiting.splice(0)) call.reject(error);
  });
}

/**
 * @param {unknown} file
 * @param {CompileOptions} options
 */
function checkArguments(file, options) {
  if (typeof file !== "string" || file === "" || file === "-") {
    throw new TypeError("`compile` needs a file's name, also for a text given as the option `source`");
  }
  if (typeof options !== "object" || options === null) throw new TypeError("the options must be an object");
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(OPTION_TYPES, name)) {
      throw new TypeError(`\`${name}\` is no option; there are ${Object.keys(OPTION_TYPES).join(", ")}`);
    }
    const type = OPTION_TYPES[/** @type {keyof CompileOptions} */ (name)];
    if (value !== undefined && typeof value !== type) {
      throw new TypeError(`the option \`${name}\` must be a ${type}`);
    }
  }
}
