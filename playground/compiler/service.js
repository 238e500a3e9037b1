// What the editor asks of the compiler. It has a thread of its own, so a running program delays nothing.
import { sourceArguments } from "../page/project.js";
import { Thread, load } from "./thread.js";

/** @import { Diagnostic } from "../../npm/types.cjs" */
/** @import { Project } from "../page/project.js" */
/** @import { Finished, Job } from "./thread.js" */
/** @typedef {{ line: number, character: number }} Position As the language server counts: from 0, in UTF-16. */

const TIME_LIMIT_SECONDS = 20;

const thread = new Thread("front-end");
/** @type {Promise<unknown>} */
let last = Promise.resolve();
/** @type {Map<string, Job>} */
const newest = new Map();

/**
 * Jobs take turns. One that a newer job of its kind has overtaken is skipped, and gives null.
 * @param {string} kind
 * @param {Omit<Job, "command">} request
 * @returns {Promise<Finished | null>}
 */
function enqueue(kind, request) {
  /** @type {Job} */
  const job = { command: "lambdascript", ...request };
  newest.set(kind, job);
  const result = last.then(async () => {
    await load("front-end");
    if (newest.get(kind) !== job) return null;
    const giveUp = () => thread.stop(new Error(`The compiler was stopped after ${TIME_LIMIT_SECONDS} seconds.`));
    const timer = setTimeout(giveUp, TIME_LIMIT_SECONDS * 1000);
    return thread.run(job).finally(() => clearTimeout(timer));
  });
  last = result.catch(() => {});
  return result;
}

/**
 * @param {Project} project
 * @returns {Promise<Diagnostic[]>}
 */
export async function diagnose(project) {
  const args = ["check", "--message-format=json", ...sourceArguments(project)];
  const lines = (await enqueue("check", { args, files: project.files }))?.stderr.split("\n") ?? [];
  return lines.filter(Boolean).map((line) => JSON.parse(line));
}

/**
 * @param {string} text
 * @returns {Promise<string | null>} null if it does not parse
 */
export async function format(text) {
  const finished = await enqueue("fmt", { args: ["fmt"], files: {}, input: text });
  return finished?.status === 0 ? finished.stdout : null;
}

/**
 * One request to the language server, in a session that holds nothing else.
 * @param {"hover" | "completion"} method
 * @param {Project} project
 * @param {Position} position
 * @param {string} [kind]
 * @returns {Promise<any>} its result, or null
 */
export async function ask(method, { files, open }, position, kind = method) {
  const uri = `file:///${open.split("/").map(encodeURIComponent).join("/")}`;
  const textDocument = { uri, languageId: "lambdascript", version: 1, text: files[open] };
  const session = [
    { id: 1, method: "initialize", params: { capabilities: {} } },
    { method: "textDocument/didOpen", params: { textDocument } },
    { id: 2, method: `textDocument/${method}`, params: { textDocument: { uri }, position } },
    { id: 3, method: "shutdown" },
    { method: "exit" },
  ];
  const bodies = session.map((message) => JSON.stringify({ jsonrpc: "2.0", ...message }));
  const input = bodies.map((body) => `Content-Length: ${new TextEncoder().encode(body).length}\r\n\r\n${body}`).join("");
  const finished = await enqueue(kind, { args: ["lsp"], files, input }).catch(() => null);
  const replies = (finished?.stdout ?? "").split(/Content-Length: \d+\r\n\r\n/).filter(Boolean);
  return replies.map((reply) => JSON.parse(reply)).find((reply) => reply.id === 2)?.result ?? null;
}
