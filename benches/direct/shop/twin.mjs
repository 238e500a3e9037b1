// The rules of examples/shop, written directly in JavaScript. It trusts the types of its argument.

/**
 * @typedef {{ sku: string, count: number }} Item
 * @typedef {{ items: Item[], coupon: string, method: { tag: string }, name: string, email: string,
 *   country: string, postcode: string }} Order
 * @typedef {{ field: string, message: string }} Problem
 */

const PRODUCTS = [
  { sku: "notebook", name: "Linen notebook", price: 1450, grams: 320, stock: 40, isBook: false, oneFreeIn: 3, bulkFrom: 0 },
  { sku: "pen", name: "Brass fountain pen", price: 4800, grams: 60, stock: 5, isBook: false, oneFreeIn: 0, bulkFrom: 0 },
  { sku: "ink", name: "Midnight ink, 50 ml", price: 890, grams: 180, stock: 120, isBook: false, oneFreeIn: 0, bulkFrom: 4 },
  { sku: "book", name: "A Book of Letterforms", price: 2400, grams: 760, stock: 12, isBook: true, oneFreeIn: 0, bulkFrom: 0 },
];

const COUNTRIES = [
  { code: "NL", name: "Netherlands", postcode: "1012 AB", pattern: /^\d{4}[A-Z]{2}$/, tax: 2100, bookTax: 900, postage: 395, hasExpress: true },
  { code: "DE", name: "Germany", postcode: "10115", pattern: /^\d{5}$/, tax: 1900, bookTax: 700, postage: 595, hasExpress: true },
  { code: "FR", name: "France", postcode: "75001", pattern: /^\d{5}$/, tax: 2000, bookTax: 550, postage: 695, hasExpress: true },
  { code: "CH", name: "Switzerland", postcode: "8001", pattern: /^\d{4}$/, tax: 0, bookTax: 0, postage: 1450, hasExpress: false },
];

/** @param {Order} order */
export function review(order) {
  /** @type {Problem[]} */
  const problems = [];
  const country = COUNTRIES.find(({ code }) => code === order.country);
  const quote = price(order, country, problems);
  const name = order.name.trim();
  if (name === "") problems.push({ field: "name", message: "Tell us who the parcel is for." });
  if (name.length > 60 && [...name].length > 60) {
    problems.push({ field: "name", message: "A label has room for 60 characters." });
  }
  if (!/^[^@ ]+@[^@ .]+(\.[^@ .]+)+$/.test(order.email.trim())) {
    problems.push({ field: "email", message: "An address looks like name@example.com." });
  }
  if (country && order.method.tag !== "Collect") {
    if (!country.pattern.test(order.postcode.toUpperCase().replaceAll(" ", ""))) {
      problems.push({ field: "postcode", message: `A postcode there looks like ${country.postcode}.` });
    }
  }
  return { quote, problems };
}

/** @type {Record<string, { tag: string }>} */
const METHODS = { standard: { tag: "Standard" }, express: { tag: "Express" }, collect: { tag: "Collect" } };

/** @param {number} cents */
const money = (cents) => String(cents / 100);

/** The API of the shop as it is today, in which methods and amounts are text. */
export const rewritten = {
  /** @param {Omit<Order, "method"> & { method: string }} order */
  review(order) {
    const { quote, problems } = review({ ...order, method: METHODS[order.method] });
    if (!quote) return { quote, problems };
    const written = {
      lines: quote.lines.map(({ name, count, amount, saving }) =>
        ({ name, count, amount: money(amount), saving: money(saving) })),
      goods: money(quote.goods),
      discount: money(quote.discount),
      delivery: money(quote.delivery),
      tax: money(quote.tax),
      total: money(quote.total),
    };
    return { quote: written, problems };
  },
};

/** @type {(rate: number, amount: number) => number} */
const share = (rate, amount) => Math.trunc((amount * rate + 5000) / 10_000);

/**
 * @param {Item[]} items
 * @param {Problem[]} problems
 */
function basket(items, problems) {
  if (items.length > 100) {
    problems.push({ field: "items", message: "A basket holds 100 items at most." });
    return [];
  }
  const wanted = [];
  for (const item of items) {
    const { sku: field, count } = item;
    const product = PRODUCTS.find(({ sku }) => sku === field);
    if (!product) problems.push({ field: "items", message: `We don't sell ${field}.` });
    else if (items.some((other) => other !== item && other.sku === field)) {
      problems.push({ field, message: "This is in the basket twice." });
    } else if (count < 0) problems.push({ field, message: "A count can't be negative." });
    else if (count > product.stock) problems.push({ field, message: `Only ${product.stock} in stock.` });
    else if (count > 0) wanted.push({ product, count });
  }
  if (problems.length + wanted.length === 0) {
    problems.push({ field: "items", message: "Your basket is empty." });
  }
  return wanted;
}

/**
 * @param {Order} order
 * @param {(typeof COUNTRIES)[number] | undefined} country
 * @param {Problem[]} problems
 */
function price(order, country, problems) {
  const wanted = basket(order.items, problems);
  if (problems.length > 0) return null;
  const method = order.method.tag;
  if (!country) {
    problems.push({ field: "country", message: "We don't deliver there." });
    return null;
  }
  if (method === "Express" && !country.hasExpress) {
    problems.push({ field: "method", message: `There is no express delivery to ${country.name}.` });
    return null;
  }
  let goods = 0;
  let grams = 0;
  const lines = wanted.map(({ product, count }) => {
    const amount = product.price * count;
    let saving = 0;
    if (product.oneFreeIn) saving = Math.trunc(count / product.oneFreeIn) * product.price;
    else if (product.bulkFrom && count >= product.bulkFrom) saving = share(1500, amount);
    goods += amount - saving;
    grams += product.grams * count;
    return { name: product.name, count, amount, saving };
  });

  const code = order.coupon.trim().toUpperCase();
  const short = (code === "INKWELL" ? 5000 : code === "POSTFREE" ? 2500 : 0) - goods;
  let discount = 0;
  let isFree = method === "Collect";
  if (short > 0) {
    problems.push({ field: "coupon", message: `Add €${(short / 100).toFixed(2)} more to use this code.` });
  } else if (code === "WELCOME10") discount = share(1000, goods);
  else if (code === "INKWELL") discount = Math.min(750, goods);
  else if (code === "POSTFREE") isFree = true;
  else if (code !== "") problems.push({ field: "coupon", message: "We don't know this code." });

  const parcel = country.postage + Math.max(0, Math.trunc((grams - 1) / 1000) - 1) * 120;
  let delivery = 0;
  if (!isFree && method === "Express") delivery = parcel * 2 + 300;
  else if (!isFree && goods - discount < 12_000) delivery = parcel;

  let tax = share(country.tax, delivery);
  for (let index = 0, left = discount, whole = goods; index < lines.length; index++) {
    const amount = lines[index].amount - lines[index].saving;
    const part = whole === 0 ? 0 : Math.trunc((left * amount) / whole);
    tax += share(wanted[index].product.isBook ? country.bookTax : country.tax, amount - part);
    left -= part;
    whole -= amount;
  }
  return { lines, goods, discount, delivery, tax, total: goods - discount + delivery + tax };
}
