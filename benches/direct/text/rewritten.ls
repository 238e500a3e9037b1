// Levenshtein distance, a line diff and a CSV parser, with arrays and text patterns.

/// The least number of characters to insert, delete or replace.
pub let levenshtein a b <-
  bind target <- Array.from_list (Str.codes b) in
  bind size <- Array.length target in
  bind rec cells c j left diagonal row <-
    if j >= size then row
    else
      bind up <- row.[j + 1] in
      bind here <- min (min left up + 1) (if c == target.[j] then diagonal else diagonal + 1) in
      cells c (j + 1) here up (Array.set (j + 1) here row)
  in
  bind next_row row c <-
    bind first <- row.[0] in
    cells c 0 (first + 1) first (Array.set 0 (first + 1) row)
  in
  bind last_row <- List.fold next_row (Array.init (size + 1) identity) (Str.codes a) in
  last_row.[size]

pub type Edit = | Keep str | Insert str | Delete str

// Myers' algorithm. After `d` edits, a front holds the furthest `x` on each of `d + 1` diagonals.
let goes_down front i <- i == 0 || (i < Array.length front && front.[i - 1] < front.[i])

let rec slide olds news x y <-
  if x < Array.length olds && y < Array.length news && olds.[x] == news.[y] then
    slide olds news (x + 1) (y + 1)
  else x

let rec keep olds from x edits <-
  if x > from then keep olds from (x - 1) (Keep olds.[x - 1] :: edits) else edits

let rec walk_back olds news fronts i x edits <-
  switch fronts =>
  | [] -> keep olds 0 x edits
  | front :: earlier if goes_down front i ->
    bind from <- front.[i] in
    bind line <- news.[from + Array.length front - 2 * i - 1] in
    walk_back olds news earlier i from (Insert line :: keep olds from x edits)
  | front :: earlier ->
    bind from <- front.[i - 1] in
    walk_back olds news earlier (i - 1) from (Delete olds.[from] :: keep olds (from + 1) x edits)
  end

let rec search olds news fronts d front <-
  bind i <- Array.length front in
  if i > d then search olds news (front :: fronts) (d + 1) Array.empty
  else
    bind start <-
      switch fronts =>
      | [] -> 0
      | last :: _ -> if goes_down last i then last.[i] else last.[i - 1] + 1
      end
    in
    bind x <- slide olds news start (start + d - 2 * i) in
    if x >= Array.length olds && x + d - 2 * i >= Array.length news then
      walk_back olds news fronts i x []
    else search olds news fronts d (Array.push x front)

/// A shortest list of edits that turns one text's lines into the other's.
pub let diff old new <-
  search (Array.from_list (Str.lines old)) (Array.from_list (Str.lines new)) [] 0 Array.empty

// CSV, RFC 4180.

let rec start text row rows <-
  switch text =>
  | "" if row == [] -> Ok (List.reverse rows)
  | "\"" ^ rest -> quoted rest "" row rows
  | _ -> bare text "" row rows
  end

let rec bare text field row rows <-
  bind (part, rest) <- Str.span (fn c -> c != "," && c != "\n" && c != "\r") text in
  switch rest =>
  | "\r" ^ more if !Str.starts_with "\n" more -> bare more (field ^ part ^ "\r") row rows
  | _ -> after rest (field ^ part :: row) rows
  end

let rec quoted text field row rows <-
  switch Str.split_once "\"" text =>
  | Some (part, "\"" ^ rest) -> quoted rest (field ^ part ^ "\"") row rows
  | Some (part, rest) -> after rest (field ^ part :: row) rows
  | None -> Err $"record {List.length rows + 1}: a quote is never closed"
  end

let rec after text row rows <-
  switch text =>
  | "" -> Ok (List.reverse (List.reverse row :: rows))
  | "," ^ rest -> start rest row rows
  | "\n" ^ rest | "\r\n" ^ rest -> start rest [] (List.reverse row :: rows)
  | _ -> Err $"record {List.length rows + 1}: {show (Str.slice 0 1 text)} follows a closing quote"
  end

pub let csv text <- start text [] []
