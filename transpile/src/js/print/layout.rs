//! Line breaks and indentation for the tokens of one top-level item.
//!
//! A block of statements keeps the lines that swc gave it. Any other bracket stays on one line if it
//! fits, and otherwise gives each item a line. A run of tokens that is still too long breaks at its
//! loosest operator.

use std::ops::Range;

use super::Printed;
use super::tokens::{Token, Tokens};

const WIDTH: usize = 100;
const INDENT: &str = "  ";
/// Items up to this wide share their lines in a long array.
const SHORT_ITEM: usize = 12;

/// No spaces but those that swc needs, and neighbouring declarations joined into one.
pub fn compact(tokens: &Tokens, out: &mut Printed) {
    out.origins.push((out.text.len(), None));
    // The keyword of the declaration that is open here, and in each bracket round this one.
    let (mut declaring, mut outer) = (None, Vec::new());
    let mut list = tokens.list.iter().copied().peekable();
    while let Some(token) = list.next() {
        match token {
            Token::Origin(span) => out.origins.push((out.text.len(), Some(span))),
            Token::Keyword("const" | "let") => declaring = Some(token),
            Token::Punctuation("(" | "[" | "{" | "${") => outer.push(declaring.take()),
            Token::Punctuation(")" | "]" | "}") => declaring = outer.pop().flatten(),
            Token::Semicolon if list.next_if(|&next| Some(next) == declaring).is_some() => {
                list.next_if_eq(&Token::Space);
                out.text.push(',');
                continue;
            }
            Token::Semicolon if list.peek() == Some(&Token::Punctuation("}")) => continue,
            Token::Semicolon => declaring = None,
            _ => {}
        }
        out.text.push_str(tokens.text(token));
    }
}

pub fn readable(tokens: &Tokens, out: &mut Printed) {
    out.origins.push((out.text.len(), None));
    let line_start = out.text.len();
    let mut layout = Layout { tokens, brackets: brackets(tokens), out, indent: 0, line_start };
    layout.statements(0..tokens.list.len());
    layout.line();
}

/// What is known at each opening bracket.
#[derive(Clone, Copy, Default)]
struct Bracket {
    close: usize,
    is_block: bool,
}

fn brackets(tokens: &Tokens) -> Vec<Option<Bracket>> {
    let mut brackets = vec![None; tokens.list.len()];
    let mut open: Vec<(usize, bool)> = Vec::new();
    for (index, token) in tokens.list.iter().enumerate() {
        match token {
            Token::Punctuation("(" | "[" | "{" | "${") => open.push((index, false)),
            Token::Punctuation(")" | "]" | "}") => {
                if let Some((start, has_statement)) = open.pop() {
                    let is_class = tokens.list.first() == Some(&Token::Keyword("class"));
                    let is_block = (has_statement || is_class)
                        && tokens.list[start] == Token::Punctuation("{");
                    brackets[start] = Some(Bracket { close: index, is_block });
                }
            }
            Token::Semicolon
            | Token::Keyword("if" | "for" | "while" | "switch" | "try" | "case") => {
                open.last_mut().into_iter().for_each(|(_, has_statement)| *has_statement = true);
            }
            _ => {}
        }
    }
    brackets
}

struct Layout<'a> {
    tokens: &'a Tokens<'a>,
    brackets: Vec<Option<Bracket>>,
    out: &'a mut Printed,
    indent: usize,
    line_start: usize,
}

