// Loops that fill arrays. twin.mjs and main.rs have the same loops.

/// The number of primes up to `limit`.
pub let sieve limit <-
  bind rec cross step n marks <-
    if n > limit then marks else cross step (n + step) (Array.set n false marks)
  in
  bind rec from n count marks <-
    if n > limit then count
    else if marks.[n] then from (n + 1) (count + 1) (cross n (n * n) marks)
    else from (n + 1) count marks
  in
  from 2 0 (Array.repeat (limit + 1) true)

/// The greatest value of some of 200 things that together weigh at most `capacity`.
pub let knapsack capacity <-
  bind rec pack weight value room best <-
    if room < weight then best
    else
      bind most <- max best.[room] (best.[room - weight] + value) in
      pack weight value (room - 1) (Array.set room most best)
  in
  bind add best thing <- pack (thing * 37 % 401 + 1) (thing * 91 % 503) capacity best in
  bind best <- List.fold add (Array.repeat (capacity + 1) 0) [1 ... 200] in
  best.[capacity]

/// The ways through a square grid by steps down and right, modulo a prime.
pub let paths size <-
  bind rec fill y x table <-
    if y == size then table
    else if x == size then fill (y + 1) 1 table
    else
      bind at <- y * size + x in
      fill y (x + 1) (Array.set at ((table.[at - 1] + table.[at - size]) % 1_000_003) table)
  in
  bind table <- fill 1 1 (Array.repeat (size * size) 1) in
  table.[size * size - 1]

/// The same, with an array for each row.
pub let paths_in_rows size <-
  bind rec fill y x table <-
    if y == size then table
    else if x == size then fill (y + 1) 1 table
    else
      bind ways <- (table.[y].[x - 1] + table.[y - 1].[x]) % 1_000_003 in
      fill y (x + 1) (Array.update y (Array.set x ways) table)
  in
  bind table <- fill 1 1 (Array.repeat size (Array.repeat size 1)) in
  table.[size - 1].[size - 1]
