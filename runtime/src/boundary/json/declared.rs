//! The JSON of records and variants, and the macros with which generated code asks for it.

use std::fmt;
use std::marker::PhantomData;

use serde::de::value::UnitDeserializer;
use serde::de::{self, DeserializeSeed, IgnoredAny, MapAccess, Visitor};
use serde::ser::SerializeMap;
use serde::{Deserializer, Serializer};

use super::parts::{Payload, WriteParts};
use super::{JsShape, Read};
use crate::boundary::deep;

/// Gives a record its JSON: `json_record!(Page<A, B: Ord> { first: "first", r#type: "type" })`.
#[doc(hidden)]
#[macro_export]
macro_rules! __json_record {
    ($name:ident $(<$($parameter:ident $(: $bound:path)?),*>)? { $($field:ident: $key:literal),* }) => {
        $crate::__json_impls! {
            $name [$($($parameter [$($bound)?])*)?] read_record
            |record, serializer| {
                use $crate::boundary::json::ser::SerializeMap as _;
                let count = <[_]>::len(&[$($key),*]);
                let mut object = serializer.serialize_map(::core::option::Option::Some(count))?;
                $(object.serialize_entry($key, &$crate::JsShape(&record.$field))?;)*
                object.end()
            }
        }

        impl $(<$($parameter: $crate::boundary::json::Read $(+ $bound)?),*>)?
            $crate::boundary::json::Record for $name $(<$($parameter),*>)?
        {
            const NAME: &'static ::core::primitive::str = ::core::stringify!($name);
            const KEYS: &'static [&'static ::core::primitive::str] = &[$($key),*];

            fn read_fields<'de, __M: $crate::boundary::json::de::MapAccess<'de>>(
                mut object: __M,
            ) -> ::core::result::Result<Self, __M::Error> {
                $(let mut $field = ::core::option::Option::None;)*
                while let ::core::option::Option::Some(key) = Self::next_key(&mut object)? {
                    $(if key == $key {
                        $crate::boundary::json::field(&mut object, key, &mut $field)?;
                    })*
                }
                ::core::result::Result::Ok(Self {
                    $($field: $crate::boundary::json::missing($field, $key)?),*
                })
            }
        }
    };
}

/// Gives a variant its JSON: `json_variant!(Tree<A> { Leaf: "Leaf", Node(a, b, c): "Node" })`.
#[doc(hidden)]
#[macro_export]
macro_rules! __json_variant {
    ($name:ident $(<$($parameter:ident $(: $bound:path)?),*>)? {
        $($case:ident $(($($part:ident),*))?: $tag:literal),*
    }) => {
        $crate::__json_impls! {
            $name [$($($parameter [$($bound)?])*)?] read_variant
            |variant, serializer| match variant {
                $(Self::$case $(($($part),*))? => {
                    let parts = $crate::__json_parts!($($($part)*)?);
                    $crate::boundary::json::write_case(serializer, $tag, &parts)
                })*
            }
        }

        impl $(<$($parameter: $crate::boundary::json::Read $(+ $bound)?),*>)?
            $crate::boundary::json::Variant for $name $(<$($parameter),*>)?
        {
            const NAME: &'static ::core::primitive::str = ::core::stringify!($name);
            const TAGS: &'static [&'static ::core::primitive::str] = &[$($tag),*];

            fn read_case<'de, __D: $crate::boundary::json::Deserializer<'de>>(
                tag: &::core::primitive::str,
                value: __D,
            ) -> ::core::result::Result<Self, __D::Error> {
                $(if tag == $tag {
                    let $crate::__json_parts!($($($part)*)?) =
                        $crate::boundary::json::read_payload(value)?;
                    return ::core::result::Result::Ok(Self::$case $(($($part),*))?);
                })*
                ::core::unreachable!("the tag is one of TAGS")
            }
        }
    };
}

/// What records and variants share: our traits, and serde's, which forward to them.
#[doc(hidden)]
#[macro_export]
macro_rules! __json_impls {
    (
        $name:ident [$($parameter:ident [$($bound:path)?])*] $read:ident
        |$value:ident, $serializer:ident| $write:expr
    ) => {
        impl<$($parameter: $crate::boundary::json::Write),*> $crate::boundary::json::Write
            for $name<$($parameter),*>
        {
            fn write<__S: $crate::boundary::json::Serializer>(
                &self,
                $serializer: __S,
            ) -> ::core::result::Result<__S::Ok, __S::Error> {
                let $value = self;
                $crate::boundary::deep(|| $write)
            }
        }

        impl<$($parameter: $crate::boundary::json::Read $(+ $bound)?),*>
            $crate::boundary::json::Read for $name<$($parameter),*>
        {
            fn read<'de, __D: $crate::boundary::json::Deserializer<'de>>(
                deserializer: __D,
            ) -> ::core::result::Result<Self, __D::Error> {
                $crate::boundary::json::$read(deserializer)
            }
        }

        impl<$($parameter: $crate::boundary::json::Write),*> $crate::boundary::json::Serialize
            for $name<$($parameter),*>
        {
            fn serialize<__S: $crate::boundary::json::Serializer>(
                &self,
                serializer: __S,
            ) -> ::core::result::Result<__S::Ok, __S::Error> {
                $crate::boundary::json::Write::write(self, serializer)
            }
        }

        impl<'de, $($parameter: $crate::boundary::json::Read $(+ $bound)?),*>
            $crate::boundary::json::Deserialize<'de> for $name<$($parameter),*>
        {
            fn deserialize<__D: $crate::boundary::json::Deserializer<'de>>(
                deserializer: __D,
            ) -> ::core::result::Result<Self, __D::Error> {
                $crate::boundary::json::Read::read(deserializer)
            }
        }
    };
}

