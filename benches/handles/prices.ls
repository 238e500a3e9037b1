// A price list that the host holds by a handle.

pub type Row = { sku: str, price: int }

pub opaque type Prices = { rows: Array Row, discount: int }

pub let make count <-
  { rows: Array.init count (fn index -> { sku: show index, price: 100 + index }), discount: 0 }

/// Takes a handle.
pub let price prices index <- prices.rows.[index].price - prices.discount

/// Takes a handle and gives one.
pub let with_discount prices discount <- { ..prices, discount }
