import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import { after, test } from "node:test";
import { compile, launchChromium } from "./support.mjs";

/** Each path's headers and text. */
const files = new Map();
const server = createServer((request, response) => {
  const [headers, text] = files.get(request.url) ?? [{}, ""];
  response.writeHead(200, headers).end(text);
}).listen(0, "127.0.0.1");
await once(server, "listening");
const browser = await launchChromium();
after(() => browser.close().finally(() => server.close()));

async function open(html, headers = {}) {
  files.set("/", [{ "content-type": "text/html", ...headers }, html]);
  const page = await browser.newPage();
  await page.goto(`http://127.0.0.1:${server.address().port}/`, { timeout: 120_000 });
  return page;
}

const MARKUP = "</script><img src=x onerror=alert(1)></SCRIPT ><!--<script> --> &amp; \u2028\u2029 é😀";

test("a program's text shown by html stays text", async () => {
  for (const flags of [[], ["--minify"]]) {
    const page = await open(compile(`"${MARKUP}"`, "--format", "html", "--name", "</title>&", ...flags));
    assert.equal(await page.textContent("#output"), `"${MARKUP}"\n`);
    assert.equal(await page.title(), "</title>&");
    assert.equal(await page.locator("img").count(), 0);
  }
});

test("html shows a failure", async () => {
  const page = await open(compile(`fail "<b>no</b>"`, "--format", "html"));
  assert.equal(await page.textContent("#failure"), "<b>no</b> at main.ls:1:1\n");
});

test("a module is safe inside a script element, comments and all", async () => {
  const code = compile(`/// </script> <!-- <script> */\npub let text n [int] <- "${MARKUP}"`);
  assert.doesNotMatch(code, /<\/script|<!--|[\u2028\u2029]/i);
  const page = await open(`<meta charset="utf-8"><script type="module">${code}window.result = text(0);</script>`);
  assert.equal(await page.evaluate("window.result"), MARKUP);
});

test("recursion goes 1,000,000 deep under a strict Content-Security-Policy", async () => {
  const source = `pub let rec sum n <- if n == 0 then 0 else n + sum (n - 1)
    pub let rec endless n <- 1 + endless (n + 1)`;
  const use = `window.results = [Deep.sum(1000000)];
    try { Deep.endless(0) } catch (error) { results.push(error.kind) }
    try { eval("1") } catch (error) { results.push(error.name) }`;
  const script = { "content-type": "text/javascript" };
  files.set("/deep.js", [script, compile(source, "--format", "iife", "--name", "Deep")]).set("/use.js", [script, use]);
  const policy = { "content-security-policy": "default-src 'none'; script-src 'self'" };
  const page = await open('<script src="/deep.js"></script><script src="/use.js"></script>', policy);
  assert.deepEqual(await page.evaluate("window.results"), [500_000_500_000, "stack overflow", "EvalError"]);
});
