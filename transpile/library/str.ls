// Text. A string is a sequence of Unicode scalar values, here called characters: lengths and
// indices count those, from 0.

/// The number of characters.
///
/// `Str.length "a😀é"` gives `3`.
pub let length <- Primitive.str_length

/// Whether there are no characters.
///
/// `Str.is_empty ""` gives `true`.
pub let is_empty text <- text == ""

/// `Str.slice from to text` is the characters from index `from` up to, but without, index `to`.
/// Each index is clamped to the text.
///
/// `Str.slice 1 3 "a😀éz"` gives `"😀é"`.
pub let slice <- Primitive.str_slice

/// Each character as a string.
///
/// `Str.chars "a😀"` gives `["a", "😀"]`.
pub let chars text <- Primitive.str_split "" text

/// The code point of each character.
///
/// `Str.codes "a😀"` gives `[97, 128512]`.
pub let codes <- Primitive.str_codes

/// The text with these code points. A number that is no scalar value becomes U+FFFD.
///
/// `Str.from_codes [104, 105]` gives `"hi"`.
pub let from_codes <- Primitive.str_from_codes

let rec join_onto separator joined parts <-
  switch parts =>
  | [] -> joined
  | first :: rest -> join_onto separator ((joined ^ separator) ^ first) rest
  end

/// The parts, with `separator` between each two.
///
/// `Str.join ", " ["a", "b"]` gives `"a, b"`.
pub let join separator parts <-
  switch parts =>
  | [] -> ""
  | first :: rest -> join_onto separator first rest
  end

/// The parts, one after another.
///
/// `Str.concat ["a", "b"]` gives `"ab"`.
pub let concat parts <- List.fold (fn joined -> fn part -> joined ^ part) "" parts

/// `Str.split separator text` is the parts between the separators, empty ones included. An empty
/// separator gives each character.
///
/// `Str.split "," "a,,b"` gives `["a", "", "b"]`.
pub let split <- Primitive.str_split

/// `Str.contains part text` is whether `part` occurs in `text`.
///
/// `Str.contains "ell" "hello"` gives `true`.
pub let contains <- Primitive.str_contains

/// `Str.starts_with part text` is whether `text` starts with `part`.
///
/// `Str.starts_with "he" "hello"` gives `true`.
pub let starts_with <- Primitive.str_starts_with

/// `Str.ends_with part text` is whether `text` ends with `part`.
///
/// `Str.ends_with "he" "hello"` gives `false`.
pub let ends_with <- Primitive.str_ends_with

/// The index at which `part` first occurs.
///
/// `Str.index_of "l" "😀hello"` gives `Some 3`.
pub let index_of part text <-
  if part == "" then Some 0
  else
    switch split part text =>
    | before :: _ :: _ -> Some (length before)
    | _ -> None
    end

/// The text with every `old` replaced, literally, by `new`. An empty `old` changes nothing.
///
/// `Str.replace "." "$&" "a.b.c"` gives `"a$&b$&c"`.
pub let replace old new text <- if old == "" then text else join new (split old text)

/// The text, `count` times over.
///
/// `Str.repeat 3 "ab"` gives `"ababab"`.
pub let rec repeat count text <-
  if count <= 0 then ""
  else
    bind half <- repeat (count / 2) text in
    if count % 2 == 0 then half ^ half else (half ^ half) ^ text

/// The characters in the opposite order.
///
/// `Str.reverse "a😀"` gives `"😀a"`.
pub let reverse text <- from_codes (List.reverse (codes text))

let padding width filler text <-
  bind size <- length text in
  if width <= size then "" else slice 0 (width - size) (repeat (width - size) filler)

/// The text, after as much of `filler`, repeated, as makes it `width` characters long.
///
/// `Str.pad_start 3 "0" "7"` gives `"007"`.
pub let pad_start width filler text <- padding width filler text ^ text

/// The text, before as much of `filler`, repeated, as makes it `width` characters long.
///
/// `Str.pad_end 3 "." "a"` gives `"a.."`.
pub let pad_end width filler text <- text ^ padding width filler text

