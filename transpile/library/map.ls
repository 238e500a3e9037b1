// Persistent maps, ordered by `compare` on their keys. Looking up, inserting and removing take
// O(log n) time. Maps with equal contents are `==`. A function that is passed in is called on the
// entries in ascending order of their keys.

// A weight-balanced tree (Adams, "Efficient sets: a balancing act"). A node holds its size, and
// neither side has over three times the entries of the other, unless both together have just one.

/// A map from keys of type `'k` to values of type `'v`.
pub type Map 'k 'v = | Empty | Node (Map 'k 'v, 'k, 'v, Map 'k 'v, int)

/// The map with no entries.
///
/// `Map.size Map.empty` gives `0`.
pub let empty <- Empty

/// The map with one entry.
///
/// `Map.singleton 1 "a"` gives `Map.from_list [(1, "a")]`.
pub let singleton key value <- Node (Empty, key, value, Empty, 1)

/// The number of entries, in constant time.
///
/// `Map.size (Map.singleton 1 "a")` gives `1`.
pub let size map <-
  switch map =>
  | Empty -> 0
  | Node (_, _, _, _, count) -> count
  end

/// Whether there are no entries.
///
/// `Map.is_empty Map.empty` gives `true`.
pub let is_empty map <- size map == 0

let node left key value right <- Node (left, key, value, right, size left + size right + 1)

let rotate_left left key value right <-
  switch right =>
  | Node (Node (near, middle_key, middle_value, far, count), right_key, right_value, outer, _)
      if count >= 2 * size outer ->
    node (node left key value near) middle_key middle_value (node far right_key right_value outer)
  | Node (inner, right_key, right_value, outer, _) ->
    node (node left key value inner) right_key right_value outer
  | Empty -> node left key value right
  end

let rotate_right left key value right <-
  switch left =>
  | Node (outer, left_key, left_value, Node (far, middle_key, middle_value, near, count), _)
      if count >= 2 * size outer ->
    node (node outer left_key left_value far) middle_key middle_value (node near key value right)
  | Node (outer, left_key, left_value, inner, _) ->
    node outer left_key left_value (node inner key value right)
  | Empty -> node left key value right
  end

// A node whose sides were in balance before one of them gained or lost an entry.
let balance left key value right <-
  bind left_size <- size left in
  bind right_size <- size right in
  bind below <- left_size + right_size in
  if below > 1 && right_size > 3 * left_size then rotate_left left key value right
  else if below > 1 && left_size > 3 * right_size then rotate_right left key value right
  else Node (left, key, value, right, below + 1)

// A node whose sides have any sizes.
let rec link left key value right <-
  switch (left, right) =>
  | (_, Node (inner, right_key, right_value, outer, count)) if count > 3 * size left ->
    balance (link left key value inner) right_key right_value outer
  | (Node (outer, left_key, left_value, inner, count), _) if count > 3 * size right ->
    balance outer left_key left_value (link inner key value right)
  | _ -> node left key value right
  end

// The least entry of a node with these parts, and the other entries.
let rec take_least left key value right <-
  switch left =>
  | Empty -> (key, value, right)
  | Node (outer, left_key, left_value, inner, _) ->
    bind (least_key, least_value, rest) <- take_least outer left_key left_value inner in
    (least_key, least_value, balance rest key value right)
  end

// The entries of both, where every key on the left is less than every key on the right.
let join left right <-
  switch right =>
  | Empty -> left
  | Node (inner, key, value, outer, _) ->
    bind (least_key, least_value, rest) <- take_least inner key value outer in
    link left least_key least_value rest
  end

/// The value for `key`, if there is one.
///
/// `Map.get 1 (Map.singleton 1 "a")` gives `Some "a"`.
pub let rec get key map <-
  switch map =>
  | Empty -> None
  | Node (left, here, value, right, _) ->
    bind order <- compare key here in
    if order < 0 then get key left
    else if order > 0 then get key right
    else Some value
  end

