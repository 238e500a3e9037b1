//! Rust tokens as source text, so that one parser serves files and the macro.
//!
//! Tokens that touch in the Rust file touch in the text, so it reads as that file would. Each token
//! keeps its Rust span, for messages, and its real position, for failures.

use std::collections::HashMap;
use std::ops::Range;

use proc_macro2::{Delimiter, Group, Ident, LineColumn, Spacing, Span, TokenStream, TokenTree};
use transpile::source::{Location, Sources};
use transpile::syntax::parse;
use transpile::syntax::token::Kind;

#[derive(Default)]
pub struct Text {
    pub text: String,
    /// In ascending order.
    pub tokens: Vec<Token>,
    /// The Rust expression behind each `#name` of the text.
    pub host_variables: HashMap<String, TokenStream>,
    /// The name in the text of each Rust variable, by its spelling and its hygiene.
    variable_names: HashMap<(String, String), String>,
    /// Whether the last token is punctuation that joins the next, as `<` does in `<-`.
    joint: bool,
}

pub struct Token {
    pub bytes: Range<u32>,
    pub span: Span,
    /// rustc scans the line to find each position. So that a long table of data on one line stays
    /// quick, commas and the literals between them, which cannot fail, have none.
    place: Option<Range<LineColumn>>,
}

impl Text {
    pub fn new(input: TokenStream) -> syn::Result<Text> {
        let mut text = Text::default();
        text.stream(input)?;
        Ok(text)
    }

    /// Where each token stands in the user's files.
    pub fn origins(&self) -> Vec<(u32, Location)> {
        let origin = |token: &Token| {
            let LineColumn { line, column } = token.place.as_ref()?.start;
            let file = token.span.file().into();
            Some((
                token.bytes.start,
                Location { file, line: line as u32, column: column as u32 + 1 },
            ))
        };
        self.tokens.iter().filter_map(origin).collect()
    }

    /// The first and last token of a range of the text; at its end, that is the last token.
    pub fn spans(&self, bytes: Range<u32>) -> (Span, Span) {
        let first = self.tokens.partition_point(|token| token.bytes.end <= bytes.start);
        let after = self.tokens.partition_point(|token| token.bytes.start < bytes.end);
        let span = |index: usize| {
            let token = self.tokens.get(index).or(self.tokens.last());
            token.map_or_else(Span::call_site, |token| token.span)
        };
        (span(first), span(after.saturating_sub(1).max(first)))
    }

    fn stream(&mut self, input: TokenStream) -> syn::Result<()> {
        let mut trees = input.into_iter().peekable();
        while let Some(tree) = trees.next() {
            match tree {
                TokenTree::Punct(hash) if hash.as_char() == '#' => {
                    let inner = trees.next_if(|next| next.to_string() == "!").is_some();
                    self.after_hash(hash.span(), inner, trees.next())?;
                }
                TokenTree::Punct(dollar) if dollar.as_char() == '$' => {
                    self.push("$", dollar.span());
                    let next = trees.next_if(|next| matches!(next, TokenTree::Literal(_)));
                    next.inspect(|literal| {
                        self.interpolation(&literal.to_string(), literal.span())
                    });
                }
                comma if is_comma(&comma) => {
                    self.append(",", comma.span(), None);
                }
                TokenTree::Literal(literal)
                    if self.text.ends_with(',') && trees.peek().is_some_and(is_comma) =>
                {
                    self.append(&literal.to_string(), literal.span(), None);
                }
                TokenTree::Punct(punct) => {
                    self.push(&punct.to_string(), punct.span());
                    self.joint = punct.spacing() == Spacing::Joint;
                }
                TokenTree::Ident(name) => self.push(&unraw(&name), name.span()),
                TokenTree::Literal(literal) => self.push(&literal.to_string(), literal.span()),
                TokenTree::Group(group) => transpile::deep::deep(|| self.group(&group))?,
            }
        }
        Ok(())
    }

    fn group(&mut self, group: &Group) -> syn::Result<()> {
        let (open, close) = match group.delimiter() {
            // A fragment of `macro_rules!` is one operand, whatever it holds.
            Delimiter::None if group.stream().into_iter().nth(1).is_none() => {
                return self.stream(group.stream());
            }
            Delimiter::None | Delimiter::Parenthesis => ("(", ")"),
            Delimiter::Bracket => ("[", "]"),
            Delimiter::Brace => ("{", "}"),
        };
        self.push(open, group.span_open());
        self.stream(group.stream())?;
        self.push(close, group.span_close());
        Ok(())
    }

    /// `#` starts a Rust variable, or an attribute. rustc has made one of each doc comment.
    fn after_hash(&mut self, hash: Span, inner: bool, next: Option<TokenTree>) -> syn::Result<()> {
        match next {
            Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Bracket => {
                let Some(doc) = doc_text(&group) else {
                    return self.attribute(hash, inner, &group);
                };
                for line in doc.split('\n').filter(|_| !inner) {
                    self.push(&format!("\n///{}\n", line.trim_end_matches('\r')), group.span());
                }
            }
            Some(TokenTree::Ident(name)) if !inner => {
                self.host_variable(hash, unraw(&name), name.into());
            }
            Some(TokenTree::Group(group)) if !inner && group.delimiter() == Delimiter::None => {
                // The fragments of two `$value:expr` may be spelt alike and mean different things.
                let name = format!("value_{}", self.host_variables.len());
                let mut operand = Group::new(Delimiter::Parenthesis, group.stream());
                operand.set_span(Span::call_site().located_at(group.span()));
                self.host_variable(hash, name, operand.into());
            }
            _ => {
                let message = "expected the name of a Rust variable after `#`\n\
                    help: give the value a name first, as in `let count = items.len() as i64;`";
                return Err(syn::Error::new(hash, message));
            }
        }
        Ok(())
    }

