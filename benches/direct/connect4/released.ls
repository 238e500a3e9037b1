// Connect four, with an alpha-beta search.

pub type Player = | Red | Yellow

/// Seven columns, each from the bottom up.
pub type Game = { columns: [[Player]], turn: Player, winner: Option Player, moves: int }

pub let new_game <- { columns: List.repeat 7 [], turn: Red, winner: None, moves: 0 }

let other player <- if player == Red then Yellow else Red

let cell columns x y <- List.nth x columns |> Option.and_then (List.nth y)

let height game x <- List.nth x game.columns |> Option.map List.length |> Option.with_default 6

let rec run columns player x y dx dy <-
  if cell columns (x + dx) (y + dy) == Some player then
    1 + run columns player (x + dx) (y + dy) dx dy
  else 0

let wins columns player x y <-
  [(1, 0), (0, 1), (1, 1), (1, -1)]
  |> List.any (fn (dx, dy) ->
    run columns player x y dx dy + run columns player x y (-dx) (-dy) >= 3
  )

let rec update index change list <-
  switch list =>
  | [] -> []
  | first :: rest ->
    if index == 0 then change first :: rest else first :: update (index - 1) change rest
  end

let drop game x <-
  bind columns <- update x (fn column -> column ++ [game.turn]) game.columns in
  bind won <- wins columns game.turn x (height game x) in
  {
    columns,
    turn: other game.turn,
    winner: if won then Some game.turn else None,
    moves: game.moves + 1,
  }

/// The columns that can be played, the middle ones first.
pub let legal game <-
  if game.winner != None then [] else [x | x <- [3, 2, 4, 1, 5, 0, 6], height game x < 6]

pub let play game x <-
  if game.winner != None then Err "the game is over"
  else if height game x >= 6 then Err ("column " ^ show x ^ " cannot be played")
  else Ok (drop game x)

/// Pieces near the middle are worth more.
let estimate game <-
  List.sum [
    (3 - abs (x - 3)) * (if piece == game.turn then 1 else -1)
    | (x, column) <- List.indexed game.columns, piece <- column
  ]

let rec negamax game depth alpha beta <-
  if game.winner != None then game.moves - 1000
  else if game.moves == 42 then 0
  else if depth == 0 then estimate game
  else best_of game depth alpha beta (legal game)

let rec best_of game depth alpha beta moves <-
  switch moves =>
  | x :: rest if alpha < beta ->
    bind score <- -negamax (drop game x) (depth - 1) (-beta) (-alpha) in
    best_of game depth (max alpha score) beta rest
  | _ -> alpha
  end

pub let best_move game depth <-
  legal game |> List.maximum_by (fn x -> -negamax (drop game x) (depth - 1) (-10000) 10000)
