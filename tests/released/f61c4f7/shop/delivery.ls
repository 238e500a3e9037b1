// Where the shop delivers, at what price, and with which taxes. The figures are only an example.
import Money <- "./money.ls"

/// How an order reaches the customer.
pub type Method = | Standard | Express | Collect

/// A country that the shop delivers to.
pub type Country = {
  code: str,
  name: str,
  /// A valid postcode. Any other has a digit for each digit here, and a letter for each letter.
  postcode: str,
  tax: Money.Rate,
  book_tax: Money.Rate,
  postage: Money.Cents,
  has_express: bool,
}

let country code name postcode tax book_tax postage <-
  { code, name, postcode, tax, book_tax, postage, has_express: true }

pub let countries <- [
  country "NL" "Netherlands" "1012 AB" 2100 900 395,
  country "DE" "Germany" "10115" 1900 700 595,
  country "FR" "France" "75001" 2000 550 695,
  { ..country "CH" "Switzerland" "8001" 0 0 1450, has_express: false },
]

pub let find code <- List.find (fn country [Country] -> country.code == code) countries

/// Standard delivery costs nothing for goods of this value.
pub let free_from <- 12_000

/// The postage covers two kilograms, and each further one that is begun costs extra.
pub let cost method country [Country] grams goods <-
  bind parcel <- country.postage + max 0 ((grams - 1) / 1000 - 1) * 120 in
  switch method =>
  | Collect -> 0
  | Standard -> if goods >= free_from then 0 else parcel
  | Express -> parcel * 2 + 300
  end
