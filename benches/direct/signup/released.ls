// The checks of a sign-up form.

pub type Form = { username: str, email: str, password: str, phone: str, iban: str }

pub type Problem = { field: str, message: str }

let is_digit c <- c >= "0" && c <= "9"

let is_small c <- c >= "a" && c <= "z"

let is_capital c <- c >= "A" && c <= "Z"

let is_username text <-
  switch Str.chars text =>
  | first :: rest ->
    is_small first
    && List.length rest >= 2
    && List.length rest <= 19
    && List.all (fn c -> is_small c || is_digit c || c == "_") rest
  | [] -> false
  end

let is_email text <-
  switch Str.split "@" text =>
  | [user, domain] ->
    bind labels <- Str.split "." domain in
    user != ""
    && !Str.contains " " text
    && List.length labels >= 2
    && List.all (fn label -> label != "") labels
  | _ -> false
  end

let is_strong text <-
  bind chars <- Str.chars text in
  Str.length text >= 10
  && List.any is_digit chars
  && List.any is_small chars
  && List.any is_capital chars

let is_phone text <-
  switch [c | c <- Str.chars text, c != " "] =>
  | "+" :: digits -> List.length digits >= 8 && List.length digits <= 15 && List.all is_digit digits
  | _ -> false
  end

let check_step rest code <-
  if code <= 57 then (rest * 10 + code - 48) % 97 else (rest * 100 + code - 55) % 97

let is_iban text <-
  bind compact <- Str.replace " " "" text in
  switch Str.chars compact =>
  | a :: b :: c :: d :: account ->
    is_capital a
    && is_capital b
    && is_digit c
    && is_digit d
    && List.length account >= 11
    && List.length account <= 30
    && List.all (fn c -> is_capital c || is_digit c) account
    && List.fold check_step 0 (Str.codes (Str.slice 4 34 compact ^ Str.slice 0 4 compact)) == 1
  | _ -> false
  end

pub let check form <- [
  { field, message }
  | (field, false, message) <- [
    ("username", is_username form.username, "Use 3 to 20 small letters, digits or _."),
    ("email", is_email form.email, "An address looks like name@example.com."),
    ("password", is_strong form.password, "Use 10 characters, with a digit and both cases."),
    ("phone", is_phone form.phone, "Start with + and the country's code."),
    ("iban", is_iban form.iban, "This is no IBAN."),
  ]
]
