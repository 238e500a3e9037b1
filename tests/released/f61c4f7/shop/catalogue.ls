// What the shop sells, and its standing offers.
import Money <- "./money.ls"

/// A reason to buy more.
pub type Offer =
  /// Of each group of this many, one is free.
  | OneFreeIn int
  /// From this many on, this share comes off.
  | Bulk (int, Money.Rate)

/// Something on the shelves.
pub type Product = {
  sku: str,
  name: str,
  /// Before tax.
  price: Money.Cents,
  grams: int,
  stock: int,
  /// Books are taxed at a lower rate.
  is_book: bool,
  offer: Option Offer,
}

let product sku name price grams stock <-
  { sku, name, price, grams, stock, is_book: false, offer: None }

pub let products <- [
  { ..product "notebook" "Linen notebook" 1450 320 40, offer: Some (OneFreeIn 3) },
  product "pen" "Brass fountain pen" 4800 60 5,
  { ..product "ink" "Midnight ink, 50 ml" 890 180 120, offer: Some (Bulk (4, 1500)) },
  { ..product "book" "A Book of Letterforms" 2400 760 12, is_book: true },
]

pub let find sku <- List.find (fn product [Product] -> product.sku == sku) products

/// What the product's offer takes off the price of `count` of it.
pub let saving product [Product] count <-
  switch product.offer =>
  | Some (OneFreeIn group) -> count / group * product.price
  | Some (Bulk (least, rate)) if count >= least -> Money.share rate (count * product.price)
  | _ -> 0
  end
