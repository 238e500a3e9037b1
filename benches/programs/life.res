module Cell = Belt.Id.MakeComparable({
  type t = (int, int)
  let cmp = ((ax, ay): t, (bx, by): t) =>
    switch compare(ax, bx) {
    | 0 => compare(ay, by)
    | order => order
    }
})

let neighbours = ((x, y)) =>
  list{-1, 0, 1}
  ->List.map(dx => list{-1, 0, 1}->List.filterMap(dy => dx != 0 || dy != 0 ? Some((x + dx, y + dy)) : None))
  ->List.flat

let tally = (counts, cell) => counts->Belt.Map.set(cell, counts->Belt.Map.get(cell)->Option.getOr(0) + 1)

let step = alive => {
  let lives = (next, cell, count) =>
    count == 3 || (count == 2 && alive->Belt.Set.has(cell)) ? next->Belt.Set.add(cell) : next
  alive
  ->Belt.Set.toList
  ->List.map(neighbours)
  ->List.flat
  ->List.reduce(Belt.Map.make(~id=module(Cell)), tally)
  ->Belt.Map.reduce(Belt.Set.make(~id=module(Cell)), lives)
}

let rec run = (n, alive, total) => n == 0 ? total : run(n - 1, step(alive), total + Belt.Set.size(alive))

let start = Belt.Set.fromArray([(1, 0), (2, 0), (0, 1), (1, 1), (1, 2)], ~id=module(Cell))
Console.log(Int.toString(run(1000, start, 0)))
