// A JSON parser and printer (RFC 8259), built from parser combinators.
//
//     lambdascript run examples/json.ls

/// A JSON document. An object keeps its members in order, repeated keys included.
pub type Json =
  | Null
  | Boolean bool
  | Number float
  | Text str
  | Array [Json]
  | Object [(str, Json)]

/// What the parser wanted, and where. Lines and columns count from 1.
pub type ParseError = { expected: str, line: int, column: int }

// A parser takes the code points that are left, and says how far it got.
//
// `Missed` means that its input starts with something else, so another parser may be tried.
// `Failed` means that the input is wrong, whatever is tried.
type Reply 'a = | Parsed ('a, [int]) | Missed str | Failed (str, [int])

let succeed value input <- Parsed (value, input)

let map convert parser input <-
  switch parser input =>
  | Parsed (value, rest) -> Parsed (convert value, rest)
  | Missed expected -> Missed expected
  | Failed (expected, rest) -> Failed (expected, rest)
  end

// Once `parser` has matched, what `next` makes of its value must match too.
let and_then next parser input <-
  switch parser input =>
  | Parsed (value, rest) ->
    switch next value rest =>
    | Missed expected -> Failed (expected, rest)
    | reply -> reply
    end
  | Missed expected -> Missed expected
  | Failed (expected, rest) -> Failed (expected, rest)
  end

let or second first input <-
  switch first input =>
  | Missed _ -> second input
  | reply -> reply
  end

let named expected parser input <-
  switch parser input =>
  | Missed _ -> Missed expected
  | reply -> reply
  end

let keep second first <- first |> and_then (fn _ -> second)

let skip second first <- first |> and_then (fn value -> second |> map (fn _ -> value))

let satisfy expected test input <-
  switch input =>
  | code :: rest if test code -> Parsed (code, rest)
  | _ -> Missed expected
  end

let rec gather parser values input <-
  switch parser input =>
  | Parsed (value, rest) -> gather parser (value :: values) rest
  | Missed _ -> Parsed (List.reverse values, input)
  | Failed (expected, rest) -> Failed (expected, rest)
  end

let many parser input <- gather parser [] input

let some parser <- parser |> and_then (fn first -> gather parser [first])

let separated separator parser <-
  parser |> and_then (fn first -> gather (separator |> keep parser) [first]) |> or (succeed [])

// The two one after the other, where each gives the code points that it matched.
let join second first <- first |> and_then (fn front -> second |> map (fn back -> front ++ back))

// JSON's tokens.

let code_of character <- Option.with_default 0 (List.head (Str.codes character))

let one_of characters <-
  bind codes <- Str.codes characters in
  satisfy ("`" ^ characters ^ "`") (fn code -> List.contains code codes)

let spaces input <-
  Parsed (
    (),
    List.drop_while (fn code -> code == 32 || code == 10 || code == 13 || code == 9) input,
  )

let symbol character <- one_of character |> skip spaces

let word spelling value <-
  bind codes <- Str.codes spelling in
  bind size <- List.length codes in
  fn input ->
    if List.take size input == codes then Parsed (value, List.drop size input) else Missed spelling

let digits <- some (satisfy "a digit" (fn code -> code >= 48 && code <= 57))

let single characters <- one_of characters |> map (fn code -> [code])

let optional parser <- parser |> or (succeed [])

let whole_part <- single "0" |> or digits

let numeral <-
  single "-"
  |> join whole_part
  |> or whole_part
  |> join (optional (single "." |> join digits))
  |> join (optional (single "eE" |> join (optional (single "+-")) |> join digits))

let number <-
  numeral
  |> and_then (fn codes ->
    switch Str.to_float (Str.from_codes codes) =>
    | Some value -> succeed (Number value)
    | None -> fn _ -> Missed "a smaller number"
    end
  )

let hex_digit <-
  one_of "0123456789abcdefABCDEF"
  |> named "a hexadecimal digit"
  |> map (fn code -> if code <= 57 then code - 48 else Bits.or code 32 - 87)

let hex_digit_after parser <-
  parser |> and_then (fn high -> hex_digit |> map (fn low -> high * 16 + low))

let code_unit <- hex_digit |> hex_digit_after |> hex_digit_after |> hex_digit_after

let escapes <- List.zip (Str.codes "\"\\/bfnrt") (Str.codes "\"\\/\u{8}\u{c}\n\r\t")

let escape <-
  bind meanings <- Map.from_list escapes in
  one_of "\"\\/bfnrt"
  |> map (fn letter -> Option.with_default letter (Map.get letter meanings))
  |> or (one_of "u" |> keep code_unit)
  |> named "an escape"

