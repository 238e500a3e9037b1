// The tabs beside the editor. Each runs a command on the project, and shows what that prints.
import { codeViewer } from "../editor/viewer.js";
import { coloured, element } from "./elements.js";
import { sourceArguments } from "./project.js";

/** @import { Stream } from "../../npm/host.js" */
/** @import { Finished, Job } from "../compiler/thread.js" */
/** @import { Language, Project } from "./project.js" */

/**
 * @typedef {object} Screen
 * @property {Project} project
 * @property {boolean} asJavaScript
 * @property {(job: Omit<Job, "files">, onOutput?: (stream: Stream, text: string) => void) => Promise<Finished>} run
 * @property {(node: Node) => void} add
 */
/** @typedef {(screen: Screen) => Promise<string>} View It gives a word or two on how it ended. */

/** @type {{ name: string, show: View, only?: Language }[]} */
export const VIEWS = [
  { name: "Result", show: result },
  { name: "Tests", show: tests, only: "ls" },
  { name: "JavaScript", show: (screen) => generated(screen, "javascript") },
  { name: "Rust", show: (screen) => generated(screen, "rust") },
  { name: "Explain", show: (screen) => transcript(screen, "explain"), only: "ls" },
  { name: "Steps", show: (screen) => transcript(screen, "steps"), only: "jam" },
];

const COLOUR = "--color=always";
const REJECTED = "Does not compile";
/** By exit status. */
const ENDINGS = ["Finished", REJECTED, REJECTED, "Failed"];

/** @type {View} */
async function result({ project, asJavaScript, run, add }) {
  const source = sourceArguments(project);
  const checked = await run({ command: "lambdascript", args: ["check", COLOUR, ...source], isShown: true });
  if (checked.status !== 0) {
    add(element("pre", "", coloured(checked.stderr)));
    return REJECTED;
  }

  const output = element("pre", "wrapped");
  add(output);
  if (checked.stderr) add(element("pre", "", coloured(checked.stderr)));
  if (checked.stdout.trim()) {
    add(element("h2", "", "Types"));
    add(element("pre", "faint wrapped types", checked.stdout));
  }
  // The warnings are shown already. As JSON, they and the command's errors are told from a `trace`.
  const args = ["--message-format=json", ...source];
  /** @type {Omit<Job, "files">} */
  const job = asJavaScript ? { command: "ls2js", args, runsOutput: true } : { command: "lambdascript", args: ["run", ...args] };
  const { status } = await run({ ...job, isShown: true }, (stream, text) => {
    const message = stream === 2 ? parseMessage(text) : null;
    if (stream === 1) output.append(text);
    else if (message === null) output.append(element("span", "amber", text));
    else if (message.severity !== "error") return;
    else if (message.file) output.append(element("span", "red", message.rendered));
    else output.append(element("span", "faint", `${message.message}\n`));
  });
  if (status === 0 && !output.textContent) output.append(element("span", "faint", "It printed nothing. Is there a `main`?"));
  return status === 1 ? "Not run" : ENDINGS[status];
}

/** @type {View} */
async function tests({ project, run, add }) {
  const args = ["test", "--message-format=json", project.open];
  const { status, stdout } = await run({ command: "lambdascript", args, isShown: true }, (stream, text) => {
    if (stream === 1) return;
    const message = parseMessage(text);
    if (message === null) return add(element("pre", "amber wrapped", text));
    if (message.test === undefined) {
      return add(message.rendered ? element("pre", "", message.rendered) : element("p", "note", message.message));
    }
    const verdict = message.passed ? element("b", "green", "passed") : element("b", "red", "failed");
    const row = element("div", "test", verdict, " ", message.test);
    if (!message.passed) row.append(element("pre", "wrapped", message.rendered));
    add(row);
  });
  return status === 1 ? REJECTED : stdout.trim();
}

/**
 * @param {Screen} screen
 * @param {"javascript" | "rust"} language
 */
async function generated({ project, run, add }, language) {
  const args = [COLOUR, ...sourceArguments(project)];
  const { status, stdout, stderr } = await run(
    language === "rust" ? { command: "lambdascript", args: ["rust", ...args] } : { command: "ls2js", args },
  );
  add(status === 0 ? codeViewer(stdout, language) : element("pre", "", coloured(stderr)));
  return status === 0 ? `${stdout.trimEnd().split("\n").length} lines` : REJECTED;
}

/**
 * @param {Screen} screen
 * @param {"explain" | "steps"} name
 */
async function transcript({ project, run, add }, name) {
  const output = element("pre", "");
  const args = [name, COLOUR, ...sourceArguments(project)];
  const { status } = await run({ command: "lambdascript", args, isShown: true }, (_stream, text) => {
    if (!output.isConnected) add(output);
    output.append(coloured(text));
  });
  return ENDINGS[status];
}

/**
 * @param {string} line
 * @returns {Record<string, any> | null} null if the program wrote it
 */
function parseMessage(line) {
  try {
    const message = JSON.parse(line);
    return typeof message.severity === "string" && typeof message.message === "string" ? message : null;
  } catch {
    return null;
  }
}
