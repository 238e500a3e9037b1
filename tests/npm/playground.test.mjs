// The playground in Chromium, served as plain files from a folder of a site.
import assert from "node:assert/strict";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { after, test } from "node:test";
import { deflateRawSync } from "node:zlib";
import { BUILT, NATIVE, eventually, folderWith, launchChromium, run } from "./support.mjs";

const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };
const server = createServer(async ({ url }, response) => {
  const name = url.replace("/try/", "") || "index.html";
  const content = await readFile(join(BUILT, "playground", name)).catch(() => null);
  response.writeHead(content ? 200 : 404, { "content-type": TYPES[extname(name)] ?? "application/octet-stream" }).end(content);
}).listen(0, "127.0.0.1");
await once(server, "listening");
const HOME = `http://127.0.0.1:${server.address().port}/try/`;

const browser = await launchChromium();
const page = await (await browser.newContext({ permissions: ["clipboard-read", "clipboard-write"] })).newPage();
const [requests, faults] = [[], []];
page.context().on("request", (request) => requests.push(request.url()));
page.on("pageerror", (error) => faults.push(error.stack));
page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
page.setDefaultTimeout(60_000);
after(() => browser.close().finally(() => server.close()));

const [output, source] = [page.locator("#output"), page.getByRole("textbox", { name: "Source" })];
const button = (name) => page.getByRole("button", { name, exact: true });
const tab = (name) => page.getByRole("tab", { name, exact: true });
const shows = (text) => output.filter({ hasText: text }).waitFor();
const ends = (text) => page.locator("#status", { hasText: text }).waitFor();
const pack = (content) => deflateRawSync(content).toString("base64url");

/** Follows a link to these files, of which the first is open. */
async function follow(files, view = "Result", modes = []) {
  await page.evaluate((hash) => (location.hash = hash), pack(JSON.stringify({ files, open: Object.keys(files)[0], modes })));
  await source.filter({ hasText: Object.values(files)[0].split("\n")[0].slice(0, 40) }).waitFor();
  await tab(view).click();
}

async function type(text) {
  await source.press("Control+a");
  await page.keyboard.insertText(text);
}

test("it opens on a running example, without the back ends", async () => {
  await page.goto(HOME);
  await shows('"Three cost 50.97"');
  await shows("price : Offer -> decimal -> int -> decimal");
  assert.equal(await source.locator(".purple").first().textContent(), "pub");
  assert.ok(!requests.some((url) => url.endsWith("compiler.wasm")));
});

test("each tab shows its output", async () => {
  const expected = { Tests: /passed the_third_is_free\s*passed never_dearer/, JavaScript: "export function price(", Rust: "pub enum Offer", Explain: "Inference" };
  for (const [name, text] of Object.entries(expected)) {
    await tab(name).click();
    await shows(text);
  }
  await follow({ "main.ls": "#[test] let small n [int] <- n < 7" }, "Tests");
  await shows(/failed small[^]*n = 7/);
  await ends("0 passed, 1 failed");
});

test("an error is marked as it is typed, and can be fixed", async () => {
  await tab("Result").click();
  await type('let length <- 1\nlet main <- ("😀", lenght)');
  assert.equal(await page.locator(".cm-lintRange-error", { hasText: "lenght" }).textContent(), "lenght");
  await ends("Does not compile");
  await button("1 error").click();
  await page.locator(".cm-diagnosticAction").first().click();
  await shows('("😀", 1)');
});

test("types, completion and formatting", async () => {
  await type("/// Twice as much.\npub let   double n<-n*2.0\nlet main <- List");
  await source.getByText("double").hover();
  await page.locator(".cm-tooltip", { hasText: /double : float -> float\s*Twice as much\./ }).waitFor();
  await page.keyboard.type(".leng");
  await page.getByRole("option", { name: /^length/ }).click();
  await page.locator("#type", { hasText: "-> int" }).waitFor();
  await page.keyboard.type(" [1]");
  await page.keyboard.press("Shift+Alt+F");
  await source.filter({ hasText: "let double n <- n * 2.0" }).waitFor();
  await shows(/^1\s*Types/);
});

test("the other languages, and Core Jam's steps and modes", async () => {
  for (const [label, text] of [["Mini-ML", "val halves = [3,~4]"], ["Bella", "[12, 6]"], ["Core Jam", "(16 9 4 1)"]]) {
    await page.getByLabel("Examples").selectOption({ label: `A first ${label} program` });
    await shows(text);
  }
  await page.getByLabel("Language").selectOption("sml");
  await shows("val halves");
  await follow({ "main.jam": "(map x to 42)(1 / 0)" }, "Steps");
  await shows("division by zero");
  await page.getByLabel("By name").check();
  await ends("Finished");
  assert.match(await output.textContent(), /\n42\n$/);
});

