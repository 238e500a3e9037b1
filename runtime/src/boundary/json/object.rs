//! Objects with known keys, which records and tagged variants are.
//!
//! A text format is told that one is a struct, as CSV needs. A binary format gets a map: it would drop
//! a struct's keys, and could then not tell a field that was left out.

use std::fmt;

use serde::de::{self, DeserializeSeed, IgnoredAny, MapAccess, Unexpected, Visitor};
use serde::ser::{SerializeMap, SerializeStruct};
use serde::{Deserializer, Serialize, Serializer};

use super::forms::{InForm, WriteForm};

/// The names in a declared type's JSON.
pub trait Names {
    const TYPE: &str;
    /// A record's fields, or the keys of a variant's tag and content.
    const KEYS: &[&str];
    /// A variant's constructors.
    const TAGS: &[&str] = &[];
    const DENIES_UNKNOWN_FIELDS: bool = false;
}

pub enum ObjectWriter<S: Serializer> {
    Struct(S::SerializeStruct),
    Map(S::SerializeMap),
}

impl<S: Serializer> ObjectWriter<S> {
    pub(super) fn new(serializer: S, name: &'static str, count: usize) -> Result<Self, S::Error> {
        if serializer.is_human_readable() {
            serializer.serialize_struct(name, count).map(Self::Struct)
        } else {
            serializer.serialize_map(Some(count)).map(Self::Map)
        }
    }

    pub fn field<F: WriteForm<T>, T>(
        &mut self,
        key: &'static str,
        value: &T,
    ) -> Result<(), S::Error> {
        match (F::is_left_out(value), self) {
            (false, this) => this.entry(key, &InForm::<F, _>::new(value)),
            (true, Self::Struct(object)) => object.skip_field(key),
            (true, Self::Map(_)) => Ok(()),
        }
    }

    pub(super) fn entry(
        &mut self,
        key: &'static str,
        value: &impl Serialize,
    ) -> Result<(), S::Error> {
        match self {
            Self::Struct(object) => object.serialize_field(key, value),
            Self::Map(object) => object.serialize_entry(key, value),
        }
    }

    pub(super) fn end(self) -> Result<S::Ok, S::Error> {
        match self {
            Self::Struct(object) => object.end(),
            Self::Map(object) => object.end(),
        }
    }
}

/// Reads what an [`ObjectWriter`] writes.
pub(super) fn read_object<'de, T: Names, D: Deserializer<'de>, V: Visitor<'de>>(
    deserializer: D,
    visitor: V,
) -> Result<V::Value, D::Error> {
    if deserializer.is_human_readable() {
        deserializer.deserialize_struct(T::TYPE, T::KEYS, visitor)
    } else {
        deserializer.deserialize_map(visitor)
    }
}

/// Formats without keys, such as CSV without a header, give an object's values in order. In JSON that
/// is refused, as it is in JavaScript.
pub(super) fn refuse_array_in_json<E: de::Error>(expected: &dyn de::Expected) -> Result<(), E> {
    if super::is_json::<E>() { Err(E::invalid_type(Unexpected::Seq, expected)) } else { Ok(()) }
}

/// The next of `T`'s keys. Others are skipped, as in JavaScript, unless the type denies them.
pub fn next_key<'de, T: Names, M: MapAccess<'de>>(
    object: &mut M,
) -> Result<Option<&'static str>, M::Error> {
    while let Some(key) = object.next_key_seed(Key(T::KEYS))? {
        match key {
            Ok(key) => return Ok(Some(key)),
            Err(key) if T::DENIES_UNKNOWN_FIELDS => {
                return Err(de::Error::unknown_field(&key, T::KEYS));
            }
            Err(_) => object.next_value::<IgnoredAny>()?,
        };
    }
    Ok(None)
}

/// Reads a key, and allocates only if it is none of these.
pub(super) struct Key(pub &'static [&'static str]);

impl<'de> DeserializeSeed<'de> for Key {
    type Value = Result<&'static str, String>;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Self::Value, D::Error> {
        if deserializer.is_human_readable() {
            deserializer.deserialize_identifier(self)
        } else {
            deserializer.deserialize_str(self)
        }
    }
}

impl Visitor<'_> for Key {
    type Value = Result<&'static str, String>;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("a string")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Self::Value, E> {
        Ok(self.0.iter().copied().find(|&word| word == text).ok_or_else(|| text.to_owned()))
    }

    fn visit_bytes<E: de::Error>(self, bytes: &[u8]) -> Result<Self::Value, E> {
        self.visit_str(&String::from_utf8_lossy(bytes))
    }

    /// Compact formats name a member by its position.
    fn visit_u64<E: de::Error>(self, index: u64) -> Result<Self::Value, E> {
        let word = usize::try_from(index).ok().and_then(|index| self.0.get(index));
        Ok(word.copied().ok_or_else(|| index.to_string()))
    }
}
