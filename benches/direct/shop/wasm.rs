#[path = "../crossing.rs"]
mod crossing;
mod twin;

use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub fn review(order: JsValue) -> crossing::Answer {
    crossing::answer(twin::review(&serde_wasm_bindgen::from_value(order)?))
}
