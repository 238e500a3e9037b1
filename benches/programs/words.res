module Words = Belt.Map.String

let word = seed => "w" ++ Int.toString(mod(seed, 997)) ++ (mod(seed, 3) == 0 ? "ing" : "ed")

let rec text = (n, seed, words) =>
  n == 0
    ? words->List.toArray->Array.join(" ")
    : text(n - 1, mod(seed * 75 + 74, 65537), list{word(seed), ...words})

let count = (counts, word) => counts->Words.set(word, counts->Words.get(word)->Option.getOr(0) + 1)

let score = seed =>
  text(10000, seed, list{})
  ->String.split(" ")
  ->Array.reduce(Words.empty, count)
  ->Words.reduce(0, (sum, word, times) => mod(sum * 31 + String.length(word) * times, 1000003))

let rec rounds = (n, sum) => n == 0 ? sum : rounds(n - 1, mod(sum + score(n), 1000003))

Console.log(Int.toString(rounds(100, 0)))
