//! What swc writes, collected as tokens.

use std::io::Result;

use swc_common::{BytePos, Span as SwcSpan};
use swc_ecma_codegen::text_writer::WriteJs;

use super::Marks;
use crate::source::Span;

pub struct Tokens<'a> {
    marks: &'a Marks,
    text: String,
    pub list: Vec<Token>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Token {
    /// A range of the collected text.
    Word(usize, usize),
    Comment(usize, usize),
    Keyword(&'static str),
    Punctuation(&'static str),
    Semicolon,
    Space,
    Line,

    /// What follows comes from here.
    Origin(Span),
}

impl<'a> Tokens<'a> {
    pub fn new(marks: &'a Marks) -> Self {
        Tokens { marks, text: String::new(), list: Vec::new() }
    }

    pub fn clear(&mut self) {
        self.text.clear();
        self.list.clear();
    }

    /// What the token is on one line.
    pub fn text(&self, token: Token) -> &str {
        match token {
            Token::Word(start, end) | Token::Comment(start, end) => &self.text[start..end],
            Token::Keyword(text) | Token::Punctuation(text) => text,
            Token::Semicolon => ";",
            Token::Space | Token::Line => " ",
            Token::Origin(_) => "",
        }
    }

    fn push(&mut self, token: Token) -> Result<()> {
        self.list.push(token);
        Ok(())
    }

    fn word(&mut self, text: &str) -> Result<()> {
        self.text.push_str(text);
        self.push(Token::Word(self.text.len() - text.len(), self.text.len()))
    }
}

impl WriteJs for Tokens<'_> {
    fn increase_indent(&mut self) -> Result<()> {
        Ok(())
    }

    fn decrease_indent(&mut self) -> Result<()> {
        Ok(())
    }

    fn write_semi(&mut self, _: Option<SwcSpan>) -> Result<()> {
        self.push(Token::Semicolon)
    }

    fn write_space(&mut self) -> Result<()> {
        self.push(Token::Space)
    }

    fn write_line(&mut self) -> Result<()> {
        self.push(Token::Line)
    }

    fn write_keyword(&mut self, _: Option<SwcSpan>, text: &'static str) -> Result<()> {
        self.push(Token::Keyword(text))
    }

    fn write_punct(&mut self, _: Option<SwcSpan>, text: &'static str, _: bool) -> Result<()> {
        self.push(if text == ";" { Token::Semicolon } else { Token::Punctuation(text) })
    }

    fn write_operator(&mut self, _: Option<SwcSpan>, text: &str) -> Result<()> {
        match ["&&", "||", "|", "+"].into_iter().find(|&breakable| breakable == text) {
            Some(operator) => self.push(Token::Punctuation(operator)),
            None => self.word(text),
        }
    }

    /// swc writes a comment in several pieces, which are joined here.
    fn write_comment(&mut self, text: &str) -> Result<()> {
        let start = match self.list.pop_if(|last| matches!(last, Token::Comment(..))) {
            Some(Token::Comment(start, _)) => start,
            _ => self.text.len(),
        };
        self.text.push_str(text);
        self.push(Token::Comment(start, self.text.len()))
    }

    fn write_param(&mut self, text: &str) -> Result<()> {
        self.word(text)
    }

    fn write_property(&mut self, text: &str) -> Result<()> {
        self.word(text)
    }

    fn write_lit(&mut self, _: SwcSpan, text: &str) -> Result<()> {
        self.word(text)
    }

    fn write_str_lit(&mut self, _: SwcSpan, text: &str) -> Result<()> {
        self.word(text)
    }

    fn write_str(&mut self, text: &str) -> Result<()> {
        self.word(text)
    }

    fn write_symbol(&mut self, _: SwcSpan, text: &str) -> Result<()> {
        self.word(text)
    }

    fn care_about_srcmap(&self) -> bool {
        self.marks.keeps_origins
    }

    fn add_srcmap(&mut self, position: BytePos) -> Result<()> {
        self.list.extend(self.marks.origin(position).map(Token::Origin));
        Ok(())
    }

    fn commit_pending_semi(&mut self) -> Result<()> {
        Ok(())
    }
}
