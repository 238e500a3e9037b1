// The 64 bits of an `int`, in two's complement. Nothing here fails. As elsewhere the subject comes
// last, so a shift takes its count first.

/// The bits that are set in both.
///
/// `Bits.and 12 10` gives `8`.
pub let and <- Primitive.bit_and

/// The bits that are set in either.
///
/// `Bits.or 12 10` gives `14`.
pub let or <- Primitive.bit_or

/// The bits that are set in just one.
///
/// `Bits.xor 12 10` gives `6`.
pub let xor <- Primitive.bit_xor

/// The bits that are not set.
///
/// `Bits.not 0` gives `-1`.
pub let not value <- xor value (-1)

/// `value` with its bits moved left by `count`. Bits that leave are lost, and a count under 1
/// moves nothing.
///
/// `1 |> Bits.shift_left 10` gives `1024`.
pub let shift_left count value <-
  if count > 63 then 0
  else if count < 1 then value
  else Primitive.shift_left value count

/// `value` with its bits moved right by `count`, keeping its sign. A count under 1 moves nothing.
///
/// `-1024 |> Bits.shift_right 3` gives `-128`.
pub let shift_right count value <-
  if count < 1 then value else Primitive.shift_right value (if count > 63 then 63 else count)

/// `value` with its bits moved right by `count`, and zeros moved in. A count under 1 moves nothing.
///
/// `-1 |> Bits.shift_right_unsigned 60` gives `15`.
pub let shift_right_unsigned count value <-
  if count > 63 then 0
  else if count < 1 then value
  else and (shift_right count value) (shift_right (count - 1) 9223372036854775807)

/// The low 64 bits of the sum.
///
/// `Bits.wrapping_add 9223372036854775807 1` gives `-9223372036854775808`.
pub let wrapping_add <- Primitive.wrapping_add

/// The low 64 bits of the product, as hash functions need.
///
/// `Bits.wrapping_multiply 4294967296 4294967297` gives `4294967296`.
pub let wrapping_multiply <- Primitive.wrapping_multiply

let rec count_ones_after total value <-
  if value == 0 then total else count_ones_after (total + 1) (and value (wrapping_add value (-1)))

/// The number of bits that are set.
///
/// `Bits.count_ones 11` gives `3`.
pub let count_ones value <- count_ones_after 0 value
