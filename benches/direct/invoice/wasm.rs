#[path = "../crossing.rs"]
mod crossing;
mod twin;

use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub fn issue(draft: JsValue) -> crossing::Answer {
    crossing::answer(crossing::tagged(twin::issue(&serde_wasm_bindgen::from_value(draft)?)))
}
