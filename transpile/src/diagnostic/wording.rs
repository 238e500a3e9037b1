//! Helpers for the text of messages.

use std::borrow::Cow;

/// A name longer than this is not compared, which keeps suggestions quick.
const LONGEST_NAME: usize = 64;

/// The candidate that `name` is most likely a misspelling of. A tie goes to the first in the
/// alphabet, so the order of the candidates does not matter.
pub fn suggest<S: AsRef<str>>(name: &str, candidates: impl IntoIterator<Item = S>) -> Option<S> {
    if name.is_empty() || name.len() > LONGEST_NAME {
        return None;
    }
    let wanted = letters(name);
    let allowed = wanted.len() / 3;
    let scored = candidates.into_iter().filter_map(|candidate| {
        let text = candidate.as_ref();
        if text == name || text.len() > LONGEST_NAME {
            return None;
        }
        let offered = letters(text);
        let near = offered.len().abs_diff(wanted.len()) <= allowed;
        let distance = near.then(|| edit_distance(&wanted, &offered))?;
        (distance <= allowed).then_some((distance, candidate))
    });
    scored.min_by(|a, b| (a.0, a.1.as_ref()).cmp(&(b.0, b.1.as_ref()))).map(|(_, best)| best)
}

/// Without case and underscores, so that `flatMap` is `flat_map`.
fn letters(name: &str) -> Vec<char> {
    name.chars().filter(|&letter| letter != '_').flat_map(char::to_lowercase).collect()
}

/// The optimal string alignment distance: an insertion, deletion, change or swap costs 1.
fn edit_distance(a: &[char], b: &[char]) -> usize {
    let mut last: Vec<usize> = (0..=b.len()).collect();
    let (mut before_last, mut row) = (last.clone(), last.clone());
    for i in 0..a.len() {
        row[0] = i + 1;
        for j in 0..b.len() {
            row[j + 1] = (last[j] + usize::from(a[i] != b[j])).min(last[j + 1] + 1).min(row[j] + 1);
            if i > 0 && j > 0 && a[i] == b[j - 1] && a[i - 1] == b[j] {
                row[j + 1] = row[j + 1].min(before_last[j - 1] + 1);
            }
        }
        (before_last, last, row) = (last, row, before_last);
    }
    last[b.len()]
}

/// Source text cut to a length that fits in a one-line message.
pub fn abridge(text: &str) -> Cow<'_, str> {
    let mut characters = text.char_indices().enumerate();
    match characters.find(|&(count, (_, character))| count == 40 || character.is_control()) {
        Some((_, (end, _))) => Cow::Owned(format!("{}...", &text[..end])),
        None => Cow::Borrowed(text),
    }
}
