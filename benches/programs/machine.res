type state = {stack: list<int>, steps: int}

let push = (n, state) => {stack: list{n, ...state.stack}, steps: state.steps + 1}

let binary = operation =>
  (_, state) =>
    switch state.stack {
    | list{a, b, ...rest} => {stack: list{mod(operation(a, b), 10007), ...rest}, steps: state.steps + 1}
    | _ => state
    }

let instruction = seed =>
  switch mod(seed, 6) {
  | 0 => binary((a, b) => a + b)
  | 1 => binary((a, b) => a * b + 1)
  | 2 => binary((a: int, b) => a > b ? a - b : b - a)
  | 3 => push
  | _ => (input, state) => push(mod(input, 100) + mod(seed, 7), state)
  }

let rec program = (n, seed) =>
  n == 0 ? list{} : list{instruction(seed), ...program(n - 1, mod(seed * 75 + 74, 65537))}

let run = (code, input) => {
  let last = code->List.reduce({stack: list{}, steps: 0}, (state, step) => step(input, state))
  last.stack->List.reduce(last.steps, (a, b) => a + b)
}

let rec rounds = (code, n, sum) => n == 0 ? sum : rounds(code, n - 1, mod(sum + run(code, mod(n, 1000)), 1000003))

Console.log(Int.toString(rounds(program(500, 1), 50000, 0)))
