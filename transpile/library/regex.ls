// Regular expressions, with the syntax and the results of Rust's `regex` crate, except that `\d`, `\w`,
// `\s` and `\b` are ASCII. One search takes time in proportion to the text, whatever the pattern. See
// [Text](text.md#patterns).

// The pattern as written, and the automaton that the compiler has made of it.
pub type Regex = | Regex (str, str)

/// The compiled pattern. It must be a string literal, so a mistake in it is a compile error.
///
/// `Regex.matches (Regex.new r#"\d{4} ?[A-Z]{2}"#) "1012 AB"` gives `true`.
pub let new pattern <- Regex (pattern, "the compiler puts the automaton here")

let automaton regex <-
  switch regex =>
  | Regex (_, compiled) -> compiled
  end

/// Whether all of the text matches.
///
/// `List.map (Regex.matches (Regex.new "a|ab")) ["ab", "abc"]` gives `[true, false]`.
pub let matches regex text <- Primitive.regex_matches (automaton regex) text

/// Whether some part of the text matches.
///
/// `Regex.contains (Regex.new r#"\d"#) "flat 3b"` gives `true`.
pub let contains regex text <- Primitive.regex_contains (automaton regex) text

// A match is a list of offsets, as `Str` has them: where each group starts and stops.
let cut <- Primitive.str_cut

/// The match that starts first. Of those that start there, it is the one that the pattern prefers: by
/// an earlier alternative, and by more rounds of a greedy repetition.
///
/// `Regex.find (Regex.new r#"\d+"#) "12 of 345"` gives `Some "12"`.
pub let find regex text <-
  switch Primitive.regex_find (automaton regex) 0 text =>
  | start :: stop :: _ -> Some (cut start stop text)
  | _ -> None
  end

// The match after one that stopped at `previous`, which is -1 at first. It is never an empty one there.
let match_after search previous text <-
  switch search (if previous < 0 then 0 else previous) text =>
  | _ :: stop :: _ if stop == previous ->
    if stop < Primitive.str_size text then search (Primitive.str_next stop text) text else []
  | found -> found
  end

let find_after regex previous text <-
  match_after (Primitive.regex_find (automaton regex)) previous text

let rec find_all_after regex previous text <-
  switch find_after regex previous text =>
  | start :: stop :: _ -> cut start stop text :: find_all_after regex stop text
  | _ -> []
  end

/// Every match, from left to right. They do not overlap.
///
/// `Regex.find_all (Regex.new r#"\p{L}+"#) "Việt, Nam"` gives `["Việt", "Nam"]`.
pub let find_all regex text <- find_all_after regex (-1) text

let rec split_after regex previous done text <-
  switch find_after regex previous text =>
  | start :: stop :: _ -> cut done start text :: split_after regex stop stop text
  | _ -> [Primitive.str_rest done text]
  end

/// The parts between the matches, empty ones included.
///
/// `Regex.split (Regex.new r#"\s*,\s*"#) "a , b,"` gives `["a", "b", ""]`.
pub let split regex text <- split_after regex (-1) 0 text

let rec groups offsets text <-
  switch offsets =>
  | start :: stop :: rest ->
    (if start < 0 then None else Some (cut start stop text)) :: groups rest text
  | _ -> []
  end

/// The first match, and then what each group took of it. A group that took no part gives `None`.
///
/// `Regex.captures (Regex.new r#"(\d+)(%)?"#) "12 kg"` gives `Some [Some "12", Some "12", None]`.
pub let captures regex text <-
  switch Primitive.regex_captures (automaton regex) 0 text =>
  | [] -> None
  | offsets -> Some (groups offsets text)
  end

let rec captures_all_after regex previous text <-
  bind offsets <- match_after (Primitive.regex_captures (automaton regex)) previous text in
  switch offsets =>
  | _ :: stop :: _ -> groups offsets text :: captures_all_after regex stop text
  | _ -> []
  end

/// Every match with its groups, as `Regex.captures` gives the first.
///
/// `Regex.captures_all (Regex.new "(.)=") "a=b="` gives `[[Some "a=", Some "a"], [Some "b=", Some "b"]]`.
pub let captures_all regex text <- captures_all_after regex (-1) text

let rec replace_after regex convert previous done replaced text <-
  switch find_after regex previous text =>
  | start :: stop :: _ ->
    bind longer <- replaced ^ cut done start text ^ convert (cut start stop text) in
    replace_after regex convert stop stop longer text
  | _ -> replaced ^ Primitive.str_rest done text
  end

/// The text with `convert` of each match in its place, from left to right.
///
/// `Regex.replace_with (Regex.new r#"\b\w"#) Str.to_upper "to be"` gives `"To Be"`.
pub let replace_with regex convert text <- replace_after regex convert (-1) 0 "" text

/// The text with `replacement` in the place of each match. It is plain text, so `$1` names no group.
///
/// `Regex.replace (Regex.new r#"\s+"#) " " "a \t b"` gives `"a b"`.
pub let replace regex replacement text <- replace_with regex (fn _ -> replacement) text
