// Exact numbers of up to 34 significant digits, such as `19.99d`. See [decimals.md](decimals.md).

/// What to do with a number between two that can be kept. "Up" is away from zero.
pub type Rounding = | HalfEven | HalfUp | HalfDown | Up | Down | Floor | Ceiling

/// The same number.
///
/// `Decimal.from_int 3` gives `3d`.
pub let from_int <- Primitive.decimal_from_int

/// The whole part.
///
/// `Decimal.to_int (-2.9d)` gives `-2`.
/// `Decimal.to_int 10_000_000_000_000_000_000d` fails with `integer overflow`.
pub let to_int <- Primitive.decimal_to_int

/// The number that a text spells, in the forms of `Str.to_float`. One that does not fit gives `None`,
/// and is never rounded.
///
/// `Decimal.parse "19.90"` gives `Some 19.9d`.
/// `Decimal.parse "19,90"` gives `None`.
pub let parse <- Primitive.decimal_parse

/// The number with the fewest digits that reads back as this float, unless it is infinite or `nan`.
///
/// `Decimal.from_float 0.1` gives `Some 0.1d`.
pub let from_float number [float] <- parse (show number)

/// The nearest `float`.
///
/// `Decimal.to_float 0.25d` gives `0.25`.
pub let to_float <- Primitive.decimal_to_float

/// The magnitude.
///
/// `Decimal.abs (-1.5d)` gives `1.5d`.
pub let abs number <- if number < 0d then Primitive.decimal_negate number else number

/// The sum of a list, added from the left.
///
/// `Decimal.sum [0.1d, 0.2d]` gives `0.3d`.
pub let sum numbers <- List.fold (fn total -> fn number -> total + number) 0d numbers

/// `base` to a whole power, which may be negative. Only the result is rounded to 34 digits.
///
/// `Decimal.pow 3 1.05d` gives `1.157625d`.
/// `Decimal.pow (-2) 4d` gives `0.0625d`.
pub let pow count base <- Primitive.decimal_power count base

/// The number with at most so many places, which may be negative. The mode is one of
/// `Decimal.HalfEven`, `HalfUp`, `HalfDown`, `Up`, `Down`, `Floor` and `Ceiling`.
///
/// `Decimal.round 2 Decimal.HalfUp 2.665d` gives `2.67d`.
/// `Decimal.round (-2) Decimal.HalfEven 250d` gives `200d`.
pub let round places mode number <-
  bind numbered <-
    switch mode =>
    | HalfEven -> 0
    | HalfUp -> 1
    | HalfDown -> 2
    | Up -> 3
    | Down -> 4
    | Floor -> 5
    | Ceiling -> 6
    end
  in
  Primitive.decimal_round places numbered number

// Whether a number that lies `rest` past a multiple of `step` goes on to the next one.
let goes_away step rest mode number <-
  bind half <- compare rest (step - rest) in
  switch mode =>
  | HalfEven -> half > 0 || (half == 0 && abs number % (step + step) > step)
  | HalfUp -> half >= 0
  | HalfDown -> half > 0
  | Up -> true
  | Down -> false
  | Floor -> number < 0d
  | Ceiling -> number > 0d
  end

/// The number as a multiple of `step`, whose sign does not matter.
///
/// `Decimal.round_to 0.05d Decimal.HalfUp 1.025d` gives `1.05d`.
/// `Decimal.round_to 0d Decimal.Up 1d` fails with `division by zero`.
pub let round_to step mode number <-
  // A quotient could be rounded before we see it, but a remainder is exact.
  bind (size, unit) <- (abs number, abs step) in
  bind rest <- size % unit in
  bind multiple <-
    if rest == 0d || not (goes_away unit rest mode number) then size - rest
    else if size < unit then unit
    else size + (unit - rest)
  in
  if number < 0d then -multiple else multiple

/// Text with just so many places, rounded `HalfUp`. Zero has no sign.
///
/// `Decimal.to_fixed 2 19.9d` gives `"19.90"`.
/// `Decimal.to_fixed 2 (-0.004d)` gives `"0.00"`.
pub let to_fixed places number <- Primitive.decimal_padded places (round places HalfUp number)

// Moves the last three digits before `index` to the front of `done`, until no more than three are left.
let rec grouped group text start index done <-
  if index - start <= 3 then Str.slice 0 index text ^ done
  else grouped group text start (index - 3) (group ^ Str.slice (index - 3) index text ^ done)

/// As `to_fixed`, with `group` between each three whole digits and `point` before the places.
///
/// `Decimal.format 2 "," "." 1234.5d` gives `"1,234.50"`.
/// `Decimal.format 1 "." "," (-1234567d)` gives `"-1.234.567,0"`.
pub let format places group point number <-
  bind text <- to_fixed places number in
  bind (start, size) <- (if Str.starts_with "-" text then 1 else 0, Str.length text) in
  if places <= 0 then grouped group text start size ""
  else grouped group text start (size - places - 1) (point ^ Str.slice (size - places) size text)

// The whole quotient and the remainder.
let divide dividend [decimal] divisor <-
  bind rest <- dividend % divisor in
  ((dividend - rest) / divisor, rest)

// `divide (units * weight) total`. The product could need more than 34 digits, so it is taken apart.
let share units total weight <-
  bind billion <- 1_000_000_000d in
  if units < billion * 1_000_000d then divide (units * weight) total
  else
    bind (whole, rest) <- divide units total in
    bind (billions, ones) <- divide weight billion in
    bind (high, carry) <- divide (rest * billions) total in
    bind (low, remainder) <- divide (carry * billion + rest * ones) total in
    (whole * weight + high * billion + low, remainder)

/// Parts of `amount` with so many places, in proportion to the weights, that add up to it exactly.
/// Spare units go to the largest remainders, and among equal ones to the earlier. No weight may be
/// negative, some must be positive, and their sum must be an `int`. The amount itself may have no
/// more places.
///
/// `Decimal.allocate 2 [1, 1, 1] 100d` gives `[33.34d, 33.33d, 33.33d]`.
/// `Decimal.allocate 2 [0, 0] 1d` fails with `division by zero`.
/// `Decimal.allocate 2 [2, -1] 1d` fails with `negative weight`.
/// `Decimal.allocate 2 [1, 1] 0.125d` fails with `the amount has more places than its parts`.
pub let allocate places weights amount <-
  bind units <- Primitive.decimal_shift places (abs amount) in
  bind total <- from_int (List.sum weights) in
  if List.any (fn weight -> weight < 0) weights then fail "negative weight"
  else if total == 0d then fail "division by zero"
  else if units % 1d != 0d then fail "the amount has more places than its parts"
  else if units > 9_999_999_999_999_999_999_999_999_999_999_999d then fail "decimal out of range"
  else
    bind shares <- List.map (fn weight -> share units total (from_int weight)) weights in
    bind spare <- to_int (units - sum (List.map fst shares)) in
    bind claims <- List.map (fn (index, (_, rest)) -> (-rest, index)) (List.indexed shares) in
    // There are fewer spare units than parts, so some claim is the first to get none.
    bind first_unmet <- List.nth spare (List.sort claims) in
    bind part (whole, _) claim <-
      bind size <- if Some claim < first_unmet then whole + 1d else whole in
      Primitive.decimal_shift
        (if size == 0d then 0 else -places)
        (if amount < 0d then -size else size)
    in
    List.zip_with part shares claims
