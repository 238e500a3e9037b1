//! `{"type": "Card", "number": "1"}`, where the payload is a record.

use std::fmt;
use std::marker::PhantomData;

use serde::de::value::MapAccessDeserializer;
use serde::de::{self, DeserializeSeed, IntoDeserializer, MapAccess, Visitor};
use serde::{Deserializer, Serializer};
use serde_json::Value;

use super::{ReadCase, Tag, expect_tag};
use crate::boundary::json::object::{Key, Names, ObjectWriter};
use crate::boundary::json::record::WriteFields;

/// No payload.
impl WriteFields for () {
    fn count(&self) -> usize {
        0
    }

    fn write_fields<S: Serializer>(&self, _: &mut ObjectWriter<S>) -> Result<(), S::Error> {
        Ok(())
    }
}

/// A payload of one part.
impl<T: WriteFields> WriteFields for (&T, ()) {
    fn count(&self) -> usize {
        self.0.count()
    }

    fn write_fields<S: Serializer>(&self, object: &mut ObjectWriter<S>) -> Result<(), S::Error> {
        self.0.write_fields(object)
    }
}

pub fn write<T: Names, P: WriteFields, S: Serializer>(
    serializer: S,
    tag: &'static str,
    parts: &P,
) -> Result<S::Ok, S::Error> {
    let mut object = ObjectWriter::new(serializer, T::TYPE, 1 + parts.count())?;
    object.entry(T::KEYS[0], &tag)?;
    parts.write_fields(&mut object)?;
    object.end()
}

/// The keys depend on the tag, so this is no struct to serde.
pub fn read<'de, T: ReadCase, D: Deserializer<'de>>(deserializer: D) -> Result<T, D::Error> {
    deserializer.deserialize_map(TagAmongFields(PhantomData))
}

struct TagAmongFields<T>(PhantomData<T>);

impl<'de, T: ReadCase> Visitor<'de> for TagAmongFields<T> {
    type Value = T;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        expect_tag::<T>(formatter)
    }

    fn visit_map<M: MapAccess<'de>>(self, mut object: M) -> Result<T, M::Error> {
        let mut early = Vec::new();
        loop {
            match object.next_key_seed(Key(T::KEYS))? {
                Some(Ok(_)) => break,
                Some(Err(key)) => early.push((key, object.next_value()?)),
                None => return Err(de::Error::missing_field(T::KEYS[0])),
            }
        }
        let tag = object.next_value_seed(Tag(T::TAGS))?;
        let fields = WithoutTag { tag_key: T::KEYS, early: early.into_iter(), value: None, object };
        T::read_case(tag, MapAccessDeserializer::new(fields))
    }
}

/// The entries that came before the tag, which had no type then, and then those that follow it.
struct WithoutTag<M> {
    tag_key: &'static [&'static str],
    early: std::vec::IntoIter<(String, Value)>,
    /// Of the early entry whose key has just been read.
    value: Option<Value>,
    object: M,
}

impl<'de, M: MapAccess<'de>> MapAccess<'de> for WithoutTag<M> {
    type Error = M::Error;

    fn next_key_seed<K: DeserializeSeed<'de>>(
        &mut self,
        seed: K,
    ) -> Result<Option<K::Value>, M::Error> {
        let key = if let Some((key, value)) = self.early.next() {
            self.value = Some(value);
            key
        } else {
            match self.object.next_key_seed(Key(self.tag_key))? {
                Some(Ok(tag_key)) => return Err(de::Error::duplicate_field(tag_key)),
                Some(Err(key)) => key,
                None => return Ok(None),
            }
        };
        seed.deserialize(key.into_deserializer()).map(Some)
    }

    fn next_value_seed<V: DeserializeSeed<'de>>(&mut self, seed: V) -> Result<V::Value, M::Error> {
        match self.value.take() {
            Some(value) => seed.deserialize(value).map_err(de::Error::custom),
            None => self.object.next_value_seed(seed),
        }
    }
}
