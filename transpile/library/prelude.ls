// The names that are in scope everywhere.

/// The opposite truth value.
///
/// `not true` gives `false`.
pub let not <- Primitive.not

/// Its argument, unchanged.
///
/// `List.filter_map identity [Some 1, None]` gives `[1]`.
pub let identity value <- value

/// The first part of a pair.
///
/// `fst (1, "a")` gives `1`.
pub let fst pair <-
  bind (first, _) <- pair in
  first

/// The second part of a pair.
///
/// `snd (1, "a")` gives `"a"`.
pub let snd pair <-
  bind (_, second) <- pair in
  second

/// The magnitude of an `int`. For a `float`, use `Math.abs`.
///
/// `abs (-3)` gives `3`.
/// `abs (-9223372036854775807 - 1)` fails with `integer overflow`.
pub let abs number <- if number < 0 then Primitive.can_overflow (-number) else number

/// -1, 0 or 1, as the first value is less than, equal to or greater than the second. Numbers go by
/// value, strings by code point, `false` before `true`, lists, vectors and records by their parts
/// in order, and variants by declaration order. `nan` equals itself and is the greatest float.
///
/// `compare (1, "b") (1, "a")` gives `1`.
pub let compare <- Primitive.compare

/// The lesser of two values by `compare`, and the first if they are equal.
///
/// `min "pear" "apple"` gives `"apple"`.
pub let min first second <- if compare first second <= 0 then first else second

/// The greater of two values by `compare`, and the first if they are equal.
///
/// `max 1.5 2.5` gives `2.5`.
pub let max first second <- if compare first second >= 0 then first else second

/// The value from `low` to `high` that is nearest to `value`.
///
/// `clamp 0 100 120` gives `100`.
pub let clamp low high value <- max low (min high value)

/// Any value as text, written as it would be in source.
///
/// `show (Some [1.0, 2.5])` gives `"Some [1.0, 2.5]"`.
pub let show <- Primitive.show

/// A value as text for people: a `str` as it is, a `decimal`, `Date` or `Instant` as its plain
/// text, and anything else as `show` gives it.
///
/// `to_str "a" ^ to_str [1]` gives `"a[1]"`.
pub let to_str <- Primitive.to_str

/// Ends the evaluation with a failure whose kind is the given text.
///
/// `1 + fail "no stock"` fails with `no stock`.
pub let fail <- Primitive.fail

/// Writes a line to standard error and gives `value` back. It is for debugging only.
///
/// `trace "here" 1` gives `1`.
pub let trace text value <-
  bind () <- Primitive.trace text in
  value

/// The nearest `float`.
///
/// `int_to_float 3` gives `3.0`.
pub let int_to_float <- Primitive.int_to_float

/// The whole part of a `float`.
///
/// `float_to_int (-2.9)` gives `-2`.
/// `float_to_int Math.nan` fails with `integer overflow`.
pub let float_to_int <- Primitive.float_to_int
