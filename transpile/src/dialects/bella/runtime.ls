// What a compiled Bella program runs on.

type Value =
  | Number float
  | Bool bool
  | Array (int, Elements)
  | Pair (Value, Value)
  // With the number of its code.
  | Function (Header, int)
  // In the cell of a name that is not in the memory.
  | Undeclared

type Header = { name: str, arity: int }

// A Braun tree: element 0, then those with odd indices, then the other even ones.
type Elements = | NoElements | Elements (Value, Elements, Elements)

// `Incomparable` holds the reason.
type Likeness = | Same | Different | Incomparable str

type Piece = | Text str | Part Value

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
  | Function ({ name }, _) -> "the function `" ^ name ^ "`"
  | _ -> "a pair"
  end

let cannot_call callee given <-
  switch callee =>
  | Function ({ arity }, _) ->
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

let values size elements <- [element_at index elements | index <- [0 ... size - 1]]

// This and `written` keep a list of what is left to do, as a loop can nest data to any depth.
let rec likeness_of pairs <-
  switch pairs =>
  | [] -> Same
  | (Number left, Number right) :: rest -> if left == right then likeness_of rest else Different
  | (Bool left, Bool right) :: rest -> if left == right then likeness_of rest else Different
  | (Array (size, lefts), Array (right_size, rights)) :: rest ->
    if size != right_size then Different
    else likeness_of (List.zip (values size lefts) (values size rights) ++ rest)
  | (Pair (left, left_second), Pair (right, right_second)) :: rest ->
    likeness_of ((left, right) :: (left_second, right_second) :: rest)
  | (left, right) :: _ ->
    Incomparable ("cannot compare " ^ describe left ^ " with " ^ describe right)
  end

let likeness left right <-
  switch (left, right) =>
  | (Number left, Number right) -> if left == right then Same else Different
  | _ -> likeness_of [(left, right)]
  end

let bracketed opener parts closer rest <-
  Text opener :: (List.intersperse (Text ", ") (List.map Part parts) ++ (Text closer :: rest))

let rec written text pieces <-
  switch pieces =>
  | [] -> text
  | Text more :: rest -> written (text ^ more) rest
  | Part (Array (size, elements)) :: rest ->
    written text (bracketed "[" (values size elements) "]" rest)
  | Part (Pair (first, second)) :: rest -> written text (bracketed "(" [first, second] ")" rest)
  | Part (Function _) :: rest -> written (text ^ "<function>") rest
  | Part value :: rest -> written (text ^ describe value) rest
  end

let value_text value <- written "" [Part value]
