import Array <- "./own.ls"
import Date <- "./date.ls"
import Decimal <- "./own.ls"
import Regex <- "./own.ls"

let main <- (
  Decimal.to_str (Decimal.decimal 1999),
  Array.test (Array.Array [1, 2]),
  Regex.longest (Regex.Then (Regex.Letter "a", Regex.Letter "bc")),
  Date.make 2024 2 30,
)
