// The quickest way from one place to all others, by Dijkstra's algorithm.

pub type Road = { from: int, to: int, minutes: int }

let rec settle exits best queue <-
  switch Set.first queue =>
  | None -> best
  | Some (time, place) ->
    bind relax (best, queue) road <-
      bind arrival <- time + road.minutes in
      switch Map.get road.to best =>
      | Some known if known <= arrival -> (best, queue)
      | _ -> (Map.insert road.to arrival best, Set.insert (arrival, road.to) queue)
      end
    in
    bind roads <- if Map.get place best == Some time then Map.get place exits else None in
    bind (best, queue) <-
      List.fold relax (best, Set.remove (time, place) queue) (Option.with_default [] roads)
    in
    settle exits best queue
  end

/// The minutes to each of the places `0` to `count - 1`, where it can be reached.
pub let travel_times count roads start <-
  bind exits <- Map.group_by (fn road -> road.from) roads in
  bind best <- settle exits (Map.singleton start 0) (Set.singleton (0, start)) in
  [Map.get place best | place <- [0 ... count - 1]]
