//! The error of reading or converting a `Decimal`, a `Date` or an `Instant`.

use std::{error, fmt};

/// Text or a value that is no [`Decimal`](crate::Decimal), [`Date`](crate::Date) or
/// [`Instant`](crate::Instant), or that the type it is converted to cannot hold exactly.
///
/// It prints as `expected a date such as "2024-02-29", got "2023-02-29"`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ValueError {
    expected: &'static str,
    found: String,
}

impl ValueError {
    #[cold]
    pub(crate) fn new(expected: &'static str, found: impl fmt::Debug) -> Self {
        const LONGEST: usize = 60;
        let mut found = format!("{found:?}");
        if let Some((end, _)) = found.char_indices().nth(LONGEST) {
            found.replace_range(end.., "...");
        }
        ValueError { expected, found }
    }
}

impl fmt::Display for ValueError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "expected {}, got {}", self.expected, self.found)
    }
}

impl error::Error for ValueError {}
