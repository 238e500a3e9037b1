// What a compiled Mini-ML program runs on. The `pub` names are reserved words there, so no program
// can hide them.

// A quotient that was truncated, rounded down instead.
pub let div quotient dividend divisor <-
  if dividend % divisor != 0 && (dividend < 0) != (divisor < 0) then quotient - 1 else quotient

// A remainder with the dividend's sign, given the divisor's instead.
pub let mod remainder divisor <-
  if remainder != 0 && (remainder < 0) != (divisor < 0) then remainder + divisor else remainder

let hex_digit digit <- Option.with_default 0 (Str.index_of digit "0123456789abcdef")

let decimal_escape code <- "\\" ^ Str.pad_start 3 "0" (show code)

// These three turn the characters of a value in LambdaScript's notation into Mini-ML's.
let rec outside_string text characters <-
  switch characters =>
  | [] -> text
  | "-" :: rest -> outside_string (text ^ "~") rest
  | " " :: rest -> outside_string text rest
  | "f" :: "u" :: rest -> outside_string (text ^ "fn") (List.drop (Str.length "nction") rest)
  | "\"" :: rest -> inside_string (text ^ "\"") rest
  | character :: rest -> outside_string (text ^ character) rest
  end

let rec inside_string text characters <-
  switch characters =>
  | [] -> text
  | "\"" :: rest -> outside_string (text ^ "\"") rest
  | "\\" :: "r" :: rest -> inside_string (text ^ decimal_escape 13) rest
  | "\\" :: "u" :: "{" :: rest -> inside_escape text 0 rest
  | "\\" :: escaped :: rest -> inside_string ((text ^ "\\") ^ escaped) rest
  | character :: rest -> inside_string (text ^ character) rest
  end

let rec inside_escape text code characters <-
  switch characters =>
  | [] -> text
  | "}" :: rest -> inside_string (text ^ decimal_escape code) rest
  | digit :: rest -> inside_escape text (code * 16 + hex_digit digit) rest
  end

// Reports a binding, from the text that `show` gives for its value.
pub let val name shown its_type <-
  Primitive.print (outside_string ("val " ^ name ^ " = ") (Str.chars shown) ^ " : " ^ its_type)
