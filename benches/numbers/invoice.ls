// An invoice's arithmetic: discounts, days of a month, VAT for each line, and a second currency.

pub type Line = { price: decimal, quantity: decimal, discount: decimal, days: int, vat: decimal }

pub type Draft = { lines: [Line], month_days: int, exchange_rate: decimal }

pub type Invoice = { nets: [decimal], net: decimal, vat: decimal, total: decimal, foreign: decimal }

let to_cents amount <- Decimal.round 2 Decimal.HalfUp amount

let net_of month_days line [Line] <-
  bind full <- line.price * line.quantity * (100d - line.discount) / 100d in
  if line.days == month_days then to_cents full
  else to_cents (full * Decimal.from_int line.days / Decimal.from_int month_days)

let vat_of line [Line] net <- Decimal.round 2 Decimal.HalfEven (net * line.vat)

pub let issue draft [Draft] <-
  bind nets <- List.map (net_of draft.month_days) draft.lines in
  bind (net, vat) <- (Decimal.sum nets, Decimal.sum (List.zip_with vat_of draft.lines nets)) in
  bind total <- net + vat + (if net < 50d then 4.95d else 0d) in
  { nets, net, vat, total, foreign: to_cents (total / draft.exchange_rate) }
