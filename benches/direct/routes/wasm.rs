#[path = "../crossing.rs"]
mod crossing;
mod twin;

use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub fn travel_times(count: usize, roads: JsValue, start: usize) -> crossing::Answer {
    let roads: Vec<twin::Road> = serde_wasm_bindgen::from_value(roads)?;
    crossing::answer(twin::travel_times(count, &roads, start))
}
