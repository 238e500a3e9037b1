// Checks of what a customer types. Each gives the complaint, if there is one.

let unless fine complaint <- if fine then None else Some complaint

pub let name text <-
  bind length <- Str.length (Str.trim text) in
  if length == 0 then Some "Tell us who the parcel is for."
  else unless (length <= 60) "A label has room for 60 characters."

let is_domain text <-
  bind labels <- Str.split "." text in
  List.length labels >= 2 && List.all (fn label -> label != "") labels

pub let email text <-
  bind fine <-
    switch Str.split "@" (Str.trim text) =>
    | [user, domain] -> user != "" && is_domain domain && !Str.contains " " (user ^ domain)
    | _ -> false
    end
  in
  unless fine "An address looks like name@example.com."

// Every digit becomes 9 and every letter A, and spaces go.
let shape text <- [
  if c >= "0" && c <= "9" then "9"
  else if c >= "A" && c <= "Z" then "A"
  else c
  | c <- Str.chars (Str.to_upper text), c != " "
]

pub let postcode example text <-
  unless (shape text == shape example) ("A postcode there looks like " ^ example ^ ".")
