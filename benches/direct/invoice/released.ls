// examples/invoice.ls for a language without decimals and dates. Amounts are in cents, and a
// quantity is in hundredths.

pub type Day = { year: int, month: int, day: int }

pub type Vat = | Standard | Reduced | Exempt

pub type Charge = { description: str, unit_price: int, quantity: int, vat: Vat, since: Option Day }

pub type Draft = {
  issued: Day,
  days_to_pay: int,
  instalments: int,
  discount_percent: int,
  charges: [Charge],
}

pub type Line = { description: str, net: int }

pub type Tax = { percent: int, net: int, amount: int }

pub type Payment = { due: Day, amount: int }

pub type Invoice = { lines: [Line], taxes: [Tax], total: int, payments: [Payment] }

let days_in year month <-
  if month == 2 then if year % 4 == 0 && (year % 100 != 0 || year % 400 == 0) then 29 else 28
  else if List.contains month [4, 6, 9, 11] then 30
  else 31

let add_months count { year, month, day } <-
  bind months <- year * 12 + month - 1 + count in
  bind (year, month) <- (months / 12, months % 12 + 1) in
  { year, month, day: min day (days_in year month) }

let rec add_days count date [Day] <-
  bind left <- days_in date.year date.month - date.day in
  if count <= left then { ..date, day: date.day + count }
  else add_days (count - left - 1) (add_months 1 { ..date, day: 1 })

// Monday is 1. The year is counted from March, so that a leap day comes last.
let weekday { year, month, day } <-
  bind (y, m) <- if month < 3 then (year - 1, month + 9) else (year, month - 3) in
  (y + y / 4 - y / 100 + y / 400 + (153 * m + 2) / 5 + day + 1) % 7 + 1

let rounded dividend divisor <- (2 * dividend + divisor) / (2 * divisor)

let percent_of vat <-
  switch vat =>
  | Standard -> 21
  | Reduced -> 9
  | Exempt -> 0
  end

let net_of discount_percent charge [Charge] <-
  bind (days, whole) <-
    switch charge.since =>
    | Some { year, month, day } -> (days_in year month - day + 1, days_in year month)
    | None -> (1, 1)
    end
  in
  rounded (charge.unit_price * charge.quantity * days * (100 - discount_percent)) (whole * 10_000)

let tax_at vat nets <-
  bind net <- List.sum [net | (rate, net) <- nets, rate == vat] in
  bind percent <- percent_of vat in
  { percent, net, amount: rounded (net * percent) 100 }

let next_working_day day <- if weekday day >= 6 then add_days (8 - weekday day) day else day

let schedule draft [Draft] total <-
  bind first <- add_days draft.days_to_pay draft.issued in
  bind count <- draft.instalments in
  [
    {
      due: next_working_day (add_months month first),
      amount: total / count + (if month < total % count then 1 else 0),
    }
    | month <- [0 ... count - 1]
  ]

pub let issue draft [Draft] <-
  if draft.instalments < 1 || draft.instalments > 36 then
    Err ("There can be 1 to 36 instalments, not " ^ show draft.instalments ^ ".")
  else if draft.discount_percent < 0 || draft.discount_percent > 100 then
    Err ("A discount can't be " ^ show draft.discount_percent ^ "%.")
  else
    bind nets <- [(charge.vat, net_of draft.discount_percent charge) | charge <- draft.charges] in
    bind line charge [Charge] (_, net) <- { description: charge.description, net } in
    bind taxes <-
      [tax | vat <- [Standard, Reduced, Exempt], tax <- [tax_at vat nets], tax.net != 0] in
    bind total <- List.sum [tax.net + tax.amount | tax <- taxes] in
    Ok {
      lines: List.zip_with line draft.charges nets,
      taxes,
      total,
      payments: schedule draft total,
    }
