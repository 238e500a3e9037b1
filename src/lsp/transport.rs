//! Messages to and from the editor, as frames on standard input and output.
//!
//! It reads ahead, so that the server can see what is waiting. No message ends the connection:
//! what is not Unicode is replaced, and what is not JSON is answered with an error.

use std::collections::VecDeque;
use std::io::{BufRead, Read};
use std::time::Duration;

use lsp_server::{ErrorCode, Message, RequestId};
use serde_json::{Value, json};

use super::uris::Spellings;
use crate::system::{Incoming, Stream};

pub struct Transport {
    frames: Incoming,
    waiting: VecDeque<Message>,
    spellings: Spellings,
}

impl Transport {
    pub fn standard_streams() -> Self {
        let frames = Incoming::new(read_frame);
        Transport { frames, waiting: VecDeque::new(), spellings: Spellings::default() }
    }

    /// The next message, or none once the editor has gone.
    pub fn receive(&mut self) -> Option<Message> {
        while self.waiting.is_empty() {
            let frame = self.frames.next()?;
            self.accept(frame);
        }
        self.waiting.pop_front()
    }

    /// Whether no message is waiting, and none comes within `pause`.
    pub fn stays_quiet(&mut self, pause: Duration) -> bool {
        if self.waiting.is_empty()
            && let Some(frame) = self.frames.next_within(pause)
        {
            self.accept(frame);
        }
        self.waiting.is_empty()
    }

    /// Whether a waiting message takes this request back.
    pub fn is_cancelled(&mut self, request: &RequestId) -> bool {
        while let Some(frame) = self.frames.next_within(Duration::ZERO) {
            self.accept(frame);
        }
        let id = json!(request);
        self.waiting.iter().any(|message| {
            matches!(message, Message::Notification(notice)
                if notice.method == "$/cancelRequest" && notice.params["id"] == id)
        })
    }

    pub fn send(&self, message: impl Into<Message>) {
        let mut message = json!(message.into());
        self.spellings.restore(&mut message);
        write_frame(message);
    }

    fn accept(&mut self, mut frame: Vec<u8>) {
        replace_lone_surrogates(&mut frame);
        let parsed = serde_json::from_str(&String::from_utf8_lossy(&frame));
        let message = parsed.and_then(|mut message: Value| {
            self.spellings.normalise(&mut message);
            serde_json::from_value(message)
        });
        match message {
            Ok(message) => self.waiting.push_back(message),
            Err(error) => write_frame(json!({
                "id": null,
                "error": { "code": ErrorCode::ParseError as i32, "message": error.to_string() },
            })),
        }
    }
}

/// For a message that names no document, from any thread.
pub fn send(message: impl Into<Message>) {
    write_frame(json!(message.into()));
}

fn read_frame(input: &mut dyn BufRead) -> Option<Vec<u8>> {
    let mut length = None;
    loop {
        let mut line = Vec::new();
        input.read_until(b'\n', &mut line).ok().filter(|&read| read > 0)?;
        let line = String::from_utf8_lossy(&line).trim().to_ascii_lowercase();
        if let Some(number) = line.strip_prefix("content-length:") {
            length = number.trim().parse().ok();
        } else if let Some(length) = length.filter(|_| line.is_empty()) {
            let mut frame = Vec::new();
            input.take(length).read_to_end(&mut frame).ok()?;
            return Some(frame);
        }
    }
}

/// If the editor has gone, the next read ends the server.
fn write_frame(mut message: Value) {
    message["jsonrpc"] = json!("2.0");
    let body = message.to_string();
    _ = Stream::Output.write(&format!("Content-Length: {}\r\n\r\n{body}", body.len()));
}

/// An editor's text is UTF-16, and may hold half of a pair. U+FFFD takes its place: that is one
/// code unit too, so every position stays right.
fn replace_lone_surrogates(json: &mut [u8]) {
    let escaped_unit = |text: &[u8]| {
        let digits = text.strip_prefix(b"\\u")?.get(..4)?;
        u16::from_str_radix(str::from_utf8(digits).ok()?, 16).ok()
    };
    let mut at = 0;
    while let Some(rest) = json.get_mut(at..).filter(|rest| !rest.is_empty()) {
        at += match (escaped_unit(rest), &*rest) {
            (Some(0xD800..=0xDBFF), _)
                if matches!(escaped_unit(&rest[6..]), Some(0xDC00..=0xDFFF)) =>
            {
                12
            }
            (Some(0xD800..=0xDFFF), _) => {
                rest[..6].copy_from_slice(b"\\uFFFD");
                6
            }
            (_, [0xED, 0xA0..=0xBF, 0x80..=0xBF, ..]) => {
                rest[..3].copy_from_slice("\u{FFFD}".as_bytes());
                3
            }
            (_, [b'\\', ..]) => 2,
            _ => 1,
        };
    }
}
