// A worker that does one job at a time, and can be stopped in the middle of it.

/** @import { Command, Stream } from "../../npm/host.js" */

/**
 * @typedef {object} Job
 * @property {Command} command
 * @property {string[]} args
 * @property {Record<string, string>} files
 * @property {string} [input]
 * @property {boolean} [isShown] Its output goes into the page as it comes, so it must not be endless.
 * @property {boolean} [runsOutput] Its output is a JavaScript program, to be run.
 */
/** @typedef {{ stream: Stream, text: string } | { status: number } | { crash: string }} Answer */
/** @typedef {{ status: number, stdout: string, stderr: string }} Finished */
/** @typedef {"front-end" | "compiler"} Build The first is much smaller, and has no back ends. */

/** A job was ended on purpose. */
export class Stopped extends Error {}

/** @type {Map<Build, Promise<WebAssembly.Module>>} */
const modules = new Map();

/**
 * Each build is fetched once, and all workers share it, so a new worker starts at once.
 * @param {Build} build
 */
export function load(build) {
  const loading = modules.get(build) ?? fetchModule(build);
  modules.set(build, loading);
  return loading;
}

/** @param {Build} build */
async function fetchModule(build) {
  try {
    const response = await fetch(`${build}.wasm`);
    if (!response.ok) throw new Error(`status ${response.status}`);
    // Not `compileStreaming`, which needs a server that knows the type of a .wasm file.
    return await WebAssembly.compile(await response.arrayBuffer());
  } catch (cause) {
    modules.delete(build);
    throw new Error(`The compiler could not be loaded (${cause}). Press Run to try again.`, { cause });
  }
}

export class Thread {
  #build;
  /** @type {Worker | undefined} */
  #worker;
  /** @type {{ reject(error: Error): void } | undefined} */
  #current;

  /** @param {Build} build */
  constructor(build) {
    this.#build = build;
  }

  /**
   * Stops the job before it, if that has not ended.
   * @param {Job} job
   * @param {(stream: Stream, text: string) => void} [onOutput]
   * @returns {Promise<Finished>}
   */
  run(job, onOutput) {
    this.stop();
    return new Promise((finish, reject) => {
      const current = (this.#current = { reject });
      const written = { 1: "", 2: "" };
      /** @param {Answer} answer */
      const receive = (answer) => {
        if (this.#current !== current) return;
        if ("crash" in answer) return this.stop(new Error(answer.crash));
        if ("status" in answer) {
          this.#current = undefined;
          return finish({ status: answer.status, stdout: written[1], stderr: written[2] });
        }
        written[answer.stream] += answer.text;
        onOutput?.(answer.stream, answer.text);
      };
      /** @param {WebAssembly.Module} module */
      const start = (module) => {
        if (this.#current !== current) return;
        this.#worker ??= new Worker("worker.js", { type: "module" });
        this.#worker.onmessage = ({ data }) => receive(data);
        this.#worker.onerror = ({ message }) => receive({ crash: message || "The compiler could not be started." });
        this.#worker.postMessage({ job, module, glue: new URL(`${this.#build}.js`, document.baseURI).href });
      };
      load(this.#build).then(start, (error) => receive({ crash: error.message }));
    });
  }

  /** @param {Error} [reason] What the job rejects with. */
  stop(reason = new Stopped()) {
    if (this.#current === undefined) return;
    this.#worker?.terminate();
    this.#current.reject(reason);
    this.#worker = this.#current = undefined;
  }
}