    fn attribute(&mut self, hash: Span, inner: bool, brackets: &Group) -> syn::Result<()> {
        self.push(if inner { "#!" } else { "#" }, hash);
        self.joint = true;
        self.push("[", brackets.span_open());
        match &unwrapped(brackets.stream())[..] {
            // This is Rust, in which `#` and `r#` keep their own meanings.
            [TokenTree::Ident(name), TokenTree::Group(contents)] if name == "rust" => {
                self.push("rust", name.span());
                self.push(&contents.to_string(), contents.span());
            }
            trees => self.stream(trees.iter().cloned().collect())?,
        }
        self.push("]", brackets.span_close());
        Ok(())
    }

    /// The string after a `$`. A `#name` in a hole means what that name does where the string stands.
    fn interpolation(&mut self, literal: &str, span: Span) {
        let mut text = format!("${literal}");
        let mut sources = Sources::default();
        let file = sources.add("", text.as_str());
        for pair in parse(&sources, file).tokens.windows(2).rev() {
            if pair[0].kind == Kind::Hash && pair[1].kind.is_word() {
                let place = pair[1].start as usize..pair[1].end as usize;
                let spelling = text[place.clone()].to_owned();
                let value = match &*spelling {
                    "self" | "Self" | "super" | "crate" => Ident::new(&spelling, span),
                    _ => Ident::new_raw(&spelling, span),
                };
                text.replace_range(place, &self.variable_name(spelling, value.into()));
            }
        }
        self.joint = true;
        self.push(&text[1..], span);
    }

    fn host_variable(&mut self, hash: Span, spelling: String, value: TokenTree) {
        let span = value.span();
        let name = self.variable_name(spelling, value);
        // A Rust variable may be called `type` or `end`; the parser takes any word after `#`.
        self.push("#", hash);
        self.joint = true;
        self.push(&name, span);
    }

    /// Two variables that are spelt alike but come from different macros get different names.
    fn variable_name(&mut self, spelling: String, value: TokenTree) -> String {
        let span = value.span();
        // Spans cannot be compared, but two at one place print alike only if their hygiene is alike.
        let hygiene = format!("{:?}", Span::call_site().resolved_at(span));
        let taken = &mut self.host_variables;
        let name = self.variable_names.entry((spelling.clone(), hygiene)).or_insert_with(|| {
            let mut name = spelling;
            while taken.contains_key(&name) {
                name.push('_');
            }
            taken.insert(name.clone(), value.into());
            name
        });
        name.clone()
    }

    fn push(&mut self, token: &str, span: Span) {
        self.append(token, span, Some(span.start()..span.end()));
    }

    fn append(&mut self, token: &str, span: Span, place: Option<Range<LineColumn>>) {
        let separator = self.separator(token, place.as_ref());
        self.text.push_str(separator);
        let start = self.text.len() as u32;
        self.text.push_str(token);
        self.tokens.push(Token { bytes: start..self.text.len() as u32, span, place });
        self.joint = false;
    }

    fn separator(&self, token: &str, place: Option<&Range<LineColumn>>) -> &'static str {
        let last = self.tokens.last().and_then(|last| last.place.as_ref());
        let (Some(last), Some(place)) = (last, place) else { return " " };
        // Other macros may give tokens any position, so words are kept apart whatever they claim.
        let is_word = |character: char| character.is_alphanumeric() || character == '_';
        let two_words = self.text.ends_with(is_word) && token.starts_with(is_word);
        let touches = last.end == place.start && !last.is_empty() && !two_words;
        if self.joint || touches {
            ""
        } else if last.end.line == place.start.line {
            " "
        } else {
            "\n"
        }
    }
}

fn is_comma(tree: &TokenTree) -> bool {
    matches!(tree, TokenTree::Punct(punct) if punct.as_char() == ',')
}

fn unraw(name: &proc_macro2::Ident) -> String {
    name.to_string().trim_start_matches("r#").to_owned()
}

/// The text of `[doc = "text"]`, or none for any other attribute.
fn doc_text(attribute: &Group) -> Option<String> {
    let doc = |input: syn::parse::ParseStream| {
        let name: syn::Ident = input.parse()?;
        input.parse::<syn::Token![=]>()?;
        Ok((name, input.parse::<syn::LitStr>()?))
    };
    let (name, text) = syn::parse::Parser::parse2(doc, attribute.stream()).ok()?;
    (name == "doc").then(|| text.value())
}

/// The trees of `stream`, or of the one `macro_rules!` fragment that it is.
fn unwrapped(stream: TokenStream) -> Vec<TokenTree> {
    let trees: Vec<TokenTree> = stream.into_iter().collect();
    match &trees[..] {
        [TokenTree::Group(only)] if only.delimiter() == Delimiter::None => unwrapped(only.stream()),
        _ => trees,
    }
}
