//! The JSON of a variant, in a module for each way of saying which constructor it is.

pub mod adjacent;
pub mod external;
pub mod internal;

use std::fmt;
use std::marker::PhantomData;

use serde::Deserializer;
use serde::de::{self, DeserializeSeed};

use super::object::{Key, Names};

pub trait ReadCase: Names + Sized {
    /// Whether the constructor with this tag has no payload.
    fn is_bare(tag: &str) -> bool;

    /// `tag` is one of `TAGS`.
    fn read_case<'de, D: Deserializer<'de>>(tag: &str, payload: D) -> Result<Self, D::Error>;
}

/// Reads the payload of the constructor with this tag.
struct Case<T>(&'static str, PhantomData<T>);

impl<'de, T: ReadCase> DeserializeSeed<'de> for Case<T> {
    type Value = T;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<T, D::Error> {
        T::read_case(self.0, deserializer)
    }
}

/// Reads a string that is one of these tags.
struct Tag(&'static [&'static str]);

impl<'de> DeserializeSeed<'de> for Tag {
    type Value = &'static str;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<&'static str, D::Error> {
        let found = deserializer.deserialize_str(Key(self.0))?;
        found.map_err(|tag| de::Error::unknown_variant(&tag, self.0))
    }
}

fn expect_tag<T: Names>(formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
    write!(formatter, "an object with a `{}` of `{}`", T::KEYS[0], T::TYPE)
}
