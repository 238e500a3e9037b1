//! All integration tests, in one binary so that the compiler is linked once. See docs/testing.md.

mod cases;
mod commands;
mod dialects;
mod differential;
mod docs;
mod examples;
mod format;
mod generator;
mod library;
mod limits;
mod lsp;
mod optimiser;
mod rust_host;
mod shop;
mod support;
mod syntax;
