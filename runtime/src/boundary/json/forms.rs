//! The options of a field, as types that say how its value is written and read.
//!
//! The compiler nests them to match the field's type: `#[json(string, skip_none)]` on an `Option [int]`
//! is `SkipNone<Optional<Each<Digits>>>`.

use std::collections::BTreeMap;
use std::fmt;
use std::marker::PhantomData;

use serde::de::value::UnitDeserializer;
use serde::de::{self, MapAccess, Unexpected, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{Read, Write};
use crate::boundary::deep_with_host;

pub trait WriteForm<T> {
    fn write<S: Serializer>(value: &T, serializer: S) -> Result<S::Ok, S::Error>;

    fn is_left_out(_: &T) -> bool {
        false
    }
}

pub trait ReadForm<T> {
    fn read<'de, D: Deserializer<'de>>(deserializer: D) -> Result<T, D::Error>;

    /// A field that was left out reads as `null`, as `undefined` does in JavaScript.
    fn absent<E: de::Error>(key: &'static str) -> Result<T, E> {
        Self::read(UnitDeserializer::<E>::new()).map_err(|_| E::missing_field(key))
    }
}

/// A value, for serde to write or read in the form `F`.
pub(super) struct InForm<F, T>(pub T, PhantomData<F>);

impl<F, T> InForm<F, T> {
    pub fn new(value: T) -> Self {
        InForm(value, PhantomData)
    }
}

impl<F: WriteForm<T>, T> Serialize for InForm<F, &T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        F::write(self.0, serializer)
    }
}

impl<'de, F: ReadForm<T>, T> Deserialize<'de> for InForm<F, T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        F::read(deserializer).map(InForm::new)
    }
}

/// The form `F`, or `Plain` if none is given.
pub type Given<F = Plain> = F;

/// The type's own JSON.
pub struct Plain;

impl<T: Write> WriteForm<T> for Plain {
    fn write<S: Serializer>(value: &T, serializer: S) -> Result<S::Ok, S::Error> {
        value.write(serializer)
    }
}

impl<T: Read> ReadForm<T> for Plain {
    fn read<'de, D: Deserializer<'de>>(deserializer: D) -> Result<T, D::Error> {
        T::read(deserializer)
    }
}

/// `string`: an `int` as decimal text.
pub struct Digits;

impl WriteForm<i64> for Digits {
    fn write<S: Serializer>(number: &i64, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(number)
    }
}

impl ReadForm<i64> for Digits {
    fn read<'de, D: Deserializer<'de>>(deserializer: D) -> Result<i64, D::Error> {
        deserializer.deserialize_str(Digits)
    }
}

impl Visitor<'_> for Digits {
    type Value = i64;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("a 64-bit integer as decimal text")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<i64, E> {
        let number = text.parse().ok().filter(|_| !text.starts_with('+'));
        number.ok_or_else(|| E::invalid_value(Unexpected::Str(text), &self))
    }
}

/// `object`: a map with `str` keys as an object, whose values have the form `F`.
pub struct Object<F>(PhantomData<F>);

impl<F: WriteForm<T>, T> WriteForm<BTreeMap<String, T>> for Object<F> {
    fn write<S: Serializer>(map: &BTreeMap<String, T>, serializer: S) -> Result<S::Ok, S::Error> {
        let entries = map.iter().map(|(key, value)| (key, InForm::<F, _>::new(value)));
        deep_with_host(|| serializer.collect_map(entries))
    }
}

impl<F: ReadForm<T>, T> ReadForm<BTreeMap<String, T>> for Object<F> {
    fn read<'de, D: Deserializer<'de>>(deserializer: D) -> Result<BTreeMap<String, T>, D::Error> {
        deep_with_host(|| deserializer.deserialize_map(Entries::<F, T>(PhantomData)))
    }
}

struct Entries<F, T>(PhantomData<(F, T)>);

impl<'de, F: ReadForm<T>, T> Visitor<'de> for Entries<F, T> {
    type Value = BTreeMap<String, T>;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("an object")
    }

    /// Of two entries with one key the later wins, as in `JSON.parse`.
    fn visit_map<M: MapAccess<'de>>(self, mut object: M) -> Result<Self::Value, M::Error> {
        let mut map = BTreeMap::new();
        while let Some((key, value)) = object.next_entry::<String, InForm<F, T>>()? {
            map.insert(key, value.0);
        }
        Ok(map)
    }
}

/// A list whose elements have the form `F`.
pub struct Each<F>(PhantomData<F>);

impl<F: WriteForm<T>, T> WriteForm<Vec<T>> for Each<F> {
    fn write<S: Serializer>(items: &Vec<T>, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(items.iter().map(InForm::<F, _>::new))
    }
}

impl<F: ReadForm<T>, T> ReadForm<Vec<T>> for Each<F> {
    fn read<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<T>, D::Error> {
        let items = Vec::<InForm<F, T>>::deserialize(deserializer)?;
        Ok(items.into_iter().map(|item| item.0).collect())
    }
}

/// An `Option` whose content has the form `F`, and is never `null`.
pub struct Optional<F>(PhantomData<F>);

impl<F: WriteForm<T>, T> WriteForm<Option<T>> for Optional<F> {
    fn write<S: Serializer>(option: &Option<T>, serializer: S) -> Result<S::Ok, S::Error> {
        option.as_ref().map(InForm::<F, _>::new).serialize(serializer)
    }
}

impl<F: ReadForm<T>, T> ReadForm<Option<T>> for Optional<F> {
    fn read<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<T>, D::Error> {
        Ok(Option::<InForm<F, T>>::deserialize(deserializer)?.map(|content| content.0))
    }
}

/// `skip_none`, which changes only how the field is written.
pub struct SkipNone<F>(PhantomData<F>);

impl<F: WriteForm<Option<T>>, T> WriteForm<Option<T>> for SkipNone<F> {
    fn write<S: Serializer>(option: &Option<T>, serializer: S) -> Result<S::Ok, S::Error> {
        F::write(option, serializer)
    }

    fn is_left_out(option: &Option<T>) -> bool {
        option.is_none()
    }
}

impl<F: ReadForm<T>, T> ReadForm<T> for SkipNone<F> {
    fn read<'de, D: Deserializer<'de>>(deserializer: D) -> Result<T, D::Error> {
        F::read(deserializer)
    }
}

/// `default`, which changes only how the field is read.
pub struct Defaulted<F>(PhantomData<F>);

impl<F: WriteForm<T>, T> WriteForm<T> for Defaulted<F> {
    fn write<S: Serializer>(value: &T, serializer: S) -> Result<S::Ok, S::Error> {
        F::write(value, serializer)
    }

    fn is_left_out(value: &T) -> bool {
        F::is_left_out(value)
    }
}

impl<F: ReadForm<T>, T: Default> ReadForm<T> for Defaulted<F> {
    fn read<'de, D: Deserializer<'de>>(deserializer: D) -> Result<T, D::Error> {
        F::read(deserializer)
    }

    fn absent<E: de::Error>(_: &'static str) -> Result<T, E> {
        Ok(T::default())
    }
}
