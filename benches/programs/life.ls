// Conway's Life on the library's Set and Map, with vectors as keys and comprehensions.
let neighbours (x, y) <- [(x + dx, y + dy) | dx <- [-1, 0, 1], dy <- [-1, 0, 1], dx != 0 || dy != 0]

let tally counts cell <- Map.insert cell (Option.with_default 0 (Map.get cell counts) + 1) counts

let step alive <-
  bind lives next cell count <-
    if count == 3 || count == 2 && Set.contains cell alive then Set.insert cell next else next
  in
  Set.to_list alive
  |> List.flat_map neighbours
  |> List.fold tally Map.empty
  |> Map.fold lives Set.empty

let rec run n alive total <-
  if n == 0 then total else run (n - 1) (step alive) (total + Set.size alive)

let main <- run 1000 (Set.from_list [(1, 0), (2, 0), (0, 1), (1, 1), (1, 2)]) 0
