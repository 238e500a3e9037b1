// What a compiled Bella program runs on.

type Value =
  | Number float
  | Bool bool
  | Array (int, Elements)
  | Pair (Value, Value)
  // Its name, its arity, a tag that Bella has no use for, and the number of its code.
  | Function (str, int, ng, int)
  // In the cell of a name that is not in the memory.
  | Undeclared

// A Braun tree: element 0, then those with odd indices, then the other even ones.
type Elements = | NoElements | Elements (Value, Elements, Elements)

// `Incomparable` holds the reason.
type Likeness = | Same | Different | Incomparable str

let rec prepend value elements <-
  switch elements =>
  | NoElements -> Elements (value, NoElements, NoElements)
  | Elements (first, odd, even) -> Elements (value, prepend first even, odd)
  end

let rec element_at index elements <-
  switch elements =>
  | NoElements -> Undeclared
  | Elements (first, _, _) if index == 0 -> first
  | Elements (_, odd, _) if index % 2 == 1 -> element_at (index / 2) odd
  | Elements (_, _, even) -> element_at (index / 2 - 1) even
  end

let array_of values <- Array (List.length values, List.fold_right prepend NoElements values)

let number_text number <-
  switch show number =>
  | "nan" -> "NaN"
  | "inf" -> "Infinity"
  | "-inf" -> "-Infinity"
  | "-0.0" -> "0"
  | text -> if Str.ends_with ".0" text then Str.slice 0 (Str.length text - 2) text else text
  end

let describe value <-
  switch value =>
  | Number number -> number_text number
  | Bool truth -> show truth
  | Array (1, _) -> "an array of 1 element"
  | Array (size, _) -> "an array of " ^ show size ^ " elements"
  | Function (name, _, _, _) -> "the function `" ^ name ^ "`"
  | _ -> "a pair"
  end

let cannot_call callee given <-
  switch callee =>
  | Function (_, arity, _, _) ->
    bind arguments <- if arity == 1 then " argument" else " arguments" in
    describe callee ^ " takes " ^ show arity ^ arguments ^ ", but got " ^ show given
  | _ -> "a call needs a function, but got " ^ describe callee
  end

// `Undeclared` if there is no such element.
let element subject index <-
  switch (subject, index) =>
  | (Array (size, elements), Number place)
      if place >= 0.0 && place < int_to_float size && Math.floor place == place ->
    element_at (float_to_int place) elements
  | (Pair (first, _), Number place) if place == 0.0 -> first
  | (Pair (_, second), Number place) if place == 1.0 -> second
  | _ -> Undeclared
  end

let no_element subject index <-
  switch (subject, index) =>
  | (Array _, Number place) | (Pair _, Number place) ->
    bind fault <- if Math.floor place == place then "" else ", as it is not a whole number" in
    "index " ^ number_text place ^ " is out of range for " ^ describe subject ^ fault
  | (Array _, _) | (Pair _, _) -> "an index must be a number, but got " ^ describe index
  | _ -> "a subscript needs an array, but got " ^ describe subject
  end

let same_if condition <- if condition then Same else Different

let rec likeness left right <-
  switch (left, right) =>
  | (Number left, Number right) -> same_if (left == right)
  | (Bool left, Bool right) -> same_if (left == right)
  | (Array (size, lefts), Array (right_size, rights)) ->
    if size == right_size then likeness_from 0 size lefts rights else Different
  | (Pair (left, left_second), Pair (right, right_second)) ->
    switch likeness left right =>
    | Same -> likeness left_second right_second
    | other -> other
    end
  | _ -> Incomparable ("cannot compare " ^ describe left ^ " with " ^ describe right)
  end

let rec likeness_from index size lefts rights <-
  if index == size then Same
  else
    switch likeness (element_at index lefts) (element_at index rights) =>
    | Same -> likeness_from (index + 1) size lefts rights
    | other -> other
    end

// `text` and then the value.
let rec written text value <-
  switch value =>
  | Array (size, elements) -> written_from 0 size (text ^ "[") elements
  | Pair (first, second) -> written (written (text ^ "(") first ^ ", ") second ^ ")"
  | Function _ -> text ^ "<function>"
  | _ -> text ^ describe value
  end

let rec written_from index size text elements <-
  if index == size then text ^ "]"
  else
    bind separated <- if index == 0 then text else text ^ ", " in
    written_from (index + 1) size (written separated (element_at index elements)) elements
