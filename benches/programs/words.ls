// Strings and the library's Map: a text is made, split into words, and counted.
let word seed <- "w" ^ show (seed % 997) ^ (if seed % 3 == 0 then "ing" else "ed")

let rec text n seed words <-
  if n == 0 then Str.join " " words
  else text (n - 1) ((seed * 75 + 74) % 65537) (word seed :: words)

let count counts word <- Map.insert word (Option.with_default 0 (Map.get word counts) + 1) counts

let score seed <-
  text 10000 seed []
  |> Str.split " "
  |> List.fold count Map.empty
  |> Map.fold (fn sum -> fn word -> fn times -> (sum * 31 + Str.length word * times) % 1000003) 0

let rec rounds n sum <- if n == 0 then sum else rounds (n - 1) ((sum + score n) % 1000003)

let main <- rounds 100 0
