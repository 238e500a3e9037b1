// Answers a question such as `add_months 1 2024-01-31` about dates and instants.

let known option <-
  switch option =>
  | Some value -> value
  | None -> fail "bad operand"
  end

let whole text <- known (Str.to_int text)

let date text <- known (Date.parse text)

let instant text <- Instant.from_millis (whole text)

let or_none option <- Option.with_default "None" (Option.map to_str option)

let describe day <-
  show (
    day,
    [Date.year day, Date.month day, Date.day day, Date.weekday day, Date.day_of_year day],
    Date.iso_week day,
    Date.days_in_month day,
    Date.in_leap_year day,
  )

let between from to <-
  show [compare from to, Date.days_between from to, Date.months_between from to, Date.years_between from to]

pub let answer question <-
  switch Str.split " " question =>
  | ["make", y, m, d] -> to_str (Date.make (whole y) (whole m) (whole d))
  | ["from_parts", y, m, d] -> or_none (Date.from_parts (whole y) (whole m) (whole d))
  | ["describe", day] -> describe (date day)
  | ["add_days", count, day] -> to_str (Date.add_days (whole count) (date day))
  | ["add_months", count, day] -> to_str (Date.add_months (whole count) (date day))
  | ["add_years", count, day] -> to_str (Date.add_years (whole count) (date day))
  | ["between", from, to] -> between (date from) (date to)
  | ["add_millis", count, at] -> to_str (Instant.add_millis (whole count) (instant at))
  | ["date", offset, at] -> to_str (Instant.date (whole offset) (instant at))
  | ["start_of_day", offset, day] -> to_str (Instant.start_of_day (whole offset) (date day))
  | "parse_date" :: words -> or_none (Date.parse (Str.join " " words))
  | "parse_instant" :: words ->
    or_none (Option.map Instant.to_millis (Instant.parse (Str.join " " words)))
  | _ -> fail "unknown question"
  end
