external ( = ) : int -> int -> bool = "%equal"
external ( <> ) : int -> int -> bool = "%notequal"
external ( < ) : int -> int -> bool = "%lessthan"
external ( <= ) : int -> int -> bool = "%lessequal"
external ( > ) : int -> int -> bool = "%greaterthan"
external ( >= ) : int -> int -> bool = "%greaterequal"

type tree = Leaf | Node of tree * int * tree
type pattern = Symbol of int | Then of pattern * pattern | Either of pattern * pattern | Repeat of pattern

let rec grow depth seed k =
  if depth = 0 then k Leaf
  else
    grow (depth - 1) (seed * 2 mod 1009) (fun left ->
      grow (depth - 1) ((seed * 2 + 1) mod 1009) (fun right -> k (Node (left, seed, right))))

let rec total tree k =
  match tree with
  | Leaf -> k 0
  | Node (left, n, right) -> total left (fun a -> total right (fun b -> k ((a + n + b) mod 10007)))

let rec accepts pattern input k =
  match pattern, input with
  | Symbol wanted, first :: rest -> first = wanted && k rest
  | Symbol _, [] -> false
  | Then (a, b), _ -> accepts a input (fun rest -> accepts b rest k)
  | Either (a, b), _ -> accepts a input k || accepts b input k
  | Repeat a, _ -> k input || accepts a input (fun rest -> accepts pattern rest k)

let rec digits count n = if count = 0 then [] else n mod 3 :: digits (count - 1) (n / 3)

let any = Either (Symbol 0, Either (Symbol 1, Symbol 2))

let pattern = Then (Repeat any, Then (Symbol 1, Then (Repeat (Then (any, any)), Symbol 2)))

let rec rounds n sum =
  if n = 0 then sum
  else
    let folded = grow 7 n (fun tree -> total tree (fun x -> x)) in
    let matched = accepts pattern (digits 18 (n * 6007)) (fun rest -> rest == []) in
    rounds (n - 1) ((sum + folded + (if matched then 1 else 0)) mod 1000003)

let () = print_endline (string_of_int (rounds 60000 0))
