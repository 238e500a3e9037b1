//! `"Cash"` and `{"Voucher": 5}`, which is an enum to serde.

use std::fmt;
use std::marker::PhantomData;

use serde::de::value::UnitDeserializer;
use serde::de::{self, EnumAccess, VariantAccess, Visitor};
use serde::{Deserializer, Serializer};

use super::{Case, ReadCase};
use crate::boundary::json::object::{Key, Names};
use crate::boundary::json::parts::{Payload, WriteParts};

pub fn write<T: Names, P: WriteParts, S: Serializer>(
    serializer: S,
    tag: &'static str,
    parts: &P,
) -> Result<S::Ok, S::Error> {
    let index = T::TAGS.iter().take_while(|&&other| other != tag).count() as u32;
    match P::COUNT {
        0 => serializer.serialize_unit_variant(T::TYPE, index, tag),
        _ => serializer.serialize_newtype_variant(T::TYPE, index, tag, &Payload(parts)),
    }
}

pub fn read<'de, T: ReadCase, D: Deserializer<'de>>(deserializer: D) -> Result<T, D::Error> {
    deserializer.deserialize_enum(T::TYPE, T::TAGS, Enum(PhantomData))
}

struct Enum<T>(PhantomData<T>);

impl<'de, T: ReadCase> Visitor<'de> for Enum<T> {
    type Value = T;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "a constructor of `{}`", T::TYPE)
    }

    fn visit_enum<A: EnumAccess<'de>>(self, access: A) -> Result<T, A::Error> {
        let (tag, payload) = access.variant_seed(Key(T::TAGS))?;
        let tag = tag.map_err(|tag| de::Error::unknown_variant(&tag, T::TAGS))?;
        if T::is_bare(tag) {
            payload.unit_variant()?;
            return T::read_case(tag, UnitDeserializer::new());
        }
        payload.newtype_variant_seed(Case(tag, PhantomData))
    }
}
