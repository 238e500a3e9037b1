// A value that may be missing: `type Option 'a = | None | Some 'a`.

/// `Some` of the converted value, if there is one.
///
/// `Option.map (fn n -> n + 1) (Some 1)` gives `Some 2`.
pub let map convert option <-
  switch option =>
  | Some value -> Some (convert value)
  | None -> None
  end

/// What `next` gives for the value, if there is one.
///
/// `Option.and_then Str.to_int (Some "7")` gives `Some 7`.
pub let and_then next option <-
  switch option =>
  | Some value -> next value
  | None -> None
  end

/// The value, or `default` if there is none.
///
/// `Option.with_default 0 None` gives `0`.
pub let with_default default option <-
  switch option =>
  | Some value -> value
  | None -> default
  end

/// The option if it has a value, and otherwise `fallback`.
///
/// `None |> Option.or (Some 2)` gives `Some 2`.
pub let or fallback option <-
  switch option =>
  | Some _ -> option
  | None -> fallback
  end

/// The option if its value passes `test`, and otherwise `None`.
///
/// `Option.filter (fn n -> n > 1) (Some 1)` gives `None`.
pub let filter test option <-
  switch option =>
  | Some value if test value -> option
  | _ -> None
  end

/// Whether there is a value.
///
/// `Option.is_some (Some 1)` gives `true`.
pub let is_some option <-
  switch option =>
  | Some _ -> true
  | None -> false
  end

/// Whether there is no value.
///
/// `Option.is_none (Some 1)` gives `false`.
pub let is_none option <- !is_some option

/// `Ok` of the value, or `Err error` if there is none.
///
/// `Option.to_result "no number" (Str.to_int "x")` gives `Err "no number"`.
pub let to_result error option <-
  switch option =>
  | Some value -> Ok value
  | None -> Err error
  end

/// A list of the value, or an empty one.
///
/// `Option.to_list (Some 1)` gives `[1]`.
pub let to_list option <-
  switch option =>
  | Some value -> [value]
  | None -> []
  end

let rec all_after values options <-
  switch options =>
  | [] -> Some (List.reverse values)
  | Some value :: rest -> all_after (value :: values) rest
  | None :: _ -> None
  end

/// All the values, unless one is missing.
///
/// `Option.all [Some 1, Some 2]` gives `Some [1, 2]`.
pub let all options <- all_after [] options
