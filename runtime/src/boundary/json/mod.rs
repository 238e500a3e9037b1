//! The feature `serde`: values in exactly the shape that they have in JavaScript.
//!
//! serde's own shapes differ for `Result` and maps, at any depth, so every type that can cross has
//! the traits [`Write`] and [`Read`] here, and a `pub type`'s serde traits forward to those.
//! People store this JSON: what is written, and what is accepted, must never change.

mod built_in;
pub mod forms;
mod macros;
pub mod object;
mod parts;
pub mod record;
mod scalars;
pub mod variant;

use std::any::type_name;

pub use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

pub use self::parts::read_payload;

/// Gives any value that crosses the boundary its JavaScript shape in serde.
///
/// A `pub type` has that shape by itself. This is for what a function takes or returns around
/// them, such as a `Result` or a map, which serde would otherwise write in its own way.
///
/// ```
/// use lambdascript::JsShape;
///
/// let answer: Result<i64, String> = Ok(42);
/// let json = serde_json::to_string(&JsShape(&answer)).unwrap();
/// assert_eq!(json, r#"{"tag":"Ok","value":42}"#);
/// assert_eq!(serde_json::from_str::<JsShape<_>>(&json).unwrap(), JsShape(answer));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct JsShape<T>(pub T);

#[diagnostic::on_unimplemented(message = "`{Self}` is not a type that LambdaScript has JSON for")]
pub trait Write {
    /// Whether a value can be `null`, which an `Option` around it could not tell from `None`.
    const NULLABLE: bool = false;

    fn write<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error>;
}

#[diagnostic::on_unimplemented(message = "`{Self}` is not a type that LambdaScript has JSON for")]
pub trait Read: Write + Sized {
    fn read<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error>;
}

impl<T: Write> Serialize for JsShape<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.write(serializer)
    }
}

impl<'de, T: Read> Deserialize<'de> for JsShape<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        T::read(deserializer).map(JsShape)
    }
}

/// Whether errors of this type come from serde_json, perhaps through an adapter such as `flatten`.
/// serde has no way to ask for the format, and `TypeId` would need a `'static` that it does not give.
fn is_json<E>() -> bool {
    type_name::<E>() == type_name::<serde_json::Error>()
}

/// With its feature `arbitrary_precision`, serde_json gives a number as a map. This reads it as without.
fn visit_number_in_map<'de, V: de::Visitor<'de>, M: de::MapAccess<'de>>(
    visitor: V,
    map: M,
) -> Result<V::Value, M::Error> {
    let number = serde_json::Number::deserialize(de::value::MapAccessDeserializer::new(map));
    let number = number.map_err(|_| de::Error::invalid_type(de::Unexpected::Map, &visitor))?;
    match (number.as_i64(), number.as_u64()) {
        (Some(integer), _) => visitor.visit_i64(integer),
        (_, Some(integer)) => visitor.visit_u64(integer),
        _ => match number.as_f64() {
            Some(float) => visitor.visit_f64(float),
            None => Err(de::Error::custom("number out of range")),
        },
    }
}
