// Functions on `float`, which follow IEEE 754 and never fail. Each gives the same bits in every back
// end and on every machine. The powers, logarithms and trigonometry are within 0.55 of a unit in the
// last place, so a result that a float can hold exactly is exact.

/// The ratio of a circle's circumference to its diameter.
///
/// `Math.pi` gives `3.141592653589793`.
pub let pi <- 3.141592653589793

/// The base of the natural logarithm.
///
/// `Math.e` gives `2.718281828459045`.
pub let e <- 2.718281828459045

/// Positive infinity.
///
/// `-Math.inf` gives `-inf`.
pub let inf <- 1.0 / 0.0

/// Not a number.
///
/// `Math.nan == Math.nan` gives `false`.
pub let nan <- 0.0 / 0.0

/// Whether a float is `nan`.
///
/// `Math.is_nan (0.0 / 0.0)` gives `true`.
pub let is_nan number [float] <- number != number

/// Whether a float is neither infinite nor `nan`.
///
/// `Math.is_finite (1.0 / 0.0)` gives `false`.
pub let is_finite number <- number - number == 0.0

/// The magnitude.
///
/// `Math.abs (-1.5)` gives `1.5`.
pub let abs number <- if number <= 0.0 then 0.0 - number else number

/// The square root, which is `nan` for a negative number.
///
/// `Math.sqrt 2.25` gives `1.5`.
pub let sqrt <- Primitive.sqrt

/// `Math.pow base exponent` is `base` to the power of `exponent`.
///
/// `Math.pow 2.0 10.0` gives `1024.0`.
pub let pow <- Primitive.pow

/// `Math.e` to a power.
///
/// `Math.exp 0.0` gives `1.0`.
pub let exp <- Primitive.exp

/// The natural logarithm.
///
/// `Math.ln 1.0` gives `0.0`.
pub let ln <- Primitive.ln

/// The logarithm to the base 2.
///
/// `Math.log2 1024.0` gives `10.0`.
pub let log2 <- Primitive.log2

/// The logarithm to the base 10.
///
/// `Math.log10 0.001` gives `-3.0`.
pub let log10 <- Primitive.log10

/// The sine of an angle in radians.
///
/// `Math.sin 0.0` gives `0.0`.
pub let sin <- Primitive.sin

/// The cosine of an angle in radians.
///
/// `Math.cos 0.0` gives `1.0`.
pub let cos <- Primitive.cos

/// The tangent of an angle in radians.
///
/// `Math.tan 1.0` gives `1.5574077246549023`.
pub let tan <- Primitive.tan

/// The angle from -π/2 to π/2 that has this sine, or `nan` if there is none.
///
/// `Math.asin 1.0` gives `1.5707963267948966`.
pub let asin <- Primitive.asin

/// The angle from 0 to π that has this cosine, or `nan` if there is none.
///
/// `Math.acos (-1.0)` gives `3.141592653589793`.
pub let acos <- Primitive.acos

/// The angle from -π/2 to π/2 that has this tangent.
///
/// `Math.atan 1.0` gives `0.7853981633974483`.
pub let atan <- Primitive.atan

/// `Math.atan2 y x` is the angle from the positive x axis to the point `(x, y)`, from -π to π.
///
/// `Math.atan2 1.0 (-1.0)` gives `2.356194490192345`.
pub let atan2 <- Primitive.atan2

/// The length of the hypotenuse, from the other two sides.
///
/// `Math.hypot 3.0 4.0` gives `5.0`.
pub let hypot a b <-
  // The hosts' own differ by up to two bits. These powers of two keep the squares in range, exactly.
  bind longer <- if abs a > abs b then abs a else abs b in
  bind scale <-
    if longer > 1.0e150 then 2.409919865102884e-181
    else if longer < 1.0e-120 then 5.260135901548374e210
    else 1.0
  in
  bind (x, y) <- (a * scale, b * scale) in
  if abs a == inf || abs b == inf then inf else sqrt (x * x + y * y) / scale

/// The nearest whole number that is not greater.
///
/// `Math.floor (-1.5)` gives `-2.0`.
pub let floor <- Primitive.floor

/// The nearest whole number that is not less.
///
/// `Math.ceil 1.25` gives `2.0`.
pub let ceil <- Primitive.ceil

/// The nearest whole number. Halves go away from zero.
///
/// `Math.round (-2.5)` gives `-3.0`.
pub let round <- Primitive.round

/// The whole part.
///
/// `Math.trunc (-1.75)` gives `-1.0`.
pub let trunc number <- if number < 0.0 then ceil number else floor number

/// Text with just so many places, as JavaScript's `toFixed` writes it, but never with an exponent or
/// with a sign on zero. It rounds the float's exact value, and the float nearest to 1.005 is a little
/// less than that. Negative places count as none.
///
/// `Math.to_fixed 2 3.14159` gives `"3.14"`.
/// `Math.to_fixed 2 1.005` gives `"1.00"`.
pub let to_fixed places number <- Primitive.float_to_fixed places number
