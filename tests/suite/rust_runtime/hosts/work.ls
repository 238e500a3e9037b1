// What the host program beside this file calls.
type Tree = | Leaf | Node (Tree, int, Tree)

let words <- List.map show [1 ... 3]

/// Holds strings, cells and closures when it divides by `divisor`.
pub let request n divisor <-
  bind steps <- words |> List.map (fn word -> fn text -> text ^ word ^ show (n / divisor)) in
  List.fold (fn text -> fn step -> step text) "" steps |> Str.length

let rec build depth <- if depth == 0 then Leaf else Node (build (depth - 1), 1, build (depth - 1))

let rec size tree <-
  switch tree =>
  | Leaf -> 0
  | Node (left, _, right) -> size left + 1 + size right
  end

pub let tree depth <- size (build depth)

pub let list length <- List.length [1 ... length]

let rec sum n <- if n == 0 then 0 else n + sum (n - 1)

pub let recurse depth <- sum depth + Str.length (show depth)

pub let counter length <-
  bind xs <- [1 ... length] in
  Some (fn n -> n + List.length xs)

let rec repeat n step value <- if n == 0 then value else repeat (n - 1) step (step value)

pub let update_list rounds <-
  [1 ... 100] |> repeat rounds (fn xs -> List.reverse (List.map (fn x -> x + 1) xs)) |> List.sum

pub let update_map rounds <-
  bind start <- Map.from_list (List.zip [1 ... 100] [1 ... 100]) in
  Map.size (repeat rounds (fn map -> Map.insert 7 0 map) start)

let rec shrink xs <-
  switch xs =>
  | [] -> 0
  | _ :: rest -> 1 + shrink (List.map Str.length (List.map show rest))
  end

/// Makes a shorter copy of its list at each level.
pub let copies length <- shrink [1 ... length]

pub let append rounds <- Str.length (repeat rounds (fn text -> text ^ "ab") "")

pub let update_table rounds <-
  bind table <- Array.init 100 (fn _ -> Array.repeat 10 0) in
  Array.length (repeat rounds (Array.update 7 (Array.set 3 1)) table)
