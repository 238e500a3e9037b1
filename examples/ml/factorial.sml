(* Integers of any size, as lists of digits with the lowest first.

       lambdascript run examples/ml/factorial.sml *)

fun digits n = if n = 0 then [] else n mod 10 :: digits (n div 10)

fun scale factor carry xs =
  if null xs then digits carry
  else
    let val product = hd xs * factor + carry
    in product mod 10 :: scale factor (product div 10) (tl xs) end

fun add carry xs ys =
  if null xs then scale 1 carry ys
  else if null ys then scale 1 carry xs
  else
    let val sum = hd xs + hd ys + carry
    in sum mod 10 :: add (sum div 10) (tl xs) (tl ys) end

fun fold step total xs = if null xs then total else fold step (step total (hd xs)) (tl xs)

fun nth xs index = if index = 0 then hd xs else nth (tl xs) (index - 1)

val text =
  let val numeral = nth ["0", "1", "2", "3", "4", "5", "6", "7", "8", "9"]
  in fn xs => if null xs then "0" else fold (fn lower => fn d => numeral d ^ lower) "" xs end

fun factorial n = if n = 0 then [1] else scale n 0 (factorial (n - 1))

fun fibonacci n =
  let fun from a b count = if count = 0 then a else from b (add 0 a b) (count - 1)
  in from [] [1] n end

val factorial_30 = text (factorial 30)
val fibonacci_200 = text (fibonacci 200)
val digit_sum_of_factorial_100 = fold (fn a => fn b => a + b) 0 (factorial 100)
