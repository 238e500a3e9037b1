// What a compiled Core Jam program runs on. The translation adds the type `Code`, with a constructor
// for each function that is a value, and `call0`, which runs code that takes no arguments.

type Value =
  | Number int
  | Bool bool
  | Empty
  // With lazy `cons`, each part may be delayed.
  | Cons (Value, Value)
  | Function (Header, Code)
  // A cell that holds `Pending`, or the result.
  | Delayed (Cell Value)
  | Pending Code
  // In the cell of a name whose definition is not finished.
  | Unfinished

// `name` is what it prints as, and `tag` tells a map from the others.
type Header = { name: str, arity: int, tag: int }

let last_tag <- new_cell 0

let new_tag () <-
  bind tag <- read last_tag + 1 in
  bind () <- write last_tag tag in
  tag

let delay code <- Delayed (new_cell (Pending code))

let is_number value <-
  switch value =>
  | Number _ -> true
  | _ -> false
  end

let is_function value <-
  switch value =>
  | Function _ -> true
  | _ -> false
  end

let is_empty value <-
  switch value =>
  | Empty -> true
  | _ -> false
  end

let is_cons value <-
  switch value =>
  | Cons _ -> true
  | _ -> false
  end

let is_list value <- is_empty value || is_cons value

let is_the_number value number <-
  switch value =>
  | Number found -> found == number
  | _ -> false
  end

let describe value <-
  switch value =>
  | Number number -> show number
  | Bool truth -> show truth
  | Empty -> "the empty list"
  | Function ({ name: "<function>" }, _) -> "a map"
  | Function ({ name }, _) -> "the primitive `" ^ name ^ "`"
  | _ -> "a cons"
  end

let cannot_call callee given <-
  switch callee =>
  | Function ({ arity }, _) ->
    bind arguments <- if arity == 1 then " argument" else " arguments" in
    describe callee ^ " takes " ^ show arity ^ arguments ^ ", but got " ^ show given
  | _ -> "a call needs a function, but got " ^ describe callee
  end

// The semantics evaluate a delayed expression at every use. That differs from keeping its result
// only in the tags of the maps that it makes, so a result is kept unless it may hold a new tag.
let rec force value <-
  switch value =>
  | Delayed cell ->
    switch read cell =>
    | Pending code ->
      bind tag_before <- read last_tag in
      bind result <- call0 code in
      bind has_new_tag <- read last_tag != tag_before && (is_function result || is_cons result) in
      bind () <- if has_new_tag then () else write cell result in
      result
    | result -> result
    end
  | _ -> value
  end

let rec argument_for callee argument <-
  switch callee =>
  | Function ({ name: "cons" }, _) -> argument
  | _ -> force argument
  end

let rec same left right <-
  switch (left, right) =>
  | (Number left, Number right) -> left == right
  | (Bool left, Bool right) -> left == right
  | (Empty, Empty) -> true
  | (Cons (left, lefts), Cons (right, rights)) ->
    same (force left) (force right) && same (force lefts) (force rights)
  | (Function (left, _), Function (right, _)) -> left == right
  | _ -> false
  end

// `text` and then the value, with each list cut after `most` elements unless that is negative.
let rec written most text value <-
  switch value =>
  | Empty -> text ^ "()"
  | Cons (head, tail) ->
    written_elements most (most - 1) (written most (text ^ "(") (force head)) (force tail)
  | Function ({ name }, _) -> text ^ name
  | _ -> text ^ describe value
  end

let rec written_elements most room text list <-
  switch list =>
  | Cons _ if room == 0 -> text ^ " ...)"
  | Cons (head, tail) ->
    written_elements most (room - 1) (written most (text ^ " ") (force head)) (force tail)
  | _ -> text ^ ")"
  end
