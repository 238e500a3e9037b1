import { inCents, pick, several } from "../inputs.mjs";

// Most of these can be priced, and about half have something wrong.
const orders = several(10_000, () => {
  const [country, postcode] = pick(["NL", "1012 ab"], ["DE", "10115"], ["FR", "75001"], ["CH", "800"]);
  return {
    items: ["notebook", "pen", "ink", "book"].map((sku) => ({ sku, count: pick(0, 0, 1, 1, 2, 3, 4, 6) })),
    coupon: pick("", "", "", "welcome10", "INKWELL", "POSTFREE", "FREE"),
    method: { tag: pick("Standard", "Standard", "Express", "Collect") },
    name: pick("A. Customer", "Another Customer", "Zoë Customer"),
    email: pick("customer@example.com", "a.customer@mail.example.org", "zoe@example.net"),
    country,
    postcode,
  };
});

/** @type {import("../inputs.mjs").Task[]} */
export default [
  {
    id: "review",
    title: "The shop, 10,000 orders",
    input: orders,
    rewrittenInput: orders.map((order) => ({ ...order, method: order.method.tag.toLowerCase() })),
    run: (rules, all) => all.map((/** @type {unknown} */ order) => rules.review(order)),
    comparable: inCents,
  },
];
