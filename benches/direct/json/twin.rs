//! `examples/json.ls` written directly in Rust: recursive descent over bytes. It says only
//! that a document is wrong, not why, and does not guard its stack.

use std::fmt::Write;

#[derive(serde::Serialize)]
#[serde(tag = "tag", content = "value")]
pub enum Json {
    Null,
    Boolean(bool),
    Number(f64),
    Text(String),
    Array(Vec<Json>),
    Object(Vec<(String, Json)>),
}

pub fn parse(text: &str) -> Option<Json> {
    let mut parser = Parser { rest: text };
    let json = parser.value()?;
    parser.rest.is_empty().then_some(json)
}

pub fn minify(text: &str) -> Option<String> {
    let mut printed = String::new();
    print(&parse(text)?, &mut printed);
    Some(printed)
}

struct Parser<'a> {
    rest: &'a str,
}

impl<'a> Parser<'a> {
    fn take_while(&mut self, test: impl Fn(u8) -> bool) -> &'a str {
        let length = self.rest.bytes().position(|byte| !test(byte)).unwrap_or(self.rest.len());
        let taken;
        (taken, self.rest) = self.rest.split_at(length);
        taken
    }

    fn eat(&mut self, word: &str) -> bool {
        self.rest.strip_prefix(word).map(|rest| self.rest = rest).is_some()
    }

    fn spaces(&mut self) {
        self.take_while(|byte| matches!(byte, b' ' | b'\n' | b'\r' | b'\t'));
    }

    fn value(&mut self) -> Option<Json> {
        self.spaces();
        let json = match self.rest.bytes().next()? {
            b'"' => Json::Text(self.string()?),
            b'[' => Json::Array(self.series("]", Self::value)?),
            b'{' => Json::Object(self.series("}", Self::member)?),
            b't' if self.eat("true") => Json::Boolean(true),
            b'f' if self.eat("false") => Json::Boolean(false),
            b'n' if self.eat("null") => Json::Null,
            _ => Json::Number(self.number()?),
        };
        self.spaces();
        Some(json)
    }

    fn series<T>(&mut self, closer: &str, item: impl Fn(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        self.rest = &self.rest[1..];
        self.spaces();
        let mut items = Vec::new();
        while !self.eat(closer) {
            (items.is_empty() || self.eat(",")).then_some(())?;
            items.push(item(self)?);
        }
        Some(items)
    }

    fn member(&mut self) -> Option<(String, Json)> {
        self.spaces();
        let name = self.string()?;
        self.spaces();
        self.eat(":").then_some(())?;
        Some((name, self.value()?))
    }

    fn digits(&mut self) -> bool {
        !self.take_while(|byte| byte.is_ascii_digit()).is_empty()
    }

    fn number(&mut self) -> Option<f64> {
        let start = self.rest;
        self.eat("-");
        let mut is_fine = (self.eat("0") || self.digits()) && (!self.eat(".") || self.digits());
        if self.eat("e") || self.eat("E") {
            let _sign = self.eat("+") || self.eat("-");
            is_fine &= self.digits();
        }
        start[..start.len() - self.rest.len()].parse().ok().filter(|_| is_fine)
    }

    fn string(&mut self) -> Option<String> {
        self.eat("\"").then_some(())?;
        let mut text = String::new();
        loop {
            text += self.take_while(|byte| byte >= b' ' && byte != b'"' && byte != b'\\');
            if self.eat("\"") {
                return Some(text);
            }
            let mut units = Vec::new();
            while self.eat("\\u") {
                units.push(u16::from_str_radix(self.rest.get(..4)?, 16).ok()?);
                self.rest = &self.rest[4..];
            }
            if units.is_empty() {
                self.eat("\\").then_some(())?;
                let index = "\"\\/bfnrt".find(self.rest.chars().next()?)?;
                text.push(b"\"\\/\x08\x0c\n\r\t"[index].into());
                self.rest = &self.rest[1..];
            }
            text.extend(char::decode_utf16(units).map(|read| read.unwrap_or('\u{fffd}')));
        }
    }
}

fn print(json: &Json, out: &mut String) {
    match json {
        Json::Null => out.push_str("null"),
        Json::Boolean(truth) => write!(out, "{truth}").unwrap(),
        Json::Number(number) => write!(out, "{number}").unwrap(),
        Json::Text(text) => quote(text, out),
        Json::Array(items) => print_series(items, ['[', ']'], out, print),
        Json::Object(members) => print_series(members, ['{', '}'], out, |(name, held), out| {
            quote(name, out);
            out.push(':');
            print(held, out);
        }),
    }
}

fn print_series<T>(items: &[T], ends: [char; 2], out: &mut String, print: fn(&T, &mut String)) {
    out.push(ends[0]);
    for (index, item) in items.iter().enumerate() {
        if index > 0 {
            out.push(',');
        }
        print(item, out);
    }
    out.push(ends[1]);
}

fn quote(text: &str, out: &mut String) {
    out.push('"');
    for character in text.chars() {
        match character {
            '"' => out.push_str("\\\""),
            '\\' => out.push_str("\\\\"),
            '\u{8}' => out.push_str("\\b"),
            '\u{c}' => out.push_str("\\f"),
            '\n' => out.push_str("\\n"),
            '\r' => out.push_str("\\r"),
            '\t' => out.push_str("\\t"),
            ..' ' => write!(out, "\\u{:04x}", u32::from(character)).unwrap(),
            _ => out.push(character),
        }
    }
    out.push('"');
}
