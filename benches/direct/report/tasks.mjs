import { below, letters, pick, several } from "../inputs.mjs";

const regions = several(12, () => letters(7));
const products = several(80, () => letters(10));

/** @type {import("../inputs.mjs").Task[]} */
export default [
  {
    id: "report",
    title: "A report on 50,000 sales",
    input: several(50_000, () => ({
      region: pick(...regions),
      product: pick(...products),
      month: 1 + below(12),
      count: 1 + below(5),
      price: 199 + below(9000),
      refunded: below(20) === 0,
    })),
    run: (rules, sales) => rules.report(sales),
  },
];
