module Words = Map.Make (String)

let word seed = "w" ^ string_of_int (seed mod 997) ^ (if seed mod 3 = 0 then "ing" else "ed")

let rec text (n : int) seed words =
  if n = 0 then String.concat " " words else text (n - 1) ((seed * 75 + 74) mod 65537) (word seed :: words)

let count counts word = Words.add word (Option.value ~default:0 (Words.find_opt word counts) + 1) counts

let score seed =
  let counts = text 10000 seed [] |> String.split_on_char ' ' |> List.fold_left count Words.empty in
  Words.fold (fun word times sum -> (sum * 31 + String.length word * times) mod 1000003) counts 0

let rec rounds (n : int) sum = if n = 0 then sum else rounds (n - 1) ((sum + score n) mod 1000003)

let () = print_endline (string_of_int (rounds 100 0))
