pub type Money = { cents: int }

pub opaque type Ledger = | Ledger [Money]

pub let open () <- Ledger []

pub let enter amount (Ledger amounts) <- Ledger (amount :: amounts)

pub let balance (Ledger amounts) <- List.sum (List.map (fn amount -> amount.cents) amounts)
