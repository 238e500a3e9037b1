// Where the shop delivers, at what price, and with which taxes. The figures are only an example.
#![json(rename_all_fields = "camelCase", rename_all_variants = "camelCase", external)]

import Money <- "./money.ls"

/// How an order reaches the customer.
pub type Method = | Standard | Express | Collect

/// A country that the shop delivers to.
pub type Country = {
  code: str,
  name: str,
  example_postcode: str,
  tax_percent: decimal,
  book_tax_percent: decimal,
  postage: decimal,
  has_express: bool,
}

let country code name example_postcode tax_percent book_tax_percent postage <-
  { code, name, example_postcode, tax_percent, book_tax_percent, postage, has_express: true }

pub let countries <- [
  country "NL" "Netherlands" "1012 AB" 21d 9d 3.95d,
  country "DE" "Germany" "10115" 19d 7d 5.95d,
  country "FR" "France" "75001" 20d 5.5d 6.95d,
  { ..country "CH" "Switzerland" "8001" 0d 0d 14.50d, has_express: false },
]

pub let find code <- List.find (fn country [Country] -> country.code == code) countries

/// Standard delivery costs nothing for goods of this value.
pub let free_from <- 120d

/// The postage covers two kilograms, and each further one that is begun costs extra.
pub let cost method country [Country] grams goods <-
  bind parcel <- country.postage + Money.times (max 0 ((grams - 1) / 1000 - 1)) 1.20d in
  switch method =>
  | Collect -> 0d
  | Standard -> if goods >= free_from then 0d else parcel
  | Express -> parcel * 2d + 3d
  end
