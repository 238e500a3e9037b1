// Immutable linked lists. A function that is passed in is called on the elements from left to
// right, except by `fold_right` and `sort_with`.

// Indexes and counts cannot overflow. They use `wrapping_add`, so the optimiser need not prove that.

/// The number of elements.
///
/// `List.length [7, 8]` gives `2`.
pub let length list <-
  bind rec count total list <-
    switch list =>
    | [] -> total
    | _ :: rest -> count (Primitive.wrapping_add total 1) rest
    end
  in
  count 0 list

/// Whether there are no elements.
///
/// `List.is_empty [1]` gives `false`.
pub let is_empty list <-
  switch list =>
  | [] -> true
  | _ -> false
  end

// After the greatest `int`, `next` wraps round to below `low`, which ends the range.
let rec range_from low next high <-
  if next >= low && next <= high then next :: range_from low (Primitive.wrapping_add next 1) high
  else []

/// The integers from `low` to `high`, both included: the list `[low ... high]`.
///
/// `List.range 2 5` gives `[2, 3, 4, 5]`.
pub let range low high <- range_from low low high

/// A list that holds `value`, `count` times.
///
/// `List.repeat 3 "a"` gives `["a", "a", "a"]`.
pub let rec repeat count value <-
  if count <= 0 then [] else value :: repeat (Primitive.wrapping_add count (-1)) value

/// The first element, if there is one.
///
/// `List.head [7, 8]` gives `Some 7`.
pub let head list <-
  switch list =>
  | [] -> None
  | first :: _ -> Some first
  end

/// All but the first element, if there is one.
///
/// `List.tail [7, 8]` gives `Some [8]`.
pub let tail list <-
  switch list =>
  | [] -> None
  | _ :: rest -> Some rest
  end

/// The last element, if there is one.
///
/// `List.last [7, 8]` gives `Some 8`.
pub let rec last list <-
  switch list =>
  | [] -> None
  | [only] -> Some only
  | _ :: rest -> last rest
  end

/// The first `count` elements, or all of them if there are fewer.
///
/// `List.take 2 [7, 8, 9]` gives `[7, 8]`.
pub let rec take count list <-
  switch list =>
  | first :: rest if count > 0 -> first :: take (Primitive.wrapping_add count (-1)) rest
  | _ -> []
  end

/// What is left after the first `count` elements.
///
/// `List.drop 2 [7, 8, 9]` gives `[9]`.
pub let rec drop count list <-
  switch list =>
  | _ :: rest if count > 0 -> drop (Primitive.wrapping_add count (-1)) rest
  | _ -> list
  end

/// The elements before the first one that fails `test`.
///
/// `List.take_while (fn n -> n < 3) [1, 2, 3, 1]` gives `[1, 2]`.
pub let rec take_while test list <-
  switch list =>
  | first :: rest if test first -> first :: take_while test rest
  | _ -> []
  end

/// The elements from the first one that fails `test` onward.
///
/// `List.drop_while (fn n -> n < 3) [1, 2, 3, 1]` gives `[3, 1]`.
pub let rec drop_while test list <-
  switch list =>
  | first :: rest if test first -> drop_while test rest
  | _ -> list
  end

/// The element at `index`, counted from 0, if there is one.
///
/// `List.nth 1 [7, 8]` gives `Some 8`.
pub let nth index list <- if index < 0 then None else head (drop index list)

let rec set_at index value list <-
  switch list =>
  | [] -> []
  | first :: rest -> if index == 0 then value :: rest else first :: set_at (index - 1) value rest
  end

/// The list with `value` at `index`, counted from 0. A list without that index stays as it is.
///
/// `List.set 1 0 [7, 8, 9]` gives `[7, 0, 9]`.
/// `List.set 3 0 [7, 8, 9]` gives `[7, 8, 9]`.
pub let set index value list <- if index < 0 then list else set_at index value list

