//! The JSON of a vector or of a constructor's payload: one part stands alone, and more are an array.
//!
//! The parts are held as nested pairs, `(a, (b, ()))`, so that one definition serves every length.

use std::fmt;
use std::marker::PhantomData;

use serde::de::{self, IgnoredAny, SeqAccess, Visitor};
use serde::ser::SerializeTuple;
use serde::{Deserializer, Serialize, Serializer};

use super::{JsShape, Read, Write};

pub trait WriteParts {
    const COUNT: usize;

    fn write_first<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error>;
    fn write_each<S: SerializeTuple>(&self, array: S) -> Result<S::Ok, S::Error>;
}

pub trait ReadParts: WriteParts + Sized {
    /// Reads a value that is not wrapped in an array, for a `COUNT` of 0 or 1.
    fn read_alone<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error>;
    /// `None` if the array ends too soon.
    fn read_each<'de, A: SeqAccess<'de>>(array: &mut A) -> Result<Option<Self>, A::Error>;
    /// The value, if there is nothing to read.
    fn empty() -> Option<Self>;
}

impl WriteParts for () {
    const COUNT: usize = 0;

    fn write_first<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_unit()
    }

    fn write_each<S: SerializeTuple>(&self, array: S) -> Result<S::Ok, S::Error> {
        array.end()
    }
}

impl ReadParts for () {
    fn read_alone<'de, D: Deserializer<'de>>(deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_ignored_any(IgnoredAny).map(drop)
    }

    fn read_each<'de, A: SeqAccess<'de>>(_: &mut A) -> Result<Option<()>, A::Error> {
        Ok(Some(()))
    }

    fn empty() -> Option<()> {
        Some(())
    }
}

impl<T: Write, Rest: WriteParts> WriteParts for (T, Rest) {
    const COUNT: usize = 1 + Rest::COUNT;

    fn write_first<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.write(serializer)
    }

    fn write_each<S: SerializeTuple>(&self, mut array: S) -> Result<S::Ok, S::Error> {
        array.serialize_element(&JsShape(&self.0))?;
        self.1.write_each(array)
    }
}

impl<T: Read, Rest: ReadParts> ReadParts for (T, Rest) {
    fn read_alone<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Ok((T::read(deserializer)?, Rest::empty().expect("a part that stands alone is the last")))
    }

    fn read_each<'de, A: SeqAccess<'de>>(array: &mut A) -> Result<Option<Self>, A::Error> {
        let Some(JsShape(first)) = array.next_element()? else { return Ok(None) };
        Ok(Rest::read_each(array)?.map(|rest| (first, rest)))
    }

    fn empty() -> Option<Self> {
        None
    }
}

pub struct Payload<'a, P>(pub &'a P);

impl<P: WriteParts> Serialize for Payload<'_, P> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if P::COUNT <= 1 {
            return self.0.write_first(serializer);
        }
        self.0.write_each(serializer.serialize_tuple(P::COUNT)?)
    }
}

pub fn read_payload<'de, P: ReadParts, D: Deserializer<'de>>(value: D) -> Result<P, D::Error> {
    if P::COUNT <= 1 {
        return P::read_alone(value);
    }
    value.deserialize_tuple(P::COUNT, Array(PhantomData))
}

struct Array<P>(PhantomData<P>);

impl<'de, P: ReadParts> Visitor<'de> for Array<P> {
    type Value = P;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "an array of {} values", P::COUNT)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut array: A) -> Result<P, A::Error> {
        match P::read_each(&mut array)? {
            Some(parts) if array.next_element::<IgnoredAny>()?.is_none() => Ok(parts),
            _ => Err(de::Error::custom(format_args!("expected an array of {} values", P::COUNT))),
        }
    }
}

/// Names as nested pairs, for an expression or a pattern.
#[doc(hidden)]
#[macro_export]
macro_rules! __json_parts {
    () => { () };
    ($first:ident $($rest:ident)*) => { ($first, $crate::__json_parts!($($rest)*)) };
}

macro_rules! vectors {
    ($last:ident $_:ident) => {};
    ($first:ident $first_type:ident $($part:ident $ty:ident)+) => {
        impl<$first_type: Write, $($ty: Write),+> Write for ($first_type, $($ty),+) {
            fn write<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let ($first, $($part),+) = self;
                Payload(&__json_parts!($first $($part)+)).serialize(serializer)
            }
        }

        impl<$first_type: Read, $($ty: Read),+> Read for ($first_type, $($ty),+) {
            fn read<'de, R: Deserializer<'de>>(deserializer: R) -> Result<Self, R::Error> {
                let __json_parts!($first $($part)+) = read_payload(deserializer)?;
                Ok(($first, $($part),+))
            }
        }

        vectors!($($part $ty)+);
    };
}

vectors!(a A b B c C d D e E f F g G h H i I j J k K l L);
