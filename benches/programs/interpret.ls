// An interpreter: named variables in a list, and a Result from every step.
type Term =
  | Number int
  | Name str
  | Plus (Term, Term)
  | IfBelow (Term, Term, Term, Term)
  | Lambda (str, Term)
  | Apply (Term, Term)

type Value = | Int int | Closure (str, Term, [(str, Value)])

let rec lookup name scope <-
  switch scope =>
  | [] -> Err ("unbound " ^ name)
  | (key, value) :: rest -> if key == name then Ok value else lookup name rest
  end

let rec evaluate scope term <-
  switch term =>
  | Number n -> Ok (Int n)
  | Name name -> lookup name scope
  | Plus (a, b) ->
    bind? x <- number scope a in
    bind? y <- number scope b in
    Ok (Int (x + y))
  | IfBelow (a, b, yes, no) ->
    bind? x <- number scope a in
    bind? y <- number scope b in
    evaluate scope (if x < y then yes else no)
  | Lambda (name, body) -> Ok (Closure (name, body, scope))
  | Apply (f, a) ->
    bind? function <- evaluate scope f in
    bind? argument <- evaluate scope a in
    switch function =>
    | Closure (name, body, inner) -> evaluate ((name, argument) :: inner) body
    | Int _ -> Err "not a function"
    end
  end

let rec number scope term <-
  bind? value <- evaluate scope term in
  switch value =>
  | Int n -> Ok n
  | Closure _ -> Err "not a number"
  end

let again step <- Apply (Apply (Name "self", Name "self"), Plus (Name "n", Number step))

let fib <-
  Lambda ("self", Lambda ("n", IfBelow (Name "n", Number 2, Name "n", Plus (again ~-1, again ~-2))))

let main <- Result.with_default 0 (number [] (Apply (Apply (fib, fib), Number 31)))
