//! Between paths and URIs, and between the URIs that editors send and well-formed ones.

use std::collections::HashMap;
use std::fmt::Write;
use std::path::PathBuf;

use lsp_types::Uri;
use serde_json::Value;
use url::Url;

use crate::system;

/// Editors leave characters such as `[` unescaped, and know a document only by their own spelling.
/// The server sees well-formed URIs, and this gives each its spelling back on the way out.
#[derive(Default)]
pub struct Spellings(HashMap<String, String>);

impl Spellings {
    pub fn normalise(&mut self, message: &mut Value) {
        each_uri(message, &mut |uri| {
            let sent = std::mem::replace(uri, escape(uri));
            self.0.insert(uri.clone(), sent);
        });
    }

    pub fn restore(&self, message: &mut Value) {
        each_uri(message, &mut |uri| {
            if let Some(sent) = self.0.get(uri) {
                uri.clone_from(sent);
            }
        });
    }
}

fn each_uri(value: &mut Value, visit: &mut impl FnMut(&mut String)) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(|item| each_uri(item, visit)),
        Value::Object(fields) => {
            for (key, field) in fields {
                match (key.as_str(), field) {
                    ("uri" | "rootUri", Value::String(uri)) => visit(uri),
                    ("changes", Value::Object(by_uri)) => {
                        for (mut uri, edits) in std::mem::take(by_uri) {
                            visit(&mut uri);
                            by_uri.insert(uri, edits);
                        }
                    }
                    (_, field) => each_uri(field, visit),
                }
            }
        }
        _ => {}
    }
}

/// A file has no query and no fragment, so `?` and `#` are part of its name.
fn escape(uri: &str) -> String {
    let mut escaped = String::new();
    for (at, byte) in uri.bytes().enumerate() {
        let starts_escape = matches!(uri.as_bytes()[at..],
            [b'%', high, low, ..] if high.is_ascii_hexdigit() && low.is_ascii_hexdigit());
        if byte.is_ascii_alphanumeric() || b"-._~!$&'()*+,;=:@/".contains(&byte) || starts_escape {
            escaped.push(byte.into());
        } else {
            _ = write!(escaped, "%{byte:02X}");
        }
    }
    escaped
}

pub fn path_of(uri: &str) -> Option<PathBuf> {
    system::path_of_url(&Url::parse(uri).ok().filter(|url| url.scheme() == "file")?)
}

/// None unless `path` is absolute.
pub fn of_path(path: &str) -> Option<Uri> {
    escape(system::url_of_path(path)?.as_str()).parse().ok()
}
