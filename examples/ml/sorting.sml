(* Merge sort and quicksort for any order, checked against each other.

       lambdascript run examples/ml/sorting.sml *)

fun filter keep xs =
  if null xs then []
  else if keep (hd xs) then hd xs :: filter keep (tl xs)
  else filter keep (tl xs)

fun alternate xs = if null xs orelse null (tl xs) then xs else hd xs :: alternate (tl (tl xs))

fun merge precedes xs ys =
  if null xs then ys
  else if null ys then xs
  else if precedes (hd ys) (hd xs) then hd ys :: merge precedes xs (tl ys)
  else hd xs :: merge precedes (tl xs) ys

fun mergesort precedes xs =
  if null xs orelse null (tl xs) then xs
  else merge precedes (mergesort precedes (alternate xs)) (mergesort precedes (alternate (tl xs)))

fun quicksort precedes xs =
  if null xs then []
  else
    let
      val pivot = hd xs
      val lower = filter (fn x => precedes x pivot) (tl xs)
      val upper = filter (fn x => not (precedes x pivot)) (tl xs)
    in
      quicksort precedes lower @ pivot :: quicksort precedes upper
    end

fun random seed count =
  if count = 0 then []
  else seed mod 1999 - 999 :: random (seed * 48271 mod 2147483647) (count - 1)

fun less a b = a < b

val numbers = mergesort less (random 2024 12)
val words = quicksort (fn a => fn b => size a < size b) ["three", "a", "to", "four"]
val agree = let val xs = random 7 2000 in mergesort less xs = quicksort less xs end
