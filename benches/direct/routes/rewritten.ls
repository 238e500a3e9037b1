// The quickest way from one place to all others, by Dijkstra's algorithm on arrays.

pub type Road = { from: int, to: int, minutes: int }

let unreached <- 1_000_000_000

// The queue is a skew heap of times and places.
type Queue = | Empty | Next (int, int, Queue, Queue)

let rec merge a b <-
  switch (a, b) =>
  | (Empty, only) | (only, Empty) -> only
  | (Next (time, place, left, right), Next (other, _, _, _)) if time <= other ->
    Next (time, place, merge right b, left)
  | (_, Next (time, place, left, right)) -> Next (time, place, merge right a, left)
  end

let rec settle exits best queue <-
  switch queue =>
  | Empty -> best
  | Next (time, place, left, right) ->
    relax exits best (merge left right) time (if best.[place] == time then exits.[place] else [])
  end

let rec relax exits best queue time roads <-
  switch roads =>
  | [] -> settle exits best queue
  | { to, minutes } :: rest if time + minutes < best.[to] ->
    bind queue <- merge queue (Next (time + minutes, to, Empty, Empty)) in
    relax exits (Array.set to (time + minutes) best) queue time rest
  | _ :: rest -> relax exits best queue time rest
  end

/// The minutes to each of the places `0` to `count - 1`, where it can be reached.
pub let travel_times count roads start <-
  bind add exits road <- Array.update road.from (fn others -> road :: others) exits in
  bind exits <- List.fold add (Array.repeat count []) roads in
  settle exits (Array.set start 0 (Array.repeat count unreached)) (Next (0, start, Empty, Empty))
  |> Array.map (fn time -> if time < unreached then Some time else None)
