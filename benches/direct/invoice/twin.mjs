// The invoice in plain JavaScript, on whole cents. `rewritten` has the API of examples/invoice.ls,
// whose amounts and dates are text. Both trust their argument.

/**
 * @typedef {{ year: number, month: number, day: number }} Day
 * @typedef {{ description: string, unit_price: number, quantity: number, vat: { tag: string },
 *   since: Day | null }} Charge
 * @typedef {{ issued: Day, days_to_pay: number, instalments: number, discount_percent: number,
 *   charges: Charge[] }} Draft
 */

const PERCENTS = [21, 9, 0];

/** @type {(dividend: number, divisor: number) => number} */
const rounded = (dividend, divisor) => Math.floor((2 * dividend + divisor) / (2 * divisor));

/** @param {{ year: number, month: number }} date */
function daysIn({ year, month }) {
  if (month === 2) return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
  return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
}

/** @type {(count: number, date: Day) => Day} */
function addMonths(count, { year, month, day }) {
  const months = year * 12 + month - 1 + count;
  const later = { year: Math.floor(months / 12), month: (months % 12) + 1, day };
  later.day = Math.min(day, daysIn(later));
  return later;
}

/** @type {(count: number, date: Day) => Day} */
function addDays(count, { year, month, day }) {
  const later = { year, month, day: day + count };
  while (later.day > daysIn(later)) {
    later.day -= daysIn(later);
    if (++later.month > 12) [later.year, later.month] = [later.year + 1, 1];
  }
  return later;
}

/** @param {Day} date */
function nextWorkingDay(date) {
  const y = date.month < 3 ? date.year - 1 : date.year;
  const leaps = (y >> 2) - Math.floor(y / 100) + Math.floor(y / 400);
  const weekday = ((y + leaps + Math.floor((153 * ((date.month + 9) % 12) + 2) / 5) + date.day + 1) % 7) + 1;
  return weekday >= 6 ? addDays(8 - weekday, date) : date;
}

/** @param {Draft} draft */
export function issue({ issued, days_to_pay, instalments, discount_percent, charges }) {
  if (instalments < 1 || instalments > 36) {
    return { tag: "Err", value: `There can be 1 to 36 instalments, not ${instalments}.` };
  }
  if (discount_percent < 0 || discount_percent > 100) {
    return { tag: "Err", value: `A discount can't be ${discount_percent}%.` };
  }
  const nets = [0, 0, 0];
  const lines = charges.map(({ description, unit_price, quantity, vat, since }) => {
    const whole = since ? daysIn(since) : 1;
    const days = since ? whole - since.day + 1 : 1;
    const net = rounded(unit_price * quantity * days * (100 - discount_percent), whole * 10_000);
    nets[vat.tag === "Standard" ? 0 : vat.tag === "Reduced" ? 1 : 2] += net;
    return { description, net };
  });
  const taxes = [];
  let total = 0;
  for (let rate = 0; rate < 3; rate++) {
    const net = nets[rate];
    const amount = rounded(net * PERCENTS[rate], 100);
    if (net !== 0) taxes.push({ percent: PERCENTS[rate], net, amount });
    total += net + amount;
  }
  const first = addDays(days_to_pay, issued);
  const payments = [];
  for (let month = 0; month < instalments; month++) {
    const amount = Math.floor(total / instalments) + (month < total % instalments ? 1 : 0);
    payments.push({ due: nextWorkingDay(addMonths(month, first)), amount });
  }
  return { tag: "Ok", value: { lines, taxes, total, payments } };
}

/** @type {Record<string, { tag: string }>} */
const RATES = { standard: { tag: "Standard" }, reduced: { tag: "Reduced" }, exempt: { tag: "Exempt" } };

/** @param {string} text */
const hundredths = (text) => Math.round(Number(text) * 100);

/** @param {string} text */
const readDay = (text) => ({ year: +text.slice(0, 4), month: +text.slice(5, 7), day: +text.slice(8) });

/** @param {Day} date */
const writeDay = ({ year, month, day }) => `${year}-${month < 10 ? "0" : ""}${month}-${day < 10 ? "0" : ""}${day}`;

/** @param {number} cents */
const money = (cents) => String(cents / 100);

export const rewritten = {
  /** @param {any} draft */
  issue(draft) {
    const { tag, value } = issue({
      issued: readDay(draft.issued),
      days_to_pay: draft.daysToPay,
      instalments: draft.instalments,
      discount_percent: draft.discountPercent,
      charges: draft.charges.map((/** @type {Record<string, string>} */ charge) => ({
        description: charge.description,
        unit_price: hundredths(charge.unitPrice),
        quantity: hundredths(charge.quantity),
        vat: RATES[charge.vat],
        since: charge.since ? readDay(charge.since) : null,
      })),
    });
    if (typeof value === "string") return { tag, value };
    const invoice = {
      lines: value.lines.map(({ description, net }) => ({ description, net: money(net) })),
      taxes: value.taxes.map(({ percent, net, amount }) => ({ percent, net: money(net), amount: money(amount) })),
      total: money(value.total),
      payments: value.payments.map(({ due, amount }) => ({ due: writeDay(due), amount: money(amount) })),
    };
    return { tag, value: invoice };
  },
};
