// invoice.ls, written with decimal.js. It takes and gives the same values, with decimals as text.

/**
 * @typedef {{ price: string, quantity: string, discount: string, days: number, vat: string }} Line
 * @typedef {{ lines: Line[], month_days: number, exchange_rate: string }} Draft
 */

/** @param {any} library The default export of decimal.js. */
export function issuer(library) {
  const Decimal = library.clone({ precision: 34, rounding: library.ROUND_HALF_EVEN });
  const [ZERO, POSTAGE, FIFTY, HUNDRED] = ["0", "4.95", "50", "100"].map((text) => new Decimal(text));

  /** @param {any} amount */
  const toCents = (amount) => amount.toDecimalPlaces(2, Decimal.ROUND_HALF_UP);

  /** @type {(monthDays: number, line: Line) => any} */
  const netOf = (monthDays, line) => {
    const full = new Decimal(line.price).times(line.quantity).times(HUNDRED.minus(line.discount)).div(HUNDRED);
    return toCents(line.days === monthDays ? full : full.times(line.days).div(monthDays));
  };

  return (/** @type {Draft} */ draft) => {
    const nets = draft.lines.map((line) => netOf(draft.month_days, line));
    const net = nets.reduce((sum, each) => sum.plus(each), ZERO);
    const vat = nets.reduce((sum, each, at) => sum.plus(each.times(draft.lines[at].vat).toDecimalPlaces(2)), ZERO);
    const total = net.plus(vat).plus(net.lt(FIFTY) ? POSTAGE : ZERO);
    return {
      nets: nets.map((each) => each.toString()),
      net: net.toString(),
      vat: vat.toString(),
      total: total.toString(),
      foreign: toCents(total.div(draft.exchange_rate)).toString(),
    };
  };
}
