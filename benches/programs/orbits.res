type vector = {x: float, y: float, z: float}
type body = {at: vector, speed: vector, mass: float}

let plus = (a, b) => {x: a.x +. b.x, y: a.y +. b.y, z: a.z +. b.z}
let minus = (a, b) => {x: a.x -. b.x, y: a.y -. b.y, z: a.z -. b.z}
let scale = (k, a) => {x: k *. a.x, y: k *. a.y, z: k *. a.z}
let square = a => a.x *. a.x +. a.y *. a.y +. a.z *. a.z

let pull = (body, other) => {
  let gap = minus(other.at, body.at)
  let distance = square(gap) +. 0.01
  scale(other.mass /. (distance *. Math.sqrt(distance)), gap)
}

let step = bodies =>
  bodies->List.map(body => {
    let force = bodies->List.reduce({x: 0., y: 0., z: 0.}, (sum, other) => plus(sum, pull(body, other)))
    let speed = plus(body.speed, scale(0.001, force))
    {...body, speed, at: plus(body.at, scale(0.001, speed))}
  })

let rec run = (n, bodies) => n == 0 ? bodies : run(n - 1, step(bodies))

let body = n => {
  let k = Int.toFloat(n)
  {at: {x: k, y: 0., z: 0.1 *. k}, speed: {x: 0., y: 1. /. (k +. 1.), z: 0.}, mass: 1. /. (k *. k +. 1.)}
}

let bodies = run(1000000, list{0, 1, 2, 3, 4}->List.map(body))
let energy = bodies->List.reduce(0., (sum, body) => sum +. body.mass *. square(body.speed))
Console.log(Int.toString(Float.toInt(energy *. 1000000.)))
