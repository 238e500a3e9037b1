//! A diagnostic as text for a terminal.
//!
//! Only a window of each marked line is drawn, so the cost and the length of a message do not grow
//! with its line. annotate-snippets counts columns in the text that it is given and draws a span
//! whole, so the few lines of layout are done here.

use std::fmt::Write;

use unicode_width::UnicodeWidthChar;

use super::{Diagnostic, Severity};
use crate::source::{File, Sources, Span};

/// How many diagnostics `render_all` shows.
const MOST_SHOWN: usize = 25;
/// A line of more bytes than this is cut to a window around its mark.
const WINDOW: usize = 160;
const TAB: &str = "    ";

const RED: &str = "1;31";
const YELLOW: &str = "1;33";
const BLUE: &str = "1;34";
const BOLD: &str = "1";

/// The diagnostics with a blank line after each. Of very many, errors are shown before warnings
/// and the rest are counted.
pub fn render_all(diagnostics: &[Diagnostic], sources: &Sources, colour: bool) -> String {
    let mut shown: Vec<&Diagnostic> = diagnostics.iter().collect();
    if shown.len() > MOST_SHOWN {
        shown.sort_by_key(|diagnostic| !diagnostic.is_error());
    }
    let hidden = shown.split_off(shown.len().min(MOST_SHOWN));
    let mut text: String =
        shown.iter().map(|shown| render(shown, sources, colour) + "\n").collect();
    if !hidden.is_empty() {
        let _ = writeln!(text, "... and {} more", hidden.len());
    }
    text
}

/// The message, `file:line:column`, the marked source lines and the help. Ends with a line end.
pub fn render(diagnostic: &Diagnostic, sources: &Sources, colour: bool) -> String {
    let (title, accent) = match diagnostic.severity {
        Severity::Error => ("error", RED),
        Severity::Warning => ("warning", YELLOW),
    };
    let marks = marks(diagnostic, sources);
    let gutter = marks.iter().map(|mark| (mark.line + 1).to_string().len()).max().unwrap_or(1);
    let mut page = Page { text: String::new(), colour, gutter };
    let heading =
        page.paint(accent, title) + &page.paint(BOLD, &format!(": {}", diagnostic.message));
    page.text = heading + "\n";
    let mut last: Option<(&Mark, Excerpt)> = None;
    for mark in &marks {
        let excerpt = Excerpt::new(&sources.files[mark.span.file], mark);
        let above = last.filter(|(last, _)| last.span.file == mark.span.file);
        match &above {
            None if mark.span.file == diagnostic.span.file => {
                page.place("-->", diagnostic.span, sources)
            }
            None => page.place(":::", mark.span, sources),
            Some((above, _)) if above.line + 1 < mark.line => page.row("", ":", ""),
            Some(_) => {}
        }
        if !above
            .is_some_and(|(above, drawn)| above.line == mark.line && drawn.text == excerpt.text)
        {
            page.row(&(mark.line + 1).to_string(), "|", &excerpt.text);
        }
        let (sign, style) = if mark.span == diagnostic.span { ("^", accent) } else { ("-", BLUE) };
        let underline = format!("{} {}", sign.repeat(excerpt.marked.max(1)), mark.text);
        page.row("", "|", &(" ".repeat(excerpt.before) + &page.paint(style, underline.trim_end())));
        last = Some((mark, excerpt));
    }
    if let Some(help) = &diagnostic.help {
        let help = help.replace('\n', &format!("\n{}", " ".repeat(gutter + " = help: ".len())));
        page.row("", "=", &format!("{}: {help}", page.paint(BOLD, "help")));
    }
    page.text
}

struct Mark<'a> {
    span: Span,
    /// Counted from 0.
    line: usize,
    text: &'a str,
}

/// In the order of the text, the diagnostic's own file first.
fn marks<'a>(diagnostic: &'a Diagnostic, sources: &Sources) -> Vec<Mark<'a>> {
    let labelled = diagnostic.labels.iter().any(|(span, _)| *span == diagnostic.span);
    let labels = diagnostic.labels.iter().map(|(span, text)| (*span, text.as_str()));
    let mut marks: Vec<Mark> = labels
        .chain((!labelled).then_some((diagnostic.span, "")))
        .map(|(span, text)| {
            let starts = sources.files[span.file].line_starts();
            Mark { span, line: starts.partition_point(|&start| start <= span.start) - 1, text }
        })
        .collect();
    marks.sort_by_key(|mark| (mark.span.file != diagnostic.span.file, mark.span));
    marks
}

/// The line on which a mark starts, as it is drawn. Widths are in terminal cells.
struct Excerpt {
    text: String,
    before: usize,
    marked: usize,
}

impl Excerpt {
    fn new(file: &File, mark: &Mark) -> Self {
        let (text, starts) = (&*file.text, file.line_starts());
        let boundary = |offset: usize| {
            (0..=offset).rfind(|&offset| text.is_char_boundary(offset)).unwrap_or(0)
        };
        let line_start = starts[mark.line] as usize;
        let line_end = starts.get(mark.line + 1).map_or(text.len(), |&next| next as usize - 1);
        let start = boundary((mark.span.start as usize).min(line_end));
        let (mut from, mut to) = (line_start, line_end);
        if to - from > WINDOW {
            from = boundary(start.saturating_sub(WINDOW / 4).max(line_start));
            to = boundary((start + WINDOW / 3).min(line_end));
        }
        let end = boundary((mark.span.end as usize).clamp(start, to));
        let ellipsis = |cut| if cut { "..." } else { "" };
        let before = ellipsis(from > line_start).to_owned() + &printable(&text[from..start]);
        let (marked, after) = (printable(&text[start..end]), printable(&text[end..to]));
        Excerpt {
            text: format!("{before}{marked}{after}{}", ellipsis(to < line_end)),
            before: width(&before),
            marked: width(&marked),
        }
    }
}

/// Keeps source text from moving the cursor or reordering the line.
fn printable(text: &str) -> String {
    let steers = |next: char| {
        next.is_control() || matches!(next, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
    };
    text.replace('\t', TAB).replace(steers, "\u{fffd}")
}

fn width(text: &str) -> usize {
    text.chars().filter_map(UnicodeWidthChar::width).sum()
}

struct Page {
    text: String,
    colour: bool,
    gutter: usize,
}

impl Page {
    fn paint(&self, style: &str, text: &str) -> String {
        if self.colour { format!("\x1b[{style}m{text}\x1b[0m") } else { text.to_owned() }
    }

    fn place(&mut self, arrow: &str, span: Span, sources: &Sources) {
        let (indent, arrow) = (" ".repeat(self.gutter), self.paint(BLUE, arrow));
        let _ = writeln!(self.text, "{indent}{arrow} {}", sources.locate(span));
        self.row("", "|", "");
    }

    fn row(&mut self, number: &str, bar: &str, text: &str) {
        let margin = self.paint(BLUE, &format!("{number:>width$} {bar}", width = self.gutter));
        let _ = writeln!(self.text, "{}", format!("{margin} {text}").trim_end());
    }
}