// `\ud83d\ude00` is one character. Half of such a pair becomes U+FFFD in `Str.from_codes`.
let rec join_surrogates codes <-
  switch codes =>
  | high :: low :: rest if high / 1024 == 54 && low / 1024 == 55 ->
    65536 + high % 1024 * 1024 + low % 1024 :: join_surrogates rest
  | code :: rest -> code :: join_surrogates rest
  | [] -> []
  end

let character <-
  satisfy "a character" (fn code -> code >= 32 && code != 34 && code != 92)
  |> or (one_of "\\" |> keep escape)

let string <-
  one_of "\""
  |> named "a string"
  |> keep (many character)
  |> skip (one_of "\"")
  |> map (fn codes -> Str.from_codes (join_surrogates codes))

let scalar <-
  map Text string
  |> or number
  |> or (word "true" (Boolean true))
  |> or (word "false" (Boolean false))
  |> or (word "null" Null)
  |> skip spaces

// The grammar.

let comma <- symbol ","

let key <- string |> skip spaces |> skip (symbol ":")

let series opener closer <-
  bind open <- symbol opener in
  bind close <- symbol closer |> named ("`,` or `" ^ closer ^ "`") in
  fn item -> open |> keep (separated comma item) |> skip close

let brackets <- series "[" "]"

let braces <- series "{" "}"

let rec value input <- named "a value" (scalar |> or array |> or object) input

let rec array input <- map Array (brackets value) input

let rec object input <- map Object (braces member) input

let rec member input <- and_then (fn name -> value |> map (fn held -> (name, held))) key input

let the_end input <- if List.is_empty input then Parsed ((), input) else Missed "the end"

let error_at expected codes rest <-
  bind before <- List.reverse (List.take (List.length codes - List.length rest) codes) in
  {
    expected,
    line: 1 + List.count (fn code -> code == 10) before,
    column: 1 + List.length (List.take_while (fn code -> code != 10) before),
  }

/// Reads one JSON document.
pub let parse text <-
  bind codes <- Str.codes text in
  switch (spaces |> keep value |> skip the_end) codes =>
  | Parsed (json, _) -> Ok json
  | Missed expected -> Err (error_at expected codes codes)
  | Failed (expected, rest) -> Err (error_at expected codes rest)
  end

// Printing.

let escaped_forms <-
  bind hex digit <- Str.slice digit (digit + 1) "0123456789abcdef" in
  bind short <- [(meaning, "\\" ^ Str.from_codes [letter]) | (letter, meaning) <- escapes] in
  Map.from_list (
    [(code, "\\u00" ^ hex (code / 16) ^ hex (code % 16)) | code <- [0 ... 31]] ++ short
  )
  |> Map.remove (code_of "/")

let quote text <-
  bind codes <- Str.codes text in
  bind written code <- Option.with_default (Str.from_codes [code]) (Map.get code escaped_forms) in
  if List.all (fn code -> code >= 32 && code != 34 && code != 92) codes then "\"" ^ text ^ "\""
  else "\"" ^ Str.concat (List.map written codes) ^ "\""

let print_number number <-
  bind text <- show number in
  if !Math.is_finite number then "null"
  else if Str.ends_with ".0" text then Str.slice 0 (Str.length text - 2) text
  else text

/// A document as JSON, with no spaces.
pub let rec print json <-
  switch json =>
  | Null -> "null"
  | Boolean truth -> show truth
  | Number number -> print_number number
  | Text text -> quote text
  | Array items -> "[" ^ Str.join "," (List.map print items) ^ "]"
  | Object members ->
    "{" ^ Str.join "," [quote name ^ ":" ^ print held | (name, held) <- members] ^ "}"
  end

let rec print_at margin json <-
  bind inner <- margin ^ "  " in
  bind block opener closer lines <-
    opener ^ inner ^ Str.join ("," ^ inner) lines ^ margin ^ closer
  in
  switch json =>
  | Array (first :: rest) -> block "[" "]" (List.map (print_at inner) (first :: rest))
  | Object (first :: rest) ->
    block "{" "}" [quote name ^ ": " ^ print_at inner held | (name, held) <- first :: rest]
  | _ -> print json
  end

/// A document as JSON, with each element and member on a line of its own.
pub let pretty json <- print_at "\n" json

/// The same document with no spaces, or why it is not JSON.
pub let minify text <- Result.map print (parse text)

let main <- [
  minify "{ \"name\": \"Zo\\u00eb \\ud83d\\ude00\", \"tags\": [ \"a\\tb\", null, true ] }",
  minify "[0, -1.50, 2e3, 1E-7, 12345678901234567890]",
  parse "{\"a\": [1, {}], \"b\": []}" |> Result.map pretty,
  minify "[1, 2,\n 3 4]",
  minify "{\"a\": tru}",
  minify "\"\\x\"",
  minify "01",
]
