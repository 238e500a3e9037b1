// Connect four with an alpha-beta search, on an array that the host holds by a handle.

/// A cell is 1 or -1 for the two players, and 0 if empty. Column `x` starts at cell `6 * x`.
pub opaque type Game = { cells: Array int, heights: Array int, turn: int, won: bool, moves: int }

pub let new_game <-
  { cells: Array.repeat 42 0, heights: Array.repeat 7 0, turn: 1, won: false, moves: 0 }

let rec run game x y dx dy count <-
  bind (x, y) <- (x + dx, y + dy) in
  if x >= 0 && x < 7 && y >= 0 && y < 6 && game.cells.[x * 6 + y] == game.turn then
    run game x y dx dy (count + 1)
  else count

let wins game x y <-
  bind line dx dy <- run game x y dx dy 0 + run game x y (-dx) (-dy) 0 >= 3 in
  line 1 0 || line 0 1 || line 1 1 || line 1 (-1)

let drop game x <-
  bind y <- game.heights.[x] in
  {
    won: wins game x y,
    cells: Array.set (x * 6 + y) game.turn game.cells,
    heights: Array.set x (y + 1) game.heights,
    turn: -game.turn,
    moves: game.moves + 1,
  }

/// The columns that can be played, the middle ones first.
pub let legal game <-
  if game.won then [] else [x | x <- [3, 2, 4, 1, 5, 0, 6], game.heights.[x] < 6]

pub let play game x <-
  if game.won then Err "the game is over"
  else if Option.with_default 6 (Array.get x game.heights) >= 6 then
    Err $"column {x} cannot be played"
  else Ok (drop game x)

/// Pieces near the middle are worth more.
let estimate game <-
  game.turn
  * List.sum [
    (3 - abs (x - 3)) * game.cells.[x * 6 + y]
    | x <- [0 ... 6], y <- [0 ... game.heights.[x] - 1]
  ]

let rec negamax game depth alpha beta <-
  if game.won then game.moves - 1000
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
