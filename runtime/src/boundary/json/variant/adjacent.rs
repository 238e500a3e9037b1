//! `{"tag": "Voucher", "value": 5}`.

use std::fmt;
use std::marker::PhantomData;

use serde::de::value::UnitDeserializer;
use serde::de::{self, MapAccess, SeqAccess, Visitor};
use serde::{Deserializer, Serializer};
use serde_json::Value;

use super::{Case, ReadCase, Tag, expect_tag};
use crate::boundary::json::object::{
    Names, ObjectWriter, next_key, read_object, refuse_array_in_json,
};
use crate::boundary::json::parts::{Payload, WriteParts};

pub fn write<T: Names, P: WriteParts, S: Serializer>(
    serializer: S,
    tag: &'static str,
    parts: &P,
) -> Result<S::Ok, S::Error> {
    let mut object = ObjectWriter::new(serializer, T::TYPE, 1 + P::COUNT.min(1))?;
    object.entry(T::KEYS[0], &tag)?;
    if P::COUNT > 0 {
        object.entry(T::KEYS[1], &Payload(parts))?;
    }
    object.end()
}

pub fn read<'de, T: ReadCase, D: Deserializer<'de>>(deserializer: D) -> Result<T, D::Error> {
    read_object::<T, _, _>(deserializer, TagAndContent(PhantomData))
}

struct TagAndContent<T>(PhantomData<T>);

impl<'de, T: ReadCase> Visitor<'de> for TagAndContent<T> {
    type Value = T;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        expect_tag::<T>(formatter)
    }

    fn visit_map<M: MapAccess<'de>>(self, mut object: M) -> Result<T, M::Error> {
        let (mut tag, mut variant) = (None, None);
        // Content that comes before its tag has no type yet.
        let mut early: Option<Value> = None;
        while let Some(key) = next_key::<T, _>(&mut object)? {
            let has_content = variant.is_some() || early.is_some();
            match (key == T::KEYS[0], tag) {
                (true, None) => tag = Some(object.next_value_seed(Tag(T::TAGS))?),
                (false, None) if !has_content => early = Some(object.next_value()?),
                (false, Some(tag)) if !has_content => {
                    variant = Some(object.next_value_seed(Case(tag, PhantomData))?);
                }
                _ => return Err(de::Error::duplicate_field(key)),
            }
        }
        match (tag, variant, early) {
            (None, ..) => Err(de::Error::missing_field(T::KEYS[0])),
            (_, Some(variant), _) => Ok(variant),
            (Some(tag), _, Some(value)) => T::read_case(tag, value).map_err(de::Error::custom),
            (Some(tag), ..) => without_content(tag),
        }
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut values: A) -> Result<T, A::Error> {
        refuse_array_in_json(&self)?;
        let tag = values.next_element_seed(Tag(T::TAGS))?;
        let tag = tag.ok_or_else(|| de::Error::missing_field(T::KEYS[0]))?;
        let variant = values.next_element_seed(Case(tag, PhantomData))?;
        variant.map_or_else(|| without_content(tag), Ok)
    }
}

/// Content that was left out reads as `null`.
fn without_content<T: ReadCase, E: de::Error>(tag: &str) -> Result<T, E> {
    T::read_case(tag, UnitDeserializer::<E>::new()).map_err(|_| E::missing_field(T::KEYS[1]))
}
