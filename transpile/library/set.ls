// Persistent sets, ordered by `compare`. Looking up, inserting and removing take O(log n) time.
// Sets with equal contents are `==`. A function that is passed in is called on the elements in
// ascending order.

/// A set of values of type `'a`.
pub type Set 'a = | Keys (Map.Map 'a ng)

let keys_of (Keys keys) <- keys

/// The set with no elements.
///
/// `Set.size Set.empty` gives `0`.
pub let empty <- Keys Map.empty

/// The set with one element.
///
/// `Set.singleton 1` gives `Set.from_list [1]`.
pub let singleton element <- Keys (Map.singleton element ())

/// The number of elements, in constant time.
///
/// `Set.size (Set.from_list [1, 2, 1])` gives `2`.
pub let size set <- Map.size (keys_of set)

/// Whether there are no elements.
///
/// `Set.is_empty Set.empty` gives `true`.
pub let is_empty set <- Map.is_empty (keys_of set)

/// Whether `element` is in the set.
///
/// `Set.contains 2 (Set.from_list [1, 2])` gives `true`.
pub let contains element set <- Map.contains element (keys_of set)

/// The set with `element`.
///
/// `Set.singleton 2 |> Set.insert 1` gives `Set.from_list [1, 2]`.
pub let insert element set <- Keys (Map.insert element () (keys_of set))

/// The set without `element`.
///
/// `Set.from_list [1, 2] |> Set.remove 1` gives `Set.from_list [2]`.
pub let remove element set <- Keys (Map.remove element (keys_of set))

/// The set of a list's elements.
///
/// `Set.from_list [2, 1, 2]` gives `Set.from_list [1, 2]`.
pub let from_list elements <-
  Keys (List.fold (fn keys -> fn element -> Map.insert element () keys) Map.empty elements)

/// The elements, in ascending order.
///
/// `Set.to_list (Set.from_list [2, 1])` gives `[1, 2]`.
pub let to_list set <- Map.keys (keys_of set)

/// The least element, if there is one.
///
/// `Set.first (Set.from_list [2, 1])` gives `Some 1`.
pub let first set <- Option.map fst (Map.first (keys_of set))

/// The greatest element, if there is one.
///
/// `Set.last (Set.from_list [2, 1])` gives `Some 2`.
pub let last set <- Option.map fst (Map.last (keys_of set))

/// Combines the elements, as `step total element`.
///
/// `Set.fold (^) "" (Set.from_list ["b", "a"])` gives `"ab"`.
pub let fold step total set <-
  Map.fold (fn total -> fn element -> fn _ -> step total element) total (keys_of set)

/// The set of the results of `convert`.
///
/// `Set.map abs (Set.from_list [-1, 1, 2])` gives `Set.from_list [1, 2]`.
pub let map convert set <- from_list (List.map convert (to_list set))

/// The elements that pass `test`.
///
/// `Set.filter (fn n -> n > 1) (Set.from_list [1, 2])` gives `Set.from_list [2]`.
pub let filter test set <- Keys (Map.filter (fn element -> fn _ -> test element) (keys_of set))

/// The elements that are in either set.
///
/// `Set.union (Set.singleton 1) (Set.singleton 2)` gives `Set.from_list [1, 2]`.
pub let union set other <- Keys (Map.union (keys_of set) (keys_of other))

/// The elements that are in both sets.
///
/// `Set.intersection (Set.from_list [1, 2]) (Set.singleton 2)` gives `Set.from_list [2]`.
pub let intersection set other <- Keys (Map.intersection (keys_of set) (keys_of other))

/// The elements of the first set that are not in the second.
///
/// `Set.difference (Set.from_list [1, 2]) (Set.singleton 2)` gives `Set.from_list [1]`.
pub let difference set other <- Keys (Map.difference (keys_of set) (keys_of other))

/// Whether every element of the first set is in the second.
///
/// `Set.is_subset (Set.singleton 2) (Set.from_list [1, 2])` gives `true`.
pub let is_subset set other <- is_empty (difference set other)
