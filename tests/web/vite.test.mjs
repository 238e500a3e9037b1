import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { build, createServer } from "vite";
import lambdascript from "../../vite-plugin/index.js";
import { LS2JS, folderWith, launchChromium } from "./support.mjs";

const SHOP = `import Tax <- "./rules/tax.ls"
  extern fee [int]
  pub let total price <- price + price * Tax.rate / 100 + fee
  pub let unused text <- text ^ "never called"`;

function project(options) {
  const root = folderWith({
    "index.html": '<!doctype html><p id="total"></p><script type="module" src="/main.js"></script>',
    "main.js": 'import { total } from "./shop.ls"; document.getElementById("total").append(total(200));',
    "host.js": "export const fee = 1;",
    "shop.ls": SHOP,
    "rules/tax.ls": "pub let rate <- 10",
  });
  const plugins = [lambdascript({ compiler: LS2JS, externs: "./host.js", ...options })];
  return { root, plugins, configFile: false, logLevel: "silent" };
}

test("the page follows every file, and the overlay shows errors", async (context) => {
  const config = project();
  const server = await createServer({ ...config, server: { host: "127.0.0.1", port: 0 } });
  context.after(() => server.close());
  await server.listen();
  const browser = await launchChromium();
  context.after(() => browser.close());
  const page = await browser.newPage();
  page.setDefaultTimeout(60_000);
  const shows = (text) => page.locator("#total", { hasText: text }).waitFor();
  const overlay = (text) => page.locator("vite-error-overlay .window", { hasText: text });
  const save = (name, text) => writeFileSync(join(config.root, name), text);

  const connected = page.waitForEvent("console", (message) => message.text().includes("connected"));
  await page.goto(server.resolvedUrls.local[0]);
  await Promise.all([shows("221"), connected]);

  save("rules/tax.ls", "pub let rate <- 20");
  await shows("241");

  save("rules/tax.ls", "\npub let rate <- 20 + misspelt");
  assert.match(await overlay("misspelt").textContent(), /rules\/tax\.ls:2:22[^]*20 \+ misspelt/);
  save("rules/tax.ls", "pub let rate <- 30");
  await shows("261");

  save("shop.ls", SHOP.replace("tax.ls", "later.ls"));
  await overlay("later.ls").waitFor();
  save("rules/later.ls", "pub let rate <- 40");
  await shows("281");
  assert.equal(await page.locator("vite-error-overlay").count(), 0);
});

test("a build has only what is used, with a source map and declarations", async () => {
  const config = project({ dts: true });
  const { output } = await build({ ...config, build: { write: false, sourcemap: true } });
  const [{ code, map }] = output;
  assert.doesNotMatch(code, /never called/);
  assert.ok(!code.includes(config.root));
  assert.ok(map.sources.some((source) => source.endsWith("/shop.ls")));
  assert.match(readFileSync(join(config.root, "shop.ls.d.ts"), "utf8"), /function total\(price/);
});

test("a build fails on an error, and says so if the compiler is missing", async () => {
  const config = project();
  writeFileSync(join(config.root, "rules/tax.ls"), "pub let rate <- misspelt");
  await assert.rejects(build(config), /misspelt/);
  await assert.rejects(build(project({ compiler: "no-such-ls2js" })), /cannot find `no-such-ls2js`/);
});
