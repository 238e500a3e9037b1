import Money <- "./money.ls"

pub type Kind = | Book | Pen

extern unit_price [Kind -> int]

pub let price kind count <- { cents: count * unit_price kind }

pub let name <- "price"

pub let sold kind <- Money.enter (price kind 1) (Money.open ())
