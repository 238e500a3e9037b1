// The installed plugin wherever Vite loads JavaScript, with the configuration that the docs give.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { after, test } from "node:test";
import { build, createServer, preview } from "vite";
import { NATIVE, ROOT, folderWith, install, launchChromium, projectIn, succeed } from "./support.mjs";

const home = install("vite", "vitest");
const browser = await launchChromium();
after(() => browser.close());

const SHOP = 'import Tax <- "./tax.ls"\npub let total price <- price + price * Tax.rate / 100';
const manifest = (fields) => JSON.stringify({ type: "module", version: "1.0.0", ...fields });
const FILES = {
  "package.json": manifest(),
  "vite.config.js": 'import lambdascript from "vite-plugin-lambdascript";\nexport default { plugins: [lambdascript()] };',
  "index.html": '<!doctype html><p></p><script type="module" src="/main.js"></script>',
  "main.js": `import { answers } from "./answers.js"; import text from "./tax.ls?raw";
    new Worker(new URL("./worker.js", import.meta.url), { type: "module" }).onmessage = ({ data }) =>
      document.querySelector("p").append(\`page \${answers} worker \${data} text \${text}\`);`,
  "worker.js": 'import { answers } from "./answers.js"; postMessage(answers);',
  "answers.js": `import { total } from "./shop.ls"; import { double } from "wrapper";
    import { triple } from "@rules/bare"; import { half } from "@rules/bare/half.ls";
    export const answers = [total(200), double(4), triple(4), half(4)].join(" ");`,
  "shop.ls": SHOP,
  "tax.ls": "pub let rate <- 10",
  "node_modules/wrapper/package.json": manifest({ name: "wrapper", exports: "./index.js", dependencies: { doubling: "1" } }),
  "node_modules/wrapper/index.js": 'export * from "doubling";',
  "node_modules/doubling/package.json": manifest({ name: "doubling", exports: "./index.js" }),
  "node_modules/doubling/index.js": 'export * from "./src/double.ls";',
  "node_modules/doubling/src/double.ls": "pub let double n <- n * 2",
  "node_modules/@rules/bare/package.json": manifest({ name: "@rules/bare", main: "triple.ls" }),
  "node_modules/@rules/bare/triple.ls": "pub let triple n <- n * 3",
  "node_modules/@rules/bare/half.ls": "pub let half n <- n / 2",
};
const ANSWERS = "220 8 12 2";
const LOCAL = { host: "127.0.0.1", port: 0 };
const config = (files) => ({ root: projectIn(home, { ...FILES, ...files }), logLevel: "error" });

async function open(server, context) {
  const page = await browser.newPage();
  context.after(() => page.close().then(() => server.close()));
  page.setDefaultTimeout(120_000);
  const connected = server.ws && page.waitForEvent("console", (message) => message.text().includes("connected"));
  await Promise.all([page.goto(server.resolvedUrls.local[0]), connected]);
  await page.getByText(`page ${ANSWERS} worker ${ANSWERS} text pub let rate <- 10`).waitFor();
  return page;
}

test("the dev server: a page, a worker, packages, edits and errors", async (context) => {
  const settings = { ...config(), logLevel: "silent", server: LOCAL };
  const page = await open(await (await createServer(settings)).listen(), context);
  const save = (name, text) => writeFileSync(join(settings.root, name), text);
  save("tax.ls", "pub let rate <- 20");
  await page.getByText("page 240").waitFor();
  save("shop.ls", SHOP.replace("tax.ls", "../later.ls"));
  await page.locator("vite-error-overlay .window", { hasText: "later.ls" }).waitFor();
  save("shop.ls", SHOP.replace("tax.ls", "later.ls"));
  save("later.ls", "pub let rate <- 40");
  await page.getByText("page 280").waitFor();
});

test("a build: a page, a worker and packages", async (context) => {
  const settings = config();
  await build(settings);
  await open(await preview({ ...settings, preview: LOCAL }), context);
});

test("a server, in development and built", async (context) => {
  const settings = config({ "print.js": 'import { answers } from "./answers.js"; console.log(answers);' });
  const server = await createServer({ ...settings, server: { middlewareMode: true, ws: false } });
  context.after(() => server.close());
  assert.equal((await server.ssrLoadModule("/answers.js")).answers, ANSWERS);
  await build({ ...settings, build: { ssr: "print.js" } });
  assert.equal(succeed(settings.root, "node", "dist/print.js"), `${ANSWERS}\n`);
});

test("Vitest", () => {
  const { root } = config({
    "answers.test.js": `import { expect, test } from "vitest"; import { answers } from "./answers.js";
      test("answers", () => expect(answers).toBe("${ANSWERS}"));`,
  });
  assert.match(succeed(root, "node", join(ROOT, "node_modules/vitest/vitest.mjs"), "run", "--no-color"), /Tests +1 passed/);
});

const NO_PROCESSES = `import child from "node:child_process"; import { syncBuiltinESMExports } from "node:module";
  child.execFile = child.spawn = () => { throw new Error("a process was started") }; syncBuiltinESMExports();`;

test("installed from its folder, it takes the npm compiler or else `ls2js` on the PATH", () => {
  // A checkout in which nothing has been installed.
  const plugin = join(folderWith({}), "vite-plugin");
  cpSync(join(ROOT, "vite-plugin"), plugin, { recursive: true });
  const root = folderWith({ ...FILES, "no-processes.js": NO_PROCESSES });
  symlinkSync(plugin, join(root, "node_modules/vite-plugin-lambdascript"));
  const buildWith = (PATH, ...flags) => {
    const args = [...flags, join(ROOT, "node_modules/vite/bin/vite.js"), "build"];
    return spawnSync(process.execPath, args, { cwd: root, env: { ...process.env, PATH }, encoding: "utf8" });
  };
  assert.match(buildWith("").stderr, /cannot find `ls2js`: install the npm package `lambdascript`/);
  assert.equal(buildWith([NATIVE, process.env.PATH].join(delimiter)).status, 0);
  symlinkSync(join(home, "node_modules/lambdascript"), join(root, "node_modules/lambdascript"));
  const { status, stderr } = buildWith("", "--import", "./no-processes.js");
  assert.equal(status, 0, stderr);
  assert.ok(existsSync(join(root, "dist/index.html")));
});
