// The checks of a sign-up form, with patterns.

pub type Form = { username: str, email: str, password: str, phone: str, iban: str }

pub type Problem = { field: str, message: str }

let is_username text <- Regex.matches (Regex.new "[a-z][a-z0-9_]{2,19}") text

let is_email text <- Regex.matches (Regex.new r#"[^@ ]+@[^@ .]+(\.[^@ .]+)+"#) text

let is_strong text <-
  Str.length text >= 10
  && Regex.contains (Regex.new "[0-9]") text
  && Regex.contains (Regex.new "[a-z]") text
  && Regex.contains (Regex.new "[A-Z]") text

let is_phone text <- Regex.matches (Regex.new r#" *\+( *\d){8,15} *"#) text

let check_step rest code <-
  if code <= 57 then (rest * 10 + code - 48) % 97 else (rest * 100 + code - 55) % 97

let is_iban text <-
  bind compact <- Str.replace " " "" text in
  Regex.matches (Regex.new r#"[A-Z]{2}\d{2}[A-Z\d]{11,30}"#) compact
  && List.fold check_step 0 (Str.codes (Str.slice 4 34 compact ^ Str.slice 0 4 compact)) == 1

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
