// A sales report: filters rows, groups them, and ranks the groups.

pub type Sale = { region: str, product: str, month: int, count: int, price: int, refunded: bool }

pub type Summary = { region: str, revenue: int, by_month: [int], best_seller: str }

let revenue sales <- sales |> List.map (fn sale [Sale] -> sale.count * sale.price) |> List.sum

let summarise (region, sales) <-
  bind products <- Map.to_list (Map.group_by (fn sale [Sale] -> sale.product) sales) in
  bind best <- List.maximum_by (fn (_, sold) -> revenue sold) products in
  {
    region,
    revenue: revenue sales,
    by_month: [revenue [sale | sale <- sales, sale.month == month] | month <- [1 ... 12]],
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
