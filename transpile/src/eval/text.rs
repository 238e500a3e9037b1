//! Strings that grow at their end in time proportional to the new part.
//!
//! A text is a prefix of a shared buffer. Appending to the text that ends where its buffer does
//! extends the buffer, and the shorter texts on it do not notice.

use std::cell::{Ref, RefCell};
use std::rc::Rc;

pub struct Text {
    buffer: Rc<RefCell<String>>,
    bytes: usize,
    scalars: usize,
}

impl Text {
    pub(super) fn new(text: String) -> Self {
        Text { bytes: text.len(), scalars: text.chars().count(), buffer: Rc::new(text.into()) }
    }

    pub fn as_str(&self) -> Ref<'_, str> {
        Ref::map(self.buffer.borrow(), |buffer| &buffer[..self.bytes])
    }

    pub(super) fn scalars(&self) -> usize {
        self.scalars
    }

    /// `None` past 1 GiB, where generated Rust fails too.
    pub(super) fn concat(&self, end: &Text) -> Option<Text> {
        let bytes = Some(self.bytes + end.bytes).filter(|&bytes| bytes <= 1 << 30)?;
        let can_extend =
            self.buffer.borrow().len() == self.bytes && !Rc::ptr_eq(&self.buffer, &end.buffer);
        let buffer = match can_extend {
            true => self.buffer.clone(),
            false => Rc::new(RefCell::new(self.as_str().to_owned())),
        };
        buffer.borrow_mut().push_str(&end.as_str());
        Some(Text { buffer, bytes, scalars: self.scalars + end.scalars })
    }

    /// Counts scalar values, and clamps both ends.
    pub(super) fn slice(&self, from: i64, to: i64) -> String {
        let [from, to] = [from, to].map(|end| end.clamp(0, self.scalars as i64) as usize);
        let to = to.max(from);
        match self.scalars == self.bytes {
            true => self.as_str()[from..to].to_owned(),
            false => self.as_str().chars().skip(from).take(to - from).collect(),
        }
    }
}
