// Runs commands of the compiler, and compiled programs, away from the page. thread.js talks to it.
import { enclosedHost } from "../../npm/enclosed.js";
import { instantiate } from "../../npm/instance.js";
import { filesInMemory } from "./memory.js";

/** @import { Stream } from "../../npm/host.js" */
/** @import { Answer, Job } from "./thread.js" */

/** More than this would slow the page, and nobody would read it. */
const LIMITS = { characters: 200_000, writes: 5000 };
const FAILED = 3;

/** @type {(answer: Answer) => void} */
const answer = (message) => postMessage(message);
/** @type {ReturnType<typeof instantiate> | undefined} */
let run;

/** @param {MessageEvent<{ job: Job, module: WebAssembly.Module, glue: string }>} event */
onmessage = async ({ data: { job, module, glue } }) => {
  try {
    run ??= instantiate((await import(glue)).default, module);
    const write = job.isShown ? limitedWriter() : (/** @type {Stream} */ stream, text = "") => answer({ stream, text });
    const call = { args: job.args, input: job.input, files: filesInMemory(job.files) };
    if (!job.runsOutput) return answer({ status: run(job.command, enclosedHost({ ...call, write })) });

    let code = "";
    const keep = (/** @type {Stream} */ stream, text = "") => (stream === 1 ? void (code += text) : write(stream, text));
    const status = run(job.command, enclosedHost({ ...call, write: keep }));
    answer({ status: status || (await runModule(code, write)) });
  } catch (error) {
    answer({ crash: error instanceof Error ? error.message : String(error) });
  }
};

/**
 * At the limit it tells the page, which ends this worker.
 * @returns {(stream: Stream, text: string) => void}
 */
function limitedWriter() {
  let { characters, writes } = LIMITS;
  return (stream, text) => {
    if (characters < 0 || writes < 0) return;
    answer({ stream, text: text.slice(0, characters) });
    characters -= text.length;
    if (characters < 0 || --writes < 0) answer({ crash: "Stopped, as there is more output than the page can show." });
  };
}

/**
 * @param {string} code
 * @param {(stream: Stream, text: string) => void} write
 * @returns {Promise<number>} its exit status
 */
async function runModule(code, write) {
  console.log = (line) => write(1, `${line}\n`);
  console.error = (line) => write(2, `${line}\n`);
  const url = URL.createObjectURL(new Blob([code], { type: "text/javascript" }));
  try {
    await import(url);
    return 0;
  } catch (error) {
    if (!(error instanceof Error && error.name === "LambdaScriptFailure")) throw error;
    write(2, `${error.message}\n`);
    return FAILED;
  } finally {
    URL.revokeObjectURL(url);
  }
}
