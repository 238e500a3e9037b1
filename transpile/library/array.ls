// Arrays: `items.[index]` reads in constant time, counting from 0. No array is ever seen to change.
// `set` and `push` take amortised constant time if the old array is not used again, and at most linear
// time if it is. A function that is passed in is called on the elements from left to right.

/// The array without elements.
///
/// `Array.length Array.empty` gives `0`.
pub let empty <- Primitive.array_from_list []

/// The elements of a list.
///
/// `Array.from_list [7, 8]` gives `Array.from_list [7, 8]`.
pub let from_list <- Primitive.array_from_list

let rec items_from index array <-
  if index < Primitive.array_length array then
    Primitive.array_item array index :: items_from (Primitive.wrapping_add index 1) array
  else []

/// The elements, as a list.
///
/// `Array.to_list (Array.repeat 2 7)` gives `[7, 7]`.
pub let to_list array <- items_from 0 array

/// An array that holds a value so many times: `repeat count value`.
///
/// `Array.repeat 2 "a"` gives `Array.from_list ["a", "a"]`.
pub let repeat <- Primitive.array_repeat

/// The number of elements.
///
/// `Array.length (Array.from_list [7, 8])` gives `2`.
pub let length <- Primitive.array_length

/// The array with another value at an index: `set index value array`.
///
/// `Array.set 1 0 (Array.from_list [7, 8])` gives `Array.from_list [7, 0]`.
/// `Array.set 2 0 (Array.from_list [7, 8])` fails with `index out of range`.
pub let set <- Primitive.array_set

/// The array with one more element at its end: `push value array`.
///
/// `Array.push 9 (Array.from_list [7, 8])` gives `Array.from_list [7, 8, 9]`.
pub let push <- Primitive.array_push

/// Whether there are no elements.
///
/// `Array.is_empty (Array.repeat 1 0)` gives `false`.
pub let is_empty array <- length array == 0

/// The element at `index`, if there is one.
///
/// `Array.get 1 (Array.from_list [7, 8])` gives `Some 8`.
/// `Array.get 2 (Array.from_list [7, 8])` gives `None`.
pub let get index array <-
  if index >= 0 && index < length array then Some (Primitive.array_item array index) else None

/// The array with the result of `change` in place of the element at `index`.
///
/// `Array.update 0 (fn n -> n * 2) (Array.from_list [7, 8])` gives `Array.from_list [14, 8]`.
/// `Array.update 2 (fn n -> n * 2) (Array.from_list [7, 8])` fails with `index out of range`.
pub let update index change array <- set index (change (Primitive.array_at array index)) array

/// The array with the elements at two indexes exchanged.
///
/// `Array.swap 0 2 (Array.from_list [7, 8, 9])` gives `Array.from_list [9, 8, 7]`.
/// `Array.swap 0 3 (Array.from_list [7, 8, 9])` fails with `index out of range`.
pub let swap first second array <-
  bind one <- Primitive.array_at array first in
  bind other <- Primitive.array_at array second in
  set second one (set first other array)

/// The result of `make` on each index from 0 to just before `count`.
///
/// `Array.init 3 (fn n -> n * n)` gives `Array.from_list [0, 1, 4]`.
pub let init count make <-
  // `make` is called at one place, so that the output has its code once.
  bind rec fill index array <-
    if index >= count then array
    else
      bind item <- make index in
      fill (index + 1) (if index == 0 then repeat count item else set index item array)
  in
  fill 0 empty

/// Combines the elements from the left: `step (step total a) b`.
///
/// `Array.fold (fn total -> fn digit -> total * 10 + digit) 0 (Array.from_list [1, 2])` gives `12`.
pub let fold step total array <-
  bind rec from index total <-
    if index < length array then from (index + 1) (step total (Primitive.array_item array index))
    else total
  in
  from 0 total

/// The result of `convert` on each element.
///
/// `Array.map show (Array.from_list [7, 8])` gives `Array.from_list ["7", "8"]`.
pub let map convert array <-
  init (length array) (fn index -> convert (Primitive.array_item array index))

/// The elements that pass `test`.
///
/// `Array.filter (fn n -> n % 2 == 1) (Array.from_list [1, 2, 3])` gives `Array.from_list [1, 3]`.
pub let filter test array <-
  fold (fn kept -> fn item -> if test item then push item kept else kept) empty array

/// The elements from the index `from` to just before `to`. Both are clamped to the array.
///
/// `Array.slice 1 5 (Array.from_list [7, 8, 9])` gives `Array.from_list [8, 9]`.
pub let slice from to array <-
  bind start <- clamp 0 (length array) from in
  bind count <- clamp start (length array) to - start in
  init count (fn index -> Primitive.array_item array (start + index))

/// One array and then the other. If `front` is not used again, it takes time for `back` only.
///
/// `Array.append (Array.repeat 2 7) (Array.repeat 1 8)` gives `Array.from_list [7, 7, 8]`.
pub let append front back <- fold (fn longer -> fn item -> push item longer) front back

/// The elements in the opposite order.
///
/// `Array.reverse (Array.from_list [7, 8])` gives `Array.from_list [8, 7]`.
pub let reverse array <-
  bind count <- length array in
  init count (fn index -> Primitive.array_item array (count - 1 - index))

/// The elements in ascending order by `compare`.
///
/// `Array.sort (Array.from_list [2, 3, 1])` gives `Array.from_list [1, 2, 3]`.
pub let sort array <- from_list (List.sort (to_list array))

/// The elements in ascending order of their keys. Each key is computed once, and elements with
/// equal keys keep their order.
///
/// `Array.sort_by Str.length (Array.from_list ["bb", "c"])` gives `Array.from_list ["c", "bb"]`.
pub let sort_by key array <- from_list (List.sort_by key (to_list array))
