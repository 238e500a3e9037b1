//! Rewrites a doc comment so that rustdoc shows what it says, and neither runs nor warns of any of it.
//!
//! rustdoc takes every block of code for a Rust test, `[int]` for a link and `<T>` for HTML. So each
//! block gets a fence that names a language, no other line is indented enough to start one, and the
//! brackets of prose are escaped.

use std::fmt::Write;

/// Markdown makes code of a line that is indented by this much.
const CODE_INDENT: usize = 4;
/// A fence keeps its language only if it is one of these: rustdoc has many words for "Rust".
const LANGUAGES: &[&str] =
    &["lambdascript", "js", "javascript", "ts", "typescript", "json", "sh", "toml"];

/// The lines of the comment, as rustdoc is to read them.
pub fn lines(comment: &str) -> Vec<String> {
    let source: Vec<String> = comment.lines().map(printable).collect();
    let (mut rest, mut lines) = (&source[..], Vec::<String>::new());
    while let [line, following @ ..] = rest {
        let starts_paragraph = lines.last().is_none_or(String::is_empty);
        rest = if let Some((fence, language)) = opening_fence(line) {
            let length = following.iter().take_while(|line| !closes(line, fence)).count();
            push_code(&mut lines, language, &following[..length]);
            following.get(length + 1..).unwrap_or_default()
        } else if starts_paragraph && is_indented(line) {
            let length = rest.iter().take_while(|line| is_indented(line)).count();
            let code: Vec<_> =
                rest[..length].iter().map(|line| line[CODE_INDENT..].into()).collect();
            push_code(&mut lines, "", &code);
            &rest[length..]
        } else {
            lines.push(prose(line));
            following
        };
    }
    lines
}

/// rustc refuses marks of text direction and a lone `\r` in a comment. As entities, the marks do their
/// work in rustdoc all the same.
fn printable(line: &str) -> String {
    let mut text = String::new();
    for character in line.trim_end().chars() {
        match character {
            '\t' => text.push_str(&" ".repeat(CODE_INDENT)),
            '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => {
                write!(text, "&#x{:x};", u32::from(character)).expect("a string takes any text");
            }
            _ => text.push(if character.is_control() { ' ' } else { character }),
        }
    }
    text
}

fn is_indented(line: &str) -> bool {
    line.starts_with(&" ".repeat(CODE_INDENT))
}

/// Splits off the indentation, and the marks of the quotations and list items that a line starts with.
fn split_marks(line: &str) -> (&str, &str) {
    let mut text = line;
    loop {
        text = text.trim_start_matches([' ', '>']);
        let after_number = text.trim_start_matches(|digit: char| digit.is_ascii_digit());
        let marks: &[char] = if after_number == text { &['-', '+', '*'] } else { &['.', ')'] };
        match after_number.strip_prefix(marks).filter(|rest| rest.starts_with(' ')) {
            Some(rest) => text = rest,
            None => return line.split_at(line.len() - text.len()),
        }
    }
}

fn leading(text: &str, mark: char) -> &str {
    &text[..text.len() - text.trim_start_matches(mark).len()]
}

/// The fence, and the language after it.
fn opening_fence(line: &str) -> Option<(&str, &str)> {
    let (_, text) = split_marks(line);
    let fence = [leading(text, '`'), leading(text, '~')].into_iter().find(|run| run.len() >= 3)?;
    let language = text[fence.len()..].trim();
    // With more backticks on its line, it starts a span of code and no block.
    (fence.starts_with('~') || !language.contains('`')).then_some((fence, language))
}

fn closes(line: &str, opening: &str) -> bool {
    opening_fence(line)
        .is_some_and(|(fence, language)| fence.starts_with(opening) && language.is_empty())
}

fn push_code(lines: &mut Vec<String>, language: &str, code: &[String]) {
    let runs = code.iter().flat_map(|line| line.split(|mark| mark != '`')).map(str::len);
    let fence = "`".repeat(runs.max().unwrap_or(0).max(2) + 1);
    lines.push(format!("{fence}{}", if LANGUAGES.contains(&language) { language } else { "text" }));
    lines.extend_from_slice(code);
    lines.push(fence);
}

fn prose(line: &str) -> String {
    let (marks, mut rest) = split_marks(line);
    let mut text = marks.to_owned();
    let too_deep = " ".repeat(CODE_INDENT);
    while text.contains(&too_deep) {
        text = text.replace(&too_deep, &too_deep[1..]);
    }
    while let Some(first) = rest.chars().next() {
        let length =
            if let Some(kept) = code_span(rest).or_else(|| link(rest)).or_else(|| escape(rest)) {
                text.push_str(kept);
                kept.len()
            } else if let Some(address) = address(rest) {
                text.extend(["<", address, ">"]);
                address.len()
            } else {
                text.extend(matches!(first, '[' | ']' | '<' | '`').then_some('\\'));
                text.push(first);
                first.len_utf8()
            };
        rest = &rest[length..];
    }
    text
}

/// Code between two runs of backticks of one length, at the start of `text`.
fn code_span(text: &str) -> Option<&str> {
    let opening = Some(leading(text, '`')).filter(|run| !run.is_empty())?;
    let mut end = opening.len();
    loop {
        end += text[end..].find('`')?;
        let closing = leading(&text[end..], '`');
        end += closing.len();
        if closing == opening {
            return Some(&text[..end]);
        }
    }
}

/// `[words](https://...)` or `<https://...>`, at the start of `text`.
fn link(text: &str) -> Option<&str> {
    let (target, close) = match text.strip_prefix('[') {
        Some(label) => (label[label.find(['[', ']', '<', '`'])?..].strip_prefix("](")?, ')'),
        None => (text.strip_prefix('<')?, '>'),
    };
    let rest = target[address(target)?.len()..].strip_prefix(close)?;
    Some(&text[..text.len() - rest.len()])
}

/// A backslash with the punctuation that it escapes.
fn escape(text: &str) -> Option<&str> {
    matches!(text.as_bytes(), [b'\\', next, ..] if next.is_ascii_punctuation()).then(|| &text[..2])
}

/// A web address at the start of `text`, without the punctuation that follows it.
fn address(text: &str) -> Option<&str> {
    let rest = text.strip_prefix("https://").or_else(|| text.strip_prefix("http://"))?;
    let ends = |character: char| character.is_whitespace() || "<>()[]`".contains(character);
    let length = text.len() - rest.len() + rest.find(ends).unwrap_or(rest.len());
    Some(text[..length].trim_end_matches(['.', ',', ';', ':', '!', '?']))
}