pub trait Record: Sized {
    const NAME: &str;
    const KEYS: &[&str];

    fn read_fields<'de, M: MapAccess<'de>>(object: M) -> Result<Self, M::Error>;

    fn next_key<'de, M: MapAccess<'de>>(object: &mut M) -> Result<Option<&'static str>, M::Error> {
        next_known_key(object, Self::KEYS)
    }
}

pub trait Variant: Sized {
    const NAME: &str;
    const TAGS: &[&str];

    fn read_case<'de, D: Deserializer<'de>>(tag: &str, value: D) -> Result<Self, D::Error>;
}

pub fn read_record<'de, T: Record, D: Deserializer<'de>>(deserializer: D) -> Result<T, D::Error> {
    deep(|| deserializer.deserialize_map(RecordVisitor(PhantomData)))
}

struct RecordVisitor<T>(PhantomData<T>);

impl<'de, T: Record> Visitor<'de> for RecordVisitor<T> {
    type Value = T;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "an object with the fields of `{}`", T::NAME)
    }

    fn visit_map<M: MapAccess<'de>>(self, object: M) -> Result<T, M::Error> {
        T::read_fields(object)
    }
}

/// Reads the value of the field whose key has just been read.
pub fn field<'de, T: Read, M: MapAccess<'de>>(
    object: &mut M,
    key: &'static str,
    place: &mut Option<T>,
) -> Result<(), M::Error> {
    if place.is_some() {
        return Err(de::Error::duplicate_field(key));
    }
    *place = Some(object.next_value::<JsShape<T>>()?.0);
    Ok(())
}

/// A field that was left out reads as `null`, as `undefined` does in JavaScript.
pub fn missing<T: Read, E: de::Error>(found: Option<T>, key: &'static str) -> Result<T, E> {
    let null = || T::read(UnitDeserializer::<E>::new()).map_err(|_| E::missing_field(key));
    found.map_or_else(null, Ok)
}

pub fn write_case<P: WriteParts, S: Serializer>(
    serializer: S,
    tag: &str,
    parts: &P,
) -> Result<S::Ok, S::Error> {
    let mut object = serializer.serialize_map(Some(1 + P::COUNT.min(1)))?;
    object.serialize_entry("tag", tag)?;
    if P::COUNT > 0 {
        object.serialize_entry("value", &Payload(parts))?;
    }
    object.end()
}

pub fn read_variant<'de, T: Variant, D: Deserializer<'de>>(deserializer: D) -> Result<T, D::Error> {
    deep(|| deserializer.deserialize_map(VariantVisitor(PhantomData)))
}

struct VariantVisitor<T>(PhantomData<T>);

impl<'de, T: Variant> Visitor<'de> for VariantVisitor<T> {
    type Value = T;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "an object with a `tag` of `{}`", T::NAME)
    }

    fn visit_map<M: MapAccess<'de>>(self, mut object: M) -> Result<T, M::Error> {
        let (mut tag, mut variant) = (None, None);
        // A `value` that comes before its `tag` has no type yet.
        let mut early: Option<serde_json::Value> = None;
        while let Some(key) = next_known_key(&mut object, &["tag", "value"])? {
            let has_value = variant.is_some() || early.is_some();
            match (key, tag) {
                ("tag", None) => {
                    let found = object.next_value_seed(Word(T::TAGS))?;
                    tag = Some(found.map_err(|tag| de::Error::unknown_variant(&tag, T::TAGS))?);
                }
                ("value", None) if !has_value => early = Some(object.next_value()?),
                ("value", Some(tag)) if !has_value => {
                    variant = Some(object.next_value_seed(Case(tag, PhantomData))?);
                }
                _ => return Err(de::Error::duplicate_field(key)),
            }
        }
        match (tag, variant, early) {
            (None, ..) => Err(de::Error::missing_field("tag")),
            (_, Some(variant), _) => Ok(variant),
            (Some(tag), _, Some(value)) => T::read_case(tag, value).map_err(de::Error::custom),
            (Some(tag), ..) => T::read_case(tag, UnitDeserializer::<M::Error>::new())
                .map_err(|_| de::Error::missing_field("value")),
        }
    }
}

struct Case<T>(&'static str, PhantomData<T>);

impl<'de, T: Variant> DeserializeSeed<'de> for Case<T> {
    type Value = T;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<T, D::Error> {
        T::read_case(self.0, deserializer)
    }
}

/// Skips unknown fields, as JavaScript does.
fn next_known_key<'de, M: MapAccess<'de>>(
    object: &mut M,
    keys: &'static [&'static str],
) -> Result<Option<&'static str>, M::Error> {
    while let Some(key) = object.next_key_seed(Word(keys))? {
        match key {
            Ok(key) => return Ok(Some(key)),
            Err(_) => object.next_value::<IgnoredAny>()?,
        };
    }
    Ok(None)
}

/// Reads a string, and allocates only if it is none of these.
struct Word(&'static [&'static str]);

impl<'de> DeserializeSeed<'de> for Word {
    type Value = Result<&'static str, String>;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Self::Value, D::Error> {
        deserializer.deserialize_str(self)
    }
}

impl Visitor<'_> for Word {
    type Value = Result<&'static str, String>;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("a string")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Self::Value, E> {
        Ok(self.0.iter().copied().find(|&word| word == text).ok_or_else(|| text.to_owned()))
    }
}
