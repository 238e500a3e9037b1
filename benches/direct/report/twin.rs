//! The sales report in plain Rust: one pass, into hash maps.

use std::cmp::Reverse;
use std::collections::HashMap;

#[derive(serde::Deserialize)]
pub struct Sale {
    region: String,
    product: String,
    month: usize,
    count: i64,
    price: i64,
    refunded: bool,
}

#[derive(serde::Serialize)]
pub struct Summary<'a> {
    region: &'a str,
    revenue: i64,
    by_month: [i64; 12],
    best_seller: &'a str,
}

pub fn report(sales: &[Sale]) -> Vec<Summary<'_>> {
    let mut regions = HashMap::<&str, ([i64; 12], HashMap<&str, i64>)>::new();
    for sale in sales.iter().filter(|sale| !sale.refunded) {
        let (months, products) = regions.entry(&sale.region).or_default();
        months[sale.month - 1] += sale.count * sale.price;
        *products.entry(&sale.product).or_default() += sale.count * sale.price;
    }
    let mut summaries =
        Vec::from_iter(regions.into_iter().map(|(region, (by_month, products))| {
            let best = products.into_iter().min_by_key(|&(name, sold)| (Reverse(sold), name));
            let best_seller = best.map_or("", |(name, _)| name);
            Summary { region, revenue: by_month.iter().sum(), by_month, best_seller }
        }));
    summaries.sort_by_key(|summary| (Reverse(summary.revenue), summary.region));
    summaries
}