/// Whether there is an entry for `key`.
///
/// `Map.contains 2 (Map.singleton 1 "a")` gives `false`.
pub let rec contains key map <-
  switch map =>
  | Empty -> false
  | Node (left, here, _, right, _) ->
    bind order <- compare key here in
    if order < 0 then contains key left
    else if order > 0 then contains key right
    else true
  end

/// The map with `value` for `key`, in place of any value that it had.
///
/// `Map.singleton 2 "b" |> Map.insert 1 "a"` gives `Map.from_list [(1, "a"), (2, "b")]`.
pub let rec insert key value map <-
  switch map =>
  | Empty -> singleton key value
  | Node (left, here, held, right, count) ->
    bind order <- compare key here in
    if order < 0 then balance (insert key value left) here held right
    else if order > 0 then balance left here held (insert key value right)
    else Node (left, key, value, right, count)
  end

/// The map without an entry for `key`.
///
/// `Map.singleton 1 "a" |> Map.remove 1` gives `Map.from_list []`.
pub let rec remove key map <-
  switch map =>
  | Empty -> map
  | Node (left, here, held, right, _) ->
    bind order <- compare key here in
    if order < 0 then balance (remove key left) here held right
    else if order > 0 then balance left here held (remove key right)
    else join left right
  end

/// The map with the entry for `key` changed. `change` gets the old value, if there is one, and
/// gives the new value, or `None` for no entry.
///
/// `Map.singleton "a" 1 |> Map.update "a" (Option.map ((+) 1))` gives `Map.from_list [("a", 2)]`.
pub let rec update key change map <-
  switch map =>
  | Empty ->
    switch change None =>
    | Some value -> singleton key value
    | None -> Empty
    end
  | Node (left, here, held, right, count) ->
    bind order <- compare key here in
    if order < 0 then balance (update key change left) here held right
    else if order > 0 then balance left here held (update key change right)
    else
      switch change (Some held) =>
      | Some value -> Node (left, key, value, right, count)
      | None -> join left right
      end
  end

/// The map with these entries. Of those with equal keys, the last one counts.
///
/// `Map.from_list [(2, "b"), (1, "a"), (2, "c")]` gives `Map.from_list [(1, "a"), (2, "c")]`.
pub let from_list entries <-
  List.fold (fn map -> fn (key, value) -> insert key value map) Empty entries

/// Combines the entries, as `step total key value`.
///
/// `Map.fold (fn total -> fn key -> fn value -> total + key * value) 1 (Map.singleton 2 3)` gives `7`.
pub let rec fold step total map <-
  switch map =>
  | Empty -> total
  | Node (left, key, value, right, _) -> fold step (step (fold step total left) key value) right
  end

let rec list_onto pick later map <-
  switch map =>
  | Empty -> later
  | Node (left, key, value, right, _) ->
    list_onto pick (pick key value :: list_onto pick later right) left
  end

/// The entries, in ascending order of their keys.
///
/// `Map.to_list (Map.from_list [(2, "b"), (1, "a")])` gives `[(1, "a"), (2, "b")]`.
pub let to_list map <- list_onto (fn key -> fn value -> (key, value)) [] map

/// The keys, in ascending order.
///
/// `Map.keys (Map.from_list [(2, "b"), (1, "a")])` gives `[1, 2]`.
pub let keys map <- list_onto (fn key -> fn _ -> key) [] map

/// The values, in ascending order of their keys.
///
/// `Map.values (Map.from_list [(2, "a"), (1, "b")])` gives `["b", "a"]`.
pub let values map <- list_onto (fn _ -> fn value -> value) [] map

/// The entry with the least key, if there is one.
///
/// `Map.first (Map.from_list [(2, "b"), (1, "a")])` gives `Some (1, "a")`.
pub let rec first map <-
  switch map =>
  | Empty -> None
  | Node (Empty, key, value, _, _) -> Some (key, value)
  | Node (left, _, _, _, _) -> first left
  end

/// The entry with the greatest key, if there is one.
///
/// `Map.last (Map.from_list [(2, "b"), (1, "a")])` gives `Some (2, "b")`.
pub let rec last map <-
  switch map =>
  | Empty -> None
  | Node (_, key, value, Empty, _) -> Some (key, value)
  | Node (_, _, _, right, _) -> last right
  end

