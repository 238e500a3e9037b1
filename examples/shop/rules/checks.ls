// Checks of what a customer types. Each gives the complaint, if there is one.

let unless fine complaint <- if fine then None else Some complaint

pub let name text <-
  bind length <- Str.length (Str.trim text) in
  if length == 0 then Some "Tell us who the parcel is for."
  else unless (length <= 60) "A label has room for 60 characters."

pub let email text <-
  bind address <- Regex.new r#"[^@ ]+@[^@ .]+(\.[^@ .]+)+"# in
  unless (Regex.matches address (Str.trim text)) "An address looks like name@example.com."

let postcode_form country <-
  switch country =>
  | "NL" -> Regex.new r#"\d{4} ?[A-Za-z]{2}"#
  | "CH" -> Regex.new r#"\d{4}"#
  | _ -> Regex.new r#"\d{5}"#
  end

pub let postcode country example text <-
  if Regex.matches (postcode_form country) (Str.trim text) then None
  else Some $"A postcode there looks like {example}."

#[test]
let a_domain_needs_a_point <- email "a@example.com" == None && email "a@example" != None

#[test]
let a_dutch_postcode_may_lack_its_space <- postcode "NL" "1012 AB" "1012ab" == None
