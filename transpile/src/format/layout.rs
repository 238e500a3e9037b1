//! Chooses the line breaks, in linear time and without recursion.
//!
//! This is Oppen's algorithm ("Prettyprinting", 1980) on a finished stream: a group stays on one
//! line if it fits together with the text up to the next possible break, and otherwise takes all of
//! its own breaks. Unlike in Wadler's printers, indentation counts from the line on which a group
//! opens. That lets `f x (fn y ->` stay on one line above its body, with no backtracking.

use unicode_width::UnicodeWidthStr;

const WIDTH: usize = 100;
pub const STEP: usize = 2;
/// Chains have no limit, so without this the output of some would grow quadratically.
const DEEPEST_INDENT: usize = 80;
/// The width of whatever cannot stand on one line.
const ENDLESS: usize = WIDTH + 1;

#[derive(Clone, Copy)]
pub enum Item<'a> {
    Text(&'a str),
    /// A comment that ends its line. It takes no room, so that it never reflows the code.
    Remark(&'a str),
    /// A comma, if the group is broken.
    TrailingComma,
    Break(Break),
    Open(Margin),
    Close,
}

#[derive(Clone, Copy)]
pub struct Break {
    pub when: When,
    /// What stands here if the line goes on.
    pub flat: &'static str,
    /// From the margin of the group.
    pub indent: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum When {
    Never,
    /// If the text up to the next break does not fit.
    Full,
    /// If that lets the group after it stay on one line, which it could not do here.
    NextGroupNeeds,
    GroupBreaks,
    Always,
    AlwaysWithBlankLine,
}

/// Where a group's indentation counts from.
#[derive(Clone, Copy)]
pub enum Margin {
    /// The indentation of the line on which it opens.
    Line,
    /// As `Line` if it starts that line, and otherwise a step further in.
    Hanging,
    /// The margin of the group around it.
    Outer,
}

impl Item<'_> {
    pub fn flat_width(&self) -> usize {
        match self {
            Item::Text(text) if text.contains('\n') => ENDLESS,
            Item::Text(text) => text.width(),
            Item::Break(Break { when: When::Always | When::AlwaysWithBlankLine, .. }) => ENDLESS,
            Item::Break(Break { flat, .. }) => flat.len(),
            Item::Remark(_) | Item::TrailingComma | Item::Open(_) | Item::Close => 0,
        }
    }
}

#[derive(Clone, Copy)]
struct Group {
    margin: usize,
    broken: bool,
}

pub fn print(items: &[Item]) -> String {
    let mut page = Page::default();
    let mut group = Group { margin: 0, broken: true };
    let mut outer_groups = Vec::new();
    let needed = room_needed(items);
    for (index, item) in items.iter().enumerate() {
        let fits = page.column + needed[index] <= WIDTH;
        let helps_next_group = |here: usize, below: usize| {
            here + needed[index + 1] > WIDTH && below + needed[index + 1] <= WIDTH
        };
        match *item {
            Item::Text(text) | Item::Remark(text) => page.write(text),
            Item::TrailingComma => page.write(if group.broken { "," } else { "" }),
            Item::Break(Break { when, flat, indent }) => match when {
                When::Never => page.write(flat),
                When::Full if fits || !group.broken => page.write(flat),
                When::NextGroupNeeds
                    if !helps_next_group(page.column + flat.len(), group.margin + indent) =>
                {
                    page.write(flat)
                }
                When::GroupBreaks if !group.broken => page.write(flat),
                _ => page.new_line(group.margin + indent, when == When::AlwaysWithBlankLine),
            },
            Item::Open(margin) => {
                let margin = match margin {
                    Margin::Hanging if page.column > page.indent => page.indent + STEP,
                    Margin::Line | Margin::Hanging => page.indent,
                    Margin::Outer => group.margin,
                };
                outer_groups.push(group);
                group = Group { margin, broken: group.broken && !fits };
            }
            Item::Close => group = outer_groups.pop().expect("groups are balanced"),
        }
    }
    page.text
}

/// For each group and break, the room that it needs on the current line.
fn room_needed(items: &[Item]) -> Vec<usize> {
    let mut needed = vec![0; items.len()];
    let mut closes = Vec::new();
    let (mut to_end, mut to_break) = (0, 0);
    for (index, item) in items.iter().enumerate().rev() {
        let width = item.flat_width();
        to_end += width;
        match item {
            Item::Close => closes.push((to_end, to_break)),
            Item::Open(_) => {
                let (after_group, tail) = closes.pop().expect("groups are balanced");
                needed[index] = to_end - after_group + tail;
            }
            Item::Break(Break { when, .. }) if *when != When::Never => {
                needed[index] = width + std::mem::take(&mut to_break);
            }
            Item::TrailingComma => to_break += 1,
            Item::Text(text) if width == ENDLESS => {
                to_break = text.lines().next().unwrap_or("").width()
            }
            _ => to_break += width,
        }
    }
    needed
}

#[derive(Default)]
struct Page {
    text: String,
    column: usize,
    /// Of the current line.
    indent: usize,
}

impl Page {
    fn write(&mut self, text: &str) {
        self.text.push_str(text);
        self.column = match text.rsplit_once('\n') {
            Some((_, last_line)) => last_line.width(),
            None => self.column + text.width(),
        };
    }

    fn new_line(&mut self, indent: usize, blank_line: bool) {
        if !self.text.is_empty() {
            self.text.push_str(if blank_line { "\n\n" } else { "\n" });
        }
        self.indent = indent.min(DEEPEST_INDENT);
        self.column = self.indent;
        self.text.extend(std::iter::repeat_n(' ', self.indent));
    }
}
