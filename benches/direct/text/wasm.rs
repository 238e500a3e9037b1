#[path = "../crossing.rs"]
mod crossing;
mod twin;

use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub fn levenshtein(a: &str, b: &str) -> i32 {
    twin::levenshtein(a, b) as i32
}

#[wasm_bindgen]
pub fn diff(old: &str, new: &str) -> crossing::Answer {
    crossing::answer(twin::diff(old, new))
}

#[wasm_bindgen]
pub fn csv(text: &str) -> crossing::Answer {
    crossing::answer(crossing::tagged(twin::csv(text)))
}