test("every example is whole: it has no import that is missing", async () => {
  const groups = JSON.parse(await readFile(join(BUILT, "playground/examples.json"), "utf8"));
  const examples = groups.flatMap((group) => group.examples);
  assert.ok(["Expressions 1", "json.ls", "shop/rules/", "jam/sieve.jam"].every((name) => examples.some(({ title }) => title.startsWith(name))));
  const refused = examples.filter(({ project }) => run(folderWith(project.files), join(NATIVE, "lambdascript"), "check", project.open).status !== 0);
  // The tour shows this mistake on purpose.
  assert.deepEqual(refused.map(({ title }) => title), ["Types 2"]);
  await page.getByLabel("Examples").selectOption({ label: "Several files 2" });
  await tab("tax.ls").click();
  await shows("is a library");
});

test("an endless program can be stopped, while the editor goes on working", async () => {
  for (const asJavaScript of [true, false]) {
    await follow({ "main.ls": `let rec forever n <- forever n // ${asJavaScript}\nlet main <- 1 + forever 1` });
    await page.getByLabel("As JavaScript").setChecked(asJavaScript);
    await button("Run").click();
    await shows("forever : ");
    await source.getByText("main").hover();
    await page.locator(".cm-tooltip", { hasText: "main : int" }).waitFor();
    await button("Stop").click();
    await ends("Stopped");
    await type("1 / (6 - 6)");
    await shows("division by zero");
    await ends("Failed");
  }
  await follow({ "main.bella": "while true { print 1; }" });
  await shows("more output than the page can show");
});

test("a chain that is too long for the browser gets a message, and the next source works", async () => {
  await follow({ "main.ls": `let f x <- x${"\n + x".repeat(50_000)}` });
  await shows("too long for the JavaScript engine's stack");
  await follow({ "main.ls": "let rec sum n <- if n == 0 then 0 else n + sum (n - 1)\nlet main <- sum 30000" });
  await shows("450015000");
});

test("a link carries the files, and markup in it stays text", async () => {
  const markup = "</script><img src=x onerror=alert(1)>";
  await follow({ "main.ls": "// to be replaced" });
  await button("Add a file").click();
  await page.getByLabel("Name of the new file").fill("words");
  await page.keyboard.press("Enter");
  await type(`/// ${markup}\npub let text <- "${markup} é😀"`);
  await tab("main.ls").click();
  await type('import Words <- "./words.ls"\nlet main <- Words.text');
  await button("Share").click();
  await page.getByText("Link copied").waitFor();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  await page.goto("about:blank");
  await page.goto(link);
  await shows(`"${markup} é😀"`);
  assert.equal(await page.locator("main img[src=x]").count(), 0);

  const tooLarge = JSON.stringify({ files: { "main.ls": " ".repeat(2 ** 21) }, open: "main.ls" });
  const badName = JSON.stringify({ files: { "--help": "" }, open: "--help" });
  for (const hash of [link.split("#")[1].slice(0, -9), "%%%", pack("null"), pack(tooLarge), pack(badName)]) {
    await page.evaluate((hash) => (document.getElementById("notice").replaceChildren(), (location.hash = hash)), hash);
    await page.getByText("This link is damaged").waitFor();
  }
});

test("Back undoes the choice of an example, and a reload keeps the source", async () => {
  await type('"mine"');
  await page.getByLabel("Examples").selectOption({ label: "A price rule" });
  await shows("Three cost");
  await page.goBack();
  await shows('"mine"');
  await page.reload();
  await shows('"mine"');
});

test("it works from the keyboard, at a phone's width, in light and dark", async () => {
  await page.setViewportSize({ width: 360, height: 700 });
  await source.focus();
  await page.keyboard.press("Tab");
  await page.keyboard.press("ArrowRight");
  assert.equal(await page.locator("#views [aria-selected=true]:focus").textContent(), "Tests");
  for (const control of [button("Run"), button("Share"), button("Format"), page.getByLabel("Language"), output]) {
    const { x, y, width, height } = await control.boundingBox();
    assert.ok(x >= 0 && x + width <= 360 && y + height <= 700 && height >= 24, `${control}`);
  }
  const isDark = () => page.evaluate(() => Number(getComputedStyle(document.body).backgroundColor.match(/\d+/)) < 128);
  assert.equal(await isDark(), false);
  await page.emulateMedia({ colorScheme: "dark" });
  await eventually(isDark);
  await eventually(async () => (await button("Dark theme").getAttribute("aria-pressed")) === "true");
  await button("Dark theme").press("Enter");
  assert.equal(await isDark(), false);
});

test("it asked no other host, and raised no error", () => {
  assert.deepEqual(requests.filter((url) => !url.startsWith(HOME) && !url.startsWith("blob:")), []);
  assert.deepEqual(faults, []);
});
