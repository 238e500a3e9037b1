// Solves Sokoban: a keeper pushes crates, one at a time, until each stands on a goal.
//
//     lambdascript run examples/sokoban.ls
//     lambdascript test examples/sokoban.ls
//
// The search is A* over pushes. A position is the set of crates and the region that the keeper can
// walk in, so positions that differ only by a walk count as one. The solution has the fewest pushes,
// and is written as usual: `udlr` for steps, and capitals for pushes.

type Square = (int, int)

type Direction = | Up | Down | Left | Right

type Level = { floor: Set Square, goals: Set Square }

type Position = { keeper: Square, crates: Set Square }

type Push = { crate: Square, direction: Direction }

type Solution = { pushes: int, moves: str, positions_tried: int }

let directions <- [Up, Down, Left, Right]

let step direction (row, column) <-
  switch direction =>
  | Up -> (row - 1, column)
  | Down -> (row + 1, column)
  | Left -> (row, column - 1)
  | Right -> (row, column + 1)
  end

let opposite direction <-
  switch direction =>
  | Up -> Down
  | Down -> Up
  | Left -> Right
  | Right -> Left
  end

let letter direction <-
  switch direction =>
  | Up -> "u"
  | Down -> "d"
  | Left -> "l"
  | Right -> "r"
  end

// Reads the usual picture: `#` wall, `.` goal, `$` crate, `@` keeper, `*` and `+` those on a goal.
let read rows <-
  bind squares <- [
    ((row, column), mark)
    | (row, text) <- List.indexed rows, (column, mark) <- List.indexed (Str.chars text)
  ] in
  bind marked marks <-
    Set.from_list [square | (square, mark) <- squares, Str.contains mark marks]
  in
  bind? keeper <- Set.first (marked "@+") |> Option.to_result "there is no keeper" in
  bind level <- { floor: marked " .$*@+", goals: marked ".*+" } in
  bind crates <- marked "$*" in
  if Set.size crates == Set.size level.goals then Ok (level, { keeper, crates })
  else Err $"{Set.size crates} crates for {Set.size level.goals} goals"

// Breadth-first search. `found` has a note for each square so far, and `next` gives the squares
// that follow one, each with its own note.
let rec spread next found frontier <-
  bind visit (found, later) (square, note) <-
    if Map.contains square found then (found, later)
    else (Map.insert square note found, (square, note) :: later)
  in
  switch List.fold visit (found, []) frontier =>
  | (found, []) -> found
  | (found, reached) -> spread next found (List.flat_map next (List.reverse reached))
  end

let is_free level position square <-
  Set.contains square level.floor && !Set.contains square position.crates

// Each square that the keeper can reach without a push, with a shortest way there, last step first.
let walks level position <-
  bind next (square, way) <- [
    (step direction square, direction :: way)
    | direction <- directions, is_free level position (step direction square)
  ] in
  spread next Map.empty [(position.keeper, [])]

// The pushes that take a crate from each square to the nearest goal, if no other crate is in the
// way. It is found by pulling from the goals, so a crate on a square that is missing is lost.
let distances level <-
  bind has_room direction square <-
    Set.contains (step direction square) level.floor
    && Set.contains (step direction (step direction square)) level.floor
  in
  bind next (square, pushes) <-
    [(step direction square, pushes + 1) | direction <- directions, has_room direction square] in
  spread next Map.empty [(goal, 0) | goal <- Set.to_list level.goals]

// Never more than the pushes that are really needed, which makes the first solution a best one.
let estimate distance position <-
  Set.to_list position.crates
  |> List.map (fn crate -> Map.get crate distance)
  |> Option.all
  |> Option.map List.sum

let possible_pushes level position reachable <- [
  { crate, direction }
  | crate <- Set.to_list position.crates,
    direction <- directions,
    Map.contains (step (opposite direction) crate) reachable,
    is_free level position (step direction crate)
]

let apply position { crate, direction } <- {
  keeper: crate,
  crates: position.crates |> Set.remove crate |> Set.insert (step direction crate),
}

// The queue is a map whose least key comes first: the estimated total, the pushes still needed, and
// the position itself. Its values are the pushes so far, last first.
let enqueue distance history queue position <-
  switch estimate distance position =>
  | Some needed -> Map.insert (List.length history + needed, needed, position) history queue
  | None -> queue
  end

let rec search level distance seen queue <-
  switch Map.first queue =>
  | None -> Err $"no solution among {Set.size seen} positions"
  | Some ((_, 0, _), history) -> Ok (List.reverse history, Set.size seen)
  | Some ((total, needed, position), history) ->
    bind queue <- Map.remove (total, needed, position) queue in
    bind reachable <- walks level position in
    bind region <- Option.map fst (Map.first reachable) in
    if Set.contains (region, position.crates) seen then search level distance seen queue
    else
      bind follow queue push <- enqueue distance (push :: history) queue (apply position push) in
      possible_pushes level position reachable
      |> List.fold follow queue
      |> search level distance (Set.insert (region, position.crates) seen)
  end

// Fills in the walk before each push.
let rec spell level position pushes <-
  switch pushes =>
  | [] -> []
  | push :: later ->
    bind stand <- step (opposite push.direction) push.crate in
    bind way <- Map.get stand (walks level position) |> Option.with_default [] in
    bind walk <- Str.concat (List.map letter (List.reverse way)) in
    walk :: Str.to_upper (letter push.direction) :: spell level (apply position push) later
  end

let solve rows <-
  bind? (level, start) <- read rows in
  bind distance <- distances level in
  bind? (pushes, positions_tried) <-
    search level distance Set.empty (enqueue distance [] Map.empty start)
  in
  Ok { pushes: List.length pushes, moves: Str.concat (spell level start pushes), positions_tried }

let corridor <- ["#######", "#@ $ .#", "#######"]

let storeroom <-
  ["########", "#   #  #", "# $ $ .#", "#  ## .#", "# $@  .#", "#   #  #", "########"]

let blocked <- ["#######", "#@$$..#", "#######"]

let short_of_goals <- ["######", "#@$$.#", "######"]

#[test]
let the_keeper_walks_and_then_pushes <- Result.map (.moves) (solve corridor) == Ok "rRR"

#[test]
let every_crate_needs_a_goal <- solve short_of_goals == Err "2 crates for 1 goals"

#[test]
let a_step_can_be_taken_back direction row column <-
  bind square <- (row % 1000, column % 1000) in
  step (opposite direction) (step direction square) == square

let main <- List.map solve [corridor, storeroom, blocked, short_of_goals]
