// A value or an error: `type Result 'a 'e = | Ok 'a | Err 'e`. `bind?` chains them.

/// `Ok` of the converted value, or the error as it is.
///
/// `Result.map (fn n -> n + 1) (Ok 1)` gives `Ok 2`.
pub let map convert result <-
  switch result =>
  | Ok value -> Ok (convert value)
  | Err error -> Err error
  end

/// `Err` of the converted error, or the value as it is.
///
/// `Result.map_err Str.to_upper (Err "no")` gives `Err "NO"`.
pub let map_err convert result <-
  switch result =>
  | Ok value -> Ok value
  | Err error -> Err (convert error)
  end

/// What `next` gives for the value, or the error as it is.
///
/// `Ok 0 |> Result.and_then (fn n -> if n > 0 then Ok n else Err "zero")` gives `Err "zero"`.
pub let and_then next result <-
  switch result =>
  | Ok value -> next value
  | Err error -> Err error
  end

/// The value, or `default` if there is an error.
///
/// `Result.with_default 0 (Err "no")` gives `0`.
pub let with_default default result <-
  switch result =>
  | Ok value -> value
  | Err _ -> default
  end

/// Whether there is a value.
///
/// `Result.is_ok (Ok 1)` gives `true`.
pub let is_ok result <-
  switch result =>
  | Ok _ -> true
  | Err _ -> false
  end

/// Whether there is an error.
///
/// `Result.is_err (Ok 1)` gives `false`.
pub let is_err result <- !is_ok result

/// `Some` of the value, or `None` if there is an error.
///
/// `Result.to_option (Ok 1)` gives `Some 1`.
pub let to_option result <-
  switch result =>
  | Ok value -> Some value
  | Err _ -> None
  end

let rec all_after values results <-
  switch results =>
  | [] -> Ok (List.reverse values)
  | Ok value :: rest -> all_after (value :: values) rest
  | Err error :: _ -> Err error
  end

/// All the values, or the first error.
///
/// `Result.all [Ok 1, Err "a", Err "b"]` gives `Err "a"`.
pub let all results <- all_after [] results
