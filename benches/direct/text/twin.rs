//! The three text programs in plain Rust.

#[derive(serde::Serialize)]
#[serde(tag = "tag", content = "value")]
pub enum Edit {
    Keep(String),
    Insert(String),
    Delete(String),
}

pub fn levenshtein(a: &str, b: &str) -> i64 {
    let target: Vec<char> = b.chars().collect();
    let mut row: Vec<i64> = (0..=target.len() as i64).collect();
    for c in a.chars() {
        let mut diagonal = row[0];
        row[0] += 1;
        for (j, &t) in target.iter().enumerate() {
            let here = (row[j] + 1).min(row[j + 1] + 1).min(diagonal + (c != t) as i64);
            diagonal = std::mem::replace(&mut row[j + 1], here);
        }
    }
    row[target.len()]
}

pub fn diff(old: &str, new: &str) -> Vec<Edit> {
    let (a, b): (Vec<_>, Vec<_>) = (old.lines().collect(), new.lines().collect());
    let down = |v: &[usize], i: usize| i == 0 || (i < v.len() && v[i - 1] < v[i]);
    let mut trace: Vec<Vec<usize>> = vec![];
    let (mut i, mut x, mut y) = 'search: loop {
        let (d, mut v) = (trace.len(), vec![]);
        for i in 0..=d {
            let mut x = trace
                .last()
                .map_or(0, |last| if down(last, i) { last[i] } else { last[i - 1] + 1 });
            let mut y = x + d - 2 * i;
            while x < a.len() && y < b.len() && a[x] == b[y] {
                x += 1;
                y += 1;
            }
            if x >= a.len() && y >= b.len() {
                break 'search (i, x, y);
            }
            v.push(x);
        }
        trace.push(v);
    };
    let mut edits = vec![];
    for last in trace.iter().rev() {
        let insert = down(last, i);
        let from = if insert {
            last[i]
        } else {
            i -= 1;
            last[i] + 1
        };
        while x > from {
            x -= 1;
            y -= 1;
            edits.push(Edit::Keep(a[x].into()));
        }
        edits.push(if insert {
            y -= 1;
            Edit::Insert(b[y].into())
        } else {
            x -= 1;
            Edit::Delete(a[x].into())
        });
    }
    edits.extend(a[..x].iter().rev().map(|&line| Edit::Keep(line.into())));
    edits.reverse();
    edits
}

pub fn csv(mut text: &str) -> Result<Vec<Vec<String>>, String> {
    let (mut rows, mut row) = (vec![], vec![]);
    while !text.is_empty() || !row.is_empty() {
        let mut field = String::new();
        if text.starts_with('"') {
            loop {
                let (part, rest) = text[1..].split_once('"').ok_or("a quote is never closed")?;
                field += part;
                text = rest;
                if !text.starts_with('"') {
                    break;
                }
                field.push('"');
            }
        } else {
            let mut end = text.bytes().position(|b| b == b',' || b == b'\n').unwrap_or(text.len());
            if text[end..].starts_with('\n') && text[..end].ends_with('\r') {
                end -= 1;
            }
            field += &text[..end];
            text = &text[end..];
        }
        row.push(field);
        if let Some(rest) = text.strip_prefix(',') {
            text = rest;
            continue;
        }
        if !text.is_empty() {
            text = text
                .strip_prefix('\n')
                .or(text.strip_prefix("\r\n"))
                .ok_or("text follows a closing quote")?;
        }
        rows.push(std::mem::take(&mut row));
    }
    Ok(rows)
}
