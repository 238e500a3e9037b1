// Drives the checkout page in headless Chromium. SHOP names the built server, and SCREENSHOT, if it
// is set, a file for a picture of the page.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { createInterface } from "node:readline";
import { after, afterEach, before, beforeEach, test } from "node:test";
import { chromium } from "playwright-core";

const PATIENCE_MS = 120_000;
let server, address, browser, page, complaints;

function findChromium() {
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const folders = process.env.PATH.split(delimiter);
  const found = names.flatMap((name) => folders.map((at) => join(at, name))).find(existsSync);
  return found ?? assert.fail("there is no chromium on PATH");
}

before(async () => {
  server = spawn(process.env.SHOP, ["0"], { stdio: ["ignore", "pipe", "inherit"] });
  for await (const line of createInterface(server.stdout)) {
    address = line.split(" ").at(-1);
    break;
  }
  assert.match(address, /^http:\/\/127\.0\.0\.1:\d+$/);
  browser = await chromium.launch({ executablePath: findChromium(), timeout: PATIENCE_MS });
});

after(async () => {
  server.kill();
  await browser?.close();
});

beforeEach(async () => {
  complaints = [];
  page = await browser.newPage({ viewport: { width: 1120, height: 860 } });
  page.setDefaultTimeout(PATIENCE_MS);
  page.on("pageerror", (error) => complaints.push(error.message));
  page.on("console", (message) => {
    if (/Content.Security.Policy|Trusted/i.test(message.text())) complaints.push(message.text());
  });
  const response = await page.goto(address);
  assert.match(response.headers()["content-security-policy"], /default-src 'none'; script-src 'self';/);
});

afterEach(async () => {
  await page.close();
  assert.deepEqual(complaints, []);
});

async function fill(fields) {
  for (const [name, value] of Object.entries(fields)) await page.fill(`[name=${name}]`, value);
}

/** Waits for the server's answer, which must equal the page's in every part. */
async function agreedTotal() {
  const check = await page.waitForSelector("#check:not([data-state=waiting])");
  assert.equal(await check.getAttribute("data-state"), "same");
  assert.equal(await page.textContent("#server-answer"), await page.textContent("#page-answer"));
  return page.textContent("#total");
}

async function placeOrder() {
  const [response] = await Promise.all([
    page.waitForResponse("**/api/orders"),
    page.click("text=Place order"),
  ]);
  return [response.status(), await page.textContent("#outcome:not(:empty)")];
}

const problem = (field) => page.textContent(`[data-problem=${field}]`);
const CUSTOMER = { name: "A. Customer", email: "customer@example.com", postcode: "1012 AB" };

test("the page prices the order as it is typed, and the server accepts it", async () => {
  // 29.00 + 48.00 + 17.80 of goods and 3.95 of postage, all at 21%.
  assert.equal(await agreedTotal(), "€119.49");
  await fill({ ...CUSTOMER, ink: "4", coupon: "WELCOME10" });
  await page.click("[aria-label='More of A Book of Letterforms']");
  assert.equal(await agreedTotal(), "€146.57");
  if (process.env.SCREENSHOT) {
    await page.evaluate("document.activeElement.blur()");
    await page.mouse.move(0, 0);
    await page.screenshot({ path: process.env.SCREENSHOT, fullPage: true });
  }
  const [status, outcome] = await placeOrder();
  assert.equal(status, 200);
  assert.match(outcome, /^Accepted at €146\.57/);
});

test("both sides refuse a bad order, for the same reasons", async () => {
  await fill({ ...CUSTOMER, email: "customer@example", coupon: "<b>FREE</b>", pen: "6" });
  assert.equal(await agreedTotal(), "–");
  assert.equal(await problem("pen"), "Only 5 in stock.");
  assert.equal(await problem("email"), "An address looks like name@example.com.");
  assert.equal((await placeOrder())[0], 422);

  await fill({ pen: "0", ink: "0", notebook: "1", coupon: "inkwell" });
  await page.selectOption("[name=country]", "CH");
  assert.equal(await agreedTotal(), "€29.00");
  assert.equal(await problem("coupon"), "Add €35.50 more to use this code.");
  assert.equal(await problem("postcode"), "A postcode there looks like 8001.");

  await page.check("[value=express]");
  assert.equal(await agreedTotal(), "–");
  assert.equal(await problem("method"), "There is no express delivery to Switzerland.");
});

test("the page prices without the server, and shows when the server differs", async () => {
  await page.route("**/api/review", (route) => route.abort());
  await fill({ pen: "0", ink: "0" });
  await page.waitForSelector("#check[data-state=unreachable]");
  assert.equal(await page.textContent("#total"), "€39.87");

  await page.route("**/api/review", (route) => route.fulfill({ json: { quote: null, problems: [] } }));
  await fill({ pen: "1" });
  await page.waitForSelector("#check[data-state=different]");
});

test("both sides agree on orders that the form cannot make", async () => {
  let seed = 1;
  const pick = (...choices) => choices[(seed = (seed * 48271) % 2147483647) % choices.length];
  const item = (sku) => ({ sku, count: pick(0, 1, 1, 2, 3, 4, 5, 5, 12, 120, -1, 2 ** 53 - 1) });
  const orders = Array.from({ length: 300 }, () => ({
    items: pick(["ink"], ["notebook", "ink"], ["book", "pen", "ink"], ["pen", "pen"], ["✒"], []).map(item),
    coupon: pick("", "welcome10", "\u0085POSTFREE\u2003", "İNKWELL", "ınkwell", "\ufeffWELCOME10"),
    method: pick("standard", "express", "collect"),
    name: pick("A. Customer", " ", "😀".repeat(60), "😀".repeat(61)),
    email: pick("a@example.com", "a@b@example.com", "@example.com", "é@example."),
    country: pick("NL", "NL", "DE", "FR", "CH", "??"),
    postcode: pick("1012ab", "10115", "8001", "１０１１５", "1012ß"),
  }));
  const malformed = [
    { items: [{ sku: "pen", count: 1.5 }] },
    { items: [{ sku: "pen", count: "1" }] },
    { method: "pigeon" },
    { name: null },
    { name: "\ud800" },
  ].map((change) => ({ ...orders[0], ...change }));

  const answers = await page.evaluate(async (bodies) => {
    const { review } = await import("./rules.js");
    const both = [];
    for (const body of bodies) {
      const headers = { "content-type": "application/json" };
      const response = await fetch("/api/review", { method: "POST", headers, body });
      const theirs = response.ok ? await response.text() : "TypeError";
      try {
        both.push([JSON.stringify(review(JSON.parse(body))), theirs]);
      } catch (error) {
        both.push([error.name, theirs]);
      }
    }
    return both;
  }, [...orders, ...malformed].map((order) => JSON.stringify(order)));

  for (const [ours, theirs] of answers) assert.equal(ours, theirs);
  const count = (part) => answers.filter(([ours]) => ours.includes(part)).length;
  assert.equal(count("TypeError"), malformed.length);
  assert.ok(count('"total"') > 30 && count('"quote":null') > 30);
});
