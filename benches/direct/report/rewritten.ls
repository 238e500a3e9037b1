// A sales report: filters rows, groups them, and ranks the groups. An array holds the months.

pub type Sale = { region: str, product: str, month: int, count: int, price: int, refunded: bool }

pub type Summary = { region: str, revenue: int, by_month: Array int, best_seller: str }

let amount sale [Sale] <- sale.count * sale.price

let summarise (region, sales) <-
  bind add_to_month months sale <- Array.update (sale.month - 1) ((+) (amount sale)) months in
  bind by_month <- List.fold add_to_month (Array.repeat 12 0) sales in
  bind products <- Map.to_list (Map.group_by (.product) sales) in
  bind best <- List.maximum_by (fn (_, sold) -> List.sum (List.map amount sold)) products in
  {
    region,
    revenue: Array.fold (+) 0 by_month,
    by_month,
    best_seller: best |> Option.map fst |> Option.with_default "",
  }

/// Each region's figures, the highest revenue first.
pub let report sales <-
  sales
  |> List.filter (fn sale -> !sale.refunded)
  |> Map.group_by (fn sale [Sale] -> sale.region)
  |> Map.to_list
  |> List.map summarise
  |> List.sort_by (fn summary -> -summary.revenue)