/// Combines the elements from the left: `step (step total a) b`.
///
/// `List.fold (fn total -> fn digit -> total * 10 + digit) 0 [1, 2, 3]` gives `123`.
pub let rec fold step total list <-
  switch list =>
  | [] -> total
  | first :: rest -> fold step (step total first) rest
  end

let rec reverse_onto reversed list <-
  switch list =>
  | [] -> reversed
  | first :: rest -> reverse_onto (first :: reversed) rest
  end

/// The elements in the opposite order.
///
/// `List.reverse [1, 2, 3]` gives `[3, 2, 1]`.
pub let reverse list <- reverse_onto [] list

let rec fold_reversed step total list <-
  switch list =>
  | [] -> total
  | first :: rest -> fold_reversed step (step first total) rest
  end

/// Combines the elements from the right: `step a (step b total)`.
///
/// `List.fold_right (::) [3] [1, 2]` gives `[1, 2, 3]`.
pub let fold_right step total list <- fold_reversed step total (reverse list)

/// One list and then the other: `front ++ back`. It takes time for `front` only.
///
/// `List.append [1, 2] [3]` gives `[1, 2, 3]`.
pub let rec append front back <-
  switch front =>
  | [] -> back
  | first :: rest -> first :: append rest back
  end

/// The result of `convert` on each element.
///
/// `List.map (fn n -> n * n) [1, 2, 3]` gives `[1, 4, 9]`.
pub let rec map convert list <-
  switch list =>
  | [] -> []
  | first :: rest -> convert first :: map convert rest
  end

/// The elements that pass `test`.
///
/// `List.filter (fn n -> n % 2 == 1) [1, 2, 3]` gives `[1, 3]`.
pub let rec filter test list <-
  switch list =>
  | [] -> []
  | first :: rest -> if test first then first :: filter test rest else filter test rest
  end

/// The contents of each `Some` that `convert` gives.
///
/// `List.filter_map Str.to_int ["1", "x", "3"]` gives `[1, 3]`.
pub let rec filter_map convert list <-
  switch list =>
  | [] -> []
  | first :: rest ->
    switch convert first =>
    | Some kept -> kept :: filter_map convert rest
    | None -> filter_map convert rest
    end
  end

let rec flat_map_after expand pending list <-
  switch (pending, list) =>
  | (first :: rest, _) -> first :: flat_map_after expand rest list
  | ([], []) -> []
  | ([], [only]) -> expand only
  | ([], next :: later) -> flat_map_after expand (expand next) later
  end

/// The lists that `expand` gives, joined.
///
/// `List.flat_map (fn n -> [n, -n]) [1, 2]` gives `[1, -1, 2, -2]`.
pub let flat_map expand list <- flat_map_after expand [] list

/// The lists, joined.
///
/// `List.concat [[1], [], [2, 3]]` gives `[1, 2, 3]`.
pub let concat lists <- flat_map (fn list -> list) lists

/// The elements with `separator` between each two.
///
/// `List.intersperse 0 [1, 2, 3]` gives `[1, 0, 2, 0, 3]`.
pub let rec intersperse separator list <-
  switch list =>
  | [] | [_] -> list
  | first :: rest -> first :: separator :: intersperse separator rest
  end

let rec indexed_from index list <-
  switch list =>
  | [] -> []
  | first :: rest -> (index, first) :: indexed_from (Primitive.wrapping_add index 1) rest
  end

/// Each element with its index, counted from 0.
///
/// `List.indexed ["a", "b"]` gives `[(0, "a"), (1, "b")]`.
pub let indexed list <- indexed_from 0 list

/// The result of `combine` on the elements at each index, as far as the shorter list goes.
///
/// `List.zip_with (+) [1, 2, 3] [10, 20]` gives `[11, 22]`.
pub let rec zip_with combine lefts rights <-
  switch (lefts, rights) =>
  | (left :: lefts, right :: rights) -> combine left right :: zip_with combine lefts rights
  | _ -> []
  end

