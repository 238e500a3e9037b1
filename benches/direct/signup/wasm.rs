#[path = "../crossing.rs"]
mod crossing;
mod twin;

use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub fn check(form: JsValue) -> crossing::Answer {
    crossing::answer(twin::check(&serde_wasm_bindgen::from_value(form)?))
}
