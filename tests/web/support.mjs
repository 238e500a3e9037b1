// What the web tests share. `LS2JS` names the compiler; the default is the debug build.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const LS2JS = process.env.LS2JS ?? join(ROOT, "target/debug/ls2js");

const scratch = realpathSync(mkdtempSync(join(tmpdir(), "lambdascript-web-")));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

/** A new folder that holds these files. */
export function folderWith(files) {
  const folder = mkdtempSync(join(scratch, "project-"));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

export function run(folder, command, ...flags) {
  return spawnSync(command, flags, { cwd: folder, encoding: "utf8", maxBuffer: Infinity });
}

/** What `ls2js` prints. It must succeed. */
export function ls2js(folder, ...flags) {
  const { status, stdout, stderr } = run(folder, LS2JS, ...flags);
  assert.equal(status, 0, stderr);
  return stdout;
}

export function compile(source, ...flags) {
  return ls2js(folderWith({ "main.ls": source }), "main.ls", ...flags);
}

/** What `ls2js` says as it refuses the source. */
export function refusal(source, ...flags) {
  const { status, stderr } = run(folderWith({ "main.ls": source }), LS2JS, "main.ls", ...flags);
  assert.equal(status, 1, stderr);
  return stderr;
}

/** The exports of `source`, compiled as main.ls beside `files`. */
export function load(source, flags = [], files = {}) {
  const folder = folderWith({ "main.ls": source, ...files });
  ls2js(folder, "main.ls", "-o", "main.mjs", ...flags);
  return import(pathToFileURL(join(folder, "main.mjs")));
}

/** The system's Chromium, or the one that `CHROMIUM` names. */
export async function launchChromium() {
  const { chromium } = await import("playwright-core");
  const onPath = process.env.PATH.split(delimiter).map((folder) => join(folder, "chromium"));
  const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
  assert.ok(executablePath, "these tests need `chromium`; scripts/set-up installs it");
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}
