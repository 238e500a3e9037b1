// Milliseconds in the years 1 to 9999. There is no clock, and an offset is a number of minutes
// ahead of UTC. See [dates.md](dates.md).

// Any count past the limit leaves the range of instants, and so stands for all that would overflow.
let limited limit count <-
  if count > limit then limit
  else if count < -limit then -limit
  else count

let millis_of_offset minutes <- limited 6_000_000_000 minutes * 60_000

/// The instant that a text spells by RFC 3339, with any offset. Digits past the millisecond are dropped.
///
/// `Option.map to_str (Instant.parse "2024-03-01T00:30:00+01:00")` gives `Some "2024-02-29T23:30:00.000Z"`.
/// `Instant.parse "2024-03-01T00:30:00"` gives `None`.
pub let parse <- Primitive.instant_parse

/// The instant so many milliseconds after the start of 1970 in UTC.
///
/// `to_str (Instant.from_millis 1500)` gives `"1970-01-01T00:00:01.500Z"`.
/// `Instant.from_millis 253_402_300_800_000` fails with `date out of range`.
pub let from_millis <- Primitive.instant_from_millis

/// The number of milliseconds since the start of 1970 in UTC.
///
/// `Instant.to_millis (Instant.from_millis 1500)` gives `1500`.
pub let to_millis <- Primitive.instant_to_millis

/// So many milliseconds later, or earlier if the count is negative.
///
/// `Instant.add_millis (-2000) (Instant.from_millis 1500)` gives `Instant.from_millis (-500)`.
pub let add_millis count instant <-
  from_millis (to_millis instant + limited 400_000_000_000_000 count)

/// The number of milliseconds from one instant to another, which is negative if `to` is earlier.
///
/// `Instant.millis_between (Instant.from_millis 500) (Instant.from_millis 2000)` gives `1500`.
pub let millis_between from to <- to_millis to - to_millis from

/// The day on which it falls, where the clocks are so many minutes ahead of UTC.
///
/// `Instant.date (-300) (Instant.from_millis 0)` gives `Date.make 1969 12 31`.
pub let date offset_minutes instant <-
  bind local <- to_millis instant + millis_of_offset offset_minutes in
  // Division goes toward zero, and a day starts at its earlier end.
  Primitive.date_from_days ((if local < 0 then local - 86_399_999 else local) / 86_400_000)

/// The midnight with which a day starts, where the clocks are so many minutes ahead of UTC.
///
/// `to_str (Instant.start_of_day 60 (Date.make 2024 3 1))` gives `"2024-02-29T23:00:00.000Z"`.
pub let start_of_day offset_minutes day <-
  from_millis (Primitive.date_to_days day * 86_400_000 - millis_of_offset offset_minutes)
