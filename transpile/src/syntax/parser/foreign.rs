//! Guesses at what text with a mistake means, from the habits of other languages.
//!
//! Like those from layout, they only word and mend a refusal.

use super::expression::{Pending, Stack};
use super::{Parser, REACH};
use crate::source::Span;
use crate::syntax::ast::{DefinitionKind, Expr, ExprKind, Name, Parameter, Pattern, PatternKind};
use crate::syntax::messages::{self, Form};
use crate::syntax::token::Kind;

impl Parser<'_> {
    /// Whether the next token is what another language has in the place of `wanted`.
    pub(super) fn stands_for(&self, wanted: Kind) -> bool {
        let theirs: &[&str] = match wanted {
            Kind::LeftArrow => &["=", "->", "==", "<=", "from"],
            Kind::Arrow => &["=>", "=", ":", ".", "<-", "then"],
            Kind::FatArrow => &["->", "with", "of", ":", "="],
            Kind::Equals => &["<-", ":"],
            Kind::Colon => &["=", "<-", "::"],
            Kind::In => &[";"],
            Kind::Then => &[":", "->", "=>"],
            _ => &[],
        };
        theirs.contains(&self.text())
    }

    /// At the `<-` of `x<-1`.
    pub(super) fn at_tight_comparison(&self) -> bool {
        let next = self.token(self.position + 1);
        next.kind.is_number() && next.start == self.span().end
    }

    pub(super) fn at_else_if(&self) -> bool {
        matches!(self.text(), "elif" | "elsif" | "elseif")
    }

    /// At Haskell's `name :: Int -> Int`.
    fn at_signature(&self) -> bool {
        let line =
            (self.position + 2..self.position + REACH).take_while(|&next| !self.starts_line(next));
        let kinds: Vec<Kind> = line.map(|next| self.token(next).kind).collect();
        self.peek_at(1) == Kind::CONS
            && kinds.contains(&Kind::Arrow)
            && !kinds.iter().any(|kind| kind.is_keyword())
    }

    /// Whether the tokens ahead could be parameters, up to an `end`.
    pub(super) fn parameters_end_in(&self, end: Kind) -> bool {
        use Kind::*;
        let in_parameters = |kind: Kind| {
            matches!(kind, Lower | Upper | Underscore | Comma | Int) || kind.is_opening()
        };
        self.find_ahead(|kind| !in_parameters(kind))
            .is_some_and(|found| self.tokens[found].kind == end)
    }

    pub(super) fn at_keyword_as_name(&self) -> bool {
        use Kind::*;
        let between_names =
            matches!(self.peek_at(1), LeftArrow | Arrow | Equals | Comma | CloseParenthesis)
                || (self.peek_at(1) == Lower
                    && !self.starts_line(self.position)
                    && self.parameters_after_keyword());
        self.guessing
            && self.peek().is_keyword()
            && !matches!(self.peek(), True | False)
            && between_names
    }

    fn parameters_after_keyword(&self) -> bool {
        let mut after = self.tokens[self.position + 1..].iter().take(REACH).map(|token| token.kind);
        !matches!(self.peek(), Kind::Bind | Kind::Let)
            && after.find(|&kind| kind != Kind::Lower) == Some(Kind::LeftArrow)
    }

    /// At a `{` that opens statements or arms, and not a record.
    pub(super) fn at_block(&self) -> bool {
        use Kind::*;
        self.at(OpenBrace)
            && match (self.peek_at(1), self.peek_at(2)) {
                (TwoDots | ThreeDots | CloseBrace | EndOfFile, _) | (_, Colon | Equals) => false,
                (first, Comma | CloseBrace) if first.is_keyword() && !first.is_literal() => false,
                (Lower, next) => {
                    !matches!(next, Comma | CloseBrace | LeftArrow | EndOfFile | Let | Pub)
                }
                _ => {
                    !self.starts_definition_at(self.position + 1)
                        || !self.is_outdented(self.position + 1, self.definition_start)
                }
            }
    }

    /// Skips the braces that open at the next token.
    pub(super) fn skip_block(&mut self, start: Span) -> Expr {
        let mut depth = 0_usize;
        loop {
            match self.peek() {
                Kind::OpenBrace => depth += 1,
                Kind::CloseBrace => depth = depth.saturating_sub(1),
                _ => {}
            }
            self.advance();
            let next_definition = self.peek().starts_definition()
                && self.is_outdented(self.position, self.definition_start);
            if depth == 0 || next_definition || self.at(Kind::EndOfFile) {
                self.quiet_before = self.next_definition();
                return Expr { kind: ExprKind::Error.into(), span: self.since(start) };
            }
        }
    }

    /// Reads the head of `fun x ->`, `\x ->`, `λx.`, `lambda x:`, `|x|` or `x =>`.
    pub(super) fn foreign_function(&mut self, stack: &mut Stack) -> bool {
        let (start, text) = (self.span(), self.text());
        let ends_in = |ends: &[Kind]| ends.iter().copied().find(|&end| self.parameters_end_in(end));
        let (theirs, end) = match self.peek() {
            _ if self.in_guard || self.in_subject => return false,
            Kind::Backslash => ("\\", Some(Kind::Arrow)),
            Kind::Bar
                if self.peek_at(1) == Kind::Lower
                    && self.peek_at(2) == Kind::Bar
                    && self.previous() != Some(Kind::Arrow) =>
            {
                ("|x|", Some(Kind::Bar))
            }
            Kind::Lower if matches!(text, "fun" | "function" | "func") => {
                (text, ends_in(&[Kind::Arrow, Kind::FatArrow]))
            }
            Kind::Lower if text == "lambda" => (text, ends_in(&[Kind::Arrow, Kind::Colon])),
            Kind::Lower if text.starts_with('λ') => ("λ", ends_in(&[Kind::Arrow, Kind::Dot])),
            Kind::Lower if self.peek_at(1) == Kind::FatArrow => ("=>", Some(Kind::FatArrow)),
            Kind::OpenParenthesis => ("=>", ends_in(&[Kind::FatArrow])),
            _ => return false,
        };
        let Some(end) = end else { return false };
        self.descend();
        if theirs != "=>" {
            self.advance();
        }
        self.report(messages::foreign_form(start, theirs, "fn", Form::Function));
        if let Some(name) = text.strip_prefix('λ').filter(|name| !name.is_empty()) {
            let pattern = Pattern {
                kind: PatternKind::Variable(Name { text: name.into(), span: start }).into(),
                span: start,
            };
            stack.push((start, Pending::Function(Parameter { pattern, annotation: None })));
        }
        self.more_parameters(stack);
        if !self.eat(end) {
            self.eat(Kind::Dot);
        }
        true
    }

    /// Reads `match x with`, `case x of`, `match x { }`, `function | ...` or `function (x) { }`.
    pub(super) fn foreign_operand(&mut self) -> Option<Expr> {
        let (start, text) = (self.span(), self.text());
        if text == "function" && self.peek_at(1) == Kind::Bar {
            self.report(messages::foreign_form(start, text, "fn x -> switch x =>", Form::Switch));
            self.nested(|parser| (parser.advance(), parser.arms()));
            return Some(Expr { kind: ExprKind::Error.into(), span: self.since(start) });
        }
        if !matches!(text, "match" | "case" | "function") {
            return None;
        }
        let ends_head = |&position: &usize| {
            let word = self.text_of(self.span_at(position));
            word == "{" || (text != "function" && matches!(word, "with" | "of"))
        };
        let mut head = (self.position + 2..self.position + REACH)
            .take_while(|&position| !self.starts_line(position));
        let head_end = head.find(ends_head)?;
        let (ours, form) =
            if text == "function" { ("fn", Form::Function) } else { ("switch", Form::Switch) };
        if self.token(head_end).kind == Kind::OpenBrace {
            self.position = head_end;
            self.report(messages::foreign_form(start, text, ours, form));
            return Some(self.skip_block(start));
        }
        self.report(messages::foreign_form(start, text, ours, form));
        Some(self.nested(|parser| {
            parser.advance();
            let subject = parser.subject();
            parser.advance();
            // Haskell's arms have only their layout to part them.
            if text == "case" {
                parser.quiet_before = parser.next_definition();
            }
            let arms = parser.arms();
            parser.eat(Kind::End);
            Expr { kind: ExprKind::Switch { subject, arms }.into(), span: parser.since(start) }
        }))
    }

    /// At an unindented `name x <-`, `def name`, `fn name(x) {`, `data Name` or the like.
    pub(super) fn at_foreign_definition(&self) -> bool {
        if !self.guessing || !matches!(self.peek(), Kind::Lower | Kind::Fn) {
            return false;
        }
        if self.previous() != Some(Kind::Pub)
            && (!self.is_outdented(self.position, self.definition_start)
                || self.previous() == Some(Kind::In))
        {
            return false;
        }
        match (self.text(), self.peek_at(1)) {
            ("data" | "enum" | "struct" | "interface" | "datatype", Kind::Upper) => true,
            ("fn" | "function" | "def", Kind::Lower)
                if self.peek_at(2) == Kind::OpenParenthesis =>
            {
                true
            }
            ("opaque", Kind::Type) => true,
            ("fn", _) => false,
            (_, Kind::CONS) => self.at_signature(),
            _ => self.parameters_end_in(Kind::Equals) || self.parameters_end_in(Kind::LeftArrow),
        }
    }

    pub(super) fn foreign_definition(&mut self) -> Option<DefinitionKind> {
        let (start, word) = (self.span(), self.text());
        if !self.at_foreign_definition() {
            self.complain(self.expected("`let` or `type`"));
            return None;
        }
        let declares_type = self.peek_at(1) == Kind::Upper
            && matches!(word, "data" | "enum" | "struct" | "interface" | "datatype");
        let has_keyword = matches!(
            word,
            "fn" | "function" | "fun" | "def" | "const" | "var" | "val" | "and" | "export"
        );
        if declares_type {
            self.report(messages::foreign_form(start, word, "type", Form::Type));
        } else if has_keyword {
            self.report(messages::foreign_form(
                start,
                word,
                if word == "and" { "let rec" } else { "let" },
                Form::Let,
            ));
        } else if self.peek_at(1) == Kind::CONS {
            self.report(messages::colon_annotation(self.span_at(self.position + 1)));
            self.advance();
        } else {
            self.report(messages::missing_let(start));
        }
        if declares_type || has_keyword {
            self.advance();
        }
        if !self.parameters_end_in(Kind::Equals) && !self.parameters_end_in(Kind::LeftArrow) {
            while !self.at(Kind::EndOfFile)
                && (self.at(Kind::CloseBrace)
                    || !self.is_outdented(self.position, self.definition_start))
            {
                self.advance();
            }
            self.quiet_before = self.position + 1;
            return None;
        }
        Some(if declares_type {
            self.type_definition(start)
        } else {
            DefinitionKind::Let(self.binding(Form::Let, start))
        })
    }
}
