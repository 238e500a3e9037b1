//! The sign-up form in plain Rust. Loops over bytes are quicker here than a pattern engine, and far
//! smaller as wasm.

use serde::{Deserialize, Serialize};

#[derive(Deserialize)]
pub struct Form {
    username: String,
    email: String,
    password: String,
    phone: String,
    iban: String,
}

#[derive(Serialize)]
pub struct Problem {
    field: &'static str,
    message: &'static str,
}

fn is_username(text: &str) -> bool {
    (3..=20).contains(&text.len())
        && text.as_bytes()[0].is_ascii_lowercase()
        && text.bytes().all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'_'))
}

fn is_email(text: &str) -> bool {
    text.split_once('@').is_some_and(|(user, domain)| {
        let has_labels = domain.contains('.') && !domain.split('.').any(str::is_empty);
        has_labels && !user.is_empty() && !domain.contains('@') && !text.contains(' ')
    })
}

fn is_strong(text: &str) -> bool {
    let kinds = [u8::is_ascii_digit, u8::is_ascii_lowercase, u8::is_ascii_uppercase];
    text.chars().count() >= 10 && kinds.iter().all(|kind| text.as_bytes().iter().any(kind))
}

fn is_phone(text: &str) -> bool {
    let mut bytes = text.bytes().filter(|&byte| byte != b' ');
    bytes.next() == Some(b'+')
        && matches!(
            bytes.try_fold(0, |n, byte| byte.is_ascii_digit().then_some(n + 1)),
            Some(8..=15)
        )
}

fn is_iban(text: &str) -> bool {
    let compact = Vec::from_iter(text.bytes().filter(|&byte| byte != b' '));
    let [b'A'..=b'Z', b'A'..=b'Z', b'0'..=b'9', b'0'..=b'9', account @ ..] = &compact[..] else {
        return false;
    };
    let step = |rest: u32, &byte: &u8| match byte {
        b'0'..=b'9' => Some((rest * 10 + u32::from(byte) - 48) % 97),
        b'A'..=b'Z' => Some((rest * 100 + u32::from(byte) - 55) % 97),
        _ => None,
    };
    (11..=30).contains(&account.len())
        && account.iter().chain(&compact[..4]).try_fold(0, step) == Some(1)
}

pub fn check(form: &Form) -> Vec<Problem> {
    let checks = [
        ("username", is_username(&form.username), "Use 3 to 20 small letters, digits or _."),
        ("email", is_email(&form.email), "An address looks like name@example.com."),
        ("password", is_strong(&form.password), "Use 10 characters, with a digit and both cases."),
        ("phone", is_phone(&form.phone), "Start with + and the country's code."),
        ("iban", is_iban(&form.iban), "This is no IBAN."),
    ];
    let failed = checks.into_iter().filter(|&(_, is_fine, _)| !is_fine);
    failed.map(|(field, _, message)| Problem { field, message }).collect()
}
