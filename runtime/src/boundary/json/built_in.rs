//! The JSON of the types that the language has built in.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use serde::de::{self, MapAccess, Unexpected, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer, ser};

use super::object::Names;
use super::variant::{ReadCase, adjacent};
use super::{JsShape, Read, Write, is_json, visit_number_in_map};
use crate::Boxed;
use crate::boundary::deep_with_host;

/// Beyond this, a float no longer says which integer was written.
const MAX_SAFE_INTEGER: f64 = 9_007_199_254_740_991.0;

const NESTED_OPTION: &str =
    "an `Option` of an `Option` or of `ng` has no JSON, as `null` would mean two things";

macro_rules! as_in_serde {
    (write $($ty:ty),*) => {$(
        impl Write for $ty {
            fn write<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                self.serialize(serializer)
            }
        }
    )*};
    (read $($ty:ty),*) => {$(
        impl Read for $ty {
            fn read<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                Self::deserialize(deserializer)
            }
        }
    )*};
}

as_in_serde!(write bool, i64, f64, str, String);
as_in_serde!(read bool, String, ());

impl Read for f64 {
    fn read<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        // With `arbitrary_precision`, serde_json lets `1e400` through if it has had to keep it for later.
        match f64::deserialize(deserializer)? {
            number if number.is_infinite() && is_json::<D::Error>() => {
                Err(de::Error::custom("number out of range"))
            }
            number => Ok(number),
        }
    }
}

impl Write for () {
    const NULLABLE: bool = true;

    fn write<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_unit()
    }
}

/// JavaScript cannot tell `2.0` or `2e0` from `2`, so JSON may have any of them. Other formats are
/// asked for an integer, as a query string must be.
impl Read for i64 {
    fn read<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        if is_json::<D::Error>() {
            deserializer.deserialize_any(Integer)
        } else {
            deserializer.deserialize_i64(Integer)
        }
    }
}

struct Integer;

impl<'de> Visitor<'de> for Integer {
    type Value = i64;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("a 64-bit integer")
    }

    fn visit_i64<E: de::Error>(self, number: i64) -> Result<i64, E> {
        Ok(number)
    }

    fn visit_u64<E: de::Error>(self, number: u64) -> Result<i64, E> {
        i64::try_from(number).map_err(|_| E::invalid_value(Unexpected::Unsigned(number), &self))
    }

    fn visit_f64<E: de::Error>(self, number: f64) -> Result<i64, E> {
        if number.fract() == 0.0 && number.abs() <= MAX_SAFE_INTEGER {
            return Ok(number as i64);
        }
        Err(E::invalid_value(Unexpected::Float(number), &self))
    }

    fn visit_map<M: MapAccess<'de>>(self, map: M) -> Result<i64, M::Error> {
        visit_number_in_map(self, map)
    }
}

impl<T: Write + ?Sized> Write for &T {
    const NULLABLE: bool = T::NULLABLE;

    fn write<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        T::write(self, serializer)
    }
}

impl<T: Write> Write for Boxed<T> {
    const NULLABLE: bool = T::NULLABLE;

    fn write<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        deep_with_host(|| T::write(self, serializer))
    }
}

impl<T: Read> Read for Boxed<T> {
    fn read<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deep_with_host(|| T::read(deserializer).map(Boxed::new))
    }
}

impl<T: Write> Write for Option<T> {
    const NULLABLE: bool = true;

    fn write<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if T::NULLABLE {
            return Err(ser::Error::custom(NESTED_OPTION));
        }
        self.as_ref().map(JsShape).serialize(serializer)
    }
}

impl<T: Read> Read for Option<T> {
    fn read<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        if T::NULLABLE {
            return Err(de::Error::custom(NESTED_OPTION));
        }
        Ok(Option::deserialize(deserializer)?.map(|JsShape(value)| value))
    }
}

impl<T: Write, E: Write> Write for Result<T, E> {
    fn write<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Ok(value) => adjacent::write::<Self, _, _>(serializer, "Ok", &(value, ())),
            Err(error) => adjacent::write::<Self, _, _>(serializer, "Err", &(error, ())),
        }
    }
}

impl<T, E> Names for Result<T, E> {
    const TYPE: &str = "Result";
    const KEYS: &[&str] = &["tag", "value"];
    const TAGS: &[&str] = &["Ok", "Err"];
}

impl<T: Read, E: Read> ReadCase for Result<T, E> {
    fn is_bare(_: &str) -> bool {
        false
    }

    fn read_case<'de, D: Deserializer<'de>>(tag: &str, value: D) -> Result<Self, D::Error> {
        if tag == "Ok" { T::read(value).map(Ok) } else { E::read(value).map(Err) }
    }
}

impl<T: Read, E: Read> Read for Result<T, E> {
    fn read<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        adjacent::read(deserializer)
    }
}

/// Each is an array of what it iterates over, which for a map is pairs.
macro_rules! write_as_array {
    ($(<$($parameter:ident),*> $ty:ty;)*) => {$(
        impl<$($parameter: Write),*> Write for $ty {
            fn write<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                deep_with_host(|| serializer.collect_seq(self.iter().map(JsShape)))
            }
        }
    )*};
}

write_as_array! { <T> [T]; <T> Vec<T>; <T> BTreeSet<T>; <K, V> BTreeMap<K, V>; }

fn read_array<'de, T: Read, C: FromIterator<T>, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<C, D::Error> {
    let items = deep_with_host(|| Vec::deserialize(deserializer))?;
    Ok(items.into_iter().map(|JsShape(item)| item).collect())
}

impl<T: Read> Read for Vec<T> {
    fn read<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        read_array::<T, _, _>(deserializer)
    }
}

impl<T: Read + Ord> Read for BTreeSet<T> {
    fn read<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        read_array::<T, _, _>(deserializer)
    }
}

/// Of two pairs with one key the later wins, as in `Map.from_list`.
impl<K: Read + Ord, V: Read> Read for BTreeMap<K, V> {
    fn read<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        read_array::<(K, V), _, _>(deserializer)
    }
}
