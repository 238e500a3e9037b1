import Money <- "./money.ls"

pub type Kind = | Full | Reduced

pub let tax kind amount [Money.Money] <- amount.cents / (if kind == Full then 5 else 10)

pub let name <- "tax"

pub let owed ledger <- Money.balance ledger / 5
