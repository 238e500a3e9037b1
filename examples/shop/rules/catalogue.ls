// What the shop sells, and its standing offers.
#![json(rename_all_fields = "camelCase", rename_all_variants = "camelCase", external)]

import Money <- "./money.ls"

/// Of each group of this many, one is free.
pub type OneFree = { group: int }

/// From this many on, this percentage comes off.
pub type Bulk = { least: int, percent: decimal }

/// A reason to buy more.
#[json(tag = "type")]
pub type Offer = | OneFree OneFree | Bulk Bulk

/// Something on the shelves.
pub type Product = {
  sku: str,
  name: str,
  /// Before tax.
  price: decimal,
  grams: int,
  stock: int,
  /// Books are taxed at a lower rate.
  is_book: bool,
  offer: Option Offer,
}

let product sku name price grams stock <-
  { sku, name, price, grams, stock, is_book: false, offer: None }

pub let products <- [
  { ..product "notebook" "Linen notebook" 14.50d 320 40, offer: Some (OneFree { group: 3 }) },
  product "pen" "Brass fountain pen" 48d 60 5,
  {
    ..product "ink" "Midnight ink, 50 ml" 8.90d 180 120,
    offer: Some (Bulk { least: 4, percent: 15d }),
  },
  { ..product "book" "A Book of Letterforms" 24d 760 12, is_book: true },
]

pub let find sku <- List.find (fn product [Product] -> product.sku == sku) products

/// What the product's offer takes off the price of `count` of it.
pub let saving product [Product] count <-
  switch product.offer =>
  | Some (OneFree { group }) -> Money.times (count / group) product.price
  | Some (Bulk { least, percent }) if count >= least ->
    Money.share percent (Money.times count product.price)
  | _ -> 0d
  end

#[test]
let an_offer_never_makes_goods_free count <-
  bind count <- clamp 1 1000 count in
  products |> List.all (fn product -> saving product count < Money.times count product.price)
