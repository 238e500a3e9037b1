// Continuation-passing style: a tree is folded with no direct recursion, and a pattern is matched by
// backtracking.
type Tree = | Leaf | Node (Tree, int, Tree)
type Pattern = | Symbol int | Then (Pattern, Pattern) | Either (Pattern, Pattern) | Repeat Pattern

let rec grow depth seed k <-
  if depth == 0 then k Leaf
  else
    grow (depth - 1) (seed * 2 % 1009) (fn left ->
      grow (depth - 1) ((seed * 2 + 1) % 1009) (fn right -> k (Node (left, seed, right)))
    )

let rec total tree k <-
  switch tree =>
  | Leaf -> k 0
  | Node (left, n, right) -> total left (fn a -> total right (fn b -> k ((a + n + b) % 10007)))
  end

let rec accepts pattern input k <-
  switch (pattern, input) =>
  | (Symbol wanted, first :: rest) -> first == wanted && k rest
  | (Symbol _, []) -> false
  | (Then (a, b), _) -> accepts a input (fn rest -> accepts b rest k)
  | (Either (a, b), _) -> accepts a input k || accepts b input k
  | (Repeat a, _) -> k input || accepts a input (fn rest -> accepts pattern rest k)
  end

let rec digits count n <- if count == 0 then [] else n % 3 :: digits (count - 1) (n / 3)

let any <- Either (Symbol 0, Either (Symbol 1, Symbol 2))

let pattern <- Then (Repeat any, Then (Symbol 1, Then (Repeat (Then (any, any)), Symbol 2)))

let rec rounds n sum <-
  if n == 0 then sum
  else
    bind folded <- grow 7 n (fn tree -> total tree (fn x -> x)) in
    bind matched <- accepts pattern (digits 18 (n * 6007)) (fn rest -> rest == []) in
    rounds (n - 1) ((sum + folded + (if matched then 1 else 0)) % 1000003)

let main <- rounds 60000 0
