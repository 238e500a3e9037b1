// Text. A string is a sequence of Unicode scalar values, here called characters: lengths and
// indices count those, from 0. [Text](text.md) gives the cost of each function.

// An `at`, `start` or `stop` below is an offset into the back end's own encoding, and not an index.
let size <- Primitive.str_size

let code_at <- Primitive.str_code_at

let next <- Primitive.str_next

let cut <- Primitive.str_cut

let from_offset <- Primitive.str_rest

// The offset of the first character from `at` on whose code fails `test`, or of the end.
let rec skip test at text <-
  if at < size text && test (code_at at text) then skip test (next at text) text else at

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

/// The character at `index`, if there is one.
///
/// `Str.get 1 "a😀é"` gives `Some "😀"`.
pub let get index text <-
  if index >= 0 && index < length text then Some (slice index (index + 1) text) else None

/// The first `count` characters, or all of them if there are fewer.
///
/// `Str.take 2 "a😀é"` gives `"a😀"`.
pub let take count text <- slice 0 count text

/// What is left after the first `count` characters.
///
/// `Str.drop 2 "a😀é"` gives `"é"`.
pub let drop count text <- slice count (length text) text

/// The first character and the rest, unless the text is empty.
///
/// `Str.uncons "😀ab"` gives `Some ("😀", "ab")`.
pub let uncons text <-
  if text == "" then None else Some (Primitive.str_char_at 0 text, from_offset (next 0 text) text)

let rec span_end test at text <-
  if at < size text && test (Primitive.str_char_at at text) then span_end test (next at text) text
  else at

/// The leading characters that pass `test`, and the rest.
///
/// `Str.span Str.is_digit "12 kg"` gives `("12", " kg")`.
pub let span test text <-
  bind stop <- span_end test 0 text in
  (cut 0 stop text, from_offset stop text)

/// What comes before the first `separator` and what comes after it, if there is one.
///
/// `Str.split_once "=" "a=b=c"` gives `Some ("a", "b=c")`.
pub let split_once separator text <-
  bind at <- Primitive.str_find separator 0 text in
  if at < 0 then None
  else Some (cut 0 at text, from_offset (Primitive.str_shift at (size separator)) text)

/// What follows `part`, if the text starts with it.
///
/// `Str.strip_prefix "0x" "0xFF"` gives `Some "FF"`.
pub let strip_prefix part text <-
  if Primitive.str_starts_with part text then Some (Primitive.str_drop_prefix part text) else None

/// What comes before `part`, if the text ends with it.
///
/// `Str.strip_suffix ".ls" "tax.rs"` gives `None`.
pub let strip_suffix part text <-
  if Primitive.str_ends_with part text then Some (cut 0 (size text - size part) text) else None

/// Each character as a string.
///
/// `Str.chars "a😀"` gives `["a", "😀"]`.
pub let chars text <- Primitive.str_chars text

/// The code point of each character.
///
/// `Str.codes "a😀"` gives `[97, 128512]`.
pub let codes <- Primitive.str_codes

/// The text with these code points. A number that is no scalar value becomes U+FFFD.
///
/// `Str.from_codes [104, 105]` gives `"hi"`.
pub let from_codes <- Primitive.str_from_codes

// `glue` is empty before the first part. A loop over the whole list can fuse with the list's maker.
let rec join_onto separator glue joined parts <-
  switch parts =>
  | [] -> joined
  | first :: rest -> join_onto separator separator ((joined ^ glue) ^ first) rest
  end

/// The parts, with `separator` between each two.
///
/// `Str.join ", " ["a", "b"]` gives `"a, b"`.
pub let join separator parts <- join_onto separator "" "" parts

/// The parts, one after another.
///
/// `Str.concat ["a", "b"]` gives `"ab"`.
pub let concat parts <- List.fold (fn joined -> fn part -> joined ^ part) "" parts

/// The parts between the separators, empty ones included. An empty separator gives each character.
///
/// `Str.split "," "a,,b"` gives `["a", "", "b"]`.
pub let split separator text <-
  if separator == "" then chars text else Primitive.str_split separator text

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
  bind at <- Primitive.str_find part 0 text in
  if at < 0 then None else Some (length (cut 0 at text))

