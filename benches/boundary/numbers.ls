pub let step seed n <- (seed * 31 + n) % 1_000_003
