type term =
  | Number of int
  | Name of string
  | Plus of term * term
  | IfBelow of term * term * term * term
  | Lambda of string * term
  | Apply of term * term

type value = Int of int | Closure of string * term * (string * value) list

let rec lookup name = function
  | [] -> Error ("unbound " ^ name)
  | (key, value) :: rest -> if String.equal key name then Ok value else lookup name rest

let rec evaluate scope = function
  | Number n -> Ok (Int n)
  | Name name -> lookup name scope
  | Plus (a, b) ->
    (match number scope a with Error e -> Error e | Ok x ->
     match number scope b with Error e -> Error e | Ok y -> Ok (Int (x + y)))
  | IfBelow (a, b, yes, no) ->
    (match number scope a with Error e -> Error e | Ok x ->
     match number scope b with Error e -> Error e | Ok y ->
     evaluate scope (if (x : int) < y then yes else no))
  | Lambda (name, body) -> Ok (Closure (name, body, scope))
  | Apply (f, a) ->
    (match evaluate scope f with Error e -> Error e | Ok func ->
     match evaluate scope a with Error e -> Error e | Ok argument ->
     match func with
     | Closure (name, body, inner) -> evaluate ((name, argument) :: inner) body
     | Int _ -> Error "not a function")

and number scope term : (int, string) result =
  match evaluate scope term with
  | Error e -> Error e
  | Ok (Int n) -> Ok n
  | Ok (Closure _) -> Error "not a number"

let again step = Apply (Apply (Name "self", Name "self"), Plus (Name "n", Number step))

let fib = Lambda ("self", Lambda ("n", IfBelow (Name "n", Number 2, Name "n", Plus (again (-1), again (-2)))))

let () = print_endline (string_of_int (Result.value ~default:0 (number [] (Apply (Apply (fib, fib), Number 31)))))
