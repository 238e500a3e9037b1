//! Shows where two long printed values first differ.

/// A value of up to this many characters is taken in at a glance.
const GLANCE: usize = 60;
/// How many characters are shown on each side of the difference.
const CONTEXT: usize = 28;
/// A value is cut off past this many characters, which fill a few lines.
const MOST_SHOWN: usize = 300;

pub fn abridged(shown: &str) -> String {
    match shown.char_indices().nth(MOST_SHOWN) {
        Some((cut, _)) => format!("{}… ({} characters)", &shown[..cut], shown.chars().count()),
        None => shown.to_owned(),
    }
}

/// Lines that point at the first difference between two named values. None if they are short.
pub fn lines(sides: [(&str, &str); 2]) -> Vec<String> {
    let [left, right] = sides.map(|(_, shown)| shown.chars().collect::<Vec<_>>());
    if left == right || left.len().max(right.len()) <= GLANCE {
        return Vec::new();
    }
    let same = left.iter().zip(&right).take_while(|(left, right)| left == right).count();
    let (start, width) = (same.saturating_sub(CONTEXT), sides[0].0.len().max(sides[1].0.len()) + 1);
    let before = if start > 0 { "…" } else { "" };
    let excerpt = |name: &str, shown: &[char]| {
        let end = shown.len().min(same + CONTEXT);
        let (text, after) = (String::from_iter(&shown[start..end]), end < shown.len());
        format!("  {:width$} {before}{text}{}", format!("{name}:"), if after { "…" } else { "" })
    };
    // Where one list ends and the other goes on, the comma belongs to the item that differs.
    let goes_on = [&left, &right].iter().any(|shown| shown.get(same) == Some(&','))
        && [&left, &right].iter().any(|shown| shown.get(same) == Some(&']'));
    let mut steps = path_to_end(left[..same].iter().copied().chain(goes_on.then_some(',')));
    steps.push(format!("character {}", same + 1));
    vec![
        format!("they first differ at {}", steps.join(", ")),
        excerpt(sides[0].0, &left),
        excerpt(sides[1].0, &right),
        format!("  {:1$}^", "", width + 1 + before.chars().count() + same - start),
    ]
}

/// The lists and records that are open after `shown`. For `[{ a: 1 }, { a: ` they are at
/// `index 1` and `field a`.
fn path_to_end(mut shown: impl Iterator<Item = char>) -> Vec<String> {
    /// A bracket, the commas since, and the text of the part that has begun.
    struct Open(char, usize, String);
    let mut open: Vec<Open> = Vec::new();
    while let Some(character) = shown.next() {
        match (character, open.last_mut()) {
            ('"', _) => {
                while let Some(inside) = shown.next().filter(|&inside| inside != '"') {
                    if inside == '\\' {
                        shown.next();
                    }
                }
            }
            ('[' | '{' | '(', _) => open.push(Open(character, 0, String::new())),
            (']' | '}' | ')', _) => drop(open.pop()),
            (',', Some(Open(_, commas, part))) => (*commas, *part) = (*commas + 1, String::new()),
            (_, Some(Open(_, _, part))) => part.push(character),
            (_, None) => {}
        }
    }
    let step = |Open(bracket, commas, part): &Open| match bracket {
        '[' => Some(format!("index {commas}")),
        '{' => Some(format!("field {}", part.split_once(':')?.0.trim())),
        _ => None,
    };
    // The outermost few say enough, however deep the value is.
    open.iter().filter_map(step).take(6).collect()
}
