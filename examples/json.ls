// A JSON parser and printer (RFC 8259).
//
//     lambdascript run examples/json.ls
//     lambdascript test examples/json.ls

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

// Each parser takes the text that is left. It gives `Ok` of a value or `Err` of what it expected,
// and with either the text that is left then.

let skip_spaces text <-
  snd (Str.span (fn c -> c == " " || c == "\n" || c == "\r" || c == "\t") text)

let number text <-
  switch Regex.find (Regex.new r#"^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?"#) text =>
  | None -> Err ("a value", text)
  | Some numeral ->
    bind? value <- Str.to_float numeral |> Option.to_result ("a smaller number", text) in
    Ok (Number value, Option.with_default "" (Str.strip_prefix numeral text))
  end

let code_unit text <-
  bind digits <- Str.slice 0 4 text in
  bind add total code <- total * 16 + (if code <= 57 then code - 48 else Bits.or code 32 - 87) in
  switch Str.strip_prefix digits text =>
  | Some rest if Regex.matches (Regex.new "[[:xdigit:]]{4}") digits ->
    Ok (List.fold add 0 (Str.codes digits), rest)
  | _ -> Err ("four hexadecimal digits", text)
  end

// `\ud83d\ude00` is one character. Half of such a pair becomes U+FFFD in `Str.from_codes`.
let escaped_character text <-
  bind? (high, rest) <- code_unit text in
  switch Option.map code_unit (Str.strip_prefix "\\u" rest) =>
  | Some (Ok (low, after)) if high / 0x400 == 0x36 && low / 0x400 == 0x37 ->
    Ok (Str.from_codes [0x10000 + high % 0x400 * 0x400 + low % 0x400], after)
  | _ -> Ok (Str.from_codes [high], rest)
  end

let escape text <-
  switch text =>
  | "\"" ^ rest -> Ok ("\"", rest)
  | "\\" ^ rest -> Ok ("\\", rest)
  | "/" ^ rest -> Ok ("/", rest)
  | "b" ^ rest -> Ok ("\u{8}", rest)
  | "f" ^ rest -> Ok ("\u{c}", rest)
  | "n" ^ rest -> Ok ("\n", rest)
  | "r" ^ rest -> Ok ("\r", rest)
  | "t" ^ rest -> Ok ("\t", rest)
  | "u" ^ rest -> escaped_character rest
  | _ -> Err ("an escape", text)
  end

// What follows an opening quote, of which `before` has been read.
let rec string before text <-
  switch Str.span (fn c -> c >= " " && c != "\"" && c != "\\") text =>
  | (plain, "\"" ^ rest) -> Ok (before ^ plain, rest)
  | (plain, "\\" ^ rest) ->
    bind? (character, rest) <- escape rest in
    string (before ^ plain ^ character) rest
  | (_, rest) -> Err ("`\"`", rest)
  end

let rec value text <-
  switch skip_spaces text =>
  | "\"" ^ rest ->
    bind? (content, rest) <- string "" rest in
    Ok (Text content, rest)
  | "[" ^ rest ->
    switch skip_spaces rest =>
    | "]" ^ rest -> Ok (Array [], rest)
    | rest -> elements [] rest
    end
  | "{" ^ rest ->
    switch skip_spaces rest =>
    | "}" ^ rest -> Ok (Object [], rest)
    | rest -> members [] rest
    end
  | "true" ^ rest -> Ok (Boolean true, rest)
  | "false" ^ rest -> Ok (Boolean false, rest)
  | "null" ^ rest -> Ok (Null, rest)
  | rest -> number rest
  end

let rec elements earlier text <-
  bind? (element, rest) <- value text in
  switch skip_spaces rest =>
  | "," ^ rest -> elements (element :: earlier) rest
  | "]" ^ rest -> Ok (Array (List.reverse (element :: earlier)), rest)
  | rest -> Err ("`,` or `]`", rest)
  end

let rec members earlier text <-
  bind? (name, rest) <-
    switch skip_spaces text =>
    | "\"" ^ rest -> string "" rest
    | rest -> Err ("a string", rest)
    end
  in
  bind? (held, rest) <-
    switch skip_spaces rest =>
    | ":" ^ rest -> value rest
    | rest -> Err ("`:`", rest)
    end
  in
  switch skip_spaces rest =>
  | "," ^ rest -> members ((name, held) :: earlier) rest
  | "}" ^ rest -> Ok (Object (List.reverse ((name, held) :: earlier)), rest)
  | rest -> Err ("`,` or `}`", rest)
  end

let error_at expected text rest <-
  bind lines <- Str.split "\n" (Str.slice 0 (Str.length text - Str.length rest) text) in
  bind last <- Option.with_default "" (List.last lines) in
  { expected, line: List.length lines, column: Str.length last + 1 }

/// Reads one JSON document.
pub let parse text <-
  switch value text =>
  | Ok (json, rest) if skip_spaces rest == "" -> Ok json
  | Ok (_, rest) -> Err (error_at "the end" text (skip_spaces rest))
  | Err (expected, rest) -> Err (error_at expected text rest)
  end

// Printing.

let escaped character <-
  bind hex digit <- Str.slice digit (digit + 1) "0123456789abcdef" in
  switch character =>
  | "\"" | "\\" -> "\\" ^ character
  | "\u{8}" -> "\\b"
  | "\u{c}" -> "\\f"
  | "\n" -> "\\n"
  | "\r" -> "\\r"
  | "\t" -> "\\t"
  | _ -> Str.concat [$"\\u00{hex (code / 16)}{hex (code % 16)}" | code <- Str.codes character]
  end

let quote text <- "\"" ^ Regex.replace_with (Regex.new r#"["\\\x00-\x1f]"#) escaped text ^ "\""

let print_number number <-
  bind text <- show number in
  if Math.is_finite number then Option.with_default text (Str.strip_suffix ".0" text) else "null"

/// A document as JSON, with no spaces.
pub let rec print json <-
  switch json =>
  | Null -> "null"
  | Boolean truth -> show truth
  | Number number -> print_number number
  | Text text -> quote text
  | Array items -> "[" ^ Str.join "," (List.map print items) ^ "]"
  | Object members ->
    "{" ^ Str.join "," [$"{quote name}:{print held}" | (name, held) <- members] ^ "}"
  end

let rec print_at margin json <-
  bind inner <- margin ^ "  " in
  bind block opener closer lines <-
    opener ^ inner ^ Str.join ("," ^ inner) lines ^ margin ^ closer
  in
  switch json =>
  | Array (items @ (_ :: _)) -> block "[" "]" (List.map (print_at inner) items)
  | Object (members @ (_ :: _)) ->
    block "{" "}" [$"{quote name}: {print_at inner held}" | (name, held) <- members]
  | _ -> print json
  end

/// A document as JSON, with each element and member on a line of its own.
pub let pretty json <- print_at "\n" json

/// The same document with no spaces, or why it is not JSON.
pub let minify text <- Result.map print (parse text)

#[test]
let any_text_survives_being_quoted text <- parse (quote text) == Ok (Text text)

#[test]
let layout_changes_nothing json <- minify (pretty json) == Ok (print json)

#[test]
let a_surrogate_pair_is_one_character <- parse r#""\ud83d\ude00 \ud83d""# == Ok (Text "😀 \u{fffd}")

#[test]
let an_error_has_its_place <-
  parse "[1, 2,\n 3 4]" == Err { expected: "`,` or `]`", line: 2, column: 4 }

let main <- [
  minify r#"{ "name": "Zo\u00eb \ud83d\ude00", "tags": [ "a\tb", null, true ] }"#,
  minify "[0, -1.50, 2e3, 1E-7, 12345678901234567890]",
  parse r#"{"a": [1, {}], "b": []}"# |> Result.map pretty,
  minify r#"{"a": tru}"#,
  minify r#""\x""#,
  minify "01",
]
