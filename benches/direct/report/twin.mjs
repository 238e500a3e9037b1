// The sales report in plain JavaScript: one pass, into hash maps.

/**
 * @param {{ region: string, product: string, month: number, count: number, price: number,
 *   refunded: boolean }[]} sales
 */
export function report(sales) {
  /** @type {Map<string, { months: number[], products: Map<string, number> }>} */
  const regions = new Map();
  for (const { region, product, month, count, price, refunded } of sales) {
    if (refunded) continue;
    let totals = regions.get(region);
    if (!totals) regions.set(region, (totals = { months: Array(12).fill(0), products: new Map() }));
    totals.months[month - 1] += count * price;
    totals.products.set(product, (totals.products.get(product) ?? 0) + count * price);
  }
  const summaries = Array.from(regions, ([region, { months, products }]) => {
    const [best_seller] = [...products].reduce((a, b) => (b[1] > a[1] || (b[1] === a[1] && b[0] < a[0]) ? b : a));
    return { region, revenue: months.reduce((a, b) => a + b), by_month: months, best_seller };
  });
  return summaries.sort((a, b) => b.revenue - a.revenue || (a.region < b.region ? -1 : 1));
}
