//! All integration tests, in one binary so that the compiler is linked once. See docs/testing.md.

mod arrays;
mod cases;
mod checker;
mod commands;
mod depth;
mod dialects;
mod differential;
mod docs;
mod examples;
mod explain;
mod format;
mod generator;
mod library;
mod limits;
mod lsp;
mod numbers;
mod optimiser;
mod released;
mod repl;
mod rust_host;
mod rust_runtime;
mod shop;
mod support;
mod syntax;
mod web;
