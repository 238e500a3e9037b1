/// A calendar day, from before the language had one.
pub type Date = { year: int, month: int, day: int }

pub let make year month day <- { year, month, day }

pub let add_days count date [Date] <- { ..date, day: date.day + count }

pub let to_str date [Date] <- show date.day ^ "/" ^ show date.month ^ "/" ^ show date.year