/// The text without white space at either end, by Unicode's White_Space property.
///
/// `Str.trim "  a b\n"` gives `"a b"`.
pub let trim <- Primitive.str_trim

/// The text without white space at its start.
///
/// `Str.trim_start " a "` gives `"a "`.
pub let trim_start text <-
  bind guarded <- trim (text ^ ".") in
  slice 0 (length guarded - 1) guarded

/// The text without white space at its end.
///
/// `Str.trim_end " a "` gives `" a"`.
pub let trim_end text <-
  bind guarded <- trim ("." ^ text) in
  slice 1 (length guarded) guarded

let rec strip_line_ends parts <-
  switch parts =>
  | [] | [""] -> []
  | [_] -> parts
  | line :: rest ->
    (if ends_with "\r" line then slice 0 (length line - 1) line else line) :: strip_line_ends rest
  end

/// The lines, without their ends (`\n` or `\r\n`). The last line needs no end.
///
/// `Str.lines "a\r\n\nb\n"` gives `["a", "", "b"]`.
pub let lines text <- strip_line_ends (split "\n" text)

/// The parts between runs of white space.
///
/// `Str.words " to be\tor "` gives `["to", "be", "or"]`.
pub let words text <-
  chars text
  |> List.map (fn character -> if trim character == "" then " " else character)
  |> concat
  |> split " "
  |> List.filter (fn word -> word != "")

/// The text in capitals, by Unicode's rules, whatever the locale.
///
/// `Str.to_upper "straße"` gives `"STRASSE"`.
pub let to_upper <- Primitive.str_to_upper

/// The text in small letters, by Unicode's rules, whatever the locale.
///
/// `Str.to_lower "ÉA"` gives `"éa"`.
pub let to_lower <- Primitive.str_to_lower

// The codes below: 43 is `+`, 45 is `-`, 46 is `.`, 48 to 57 are the digits, 69 is `E`, 101 is `e`.
let is_digit code <- code >= 48 && code <= 57

let after_sign codes <-
  switch codes =>
  | 43 :: rest | 45 :: rest -> rest
  | _ -> codes
  end

// It counts downward because the least `int` has no positive twin.
let rec negated_digits total codes <-
  switch codes =>
  | [] -> Some total
  | code :: rest ->
    if !is_digit code || total < -922337203685477580 then None
    else if total == -922337203685477580 && code == 57 then None
    else negated_digits (total * 10 - (code - 48)) rest
  end

/// The `int` written as decimal digits with an optional sign, and nothing else. A number out of
/// range gives `None`.
///
/// `Str.to_int "-42"` gives `Some (-42)`.
/// `Str.to_int " 42"` gives `None`.
pub let to_int text <-
  switch after_sign (codes text) =>
  | [] -> None
  | digits ->
    switch negated_digits 0 digits =>
    | Some negated if starts_with "-" text -> Some negated
    | Some negated if negated >= -9223372036854775807 -> Some (-negated)
    | _ -> None
    end
  end

// What follows one digit or more.
let after_digits codes <-
  switch codes =>
  | first :: rest if is_digit first -> Some (List.drop_while is_digit rest)
  | _ -> None
  end

let is_decimal codes <-
  bind after_fraction <-
    switch after_digits (after_sign codes) =>
    | Some (46 :: fraction) -> after_digits fraction
    | other -> other
    end
  in
  switch after_fraction =>
  | Some [] -> true
  | Some (69 :: exponent) | Some (101 :: exponent) -> after_digits (after_sign exponent) == Some []
  | _ -> false
  end

/// The `float` nearest to a decimal number: an optional sign, digits, an optional point with more
/// digits, and an optional exponent. A number too large for a `float` gives `None`, as does one of over
/// 65,000 characters with an exponent.
///
/// `Str.to_float "-1.5e3"` gives `Some (-1500.0)`.
/// `Str.to_float ".5"` gives `None`.
pub let to_float text <-
  // Rust reads no exponent past 65,535, which only so many digits could bring back into range.
  if length text > 65_000 && contains "e" (to_lower text) then None
  else if is_decimal (codes text) then
    bind number <- Primitive.str_to_float (to_lower text) in
    if number - number == 0.0 then Some number else None
  else None