/// The text with every `old` replaced, literally, by `new`. An empty `old` changes nothing.
///
/// `Str.replace "." "$&" "a.b.c"` gives `"a$&b$&c"`.
pub let replace old new text <- if old == "" then text else join new (split old text)

// A loop, so that the compiler sees that the result has stopped growing.
let rec repeat_before done count text <-
  if count == 1 then text ^ done
  else repeat_before (if count % 2 == 0 then done else text ^ done) (count / 2) (text ^ text)

/// The text, `count` times over.
///
/// `Str.repeat 3 "ab"` gives `"ababab"`.
pub let repeat count text <- if count <= 0 then "" else repeat_before "" count text

/// The characters in the opposite order.
///
/// `Str.reverse "a😀"` gives `"😀a"`.
pub let reverse text <- from_codes (List.reverse (codes text))

let padding width filler text <-
  if width <= length text || filler == "" then ""
  else
    bind missing <- width - length text in
    repeat (missing / length filler) filler ^ take (missing % length filler) filler

/// The text, after as much of `filler`, repeated, as makes it `width` characters long.
///
/// `Str.pad_start 3 "0" "7"` gives `"007"`.
pub let pad_start width filler text <- padding width filler text ^ text

/// The text, before as much of `filler`, repeated, as makes it `width` characters long.
///
/// `Str.pad_end 3 "." "a"` gives `"a.."`.
pub let pad_end width filler text <- text ^ padding width filler text

// Unicode's White_Space, which has not changed since version 6.3.
let is_space_code code <-
  if code < 133 then code == 32 || code >= 9 && code <= 13
  else
    switch code =>
    | 133 | 160 | 5760 | 8232 | 8233 | 8239 | 8287 | 12288 -> true
    | _ -> code >= 8192 && code <= 8202
    end

/// The text without white space at its start.
///
/// `Str.trim_start " a "` gives `"a "`.
pub let trim_start text <- from_offset (skip is_space_code 0 text) text

let rec before_spaces stop text <-
  if stop == 0 then 0
  else
    bind at <- Primitive.str_previous stop text in
    if is_space_code (code_at at text) then before_spaces at text else stop

/// The text without white space at its end.
///
/// `Str.trim_end " a "` gives `" a"`.
pub let trim_end text <- cut 0 (before_spaces (size text) text) text

/// The text without white space at either end, by Unicode's White_Space property.
///
/// `Str.trim "  a b\n"` gives `"a b"`.
pub let trim text <- trim_end (trim_start text)

let rec lines_from start text <-
  bind stop <- Primitive.str_find "\n" start text in
  if stop >= 0 then
    bind has_return <- stop > start && Primitive.str_stands_at "\r" (stop - 1) text in
    cut start (if has_return then stop - 1 else stop) text :: lines_from (next stop text) text
  else if start < size text then [from_offset start text]
  else []

/// The lines, without their ends (`\n` or `\r\n`). The last line needs no end.
///
/// `Str.lines "a\r\n\nb\n"` gives `["a", "", "b"]`.
pub let lines text <- lines_from 0 text

let rec words_from at text <-
  bind start <- skip is_space_code at text in
  bind stop <- skip (fn code -> !is_space_code code) start text in
  if start == stop then [] else cut start stop text :: words_from stop text

/// The parts between runs of white space.
///
/// `Str.words " to be\tor "` gives `["to", "be", "or"]`.
pub let words text <- words_from 0 text

/// The text in capitals, by Unicode's rules, whatever the locale.
///
/// `Str.to_upper "straße"` gives `"STRASSE"`.
pub let to_upper <- Primitive.str_to_upper

/// The text in small letters, by Unicode's rules, whatever the locale.
///
/// `Str.to_lower "ÉA"` gives `"éa"`.
pub let to_lower <- Primitive.str_to_lower

/// The text in Unicode's normal form C, where a letter and its accents are one character if they
/// can be.
///
/// `Str.codes (Str.to_nfc "e\u{301}")` gives `[233]`.
pub let to_nfc text <- Primitive.str_to_nfc text

