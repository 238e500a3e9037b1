module Cell = struct
  type t = int * int
  let compare (ax, ay) (bx, by) = match Int.compare ax bx with 0 -> Int.compare ay by | order -> order
end
module Cells = Set.Make (Cell)
module Counts = Map.Make (Cell)

let neighbours (x, y) =
  [-1; 0; 1] |> List.concat_map (fun dx ->
    [-1; 0; 1] |> List.filter_map (fun dy -> if dx <> 0 || dy <> 0 then Some (x + dx, y + dy) else None))

let tally counts cell = Counts.add cell (Option.value ~default:0 (Counts.find_opt cell counts) + 1) counts

let step alive =
  let lives cell (count : int) next =
    if count = 3 || count = 2 && Cells.mem cell alive then Cells.add cell next else next in
  let counts = Cells.elements alive |> List.concat_map neighbours |> List.fold_left tally Counts.empty in
  Counts.fold lives counts Cells.empty

let rec run (n : int) alive total = if n = 0 then total else run (n - 1) (step alive) (total + Cells.cardinal alive)

let () = print_endline (string_of_int (run 1000 (Cells.of_list [(1, 0); (2, 0); (0, 1); (1, 1); (1, 2)]) 0))
