// Every name here is one that later releases gave a meaning of their own.
import Date <- "./date.ls"

pub type Decimal = { units: int, scale: int }

pub type Instant = int

pub type Array 'a = | Array ['a]

pub type Regex = | Letter str | Then (Regex, Regex) | Either (Regex, Regex)

pub type Rounding = | HalfUp | Down

pub type Trial = { test: bool, opaque: bool, decimal: Decimal, json: str }

pub let to_str { units, scale } <- show units ^ "e-" ^ show scale

pub let decimal units <- { units, scale: 2 }

pub let opaque mode <- mode == HalfUp

pub let test (Array items) <- List.length items

pub let rec longest regex <-
  switch regex =>
  | Letter text -> Str.length text
  | Then (first, second) -> longest first + longest second
  | Either (first, second) -> max (longest first) (longest second)
  end

pub let size array [Array int] <- test array

pub let due from [Date.Date] <- Date.add_days 14 from

pub let later instant [Instant] <- instant + 1000

pub let trial units <- {
  test: true,
  opaque: opaque Down,
  decimal: decimal units,
  json: Date.to_str (due (Date.make 2024 2 1)),
}
