//! How the host sees a declared type: what `#[json(...)]`, `#[rust(...)]` and `opaque` say of it.
//!
//! The checker has applied the file's defaults and `rename_all`, and has refused options that clash.

use std::rc::Rc;

#[derive(Clone, Debug, Default)]
pub struct HostData {
    /// The host gets a handle, and other files see only the type's name.
    pub opaque: bool,
    pub tagging: Tagging,
    pub deny_unknown_fields: bool,
    /// The contents of each attribute for the Rust type, such as `derive(Default)`.
    pub rust_attributes: Vec<Rc<str>>,
}

/// How a variant says which constructor it is, in JSON and in JavaScript.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Tagging {
    /// `{"tag": "Voucher", "value": 5}`, under these two keys.
    Adjacent { tag: Rc<str>, content: Rc<str> },
    /// `{"type": "Card", "number": "1"}`. Every payload is a record.
    Internal { tag: Rc<str> },
    /// `"Cash"` and `{"Voucher": 5}`.
    External,
}

impl Default for Tagging {
    fn default() -> Self {
        Tagging::Adjacent { tag: "tag".into(), content: "value".into() }
    }
}

/// Of a constructor or a record's field. Only a field has the four flags.
#[derive(Clone, Debug, Default)]
pub struct HostMember {
    /// Its name in JSON and JavaScript, where that is not the declared one.
    pub rename: Option<Rc<str>>,
    /// If absent it is zero, `false` or empty.
    pub default: bool,
    /// `None` is left out.
    pub skip_none: bool,
    /// A `Map` with `str` keys is an object, also inside `Option`s and lists.
    pub object: bool,
    /// An `int` is decimal text, also inside `Option`s and lists.
    pub string: bool,
    pub rust_attributes: Vec<Rc<str>>,
}
