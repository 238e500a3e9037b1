// Days of the Gregorian calendar in the years 1 to 9999. See [dates.md](dates.md).

let from_days <- Primitive.date_from_days

let to_days <- Primitive.date_to_days

let day_number <- Primitive.day_number

// Any count past the limit leaves the range of dates, and so stands for all that would overflow.
let limited count <-
  if count > 4_000_000 then 4_000_000
  else if count < -4_000_000 then -4_000_000
  else count

let month_length year month <- day_number year (month + 1) 1 - day_number year month 1

let exists year month day <-
  1 <= year
  && year <= 9999
  && 1 <= month
  && month <= 12
  && 1 <= day
  && day <= month_length year month

/// That day. Months and days count from 1.
///
/// `to_str (Date.make 2024 2 29)` gives `"2024-02-29"`.
/// `Date.make 2023 2 29` fails with `no such date`.
pub let make year month day <-
  if exists year month day then from_days (day_number year month day) else fail "no such date"

/// That day, if there is one.
///
/// `Date.from_parts 2023 2 29` gives `None`.
pub let from_parts year month day <-
  if exists year month day then Some (from_days (day_number year month day)) else None

/// The day that a text spells as `YYYY-MM-DD`, if there is one.
///
/// `Date.parse "2024-02-29"` gives `Some (Date.make 2024 2 29)`.
/// `Date.parse "2024-2-29"` gives `None`.
pub let parse <- Primitive.date_parse

/// The year, from 1 to 9999.
///
/// `Date.year (Date.make 2024 2 29)` gives `2024`.
pub let year date <- Primitive.date_digits date / 10_000

/// The month, from 1 to 12.
///
/// `Date.month (Date.make 2024 2 29)` gives `2`.
pub let month date <- Primitive.date_digits date / 100 % 100

/// The day of the month, from 1 to 31.
///
/// `Date.day (Date.make 2024 2 29)` gives `29`.
pub let day date <- Primitive.date_digits date % 100

/// The day of the week, from 1 for Monday to 7 for Sunday.
///
/// `Date.weekday (Date.make 2024 2 29)` gives `4`.
pub let weekday date <-
  // 0001-01-01, which is 719,162 days before 1970, was a Monday.
  (to_days date + 719_162) % 7 + 1

/// The day of the year, from 1 to 366.
///
/// `Date.day_of_year (Date.make 2024 2 29)` gives `60`.
pub let day_of_year date <- to_days date - day_number (year date) 1 1 + 1

/// The year and the week by ISO 8601: a week starts on Monday, and is in the year of its Thursday.
///
/// `Date.iso_week (Date.make 2021 1 3)` gives `(2020, 53)`.
pub let iso_week date <-
  bind thursday <- from_days (to_days date + 4 - weekday date) in
  (year thursday, (day_of_year thursday + 6) / 7)

/// The number of days in the date's month.
///
/// `Date.days_in_month (Date.make 2024 2 1)` gives `29`.
pub let days_in_month date <- month_length (year date) (month date)

/// Whether the date's year has 366 days.
///
/// `Date.in_leap_year (Date.make 1900 1 1)` gives `false`.
pub let in_leap_year date <- month_length (year date) 2 == 29

/// So many days later, or earlier if the count is negative.
///
/// `Date.add_days 30 (Date.make 2024 1 31)` gives `Date.make 2024 3 1`.
/// `Date.add_days 1 (Date.make 9999 12 31)` fails with `date out of range`.
pub let add_days count date <- from_days (to_days date + limited count)

/// So many months later. A day that the new month lacks becomes its last.
///
/// `Date.add_months 1 (Date.make 2024 1 31)` gives `Date.make 2024 2 29`.
pub let add_months count date <-
  bind digits <- Primitive.date_digits date in
  bind months <- digits / 10_000 * 12 + digits / 100 % 100 - 1 + limited count in
  if months < 12 || months >= 120_000 then fail "date out of range"
  else
    bind (new_year, new_month, old_day) <- (months / 12, months % 12 + 1, digits % 100) in
    bind last <- month_length new_year new_month in
    from_days (day_number new_year new_month (if old_day < last then old_day else last))

/// So many years later. 29 February becomes the 28th in a year without it.
///
/// `Date.add_years 1 (Date.make 2024 2 29)` gives `Date.make 2025 2 28`.
pub let add_years count date <- add_months (12 * limited count) date

/// The number of days from one date to another, which is negative if `to` is earlier.
///
/// `Date.days_between (Date.make 2024 2 1) (Date.make 2024 3 1)` gives `29`.
pub let days_between from to <- to_days to - to_days from

// A date's place in a calendar whose months all have 100 days.
let place date <-
  bind digits <- Primitive.date_digits date in
  digits / 10_000 * 1200 + digits % 10_000

/// The number of whole months. One is whole when the day of the month of `from` is reached.
///
/// `Date.months_between (Date.make 2024 1 15) (Date.make 2024 3 15)` gives `2`.
/// `Date.months_between (Date.make 2024 1 31) (Date.make 2024 2 29)` gives `0`.
pub let months_between from to <- (place to - place from) / 100

/// The number of whole years, such as an age.
///
/// `Date.years_between (Date.make 2000 12 31) (Date.make 2024 1 31)` gives `23`.
pub let years_between from to <- months_between from to / 12
