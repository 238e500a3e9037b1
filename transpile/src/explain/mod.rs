//! How a program gets its type and its value, as text for people who study such things.
//!
//! Nothing here infers or evaluates: it lays out what the real checker and evaluator report.

mod derivation;
mod inference;

pub use self::derivation::{Derivation, derive};
pub use self::inference::inference;

/// `text` on one line, and cut in the middle if it has more than `width` characters.
fn excerpt(text: &str, width: usize) -> String {
    let mut lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
    let first = lines.next().unwrap_or_default().to_owned();
    let line = lines.fold(first, |joined, line| joined + " " + line);
    let count = line.chars().count();
    if count <= width {
        return line;
    }
    let (start, end) = (width * 2 / 3 - 3, width / 3 - 2);
    let start: String = line.chars().take(start).collect();
    let end: String = line.chars().skip(count - end).collect();
    format!("{} ... {}", start.trim_end(), end.trim_start())
}
