// The shop's rules. The server and the checkout page are both compiled from this file.
#![json(rename_all_fields = "camelCase", rename_all_variants = "camelCase", external)]

import Catalogue <- "./catalogue.ls"
import Checks <- "./checks.ls"
import Coupon <- "./coupon.ls"
import Delivery <- "./delivery.ls"
import Money <- "./money.ls"

/// So many of one product.
pub type Item = { sku: str, count: int }

/// The checkout form, as the customer filled it in.
pub type Order = {
  items: [Item],
  coupon: str,
  method: Delivery.Method,
  name: str,
  email: str,
  country: str,
  postcode: str,
}

/// What is wrong with one field of the form, or with the count of the product that `field` names.
pub type Problem = { field: str, message: str }

/// One product on the bill: its full price, and what its offer takes off.
pub type Line = { name: str, count: int, amount: decimal, saving: decimal }

/// The bill. `total` is `goods - discount + delivery + tax`.
pub type Quote = {
  lines: [Line],
  goods: decimal,
  discount: decimal,
  delivery: decimal,
  tax: decimal,
  total: decimal,
}

/// An order can be placed if it has no problems. It may have a price before that.
pub type Review = { quote: Option Quote, problems: [Problem] }

/// Everything that is for sale.
pub let products <- Catalogue.products

/// Everywhere that the shop delivers to.
pub let countries <- Delivery.countries

/// An amount as the customer reads it.
pub let format_money amount <- Money.format amount

let problem field message <- { field, message }

let pick items { sku, count } <-
  switch Catalogue.find sku =>
  | None -> Err (problem "items" $"We don't sell {sku}.")
  | Some _ if List.count (fn item [Item] -> item.sku == sku) items > 1 ->
    Err (problem sku "This is in the basket twice.")
  | Some _ if count < 0 -> Err (problem sku "A count can't be negative.")
  | Some { stock } if count > stock -> Err (problem sku $"Only {stock} in stock.")
  | Some product -> Ok (product, count)
  end

// The products that are wanted, each with its count.
let basket items <-
  if List.length items > 100 then Err [problem "items" "A basket holds 100 items at most."]
  else
    bind picks <- List.map (pick items) items in
    switch ([wrong | Err wrong <- picks], [(product, n) | Ok (product, n) <- picks, n > 0]) =>
    | ([], []) -> Err [problem "items" "Your basket is empty."]
    | ([], wanted) -> Ok wanted
    | (problems, _) -> Err problems
    end

let destination order [Order] <-
  switch Delivery.find order.country =>
  | None -> Err [problem "country" "We don't deliver there."]
  | Some { name, has_express: false } if order.method == Delivery.Express ->
    Err [problem "method" $"There is no express delivery to {name}."]
  | Some country -> Ok country
  end

let line (product, count) <-
  bind saving <- Catalogue.saving product count in
  { name: product.name, count, amount: Money.times count product.price, saving }

// A discount lowers the tax on each line by that line's part of it.
let tax_on country [Delivery.Country] wanted amounts discount <-
  bind rate (product, _) <-
    if product.is_book then country.book_tax_percent else country.tax_percent
  in
  List.zip_with (-) amounts (Money.spread discount amounts)
  |> List.zip_with Money.share (List.map rate wanted)
  |> Decimal.sum

// A code that gives nothing is a problem, but leaves the rest of the bill standing.
let price order [Order] <-
  bind? wanted <- basket order.items in
  bind? country <- destination order in
  bind lines <- List.map line wanted in
  bind amounts <- [line.amount - line.saving | line <- lines] in
  bind goods <- Decimal.sum amounts in
  bind (coupon, problems) <-
    switch Coupon.redeem order.coupon goods =>
    | Ok coupon -> (coupon, [])
    | Err reason -> (Coupon.NoCoupon, [problem "coupon" reason])
    end
  in
  bind discount <- Coupon.discount coupon goods in
  bind grams <- List.sum [product.grams * count | (product, count) <- wanted] in
  bind delivery <-
    if coupon == Coupon.FreeDelivery then 0d
    else Delivery.cost order.method country grams (goods - discount)
  in
  bind tax <- tax_on country wanted amounts discount + Money.share country.tax_percent delivery in
  Ok ({ lines, goods, discount, delivery, tax, total: goods - discount + delivery + tax }, problems)

let customer_problems order [Order] <-
  bind postcode <-
    switch Delivery.find order.country =>
    | Some country if order.method != Delivery.Collect ->
      Checks.postcode country.code country.example_postcode order.postcode
    | _ -> None
    end
  in
  bind checks <- [
    ("name", Checks.name order.name),
    ("email", Checks.email order.email),
    ("postcode", postcode),
  ] in
  [problem field message | (field, Some message) <- checks]

/// Prices an order, and finds what is wrong with it.
pub let review order <-
  switch price order =>
  | Ok (quote, problems) -> { quote: Some quote, problems: problems ++ customer_problems order }
  | Err problems -> { quote: None, problems: problems ++ customer_problems order }
  end

#[test]
let any_order_gets_a_price_or_a_reason order <-
  bind { quote, problems } <- review order in
  quote != None || problems != []

#[test]
let every_basket_costs_something notebooks inks method <-
  bind items <-
    [{ sku: "notebook", count: clamp 1 40 notebooks }, { sku: "ink", count: clamp 0 120 inks }] in
  bind order <-
    { items, method, coupon: "INKWELL", name: "", email: "", country: "NL", postcode: "" } in
  switch (review order).quote =>
  | Some { total } -> total > 0d && total == Decimal.round 2 Decimal.Down total
  | None -> false
  end
