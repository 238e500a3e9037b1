// What the tests of the wasm compiler share. scripts/test-npm builds what they test into `BUILT`.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ROOT, folderWith, run } from "../web/support.mjs";

export { ROOT, folderWith, launchChromium, run } from "../web/support.mjs";

export const TARGET = process.env.CARGO_TARGET_DIR ?? join(ROOT, "target");
export const BUILT = process.env.BUILT ?? join(TARGET, "test-npm");
export const NATIVE = join(TARGET, "debug");

/** What the command prints. It must succeed. */
export function succeed(folder, command, ...flags) {
  const { status, stdout, stderr, error } = run(folder, command, ...flags);
  assert.equal(status, 0, error ?? stdout + stderr);
  return stdout;
}

/** A folder outside the checkout with both tarballs installed, and links to these packages of ours. */
export function install(...tools) {
  const home = folderWith({ "package.json": '{ "type": "module" }' });
  const tarballs = readdirSync(join(BUILT, "packages")).map((name) => join(BUILT, "packages", name));
  // With an empty cache and no network, this fails if anything must be downloaded.
  succeed(home, "npm", "install", "--offline", "--cache", folderWith({}), "--no-audit", "--no-fund", ...tarballs);
  for (const tool of tools) symlinkSync(join(ROOT, "node_modules", tool), join(home, "node_modules", tool));
  return home;
}

/** A new folder inside `home` that holds these files. */
export function projectIn(home, files) {
  const folder = mkdtempSync(join(home, "project-"));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

/** Waits until `attempt` neither throws nor gives a false value, and gives that value. */
export async function eventually(attempt, seconds = 120) {
  for (const end = Date.now() + seconds * 1000; ; await new Promise((wake) => setTimeout(wake, 100))) {
    try {
      const result = await attempt();
      assert.ok(result, `never true: ${attempt}`);
      return result;
    } catch (error) {
      if (Date.now() > end) throw error;
    }
  }
}

/** Opens a file in a language server, and checks its error, a type, and that the server ends well. */
export async function checkLanguageServer({ command, args, options }) {
  const folder = folderWith({ "tax.ls": "pub let rate <- 0.5" });
  const server = spawn(command, args, { ...options, cwd: folder, stdio: ["pipe", "pipe", "inherit"] });
  const ended = once(server, "exit");
  let received = "";
  server.stdout.setEncoding("utf8").on("data", (text) => (received += text));
  const send = (message) => {
    const body = JSON.stringify({ jsonrpc: "2.0", ...message });
    server.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  };
  const receive = (test) =>
    eventually(() => received.split(/Content-Length: \d+\r\n\r\n/).filter(Boolean).map((body) => JSON.parse(body)).find(test));

  try {
    const uri = `file://${folder}/caf%C3%A9%201.ls`;
    const text = 'import Tax <- "./tax.ls"\nlet half <- Tax.rate\nlet main <- misspelt';
    send({ id: 1, method: "initialize", params: { capabilities: {}, rootUri: `file://${folder}` } });
    send({ method: "textDocument/didOpen", params: { textDocument: { uri, languageId: "lambdascript", version: 1, text } } });
    const { params } = await receive((message) => message.params?.uri === uri && message.params.diagnostics);
    assert.match(params.diagnostics[0].message, /misspelt/);
    const place = { textDocument: { uri }, position: { line: 1, character: 17 } };
    send({ id: 2, method: "textDocument/hover", params: place });
    assert.match((await receive(({ id }) => id === 2)).result.contents.value, /float/);
    send({ id: 3, method: "textDocument/definition", params: place });
    assert.match(JSON.stringify((await receive(({ id }) => id === 3)).result), new RegExp(`file://${folder}/tax.ls`));
    send({ id: 4, method: "shutdown" });
    send({ method: "exit" });
    assert.deepEqual(await ended, [0, null]);
  } finally {
    server.kill();
  }
}
