#[path = "../crossing.rs"]
mod crossing;
mod twin;

use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub fn report(sales: JsValue) -> crossing::Answer {
    let sales: Vec<twin::Sale> = serde_wasm_bindgen::from_value(sales)?;
    crossing::answer(twin::report(&sales))
}
