//! What the primitives on strings compute. Offsets count bytes.

use std::rc::Rc;

use unicode_normalization::UnicodeNormalization;

use super::ill_typed;
use crate::eval::FailureKind;
use crate::eval::text::{LONGEST, Text, regex};
use crate::eval::value::Value::{self, Bool, Float, Int, Str};
use crate::primitive::{Primitive, TextPrimitive as P};

pub fn apply<'p>(primitive: P, operands: &mut [Value<'p>]) -> Result<Value<'p>, FailureKind> {
    let result = match (primitive, &*operands) {
        (P::Slice, [Int(from), Int(to), Str(text)]) => part(text.slice(*from, *to)),
        (P::Cut, [Int(from), Int(to), Str(text)]) => part(text.cut(*from as usize, *to as usize)),
        (P::Shift, [Int(offset), Int(further)]) => Int(offset + further),
        (P::Distance, [Int(to), Int(from)]) => Int(to - from),
        (P::FromCodes, [codes]) => Value::text(codes.items().map(scalar).collect::<String>()),
        (P::IsAlphabetic, [code]) => Bool(scalar(code).is_alphabetic()),
        (P::IsUppercase, [code]) => Bool(scalar(code).is_uppercase()),
        (P::IsLowercase, [code]) => Bool(scalar(code).is_lowercase()),
        (P::DropPrefix, [Str(prefix), Str(text)]) => part(text.cut(prefix.size(), text.size())),
        (_, [Str(text)]) => of_text(primitive, text),
        (_, [Int(offset), Str(text)]) => at_offset(primitive, *offset as usize, text),
        (_, [Str(sought), Str(text)]) => search(primitive, &sought.as_str(), 0, text),
        (_, [Str(sought), Int(from), Str(text)]) => {
            search(primitive, &sought.as_str(), *from as usize, text)
        }
        _ => ill_typed(Primitive::Text(primitive)),
    };
    match &result {
        Str(text) if text.size() > LONGEST => Err(FailureKind::OutOfMemory),
        _ => Ok(result),
    }
}

fn part<'p>(text: Text) -> Value<'p> {
    Str(Rc::new(text))
}

fn list<'p>(items: impl Iterator<Item = Value<'p>>) -> Value<'p> {
    Value::list(Vec::from_iter(items).into_iter(), Value::Nil)
}

fn of_text<'p>(primitive: P, whole: &Text) -> Value<'p> {
    let text = whole.as_str();
    match primitive {
        P::Length => Int(whole.scalars() as i64),
        P::Size => Int(text.len() as i64),
        P::Codes => list(text.chars().map(|scalar| Int(scalar as i64))),
        P::Chars => list(text.chars().map(Value::text)),
        P::ToUpper => Value::text(text.to_uppercase()),
        P::ToLower => Value::text(text.to_lowercase()),
        P::ToNfc => Value::text(String::from_iter(text.nfc())),
        P::ToNfd => Value::text(String::from_iter(text.nfd())),
        P::ToFloat => Float(text.parse().unwrap_or(f64::NAN)),
        _ => ill_typed(Primitive::Text(primitive)),
    }
}

fn at_offset<'p>(primitive: P, offset: usize, text: &Text) -> Value<'p> {
    let after = || text.as_str()[offset..].chars().next().expect("it is not at the end");
    let before = || text.as_str()[..offset].chars().next_back().expect("it is not at the start");
    match primitive {
        P::CodeAt => Int(after() as i64),
        P::CharAt => part(text.cut(offset, offset + after().len_utf8())),
        P::Next => Int((offset + after().len_utf8()) as i64),
        P::Previous => Int((offset - before().len_utf8()) as i64),
        P::Rest => part(text.cut(offset, text.size())),
        _ => ill_typed(Primitive::Text(primitive)),
    }
}

/// `sought` is a plain string, or the automaton of a pattern.
fn search<'p>(primitive: P, sought: &str, from: usize, whole: &Text) -> Value<'p> {
    let text = whole.as_str();
    let first_match = || regex::first_match(sought, from, &text);
    let offset = |found: Option<usize>| Int(found.map_or(-1, |offset| offset as i64));
    match primitive {
        P::Find => offset(text[from..].find(sought).map(|further| from + further)),
        P::Split => list(text.split(sought).map(Value::text)),
        P::Contains => Bool(text.contains(sought)),
        P::StartsWith | P::StandsAt => Bool(text.as_bytes()[from..].starts_with(sought.as_bytes())),
        P::EndsWith => Bool(text.ends_with(sought)),
        P::RegexMatches => Bool(regex::matches(sought, &text)),
        P::RegexContains => Bool(first_match().is_some()),
        P::RegexFind => list(first_match().into_iter().flatten().take(2).map(offset)),
        P::RegexCaptures => list(first_match().into_iter().flatten().map(offset)),
        _ => ill_typed(Primitive::Text(primitive)),
    }
}

fn scalar(code: &Value) -> char {
    let Int(code) = code else { ill_typed(Primitive::Text(P::FromCodes)) };
    u32::try_from(*code).ok().and_then(char::from_u32).unwrap_or(char::REPLACEMENT_CHARACTER)
}
