//! The machinery of inference: terms, equations between them, and their written and printed forms.

pub mod annotations;
pub mod expected;
pub mod print;
pub mod terms;
pub mod unify;
