//! Copies tokens to the layout's stream, and places the comments between them.
//!
//! A gap is held back until the next token or group, because the comments before that token decide
//! what becomes of it. A comment stays after the code on its line, or on a line of its own.

use super::layout::{Break, Item, Margin, STEP, When};
use crate::source::Span;
use crate::syntax::Parsed;
use crate::syntax::token::{Kind, Token};

/// A pattern or a type no wider than this is never broken.
const SHORT: usize = 50;

/// What stands between two tokens.
#[derive(Clone, Copy)]
pub struct Gap {
    line: Break,
    /// Keeps a blank line of the source.
    paragraph: bool,
    /// Comes before a closing token, so comments here are indented with the contents.
    closing: bool,
}

impl Gap {
    pub const NONE: Gap = Gap::new(When::Never, "").indented();
    pub const SPACE: Gap = Gap::new(When::Never, " ").indented();
    /// A space or a line end.
    pub const LINE: Gap = Gap::new(When::GroupBreaks, " ");
    /// Nothing or a line end.
    pub const SOFT: Gap = Gap::new(When::GroupBreaks, "");
    pub const FILL: Gap = Gap::new(When::Full, " ");
    pub const BEFORE_BRACKET: Gap = Gap::new(When::NextGroupNeeds, " ");
    pub const HARD: Gap = Gap::new(When::Always, "");

    const fn new(when: When, flat: &'static str) -> Gap {
        Gap { line: Break { when, flat, indent: 0 }, paragraph: false, closing: false }
    }

    pub const fn indented(mut self) -> Gap {
        self.line.indent += STEP;
        self
    }

    pub const fn paragraph(self) -> Gap {
        Gap { paragraph: true, ..self }
    }

    pub const fn closing(self) -> Gap {
        Gap { closing: true, ..self }
    }
}

pub struct Writer<'a> {
    text: &'a str,
    /// Those not yet written.
    tokens: &'a [Token],
    comments: &'a [Span],
    gap: Option<Gap>,
    items: Vec<Item<'a>>,
}

impl<'a> Writer<'a> {
    pub fn new(text: &'a str, parsed: &'a Parsed) -> Self {
        Writer {
            text,
            tokens: &parsed.tokens,
            comments: &parsed.comments,
            gap: None,
            items: Vec::new(),
        }
    }

