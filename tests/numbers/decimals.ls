// Answers a question such as `+ 0.1 0.2` about decimals.

let known option <-
  switch option =>
  | Some value -> value
  | None -> fail "bad operand"
  end

let whole text <- known (Str.to_int text)

// `1.5*2` is a product. Unlike a number that was just read, it may be held with spare zeros.
let number text <-
  switch List.map (fn part -> known (Decimal.parse part)) (Str.split "*" text) =>
  | [only] -> only
  | [left, right] -> left * right
  | _ -> fail "bad operand"
  end

let mode name <-
  switch name =>
  | "HalfEven" -> Decimal.HalfEven
  | "HalfUp" -> Decimal.HalfUp
  | "HalfDown" -> Decimal.HalfDown
  | "Up" -> Decimal.Up
  | "Down" -> Decimal.Down
  | "Floor" -> Decimal.Floor
  | _ -> Decimal.Ceiling
  end

let or_none option <- Option.with_default "None" (Option.map to_str option)

pub let answer question <-
  switch Str.split " " question =>
  | ["+", a, b] -> to_str (number a + number b)
  | ["-", a, b] -> to_str (number a - number b)
  | ["*", a, b] -> to_str (number a * number b)
  | ["/", a, b] -> to_str (number a / number b)
  | ["%", a, b] -> to_str (number a % number b)
  | ["mix", a, b, c] -> to_str ((number a / number b - number c) * number b + number a % number b)
  | ["compare", a, b] -> show (compare (number a) (number b), number a < number b, number a == number b)
  | ["negate", a] -> show (-number a)
  | ["abs", a] -> to_str (Decimal.abs (number a))
  | ["pow", count, a] -> to_str (Decimal.pow (whole count) (number a))
  | ["round", places, how, a] -> to_str (Decimal.round (whole places) (mode how) (number a))
  | ["round_to", step, how, a] -> to_str (Decimal.round_to (number step) (mode how) (number a))
  | ["to_fixed", places, a] -> Decimal.to_fixed (whole places) (number a)
  | ["format", places, a] -> Decimal.format (whole places) "’" "," (number a)
  | ["to_int", a] -> show (Decimal.to_int (number a))
  | ["from_int", n] -> to_str (Decimal.from_int (whole n))
  | ["to_float", a] -> show (Decimal.to_float (number a))
  | ["from_float", x] -> or_none (Decimal.from_float (known (Str.to_float x)))
  | "parse" :: words -> or_none (Decimal.parse (Str.join " " words))
  | "sum" :: all -> to_str (Decimal.sum (List.map number all))
  | "allocate" :: places :: a :: weights ->
    Str.join " " (List.map to_str (Decimal.allocate (whole places) (List.map whole weights) (number a)))
  | _ -> fail "unknown question"
  end
