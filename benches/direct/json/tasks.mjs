import { below, letters, pick, several } from "../inputs.mjs";

const records = several(2000, (id) => ({
  id,
  items: several(4, () => ({ sku: letters(5), count: below(7) })),
  method: { tag: pick("Standard", "Express", "Collect") },
  name: pick("A. Customer", "Another Customer", "Zoë Customer"),
  email: `${letters(8)}@example.com`,
  weight: id / 8 - 40,
  paid: pick(true, false),
  note: pick(null, "Ring twice.\n", 'Mark it "fragile".', "Thanks 😀"),
}));
const input = JSON.stringify(records, null, 2);

/** @type {import("../inputs.mjs").Task[]} */
export default [
  { id: "parse", title: "JSON, 0.9 MB to a tree", input, run: (rules, text) => rules.parse(text).value },
  { id: "minify", title: "JSON, text to text", input, run: (rules, text) => rules.minify(text).value },
];
