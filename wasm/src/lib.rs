//! The two commands as exports of a WebAssembly module. Each gives its exit status, and asks the
//! JavaScript host for its arguments and all else (see src/system/wasm.rs).
//!
//! Nothing knows how much is left of the stack that wasm starts on, so there each `deep` would make
//! a new segment. One `deep` around the whole command makes the first.
#![cfg(target_family = "wasm")]

use transpile::deep::deep;
use wasm_bindgen::prelude::wasm_bindgen;

#[wasm_bindgen]
pub fn lambdascript() -> u8 {
    deep(ls2js::lambdascript)
}

#[cfg(feature = "back-ends")]
#[wasm_bindgen]
pub fn ls2js() -> u8 {
    deep(ls2js::ls2js)
}