/// The entries that pass `test key value`.
///
/// `Map.filter (fn key -> fn _ -> key > 1) (Map.singleton 1 "a")` gives `Map.from_list []`.
pub let rec filter test map <-
  switch map =>
  | Empty -> map
  | Node (left, key, value, right, _) ->
    bind kept <- filter test left in
    if test key value then link kept key value (filter test right)
    else join kept (filter test right)
  end

// The entries below `key`, whether it has one, and the entries above it.
let rec split key map <-
  switch map =>
  | Empty -> (map, false, map)
  | Node (left, here, value, right, _) ->
    bind order <- compare key here in
    if order < 0 then
      bind (below, found, above) <- split key left in
      (below, found, link above here value right)
    else if order > 0 then
      bind (below, found, above) <- split key right in
      (link left here value below, found, above)
    else (left, true, right)
  end

/// The entries of both maps. Where both have a key, the first map's value counts.
///
/// `Map.union (Map.singleton 1 "a") (Map.singleton 1 "b")` gives `Map.from_list [(1, "a")]`.
pub let rec union map other <-
  switch (map, other) =>
  | (Empty, _) -> other
  | (_, Empty) -> map
  | (Node (left, key, value, right, _), _) ->
    bind (below, _, above) <- split key other in
    link (union left below) key value (union right above)
  end

// The entries of `map` for which being in `other` is as `wanted`.
let rec select wanted map other <-
  switch map =>
  | Empty -> map
  | _ if is_empty other -> if wanted then Empty else map
  | Node (left, key, value, right, _) ->
    bind (below, found, above) <- split key other in
    bind left <- select wanted left below in
    bind right <- select wanted right above in
    if found == wanted then link left key value right else join left right
  end

/// The entries of the first map whose keys are in the second.
///
/// `Map.intersection (Map.singleton 1 "a") (Map.singleton 1 "b")` gives `Map.from_list [(1, "a")]`.
pub let intersection map other <- select true map other

/// The entries of the first map whose keys are not in the second.
///
/// `Map.difference (Map.singleton 1 "a") (Map.singleton 1 "b")` gives `Map.from_list []`.
pub let difference map other <- select false map other

/// The map with `convert key value` in place of each value.
///
/// `Map.map (fn key -> fn value -> key + value) (Map.singleton 1 2)` gives `Map.from_list [(1, 3)]`.
pub let rec map convert entries <-
  switch entries =>
  | Empty -> Empty
  | Node (left, key, value, right, count) ->
    Node (map convert left, key, convert key value, map convert right, count)
  end

// `group_by` keeps the groups in arrays, so that its tree changes only for a new key. This puts each
// group, and the last of its equal keys, in place of its number.
let rec with_groups keys groups numbers <-
  switch numbers =>
  | Empty -> Empty
  | Node (left, _, number, right, count) ->
    bind key <- Primitive.array_item keys number in
    bind group <- List.reverse (Primitive.array_item groups number) in
    Node (with_groups keys groups left, key, group, with_groups keys groups right, count)
  end

/// A list's elements under their keys, with each group in the list's order.
///
/// `Map.group_by (fn n -> n % 2) [1, 2, 3]` gives `Map.from_list [(0, [2]), (1, [1, 3])]`.
pub let group_by key list <-
  bind rec collect numbers keys groups items <-
    switch items =>
    | [] -> with_groups keys groups numbers
    | item :: rest ->
      bind name <- key item in
      switch get name numbers =>
      | Some number ->
        bind group <- item :: Primitive.array_item groups number in
        bind keys <- Primitive.array_set number name keys in
        collect numbers keys (Primitive.array_set number group groups) rest
      | None ->
        bind numbers <- insert name (Primitive.array_length keys) numbers in
        collect numbers (Primitive.array_push name keys) (Primitive.array_push [item] groups) rest
      end
    end
  in
  collect Empty (Primitive.array_from_list []) (Primitive.array_from_list []) list
