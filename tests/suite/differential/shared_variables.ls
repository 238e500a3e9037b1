// On the heap, `text` has enough variables to share them between its branches. The result of `check`
// waits across a branch that has variables of its own.
type Row = { weight: float, pair: (int, int), note: Option float }

let hidden x <- x

let rec text n { weight, pair } { weight: other, pair: rest } () <-
  if n == 0 then show (n, n, 5)
  else
    hidden
      (fn _ ->
        check 1 { pair: rest, weight, note: None } { weight: other, note: None, pair } ()
        ^ text (n - 1) { weight: 3.0, pair: (1, 1), note: None } { note: None, pair, weight: 1.0 } ())
      []

let rec check n { weight } row () <-
  if n <= 0 then ""
  else if (() |> text (n - 1) row { weight, pair: (1, 1), note: None }) == "never" then fail ""
  else ""

let main <-
  text 5 { weight: 1.0, note: None, pair: (0, 284) } { pair: (32768, 2), weight: 3.0, note: None } ()
