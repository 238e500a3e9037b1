type rec tree = Leaf | Node(tree, int, tree)
type rec pattern = Symbol(int) | Then(pattern, pattern) | Either(pattern, pattern) | Repeat(pattern)

let rec grow = (depth, seed, k) =>
  if depth == 0 {
    k(Leaf)
  } else {
    grow(depth - 1, seed * 2 % 1009, left =>
      grow(depth - 1, (seed * 2 + 1) % 1009, right => k(Node(left, seed, right)))
    )
  }

let rec total = (tree, k) =>
  switch tree {
  | Leaf => k(0)
  | Node(left, n, right) => total(left, a => total(right, b => k((a + n + b) % 10007)))
  }

let rec accepts = (pattern, input, k) =>
  switch (pattern, input) {
  | (Symbol(wanted), list{first, ...rest}) => first == wanted && k(rest)
  | (Symbol(_), list{}) => false
  | (Then(a, b), _) => accepts(a, input, rest => accepts(b, rest, k))
  | (Either(a, b), _) => accepts(a, input, k) || accepts(b, input, k)
  | (Repeat(a), _) => k(input) || accepts(a, input, rest => accepts(pattern, rest, k))
  }

let rec digits = (count, n) => count == 0 ? list{} : list{n % 3, ...digits(count - 1, n / 3)}

let any = Either(Symbol(0), Either(Symbol(1), Symbol(2)))

let pattern = Then(Repeat(any), Then(Symbol(1), Then(Repeat(Then(any, any)), Symbol(2))))

let rec rounds = (n, sum) =>
  if n == 0 {
    sum
  } else {
    let folded = grow(7, n, tree => total(tree, x => x))
    let matched = accepts(pattern, digits(18, n * 6007), rest => rest === list{})
    rounds(n - 1, (sum + folded + (matched ? 1 : 0)) % 1000003)
  }

Console.log(Int.toString(rounds(60000, 0)))
