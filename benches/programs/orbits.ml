type vector = { x : float; y : float; z : float }
type body = { at : vector; speed : vector; mass : float }

let plus a b = { x = a.x +. b.x; y = a.y +. b.y; z = a.z +. b.z }
let minus a b = { x = a.x -. b.x; y = a.y -. b.y; z = a.z -. b.z }
let scale k a = { x = k *. a.x; y = k *. a.y; z = k *. a.z }
let square a = a.x *. a.x +. a.y *. a.y +. a.z *. a.z

let pull body other =
  let gap = minus other.at body.at in
  let distance = square gap +. 0.01 in
  scale (other.mass /. (distance *. sqrt distance)) gap

let step bodies =
  bodies |> List.map (fun body ->
    let force = List.fold_left (fun sum other -> plus sum (pull body other)) { x = 0.; y = 0.; z = 0. } bodies in
    let speed = plus body.speed (scale 0.001 force) in
    { body with speed; at = plus body.at (scale 0.001 speed) })

let rec run (n : int) bodies = if n = 0 then bodies else run (n - 1) (step bodies)

let body n =
  let k = float_of_int n in
  { at = { x = k; y = 0.; z = 0.1 *. k }; speed = { x = 0.; y = 1. /. (k +. 1.); z = 0. }; mass = 1. /. (k *. k +. 1.) }

let () =
  let bodies = run 1000000 (List.map body [0; 1; 2; 3; 4]) in
  let energy = List.fold_left (fun sum body -> sum +. body.mass *. square body.speed) 0. bodies in
  print_endline (string_of_int (int_of_float (energy *. 1000000.)))
