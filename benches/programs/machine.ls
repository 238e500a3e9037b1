// A stack machine whose instructions are functions of two arguments, kept in a list.
type State = { stack: [int], steps: int }

let push n state <- { stack: n :: state.stack, steps: state.steps + 1 }

let binary operation _ state <-
  switch state.stack =>
  | a :: b :: rest -> { stack: operation a b % 10007 :: rest, steps: state.steps + 1 }
  | _ -> state
  end

let instruction seed <-
  switch seed % 6 =>
  | 0 -> binary (fn a -> fn b -> a + b)
  | 1 -> binary (fn a -> fn b -> a * b + 1)
  | 2 -> binary (fn a -> fn b -> if a > b then a - b else b - a)
  | 3 -> push
  | _ -> fn input -> fn state -> push (input % 100 + seed % 7) state
  end

let rec program n seed <-
  if n == 0 then [] else instruction seed :: program (n - 1) ((seed * 75 + 74) % 65537)

let run code input <-
  bind last <- List.fold (fn state -> fn step -> step input state) { stack: [], steps: 0 } code in
  List.fold (+) last.steps last.stack

let rec rounds code n sum <-
  if n == 0 then sum else rounds code (n - 1) ((sum + run code (n % 1000)) % 1000003)

let main <- rounds (program 500 1) 50000 0
