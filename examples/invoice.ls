// An invoice with VAT, prorated subscriptions and due dates. The rates are only an example.
//
//     lambdascript run examples/invoice.ls
//     lambdascript test examples/invoice.ls

#![json(rename_all_fields = "camelCase", rename_all_variants = "camelCase", external)]

pub type Vat = | Standard | Reduced | Exempt

/// Something that was sold.
pub type Charge = {
  description: str,
  unit_price: decimal,
  quantity: decimal,
  vat: Vat,
  /// For a monthly price: its first day, from which it is charged to the end of that month.
  since: Option Date,
}

pub type Draft = {
  issued: Date,
  /// The days until the first payment is due. Any others follow monthly.
  days_to_pay: int,
  instalments: int,
  discount_percent: int,
  charges: [Charge],
}

pub type Line = { description: str, net: decimal }

/// The VAT on all the lines at one rate.
pub type Tax = { percent: int, net: decimal, amount: decimal }

pub type Payment = { due: Date, amount: decimal }

pub type Invoice = { lines: [Line], taxes: [Tax], total: decimal, payments: [Payment] }

let to_cents amount <- Decimal.round 2 Decimal.HalfUp amount

let percent_of vat <-
  switch vat =>
  | Standard -> 21
  | Reduced -> 9
  | Exempt -> 0
  end

// The days that are charged, and those of the whole month.
let days_charged since <-
  switch since =>
  | Some first -> (Date.days_in_month first - Date.day first + 1, Date.days_in_month first)
  | None -> (1, 1)
  end

// Dividing last leaves one rounding for each line.
let net_of discount_percent charge [Charge] <-
  bind (days, whole) <- days_charged charge.since in
  bind share <- Decimal.from_int (days * (100 - discount_percent)) in
  to_cents (charge.unit_price * charge.quantity * share / Decimal.from_int (whole * 100))

// VAT is rounded once for each rate, not for each line.
let tax_at vat nets <-
  bind net <- Decimal.sum [net | (rate, net) <- nets, rate == vat] in
  bind percent <- percent_of vat in
  { percent, net, amount: to_cents (net * Decimal.from_int percent / 100d) }

let next_working_day day <-
  if Date.weekday day >= 6 then Date.add_days (8 - Date.weekday day) day else day

let schedule draft [Draft] total <-
  bind first <- Date.add_days draft.days_to_pay draft.issued in
  bind parts <- Decimal.allocate 2 (List.repeat draft.instalments 1) total in
  [
    { due: next_working_day (Date.add_months month first), amount }
    | (month, amount) <- List.indexed parts
  ]

/// The invoice for a draft, or what is wrong with the draft.
pub let issue draft [Draft] <-
  if draft.instalments < 1 || draft.instalments > 36 then
    Err $"There can be 1 to 36 instalments, not {draft.instalments}."
  else if draft.discount_percent < 0 || draft.discount_percent > 100 then
    Err $"A discount can't be {draft.discount_percent}%."
  else
    bind nets <- [(charge.vat, net_of draft.discount_percent charge) | charge <- draft.charges] in
    bind line charge [Charge] (_, net) <- { description: charge.description, net } in
    bind taxes <-
      [tax | vat <- [Standard, Reduced, Exempt], tax <- [tax_at vat nets], tax.net != 0d] in
    bind total <- Decimal.sum [tax.net + tax.amount | tax <- taxes] in
    Ok {
      lines: List.zip_with line draft.charges nets,
      taxes,
      total,
      payments: schedule draft total,
    }

let charge description unit_price quantity vat <-
  { description, unit_price, quantity, vat, since: None }

let example <- {
  issued: Date.make 2024 1 1,
  days_to_pay: 30,
  instalments: 3,
  discount_percent: 10,
  charges: [
    charge "Consulting, hours" 85d 7.5d Standard,
    charge "Handbook" 24.95d 3d Reduced,
    { ..charge "Hosting" 49d 1d Standard, since: Some (Date.make 2024 2 20) },
  ],
}

#[test]
let hosting_costs_ten_days_of_twenty_nine <-
  List.map (net_of 0) example.charges == [637.5d, 74.85d, 16.9d]

#[test]
let payments_keep_to_the_end_of_the_month_and_skip_weekends <-
  [to_str payment.due | payment <- schedule example 3d]
  == ["2024-01-31", "2024-02-29", "2024-04-01"]

#[test]
let payments_add_up_to_the_total cents [int] count [int] <-
  bind total <- Decimal.from_int cents / 100d in
  bind payments <- schedule { ..example, instalments: clamp 1 36 count } total in
  Decimal.sum [payment.amount | payment <- payments] == total

#[test]
let no_instalments_is_refused <-
  issue { ..example, instalments: 0 } == Err "There can be 1 to 36 instalments, not 0."

let main <-
  bind row label amount <- $"{label}: {Decimal.to_fixed 2 amount}" in
  bind? { lines, taxes, total, payments } <- issue example in
  Ok (
    [row line.description line.net | line <- lines]
    ++ [row $"VAT at {tax.percent}%" tax.amount | tax <- taxes]
    ++ [row "Total" total]
    ++ [row $"Due on {payment.due}" payment.amount | payment <- payments]
  )
