// Answers a question such as `atan2 1.5 -2.0` about the functions of floats.

let number text <-
  switch text =>
  | "nan" -> Math.nan
  | "inf" -> Math.inf
  | "-inf" -> -Math.inf
  | _ -> Option.with_default Math.nan (Str.to_float text)
  end

pub let answer question <-
  switch Str.split " " question =>
  | ["exp", x] -> show (Math.exp (number x))
  | ["ln", x] -> show (Math.ln (number x))
  | ["log2", x] -> show (Math.log2 (number x))
  | ["log10", x] -> show (Math.log10 (number x))
  | ["sin", x] -> show (Math.sin (number x))
  | ["cos", x] -> show (Math.cos (number x))
  | ["tan", x] -> show (Math.tan (number x))
  | ["asin", x] -> show (Math.asin (number x))
  | ["acos", x] -> show (Math.acos (number x))
  | ["atan", x] -> show (Math.atan (number x))
  | ["atan2", y, x] -> show (Math.atan2 (number y) (number x))
  | ["pow", base, exponent] -> show (Math.pow (number base) (number exponent))
  | ["to_fixed", places, x] -> Math.to_fixed (float_to_int (number places)) (number x)
  | _ -> fail "unknown question"
  end
