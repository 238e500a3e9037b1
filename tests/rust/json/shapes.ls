// A value with every kind of shape. Its JSON, sample.json, is what people have stored.
pub type Tree 'a = | Leaf | Node (Tree 'a, 'a, Tree 'a)
pub type Case = | Bare | One int | Maybe (Option str) | Unit ng | Wide (int, int, int, int, int, int, int, int, int, int, int, int, int)
pub type Index 'k 'v = { entries: Map 'k 'v }

pub type Sample = {
  type: int,
  self: float,
  text: str,
  flag: bool,
  nothing: ng,
  options: [Option int],
  vector: (int, (str, bool)),
  results: [Result (int, int) str],
  cases: [Case],
  tree: Tree (Map str (Set int)),
  index: Index (int, Case) float,
}

pub let sample <- {
  type: -9007199254740991,
  self: 0.1,
  text: "a\"\\\n\u{1}é😀",
  flag: true,
  nothing: (),
  options: [None, Some 0],
  vector: (1, ("b", false)),
  results: [Ok (1, 2), Err "no"],
  cases: [Bare, One 1, Maybe None, Maybe (Some ""), Unit (), Wide (1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13)],
  tree: Node (Leaf, Map.from_list [("b", Set.from_list [2, 1]), ("a", Set.empty)], Leaf),
  index: { entries: Map.singleton (1, Bare) 2.5 },
}

pub type Small = { count: int, note: Option str, case: Case, pair: (int, float), table: Map int str }

pub let describe value [Small] <- show value
