//! What rustc prints for a mistake inside a macro. `TRYBUILD=overwrite` accepts new messages.
//!
//! These stand here, and not in the main suite, because trybuild checks all the dependencies of the
//! package that calls it.

#[test]
fn each_mistake_gives_one_message_at_its_token() {
    trybuild::TestCases::new().compile_fail("tests/errors/*.rs");
}
