// Follows docs/getting-started.md in an empty folder, with free ports and the tarballs that are built.
//
// A fence marked `file=NAME` is saved, and an `sh` fence is run. If a `text` fence follows, the
// commands must print it. One marked `serve` is left running.
import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { test } from "node:test";
import { BUILT, ROOT, TARGET, eventually, folderWith, launchChromium, succeed } from "./support.mjs";

const MINUTES_TO_START = 15;

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

test("the page's commands work", async (context) => {
  const ports = { 5173: await freePort(), 3000: await freePort(), 3001: await freePort() };
  const page = readFileSync(join(ROOT, "docs/getting-started.md"), "utf8")
    .replace(/\b(5173|3000|3001)\b/g, (port) => ports[port])
    .replace('"$LAMBDASCRIPT"/packages', '"$BUILT"/packages');
  const fences = [...page.matchAll(/^```(.*)\n([^]*?)^```$/gm)].map(([, info, text]) => ({ info, text }));

  // The Rust tests build examples/shop there, with the same dependencies.
  const cargo = { CARGO_TARGET_DIR: join(TARGET, "tmp/target"), CARGO_PROFILE_DEV_DEBUG: "false" };
  const env = { ...process.env, ...cargo, LAMBDASCRIPT: ROOT, BUILT };
  const start = folderWith({});
  const shop = join(start, "shop");
  const waiting = Object.keys(ports).sort((a, b) => page.indexOf(ports[a]) - page.indexOf(ports[b]));

  for (const [at, { info, text }] of fences.entries()) {
    const [, file] = / file=(.*)/.exec(info) ?? [];
    if (file) writeFileSync(join(shop, file), text);
    if (info === "sh") {
      const { status, stdout, stderr } = spawnSync("bash", ["-ec", text], { cwd: at === 0 ? start : shop, env, encoding: "utf8" });
      assert.equal(status, 0, text + stdout + stderr);
      if (fences[at + 1]?.info === "text") assert.ok(stdout.includes(fences[at + 1].text.trim()), text + stdout);
    }
    if (info === "sh serve") {
      const server = spawn("bash", ["-ec", text], { cwd: shop, env, detached: true, stdio: ["ignore", "ignore", "inherit"] });
      context.after(() => server.exitCode === null && process.kill(-server.pid));
      const url = `http://localhost:${ports[waiting.shift()]}`;
      await eventually(() => server.exitCode !== null || fetch(url), MINUTES_TO_START * 60);
      assert.equal(server.exitCode, null, text);
    }
  }
  assert.deepEqual(waiting, []);

  const browser = await launchChromium();
  context.after(() => browser.close());
  const tab = await browser.newPage();
  tab.setDefaultTimeout(120_000);
  await tab.goto(`http://localhost:${ports[5173]}`);
  await tab.getByText("Delivery: 4.95").waitFor();
  await tab.getByLabel("Total").fill("50");
  await tab.getByText(/^Delivery: 0$/).waitFor();

  const refused = await fetch(`http://localhost:${ports[3000]}`, { method: "POST", body: '{ "express": true }' });
  assert.match(await refused.text(), /order\.total/);
  assert.match(succeed(shop, "npx", "vite", "build"), /dist\/index\.html/);
});
