import { below, inCents, letters, pick, several } from "../inputs.mjs";

const day = () => ({ year: 2023 + below(3), month: 1 + below(12), day: 1 + below(28) });

/** @param {{ year: number, month: number, day: number }} date */
const iso = ({ year, month, day }) => new Date(Date.UTC(year, month - 1, day)).toISOString().slice(0, 10);

const drafts = several(3000, () => ({
  issued: day(),
  days_to_pay: pick(14, 30, 60),
  instalments: pick(1, 1, 3, 6),
  discount_percent: pick(0, 0, 5, 12),
  charges: several(2 + below(12), () => ({
    description: letters(20),
    unit_price: 99 + below(50_000),
    quantity: pick(100, 100, 200, 750, 1225),
    vat: { tag: pick("Standard", "Standard", "Reduced", "Exempt") },
    since: pick(null, null, day()),
  })),
}));

/** @type {import("../inputs.mjs").Task[]} */
export default [
  {
    id: "issue",
    title: "The invoice, 3,000 drafts",
    input: drafts,
    rewrittenInput: drafts.map((draft) => ({
      issued: iso(draft.issued),
      daysToPay: draft.days_to_pay,
      instalments: draft.instalments,
      discountPercent: draft.discount_percent,
      charges: draft.charges.map((charge) => ({
        description: charge.description,
        unitPrice: String(charge.unit_price / 100),
        quantity: String(charge.quantity / 100),
        vat: charge.vat.tag.toLowerCase(),
        since: charge.since && iso(charge.since),
      })),
    })),
    run: (rules, all) => all.map((/** @type {unknown} */ draft) => rules.issue(draft).value),
    comparable: (invoices) =>
      JSON.parse(JSON.stringify(inCents(invoices)), (_, value) => (value?.year ? iso(value) : value)),
  },
];
