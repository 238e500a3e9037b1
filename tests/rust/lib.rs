//! A crate that uses the macros as strictly as a user can. `tests/suite/rust_host.rs` builds it
//! in each edition, with clippy, and runs its tests.

#![forbid(unsafe_code)]
#![deny(warnings, clippy::pedantic)]

mod attributes;
mod built_in;
mod callbacks;
mod depth;
mod expressions;
mod handles;
mod hygiene;
mod included;
mod json;
mod types;
mod values;
