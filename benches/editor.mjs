// How soon the language server answers on a file of 2,000 lines. Each request follows a keystroke
// or a burst of them, so its time includes a new check of the whole file.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { LS, scratch, table } from "./support.mjs";

const LINES = 2000;
const ROUNDS = 40;
const BURST = 50;
const LIMIT_MILLISECONDS = 50;

/**
 * Twenty lines of records, variants, matches and library calls, which use the section before.
 * @param {number} n
 * @returns {string}
 */
function section(n) {
  return `type Item${n} = { name${n}: str, price${n}: int, count${n}: int }
type Offer${n} = | Plain${n} | Percent${n} int | Bundle${n} (int, int)

/// What a line costs, with its offer 🛒.
let cost${n} offer item <-
  switch offer =>
  | Plain${n} -> item.price${n} * item.count${n}
  | Percent${n} off if off > 0 -> item.price${n} * item.count${n} * (100 - off) / 100
  | Percent${n} _ -> 0
  | Bundle${n} (size, price) -> item.count${n} / size * price + item.count${n} % size
  end

let rec names${n} items <-
  if items == [] then [] else [Str.trim i.name${n} | i <- List.take 1 items] ++ names${n} (List.drop 1 items)

pub let total${n} count <-
  bind items <- [1 ... count] |> List.map (fn k -> { name${n}: show k, price${n}: k, count${n}: 2 }) in
  bind seen <- Map.from_list (List.map (fn name -> (name, 1)) (names${n} items)) in
  List.sum (List.map (cost${n} (Percent${n} 10)) items) + Map.size seen + ${n > 0 ? `total${n - 1} 1` : 0}

`;
}

const server = spawn(LS, ["lsp"], { stdio: ["pipe", "pipe", "inherit"] });
/** @type {AsyncIterator<Buffer>} */
const chunks = server.stdout[Symbol.asyncIterator]();
let received = Buffer.alloc(0);
let lastId = 0;

/** @param {object} message */
function send(message) {
  const body = JSON.stringify({ jsonrpc: "2.0", ...message });
  server.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
}

/**
 * @param {(message: any) => boolean} wanted
 * @returns {Promise<any>} the next such message
 */
async function receive(wanted) {
  for (;;) {
    const header = /^Content-Length: (\d+)\r\n\r\n/.exec(received.toString("latin1", 0, 40));
    const end = header ? header[0].length + Number(header[1]) : Infinity;
    if (header && end <= received.length) {
      const message = JSON.parse(received.toString("utf8", header[0].length, end));
      received = received.subarray(end);
      if (wanted(message)) return message;
    } else {
      received = Buffer.concat([received, (await chunks.next()).value]);
    }
  }
}

/**
 * @param {string} method
 * @param {object} [params]
 * @returns {Promise<any>}
 */
async function request(method, params) {
  const id = ++lastId;
  send({ id, method, params });
  const { result, error } = await receive((message) => message.id === id);
  if (error) throw new Error(`${method}: ${error.message}`);
  return result;
}

const text = Array.from({ length: LINES / 20 }, (_, n) => section(n)).join("");
const textDocument = { uri: pathToFileURL(join(scratch("editor"), "rules.ls")).href, version: 0 };

/** Types a space on the last line, or takes it away again. */
function keystroke() {
  const typed = ++textDocument.version % 2;
  const range = { start: { line: LINES, character: 0 }, end: { line: LINES, character: 1 - typed } };
  const contentChanges = [{ range, text: " ".repeat(typed) }];
  send({ method: "textDocument/didChange", params: { textDocument, contentChanges } });
}

/** @returns {Promise<boolean>} whether the text, as it now stands, is reported to be clean */
async function isClean() {
  const { params } = await receive((message) => message.params?.version === textDocument.version);
  return params.diagnostics.length === 0;
}

/**
 * @param {string} method
 * @param {string} word the cursor is at its start, on the last line of code
 * @param {object} [more]
 * @returns {() => Promise<boolean>} whether there was an answer
 */
function ask(method, word, more) {
  const position = { line: LINES - 2, character: text.split("\n")[LINES - 2].indexOf(word) };
  return async () => {
    const result = await request(`textDocument/${method}`, { textDocument, position, ...more });
    return result !== null && result.length !== 0;
  };
}

const tasks = {
  diagnostics: isClean,
  hover: ask("hover", "cost"),
  definition: ask("definition", "total"),
  "completion of names": ask("completion", "items"),
  "completion after `List.`": ask("completion", "sum"),
  "signature help": ask("signatureHelp", "(Percent"),
  "inlay hints": ask("inlayHint", "cost", {
    range: { start: { line: 0, character: 0 }, end: { line: LINES, character: 0 } },
  }),
  references: ask("references", "cost", { context: { includeDeclaration: true } }),
  outline: ask("documentSymbol", "cost"),
  rename: ask("rename", "cost", { newName: "charge" }),
  formatting: ask("formatting", "cost", { options: { tabSize: 2, insertSpaces: true } }),
};

await request("initialize", { capabilities: {} });
const opened = { ...textDocument, languageId: "lambdascript", text };
send({ method: "textDocument/didOpen", params: { textDocument: opened } });
await isClean();

/**
 * @param {() => Promise<boolean>} task
 * @param {number} keystrokes how many come just before it
 * @returns {Promise<number[]>} its median and its worst time
 */
async function measure(task, keystrokes) {
  const times = [];
  for (let round = 0; round < ROUNDS; round++) {
    const start = performance.now();
    for (let typed = 0; typed < keystrokes; typed++) keystroke();
    if (!(await task())) throw new Error("a wrong or empty answer");
    times.push(performance.now() - start);
    // Waits for the server to fall idle, as it does between keystrokes.
    await (task === isClean ? tasks.hover() : isClean());
  }
  times.sort((a, b) => a - b);
  return [times[ROUNDS / 2], times[ROUNDS - 1]];
}

const rows = [];
for (const [name, task] of Object.entries(tasks)) {
  const times = [...(await measure(task, 1)), ...(await measure(task, BURST))];
  const ratio = Math.max(...times) / LIMIT_MILLISECONDS;
  rows.push([name, ...times.map((time) => time.toFixed(1)), ratio.toFixed(2)]);
}
await request("shutdown");
send({ method: "exit" });
await once(server, "exit");

const header = [
  "Request",
  "after a keystroke: median, ms",
  "worst",
  `after ${BURST}: median, ms`,
  "worst",
  `worst / ${LIMIT_MILLISECONDS} ms`,
];
process.stdout.write(table(header, rows));
