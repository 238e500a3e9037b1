// Amounts are exact decimals in euros, with at most two places.

/// That percentage of the amount, with half a cent rounded up.
pub let share percent amount <- Decimal.round 2 Decimal.HalfUp (amount * percent * 0.01d)

pub let times count amount <- Decimal.from_int count * amount

/// Splits `amount` in proportion to the weights. Each part is rounded down to a cent, and what that
/// leaves goes on to the later parts, so they add up exactly.
pub let spread amount weights <-
  bind rec parts left whole weights <-
    switch weights =>
    | [] -> []
    | weight :: rest ->
      bind part <-
        if left == 0d then 0d else Decimal.round 2 Decimal.Down (left * weight / whole)
      in
      part :: parts (left - part) (whole - weight) rest
    end
  in
  parts amount (Decimal.sum weights) weights

/// `1234.5d` reads `€1,234.50`.
pub let format amount <-
  (if amount < 0d then "−€" else "€") ^ Decimal.format 2 "," "." (Decimal.abs amount)

#[test]
let half_a_cent_rounds_up <- share 10d 0.25d == 0.03d

#[test]
let amounts_read_as_on_a_receipt <- List.map format [1234.5d, -3d] == ["€1,234.50", "−€3.00"]

#[test]
let no_cent_is_lost cents counts <-
  bind amount <- times (cents % 1_000_000) 0.01d in
  bind weights <- [times (clamp 1 1000 count) 0.99d | count <- 1 :: counts] in
  Decimal.sum (spread amount weights) == amount
