// Floats in records, rebuilt at every step: five bodies under gravity.
type Vector = { x: float, y: float, z: float }
type Body = { at: Vector, speed: Vector, mass: float }

let plus a b <- { x: a.x + b.x, y: a.y + b.y, z: a.z + b.z }

let minus a b <- { x: a.x - b.x, y: a.y - b.y, z: a.z - b.z }

let scale k a <- { x: k * a.x, y: k * a.y, z: k * a.z }

let square a <- a.x * a.x + a.y * a.y + a.z * a.z

let pull body other <-
  bind gap <- minus other.at body.at in
  bind distance <- square gap + 0.01 in
  scale (other.mass / (distance * Math.sqrt distance)) gap

let step bodies <-
  bodies
  |> List.map (fn body ->
    bind force <-
      List.fold (fn sum -> fn other -> plus sum (pull body other)) { x: 0.0, y: 0.0, z: 0.0 } bodies
    in
    bind speed <- plus body.speed (scale 0.001 force) in
    { ..body, speed, at: plus body.at (scale 0.001 speed) }
  )

let rec run n bodies <- if n == 0 then bodies else run (n - 1) (step bodies)

let body n <-
  bind k <- int_to_float n in
  {
    at: { x: k, y: 0.0, z: 0.1 * k },
    speed: { x: 0.0, y: 1.0 / (k + 1.0), z: 0.0 },
    mass: 1.0 / (k * k + 1.0),
  }

let main <-
  run 1000000 (List.map body [0, 1, 2, 3, 4])
  |> List.fold (fn sum -> fn body -> sum + body.mass * square body.speed) 0.0
  |> (fn energy -> float_to_int (energy * 1000000.0))