    pub fn finish(mut self) -> Vec<Item<'a>> {
        self.gap(Gap::HARD.paragraph());
        self.settle();
        self.items
    }

    pub fn next(&self) -> Token {
        self.tokens[0]
    }

    pub fn gap(&mut self, gap: Gap) {
        self.gap = Some(gap);
    }

    /// Copies the next token.
    pub fn token(&mut self) {
        self.settle();
        let Token { start, end, .. } = self.next();
        self.items.push(Item::Text(&self.text[start as usize..end as usize]));
        self.tokens = &self.tokens[1..];
    }

    /// Copies the next token, with a space on each side.
    pub fn spaced_token(&mut self) {
        self.gap(Gap::SPACE);
        self.token();
        self.gap(Gap::SPACE);
    }

    /// Copies the next token and a space.
    pub fn keyword(&mut self) {
        self.token();
        self.gap(Gap::SPACE);
    }

    /// Copies the tokens that start before `end`, with nothing between them.
    pub fn tokens_until(&mut self, end: u32) {
        while self.next().start < end {
            self.token();
        }
    }

    /// Copies the source up to `end` as it is, with its spaces and comments.
    pub fn verbatim_until(&mut self, end: u32) {
        self.settle();
        self.items.push(Item::Text(&self.text[self.next().start as usize..end as usize]));
        self.tokens = &self.tokens[self.tokens.partition_point(|token| token.start < end)..];
        self.comments = &self.comments[self.comments.partition_point(|it| it.start < end)..];
    }

    /// Writes `| `, whether or not the source has it.
    pub fn bar(&mut self) {
        self.settle();
        self.skip(Kind::Bar);
        self.items.push(Item::Text("|"));
        self.gap(Gap::SPACE);
    }

    /// Comments before a comma move behind it, unless one would then document the next field.
    pub fn comma(&mut self) {
        let mut before =
            self.comments.iter().take_while(|comment| comment.start < self.next().start);
        if before.any(|comment| self.text[comment.start as usize..].starts_with("///")) {
            self.settle();
        }
        self.skip(Kind::Comma);
        self.items.push(Item::Text(","));
    }

    pub fn trailing_comma(&mut self) {
        self.skip(Kind::Comma);
        self.items.push(Item::TrailingComma);
    }

    pub fn skip(&mut self, kind: Kind) {
        if self.next().kind == kind {
            self.tokens = &self.tokens[1..];
        }
    }

    pub fn group(&mut self, margin: Margin, contents: impl FnOnce(&mut Self)) {
        self.settle();
        self.continuation(margin, contents);
    }

    /// A group that starts with a gap of its own.
    pub fn continuation(&mut self, margin: Margin, contents: impl FnOnce(&mut Self)) {
        self.items.push(Item::Open(margin));
        crate::deep::deep(|| contents(self));
        self.items.push(Item::Close);
    }

    /// Writes `contents`, and takes away its breaks if it is short.
    pub fn unbroken_if_short(&mut self, contents: impl FnOnce(&mut Self)) {
        self.settle();
        let first = self.items.len();
        contents(self);
        let add = |total: usize, item: &Item| {
            Some(total + item.flat_width()).filter(|&total| total <= SHORT)
        };
        if self.items[first..].iter().try_fold(0, add).is_none() {
            return;
        }
        for item in &mut self.items[first..] {
            match item {
                Item::Break(line) => line.when = When::Never,
                Item::TrailingComma => *item = Item::Text(""),
                _ => {}
            }
        }
    }

    /// The next token, which is a bracket, then `count` items with commas, then the closing one.
    pub fn bracketed(
        &mut self,
        count: usize,
        between: Gap,
        mut item: impl FnMut(&mut Self, usize),
    ) {
        let edge = if self.next().kind == Kind::OpenBrace { Gap::LINE } else { Gap::SOFT };
        self.group(Margin::Line, |writer| {
            writer.token();
            for index in 0..count {
                writer.gap(if index == 0 { edge.indented() } else { between.indented() });
                item(writer, index);
                if index + 1 < count { writer.comma() } else { writer.trailing_comma() }
            }
            writer.gap(if count == 0 { Gap::new(When::Never, "") } else { edge }.closing());
            writer.token();
        });
    }

    /// Writes the gap, and the comments that stand before the next token.
    pub fn settle(&mut self) {
        let next = self.next().start;
        let mut gap = self.gap.take().unwrap_or(Gap::NONE);
        let count = self.comments.iter().take_while(|comment| comment.start < next).count();
        let (line_must_end, last) = self.write_comments(count, gap);
        if let Some((comment, own_line)) = last {
            if line_must_end || (own_line && (gap.closing || self.ends_line(comment))) {
                gap.line.when = When::Always;
            } else if own_line && self.next().kind != Kind::EndOfFile {
                gap = Gap::SPACE;
            } else if !self.next().kind.is_closing() {
                gap.line.flat = " ";
            }
        }
        let blank_line =
            gap.paragraph && self.next().kind != Kind::EndOfFile && self.line_ends_before(next) > 1;
        if gap.line.when == When::Always || blank_line {
            self.new_line(gap.line.indent, blank_line);
        } else if gap.line.when != When::Never || !gap.line.flat.is_empty() {
            self.items.push(Item::Break(gap.line));
        }
    }

    /// Tells whether the line must then end, and the last comment with whether any had its own line.
    fn write_comments(&mut self, count: usize, gap: Gap) -> (bool, Option<(Span, bool)>) {
        let comments;
        (comments, self.comments) = self.comments.split_at(count);
        let mut line_must_end = self.items.is_empty();
        let mut last = None;
        for &comment in comments {
            let text = self.text[comment.start as usize..comment.end as usize].trim_end();
            let line_ends = self.line_ends_before(comment.start);
            let own_line = line_must_end || line_ends > 0;
            if own_line {
                let indent = gap.line.indent + if gap.closing { STEP } else { 0 };
                self.new_line(
                    indent,
                    line_ends > 1 && (gap.paragraph || gap.closing || last.is_some()),
                );
            }
            line_must_end = text.starts_with("//");
            let item = if line_must_end { Item::Remark } else { Item::Text };
            let after_bracket =
                matches!(self.items.last(), Some(Item::Text("(" | "["))) && !line_must_end;
            self.items.extend([item(if own_line || after_bracket { "" } else { " " }), item(text)]);
            last = Some((comment, own_line || last.is_some_and(|(_, own_line)| own_line)));
        }
        (line_must_end, last)
    }

    /// Writes the comments that are the last lines of the `definition` before them, such as a step
    /// that is commented out. They are indented further than it and the next, or start with `|`.
    pub fn last_comments(&mut self, definition: Span) {
        let next = self.next();
        let mut count = 0;
        let mut has_own_line = false;
        for (index, &comment) in self.comments.iter().enumerate() {
            if comment.start >= next.start {
                break;
            }
            let line_ends = self.line_ends_before(comment.start);
            if line_ends > 0 {
                let text = &self.text[comment.start as usize..comment.end as usize];
                let is_step = line_ends == 1 && text[2..].trim_start().starts_with('|');
                let margin = self.column(definition.start).max(self.column(next.start));
                if text.starts_with("///") || !(is_step || self.column(comment.start) > margin) {
                    break;
                }
                has_own_line = true;
            }
            if has_own_line
                && (self.ends_line(comment)
                    || comment.end == next.start && next.kind == Kind::EndOfFile)
            {
                count = index + 1;
            }
        }
        self.write_comments(count, Gap::HARD.indented().paragraph());
    }

    /// The indentation before `offset`, or 0 if it does not start its line.
    fn column(&self, offset: u32) -> usize {
        let before = &self.text[..offset as usize];
        let code = before.trim_end_matches([' ', '\t']);
        if code.is_empty() || code.ends_with('\n') { before.len() - code.len() } else { 0 }
    }

    fn new_line(&mut self, indent: usize, blank_line: bool) {
        let when = if blank_line { When::AlwaysWithBlankLine } else { When::Always };
        self.items.push(Item::Break(Break { when, flat: "", indent }));
    }

    /// In the white space that ends at `offset`.
    fn line_ends_before(&self, offset: u32) -> usize {
        let space =
            self.text[..offset as usize].chars().rev().take_while(|next| next.is_whitespace());
        space.filter(|&next| next == '\n').count()
    }

    pub fn next_starts_line_after(&self, last: Span) -> bool {
        self.text[last.end as usize..self.next().start as usize].contains('\n')
    }

    fn ends_line(&self, comment: Span) -> bool {
        let mut space =
            self.text[comment.end as usize..].chars().take_while(|next| next.is_whitespace());
        space.any(|next| next == '\n')
    }
}
