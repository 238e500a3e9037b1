type state = { stack : int list; steps : int }

let push n state = { stack = n :: state.stack; steps = state.steps + 1 }

let binary operation _ state =
  match state.stack with
  | a :: b :: rest -> { stack = operation a b mod 10007 :: rest; steps = state.steps + 1 }
  | _ -> state

let instruction seed =
  match seed mod 6 with
  | 0 -> binary (fun a b -> a + b)
  | 1 -> binary (fun a b -> a * b + 1)
  | 2 -> binary (fun (a : int) b -> if a > b then a - b else b - a)
  | 3 -> push
  | _ -> fun input state -> push (input mod 100 + seed mod 7) state

let rec program (n : int) seed = if n = 0 then [] else instruction seed :: program (n - 1) ((seed * 75 + 74) mod 65537)

let run code input =
  let last = List.fold_left (fun state step -> step input state) { stack = []; steps = 0 } code in
  List.fold_left ( + ) last.steps last.stack

let rec rounds code (n : int) sum = if n = 0 then sum else rounds code (n - 1) ((sum + run code (n mod 1000)) mod 1000003)

let () = print_endline (string_of_int (rounds (program 500 1) 50000 0))