/// The pairs of elements at each index, as far as the shorter list goes.
///
/// `List.zip [1, 2, 3] ["a", "b"]` gives `[(1, "a"), (2, "b")]`.
pub let zip lefts rights <- zip_with (fn left -> fn right -> (left, right)) lefts rights

/// The first parts and the second parts.
///
/// `List.unzip [(1, "a"), (2, "b")]` gives `([1, 2], ["a", "b"])`.
pub let unzip pairs <- (map fst pairs, map snd pairs)

let rec partition_onto test passed failed list <-
  switch list =>
  | [] -> (reverse passed, reverse failed)
  | first :: rest if test first -> partition_onto test (first :: passed) failed rest
  | first :: rest -> partition_onto test passed (first :: failed) rest
  end

/// The elements that pass `test`, and the others.
///
/// `List.partition (fn n -> n > 1) [1, 2, 3]` gives `([2, 3], [1])`.
pub let partition test list <- partition_onto test [] [] list

/// The elements in lists of `size`, of which the last may be shorter. A size under 1 gives none.
///
/// `List.chunks 2 [1, 2, 3]` gives `[[1, 2], [3]]`.
pub let rec chunks size list <-
  if size < 1 || is_empty list then [] else take size list :: chunks size (drop size list)

/// Whether some element passes `test`. It stops at the first that does.
///
/// `List.any (fn n -> n > 2) [1, 2, 3]` gives `true`.
pub let rec any test list <-
  switch list =>
  | [] -> false
  | first :: rest -> if test first then true else any test rest
  end

/// Whether every element passes `test`. It stops at the first that does not.
///
/// `List.all (fn n -> n > 2) [1, 2, 3]` gives `false`.
pub let rec all test list <-
  switch list =>
  | [] -> true
  | first :: rest -> if test first then all test rest else false
  end

/// Whether some element is `==` to `value`.
///
/// `List.contains 2 [1, 2, 3]` gives `true`.
pub let rec contains value list <-
  switch list =>
  | [] -> false
  | first :: rest -> if first == value then true else contains value rest
  end

/// The number of elements that pass `test`.
///
/// `List.count (fn n -> n > 1) [1, 2, 3]` gives `2`.
pub let count test list <-
  fold (fn total -> fn item -> if test item then Primitive.wrapping_add total 1 else total) 0 list

/// The first element that passes `test`.
///
/// `List.find (fn n -> n > 1) [1, 2, 3]` gives `Some 2`.
pub let rec find test list <-
  switch list =>
  | [] -> None
  | first :: rest -> if test first then Some first else find test rest
  end

/// The first `Some` that `convert` gives.
///
/// `List.find_map Str.to_int ["x", "2", "3"]` gives `Some 2`.
pub let rec find_map convert list <-
  switch list =>
  | [] -> None
  | first :: rest ->
    switch convert first =>
    | None -> find_map convert rest
    | found -> found
    end
  end

let rec find_index_from test index list <-
  switch list =>
  | [] -> None
  | first :: rest ->
    if test first then Some index else find_index_from test (Primitive.wrapping_add index 1) rest
  end

/// The index of the first element that passes `test`.
///
/// `List.find_index (fn n -> n > 7) [7, 8, 9]` gives `Some 1`.
pub let find_index test list <- find_index_from test 0 list

/// The sum of a list of `int`.
///
/// `List.sum [1, 2, 3]` gives `6`.
/// `List.sum [9223372036854775807, 1]` fails with `integer overflow`.
pub let sum numbers <-
  fold (fn total -> fn number -> Primitive.can_overflow (total + number)) 0 numbers

/// The sum of a list of `float`, added from the left.
///
/// `List.sum_floats [0.5, 0.25]` gives `0.75`.
pub let sum_floats numbers <- fold (fn total -> fn number -> total + number) 0.0 numbers

