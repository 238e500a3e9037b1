// One export for each way in which a value crosses to a host.
extern stock [str -> Option int]

pub type Cents = int

pub type Payment = | Cash | Voucher (str, Cents) | Card Card

pub type Card = { last_digits: str, expires: Option (int, int) }

pub type Size = | Small | Large

pub type Sum = | Number int | Add (Sum, Sum) | All [Sum]

pub type Tree 'a = | Leaf | Node (Tree 'a, 'a, Tree 'a)

pub type Rule = { name: str, applies: int -> bool }

pub type Account = {
  type: Size,
  ratio: float,
  nothing: ng,
  note: Option str,
  payments: [Payment],
  outcome: Result (int, bool) str,
  totals: Map str int,
  tags: Set str,
  history: Tree int,
}

pub let free_from <- 5000

pub let sizes <- [Small, Large]

pub let describe account [Account] <- show account

pub let renew account [Account] <- { ..account, tags: Set.insert "renewed" account.tags }

pub let credit payment <-
  switch payment =>
  | Voucher (_, cents) -> Ok cents
  | _ -> Err "no credit"
  end

pub let rec value sum <-
  switch sum =>
  | Number n -> n
  | Add (left, right) -> value left + value right
  | All sums -> List.sum (List.map value sums)
  end

pub let divide a b <- a / b

pub let halve x <- x / 2.0

pub let shout text <- Str.to_upper text ^ "!"

pub let swap (a, b) <- (b, a)

pub let single x <- Node (Leaf, x, Leaf)

pub let or_zero number <- Option.with_default 0 number

pub let keys table [Map str int] <- Set.from_list (Map.keys table)

pub let worth price skus <- List.sum [price sku * count | sku <- skus, Some count <- [stock sku]]

pub let from_count least <- { name: "from " ^ show least, applies: fn count -> count >= least }

pub let passes rule [Rule] count <- rule.applies count

pub let match class <- class + 1

pub let seed () <- 9_007_199_254_740_993
