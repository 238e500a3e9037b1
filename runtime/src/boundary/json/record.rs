//! The JSON of a record: an object with a key for each field.

use std::fmt;
use std::marker::PhantomData;

use serde::de::{self, MapAccess, SeqAccess, Visitor};
use serde::{Deserializer, Serializer};

use super::forms::{InForm, ReadForm};
use super::object::{Names, ObjectWriter, read_object, refuse_array_in_json};
use crate::Boxed;
use crate::boundary::deep_with_host;

/// Writes a record's fields into an object, which may hold a variant's tag too.
pub trait WriteFields {
    /// Without those that are left out.
    fn count(&self) -> usize;
    fn write_fields<S: Serializer>(&self, object: &mut ObjectWriter<S>) -> Result<(), S::Error>;
}

pub trait ReadFields: Names + Sized {
    fn read_by_key<'de, M: MapAccess<'de>>(object: M) -> Result<Self, M::Error>;
    fn read_in_order<'de, A: SeqAccess<'de>>(values: A) -> Result<Self, A::Error>;
}

impl<T: WriteFields> WriteFields for Boxed<T> {
    fn count(&self) -> usize {
        T::count(self)
    }

    fn write_fields<S: Serializer>(&self, object: &mut ObjectWriter<S>) -> Result<(), S::Error> {
        deep_with_host(|| T::write_fields(self, object))
    }
}

pub fn write<T: Names + WriteFields, S: Serializer>(
    record: &T,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    let mut object = ObjectWriter::new(serializer, T::TYPE, record.count())?;
    record.write_fields(&mut object)?;
    object.end()
}

pub fn read<'de, T: ReadFields, D: Deserializer<'de>>(deserializer: D) -> Result<T, D::Error> {
    read_object::<T, _, _>(deserializer, Fields(PhantomData))
}

struct Fields<T>(PhantomData<T>);

impl<'de, T: ReadFields> Visitor<'de> for Fields<T> {
    type Value = T;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "an object with the fields of `{}`", T::TYPE)
    }

    fn visit_map<M: MapAccess<'de>>(self, object: M) -> Result<T, M::Error> {
        T::read_by_key(object)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, values: A) -> Result<T, A::Error> {
        refuse_array_in_json(&self)?;
        T::read_in_order(values)
    }
}

/// Reads the value of the field whose key has just been read.
pub fn read_field<'de, F: ReadForm<T>, T, M: MapAccess<'de>>(
    object: &mut M,
    key: &'static str,
    place: &mut Option<T>,
) -> Result<(), M::Error> {
    if place.is_some() {
        return Err(de::Error::duplicate_field(key));
    }
    *place = Some(object.next_value::<InForm<F, T>>()?.0);
    Ok(())
}

pub fn found_or_absent<F: ReadForm<T>, T, E: de::Error>(
    found: Option<T>,
    key: &'static str,
) -> Result<T, E> {
    found.map_or_else(|| F::absent(key), Ok)
}

pub fn read_next<'de, F: ReadForm<T>, T, A: SeqAccess<'de>>(
    values: &mut A,
    key: &'static str,
) -> Result<T, A::Error> {
    found_or_absent::<F, T, _>(values.next_element::<InForm<F, T>>()?.map(|value| value.0), key)
}
