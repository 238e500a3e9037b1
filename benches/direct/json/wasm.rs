#[path = "../crossing.rs"]
mod crossing;
mod twin;

use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub fn parse(text: &str) -> crossing::Answer {
    crossing::answer(crossing::tagged(twin::parse(text).ok_or("not JSON")))
}

#[wasm_bindgen]
pub fn minify(text: &str) -> crossing::Answer {
    crossing::answer(crossing::tagged(twin::minify(text).ok_or("not JSON")))
}