/// The text in Unicode's normal form D, where each accent is a character of its own.
///
/// `Str.codes (Str.to_nfd "é")` gives `[101, 769]`.
pub let to_nfd text <- Primitive.str_to_nfd text

// Most texts that are asked have one character, which needs no loop.
let consists_of test text <-
  text != ""
  && test (code_at 0 text)
  && (size text == 1 || skip test (next 0 text) text == size text)

let is_digit_code code <- code >= 48 && code <= 57

/// Whether the text is not empty, and has only the digits `0` to `9`.
///
/// `List.map Str.is_digit ["42", "4.2", ""]` gives `[true, false, false]`.
pub let is_digit text <- consists_of is_digit_code text

/// Whether the text is not empty, and has only letters, by Unicode's Alphabetic property.
///
/// `List.map Str.is_letter ["Zoë", "a1"]` gives `[true, false]`.
pub let is_letter text <- consists_of Primitive.code_is_alphabetic text

/// Whether the text is not empty, and has only white space.
///
/// `Str.is_space " \t\n"` gives `true`.
pub let is_space text <- consists_of is_space_code text

/// Whether the text is not empty, and has only capitals, by Unicode's Uppercase property.
///
/// `List.map Str.is_upper ["ÉA", "A1"]` gives `[true, false]`.
pub let is_upper text <- consists_of Primitive.code_is_uppercase text

/// Whether the text is not empty, and has only small letters, by Unicode's Lowercase property.
///
/// `List.map Str.is_lower ["éß", "a b"]` gives `[true, false]`.
pub let is_lower text <- consists_of Primitive.code_is_lowercase text

// The offset after an ASCII `sign` at `at`, or `at` if there is none.
let after sign at text <- if Primitive.str_stands_at sign at text then next at text else at

let after_sign at text <-
  if Primitive.str_stands_at "-" at text then next at text else after "+" at text

// It counts downward because the least `int` has no positive twin.
let rec negated_digits total at text <-
  if at >= size text then Some total
  else
    bind code <- code_at at text in
    if !is_digit_code code || total < -922337203685477580 then None
    else if total == -922337203685477580 && code == 57 then None
    else negated_digits (total * 10 - (code - 48)) (next at text) text

/// The `int` written as decimal digits with an optional sign, and nothing else. A number out of
/// range gives `None`.
///
/// `Str.to_int "-42"` gives `Some (-42)`.
/// `Str.to_int " 42"` gives `None`.
pub let to_int text <-
  bind start <- after_sign 0 text in
  if start == size text then None
  else
    switch negated_digits 0 start text =>
    | Some negated if starts_with "-" text -> Some negated
    | Some negated if negated >= -9223372036854775807 -> Some (-negated)
    | _ -> None
    end

// The offset after the digits at `start`. Without a digit there, it is `otherwise`.
let after_digits otherwise start text <-
  bind stop <- skip is_digit_code start text in
  if stop > start then stop else otherwise

// The offset after the sign, the digits and the fraction, or 0 if the text starts with no number.
let after_fraction text <-
  bind whole <- after_digits 0 (after_sign 0 text) text in
  if whole == 0 then 0 else after_digits whole (after "." whole text) text

let is_exponent_to_end at text <-
  bind letter <- code_at at text in
  (letter == 69 || letter == 101)
  && after_digits 0 (after_sign (next at text) text) text == size text

/// The `float` nearest to a decimal number: an optional sign, digits, an optional point with more
/// digits, and an optional exponent. A number too large for a `float` gives `None`, as does one of over
/// 65,000 characters with an exponent.
///
/// `Str.to_float "-1.5e3"` gives `Some (-1500.0)`.
/// `Str.to_float ".5"` gives `None`.
pub let to_float text <-
  bind stop <- after_fraction text in
  // Rust reads no exponent past 65,535, which only so many digits could bring back into range.
  if stop > 0 && (stop == size text || size text <= 65_000 && is_exponent_to_end stop text) then
    bind number <- Primitive.str_to_float text in
    if number - number == 0.0 then Some number else None
  else None
