// The checkout form. It knows no prices and no rules: those are rules/shop.ls, compiled by ls2js.
// The tests check its types against the declarations that `ls2js --dts` writes for them.

import { countries, format_money as money, products, review } from "./rules.js";

/** @typedef {import("./rules.js").Order} Order */
/** @typedef {import("./rules.js").Review} Review */

/** @type {Record<string, number>} */
const FIRST_BASKET = { notebook: 3, pen: 1, ink: 2 };
const TYPING_PAUSE_MS = 150;

const form = find("form");
/** Fields that are not yet filled in get no complaint until the customer has been there. */
const unvisited = new Set(["name", "email", "postcode"]);
let pendingCheck = new AbortController();

products.forEach(addProduct);
for (const { code, name } of countries) control("country").append(new Option(name, code));
form.addEventListener("input", update);
form.addEventListener("focusout", (event) => {
  // Redrawing while a button is being pressed would move it from under the pointer.
  const { name } = /** @type {HTMLInputElement} */ (event.target);
  if (unvisited.delete(name) && !(event.relatedTarget instanceof HTMLButtonElement)) update();
});
form.addEventListener("submit", (event) => {
  event.preventDefault();
  unvisited.clear();
  update();
  void placeOrder();
});
update();

/** Prices the form here, at once, and asks the server for its own answer when typing pauses. */
function update() {
  const order = readOrder();
  const answer = review(order);
  showProblems(answer.problems.filter(({ field }) => !unvisited.has(field)));
  showQuote(answer.quote);
  control("postcode").placeholder = countries.find((c) => c.code === order.country)?.examplePostcode ?? "";
  find("#outcome").textContent = "";
  find("#page-answer").textContent = summary(answer);
  showCheck("waiting", "…");

  pendingCheck.abort();
  const { signal } = (pendingCheck = new AbortController());
  setTimeout(async () => {
    try {
      const theirs = await send("/api/review", order, signal);
      const same = JSON.stringify(theirs) === JSON.stringify(answer);
      showCheck(same ? "same" : "different", summary(theirs));
    } catch {
      if (!signal.aborted) showCheck("unreachable", "no answer");
    }
  }, TYPING_PAUSE_MS);
}

async function placeOrder() {
  const outcome = find("#outcome");
  try {
    const { quote, problems } = await send("/api/orders", readOrder());
    outcome.textContent =
      quote && problems.length === 0
        ? `Accepted at ${money(quote.total)}. This is a demo: nothing is charged or stored.`
        : "The server refused this order. Please mend the marked fields.";
  } catch {
    outcome.textContent = "The server could not be reached. Please try again.";
  }
}

/** @returns {Order} */
function readOrder() {
  const data = new FormData(/** @type {HTMLFormElement} */ (form));
  /** @param {string} name */
  const text = (name) => String(data.get(name)).toWellFormed();
  return {
    items: products.map(({ sku }) => ({ sku, count: Number(text(sku)) })),
    coupon: text("coupon"),
    method: /** @type {Order["method"]} */ (text("method")),
    name: text("name"),
    email: text("email"),
    country: text("country"),
    postcode: text("postcode"),
  };
}

/**
 * @param {string} path
 * @param {Order} order
 * @param {AbortSignal | null} signal
 * @returns {Promise<Review>}
 */
async function send(path, order, signal = null) {
  const headers = { "content-type": "application/json" };
  const body = JSON.stringify(order);
  return (await fetch(path, { method: "POST", headers, body, signal })).json();
}

/** @param {import("./rules.js").Product} product */
function addProduct({ sku, name, price, offer }) {
  const template = /** @type {HTMLTemplateElement} */ (find("#product"));
  const row = document.importNode(template.content, true);
  find("use", row).setAttribute("href", `pictures.svg#${sku}`);
  find("h3", row).textContent = name;
  find(".price", row).textContent = money(price);
  find("mark", row).textContent = describe(offer);
  find(".problem", row).dataset.problem = sku;

  const count = /** @type {HTMLInputElement} */ (find("input", row));
  Object.assign(count, { name: sku, value: FIRST_BASKET[sku] ?? 0, ariaLabel: `Count of ${name}` });
  count.addEventListener("input", () => (count.value = count.value.replace(/\D/g, "").slice(0, 4)));
  for (const button of row.querySelectorAll("button")) {
    button.ariaLabel = `${button.value === "1" ? "More" : "Fewer"} of ${name}`;
    button.addEventListener("click", () => {
      count.value = String(Math.max(0, Number(count.value) + Number(button.value)));
      update();
    });
  }
  find("#products").append(row);
}

/** @param {import("./rules.js").Offer | null} offer */
function describe(offer) {
  if (offer === null) return "";
  if (offer.type === "oneFree") return `${offer.group} for the price of ${offer.group - 1}`;
  return `${offer.percent}% off from ${offer.least}`;
}

/** @param {Review["problems"]} problems */
function showProblems(problems) {
  for (const place of form.querySelectorAll("[data-problem]")) {
    const field = place.getAttribute("data-problem");
    const messages = problems.filter((problem) => problem.field === field).map((p) => p.message);
    place.textContent = messages.join(" ");
    const input = form.querySelector(`[name="${field}"]`);
    input?.setAttribute("aria-invalid", String(messages.length > 0));
  }
}

/** @param {Review["quote"]} quote */
function showQuote(quote) {
  const [lines, sums] = [find("#lines"), find("#sums")];
  lines.replaceChildren();
  sums.replaceChildren();
  find("#total").textContent = quote ? money(quote.total) : "–";
  if (!quote) return;
  for (const { name, count, amount, saving } of quote.lines) {
    addRow(lines, `${count} × ${name}`, amount);
    if (saving !== "0") addRow(lines, "Offer", `-${saving}`);
  }
  addRow(sums, "Goods", quote.goods);
  if (quote.discount !== "0") addRow(sums, "Discount", `-${quote.discount}`);
  addRow(sums, "Delivery", quote.delivery);
  addRow(sums, "VAT", quote.tax);
}

/**
 * @param {HTMLElement} list
 * @param {string} label
 * @param {string} amount
 */
function addRow(list, label, amount) {
  const className = amount.startsWith("-") ? "saving" : "";
  for (const [tag, textContent] of Object.entries({ dt: label, dd: money(amount) })) {
    list.append(Object.assign(document.createElement(tag), { className, textContent }));
  }
}

/**
 * @param {"waiting" | "same" | "different" | "unreachable"} state
 * @param {string} text
 */
function showCheck(state, text) {
  find("#check").dataset.state = state;
  find("#server-answer").textContent = text;
}

/** @param {Review} answer */
function summary({ quote }) {
  return quote ? money(quote.total) : "no price";
}

/** @param {string} name */
function control(name) {
  return /** @type {HTMLInputElement} */ (find(`[name="${name}"]`));
}

/**
 * @param {string} selector
 * @param {ParentNode} within
 */
function find(selector, within = document) {
  return /** @type {HTMLElement} */ (within.querySelector(selector));
}
