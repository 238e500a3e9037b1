#[json(external)]
pub type Size = | Small | Large

pub type Ask = {
  sku: str,
  kilos: float,
  count: int,
  gift: bool,
  size: Size,
  price: decimal,
  day: Date,
  limit: Option int,
  #[json(default)]
  page: int,
}

pub type Shape = | Dot | Circle float | Box (int, decimal)

pub type Parcel = { kilos: float, count: int }

#[json(tag = "type")]
pub type Delivery = | Pickup | Post Parcel

pub let rec under f n <- if n == 0 then f 0 else 1 + under f (n - 1)

pub let rec sum n <- if n == 0 then 0 else n + sum (n - 1)
