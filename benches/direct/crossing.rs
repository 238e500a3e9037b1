//! How the wasm twins take and give plain JavaScript values.

use serde::Serialize;
use serde_wasm_bindgen::Serializer;
use wasm_bindgen::JsValue;

pub type Answer = Result<JsValue, serde_wasm_bindgen::Error>;

pub fn answer(value: impl Serialize) -> Answer {
    value.serialize(&Serializer::json_compatible())
}

/// A `Result` in the shape that the other versions give.
#[derive(Serialize)]
#[serde(tag = "tag", content = "value")]
pub enum Tagged<T, E> {
    Ok(T),
    Err(E),
}

pub fn tagged<T, E>(result: Result<T, E>) -> Tagged<T, E> {
    result.map_or_else(Tagged::Err, Tagged::Ok)
}