impl Layout<'_> {
    /// The tokens of `range` that are not inside a bracket.
    fn outermost(&self, range: Range<usize>) -> impl Iterator<Item = (usize, Token)> + '_ {
        let next = |&index: &usize| {
            Some(self.brackets.get(index)?.map_or(index, |bracket| bracket.close) + 1)
        };
        std::iter::successors(Some(range.start), next)
            .take_while(move |&index| index < range.end)
            .map(|index| (index, self.tokens.list[index]))
    }

    fn find(&self, range: Range<usize>, wanted: &[Token]) -> Vec<usize> {
        self.outermost(range)
            .filter(|(_, token)| wanted.contains(token))
            .map(|(index, _)| index)
            .collect()
    }

    /// Whether the tokens, up to the first block, take at most `room` columns.
    fn fits_in(&self, range: Range<usize>, room: usize) -> bool {
        let mut width = 0;
        for index in range {
            width += self.tokens.text(self.tokens.list[index]).len();
            if width > room || self.brackets[index].is_some_and(|bracket| bracket.is_block) {
                break;
            }
        }
        width <= room
    }

    fn fits(&self, range: Range<usize>) -> bool {
        let column = (self.out.text.len() - self.line_start).max(self.indent * INDENT.len());
        self.fits_in(range, WIDTH.saturating_sub(column))
    }

    fn statements(&mut self, range: Range<usize>) {
        let outer = self.indent;
        let is_break = |token| match token {
            Token::Comment(..) => self.tokens.text(token).starts_with("/**"),
            _ => token == Token::Line,
        };
        let breaks = self.outermost(range.clone()).filter(|&(_, token)| is_break(token));
        let ends: Vec<_> = breaks.map(|(index, _)| index).chain([range.end]).collect();
        let (mut start, mut follows_case) = (range.start, false);
        for end in ends {
            let first = (start..end)
                .find(|&index| !self.tokens.text(self.tokens.list[index]).trim().is_empty());
            if let Some(first) = first {
                let is_case = matches!(self.tokens.list[first], Token::Keyword("case" | "default"));
                let is_braced = self.brackets[first].is_some_and(|bracket| bracket.is_block);
                if !(follows_case && is_braced) {
                    self.line();
                    self.indent =
                        if is_case { outer } else { self.indent + usize::from(follows_case) };
                }
                self.statement(start..end, first);
                follows_case = is_case;
            }
            if let Some(&comment @ Token::Comment(..)) = self.tokens.list.get(end) {
                for line in self.tokens.text(comment).lines() {
                    self.line();
                    self.write(line);
                }
            }
            start = end + 1;
        }
        self.indent = outer;
    }

    /// An `if` or a loop that is too long for one line gets braces, if it has none.
    fn statement(&mut self, range: Range<usize>, first: usize) {
        let mut brackets =
            self.outermost(range.clone()).filter_map(|(index, _)| self.brackets[index]);
        let has_head = matches!(self.tokens.list[first], Token::Keyword("if" | "for" | "while"));
        let head = brackets.next().filter(|_| has_head);
        let is_bare = !brackets.any(|bracket| bracket.is_block);
        drop(brackets);
        let Some(head) = head.filter(|_| is_bare) else { return self.run(range) };
        let fits = self.fits(range.clone());
        self.plain(range.start..head.close + 1);
        if fits {
            self.space();
            return self.plain(head.close + 1..range.end);
        }
        self.write(" {");
        self.indented(head.close + 1..range.end);
        self.write("}");
    }

    fn indented(&mut self, statements: Range<usize>) {
        self.indent += 1;
        self.statements(statements);
        self.indent -= 1;
        self.line();
    }

    /// A statement, or one item in a bracket.
    fn run(&mut self, range: Range<usize>) {
        if !self.fits(range.clone()) {
            let find = |operators: &[&'static str]| {
                let wanted: Vec<_> =
                    operators.iter().map(|&text| Token::Punctuation(text)).collect();
                self.find(range.clone(), &wanted)
            };
            let is_spaced = |&index: &usize| self.tokens.list[index - 1] == Token::Space;
            for operators in [&["?", ":"][..], &["||"], &["&&"], &["|"], &["+"]] {
                let places: Vec<_> = find(operators)
                    .into_iter()
                    .filter(|&index| index > range.start)
                    .filter(is_spaced)
                    .collect();
                if let Some(&first) = places.first() {
                    self.run(range.start..first);
                    self.indent += 1;
                    for (&start, end) in
                        places.iter().zip(places[1..].iter().copied().chain([range.end]))
                    {
                        self.line();
                        self.plain(start..start + 1);
                        self.run(start + 1..end);
                    }
                    self.indent -= 1;
                    return;
                }
            }
        }
        self.plain(range);
    }

    fn plain(&mut self, range: Range<usize>) {
        let mut index = range.start;
        while index < range.end {
            let token = self.tokens.list[index];
            match (token, self.brackets[index]) {
                (_, Some(bracket)) => {
                    self.bracket(index, bracket);
                    index = bracket.close;
                }
                (Token::Origin(span), _) => {
                    self.write("");
                    self.out.origins.push((self.out.text.len(), Some(span)));
                }
                (Token::Space | Token::Line, _) => self.space(),

                (Token::Punctuation("=>"), _) => {
                    self.space();
                    self.write("=> ");
                }
                (Token::Keyword(keyword @ ("while" | "for" | "switch")), _) => {
                    self.write(keyword);
                    self.space();
                }
                _ => self.write(self.tokens.text(token)),
            }
            index += 1;
        }
    }

    fn bracket(&mut self, open: usize, Bracket { close, is_block }: Bracket) {
        let inside = open + 1..close;
        let opening = self.tokens.text(self.tokens.list[open]);
        if is_block {
            self.space();
            self.write(opening);
            self.indented(inside);
        } else if opening == "${" || self.fits(open..close + 2.min(self.brackets.len() - close)) {
            self.write(opening);
            let is_text = |&index: &usize| {
                !self.tokens.text(self.tokens.list[index]).trim().is_empty()
                    || matches!(self.tokens.list[index], Token::Origin(_) | Token::Word(..))
            };
            if let (Some(first), Some(last)) =
                (inside.clone().find(is_text), inside.clone().rfind(is_text))
            {
                let padding = if opening == "{" { " " } else { "" };
                self.write(padding);
                self.plain(first..last + 1);
                self.write(padding);
            }
        } else {
            self.write(opening);
            self.items(inside, opening);
        }
        self.write(self.tokens.text(self.tokens.list[close]));
    }

    fn items(&mut self, inside: Range<usize>, opening: &str) {
        let ends = self
            .find(inside.clone(), &[Token::Punctuation(",")])
            .into_iter()
            .map(|comma| comma + 1);
        let bounds: Vec<_> = [inside.start].into_iter().chain(ends).chain([inside.end]).collect();
        let items = || bounds.windows(2).map(|pair| pair[0]..pair[1]);
        // `f({`, with the object's fields on the lines below.
        if opening == "("
            && (inside.is_empty()
                || self.brackets[inside.start].is_some_and(|only| only.close + 1 == inside.end))
        {
            return self.plain(inside);
        }
        let share_lines = opening == "[" && items().all(|item| self.fits_in(item, SHORT_ITEM));
        self.indent += 1;
        for item in items() {
            if item.start == inside.start || !share_lines || !self.fits(item.clone()) {
                self.line();
            }
            self.run(item);
        }
        self.indent -= 1;
        self.line();
    }

    fn write(&mut self, text: &str) {
        if self.out.text.len() == self.line_start {
            (0..self.indent).for_each(|_| self.out.text.push_str(INDENT));
        }
        self.out.text.push_str(text);
    }

    fn space(&mut self) {
        if self.out.text.len() > self.line_start && !self.out.text.ends_with(' ') {
            self.out.text.push(' ');
        }
    }

    /// Starts a new line, unless this one is empty.
    fn line(&mut self) {
        let length = self.out.text[self.line_start..].trim_end_matches(' ').len();
        self.out.text.truncate(self.line_start + length);
        if length > 0 {
            self.out.text.push('\n');
            self.line_start = self.out.text.len();
        }
    }
}
