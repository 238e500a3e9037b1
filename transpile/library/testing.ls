// What the code that runs tests is built on. No source can name this module.
//
// A reader takes a tape, which is a list of ints and a list of texts, and gives a value and the rest
// of the tape. `testing/src/value.rs` writes tapes.

let unreadable () <- fail "the input of this test could not be read"

let known option <-
  switch option =>
  | Some value -> value
  | None -> unreadable ()
  end

let converted convert (value, rest) <- (convert value, rest)

pub let int (ints, texts) [([int], [str])] <-
  switch ints =>
  | first :: rest -> (first, (rest, texts))
  | [] -> unreadable ()
  end

pub let text (ints, texts) [([int], [str])] <-
  switch texts =>
  | first :: rest -> (first, (ints, rest))
  | [] -> unreadable ()
  end

let float_of digits <-
  switch digits =>
  | "NaN" -> 0.0 / 0.0
  | "inf" -> 1.0 / 0.0
  | "-inf" -> -1.0 / 0.0
  | _ -> Primitive.str_to_float digits
  end

pub let float tape <- converted float_of (text tape)

pub let decimal tape <- converted (fn digits -> known (Primitive.decimal_parse digits)) (text tape)

pub let date tape <- converted (fn digits -> known (Primitive.date_parse digits)) (text tape)

pub let instant tape <- converted Primitive.instant_from_millis (int tape)

pub let rec list item tape <-
  switch int tape =>
  | (0, rest) -> ([], rest)
  | (_, rest) ->
    bind (first, rest) <- item rest in
    bind (others, rest) <- list item rest in
    (first :: others, rest)
  end

pub let array item tape <- converted Primitive.array_from_list (list item tape)

pub let map entry tape <- converted Map.from_list (list entry tape)

pub let set item tape <- converted Set.from_list (list item tape)

// A verdict is whether the test holds, and three notes for each condition on the way, the latest
// first: its name and place, and its two sides.

pub let checked label holds [bool] <- (holds, [label, "", ""])

pub let compared always label holds left right <-
  if holds && not always then (true, []) else (holds, [label, show left, show right])

// For a test that should have failed.
pub let gave value <- (false, ["", show value, ""])

pub let after earlier [[str]] (holds, notes) <- (holds, notes ++ earlier)
