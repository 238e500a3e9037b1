// Amounts are whole cents, so that no sum is ever off by a rounding error.

/// An amount in euro cents.
pub type Cents = int

/// A share in hundredths of a percent: 550 is 5.5%.
pub type Rate = int

/// That share of the amount, with half a cent rounded up.
pub let share rate [Rate] amount [Cents] <- (amount * rate + 5000) / 10_000

/// Splits `amount` in proportion to the weights. The parts add up to it exactly.
pub let spread amount [Cents] weights <-
  bind rec parts left whole weights <-
    switch weights =>
    | [] -> []
    | weight :: rest ->
      bind part <- if whole == 0 then 0 else left * weight / whole in
      part :: parts (left - part) (whole - weight) rest
    end
  in
  parts amount (List.sum weights) weights

let digits width number [int] <- Str.pad_start width "0" (show number)

let rec with_commas number <-
  if number < 1000 then show number
  else with_commas (number / 1000) ^ "," ^ digits 3 (number % 1000)

/// `123456` reads `€1,234.56`.
pub let format amount [Cents] <-
  bind sign <- if amount < 0 then "−" else "" in
  sign ^ "€" ^ with_commas (abs amount / 100) ^ "." ^ digits 2 (abs amount % 100)