/// The product of a list of `int`.
///
/// `List.product [2, 3, 4]` gives `24`.
pub let product numbers <-
  fold (fn total -> fn number -> Primitive.can_overflow (total * number)) 1 numbers

/// The least element by `compare`, if there is one.
///
/// `List.minimum [2, 1, 3]` gives `Some 1`.
pub let minimum list <-
  switch list =>
  | [] -> None
  | first :: rest -> Some (fold min first rest)
  end

/// The greatest element by `compare`, if there is one.
///
/// `List.maximum [2, 1, 3]` gives `Some 3`.
pub let maximum list <-
  switch list =>
  | [] -> None
  | first :: rest -> Some (fold max first rest)
  end

let rec best_by direction key best best_key list <-
  switch list =>
  | [] -> best
  | first :: rest ->
    bind first_key <- key first in
    if compare first_key best_key == direction then best_by direction key first first_key rest
    else best_by direction key best best_key rest
  end

/// The first element with the least key, if there is one.
///
/// `List.minimum_by Str.length ["ccc", "a", "b"]` gives `Some "a"`.
pub let minimum_by key list <-
  switch list =>
  | [] -> None
  | first :: rest -> Some (best_by (-1) key first (key first) rest)
  end

/// The first element with the greatest key, if there is one.
///
/// `List.maximum_by Str.length ["a", "bb", "cc"]` gives `Some "bb"`.
pub let maximum_by key list <-
  switch list =>
  | [] -> None
  | first :: rest -> Some (best_by 1 key first (key first) rest)
  end

// A tie goes to the left, which makes the sort stable.
let rec merge order lefts rights <-
  switch (lefts, rights) =>
  | ([], _) -> rights
  | (_, []) -> lefts
  | (left :: later_lefts, right :: later_rights) ->
    if order left right <= 0 then left :: merge order later_lefts rights
    else right :: merge order lefts later_rights
  end

// The first `size` elements in order, and the rest as they are. Its depth is logarithmic.
let rec sort_front order size list <-
  if size > 2 then
    bind half <- size / 2 in
    bind (lefts, rest) <- sort_front order half list in
    bind (rights, rest) <- sort_front order (size - half) rest in
    (merge order lefts rights, rest)
  else
    switch list =>
    | first :: second :: rest if size == 2 ->
      (if order first second <= 0 then [first, second] else [second, first], rest)
    | first :: rest -> ([first], rest)
    | [] -> ([], [])
    end

/// The elements in the order that `order` gives: it is negative, zero or positive, as `compare`
/// is. This is a merge sort: it takes O(n log n) time, and equal elements keep their order.
///
/// `List.sort_with (fn a -> fn b -> compare b a) [2, 3, 1]` gives `[3, 2, 1]`.
pub let sort_with order list <- fst (sort_front order (length list) list)

/// The elements in ascending order by `compare`.
///
/// `List.sort [2, 3, 1]` gives `[1, 2, 3]`.
pub let sort list <- sort_with (fn left -> fn right -> compare left right) list

/// The elements in ascending order of their keys. Each key is computed once, and elements with
/// equal keys keep their order.
///
/// `List.sort_by Str.length ["bb", "c", "aa"]` gives `["c", "bb", "aa"]`.
pub let sort_by key list <-
  list
  |> map (fn item -> (key item, item))
  |> sort_with (fn (left, _) -> fn (right, _) -> compare left right)
  |> map snd

let rec first_of_each_run entries <-
  switch entries =>
  | [] -> []
  | (index, item) :: rest ->
    (index, item) :: first_of_each_run (drop_while (fn (_, other) -> compare item other == 0) rest)
  end

/// The first of each group of elements that `compare` finds equal, in O(n log n) time.
///
/// `List.unique [3, 1, 3, 2, 1]` gives `[3, 1, 2]`.
pub let unique list <- list |> indexed |> sort_by snd |> first_of_each_run |> sort_by fst |> map snd
