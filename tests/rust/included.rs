//! Files, by `include_lambdascript!` and by `import`.

mod rules {
    lambdascript::include_lambdascript!("tests/rust/files/rules.ls");
}

#[test]
fn an_imported_type_keeps_its_name_unless_that_is_taken() {
    use rules::{Rate, Region, RegionsRate};
    let expected = Rate { region: Region::North, inner: RegionsRate { percent: 10 } };
    assert_eq!(rules::rate(&Region::North), expected);
}

#[test]
fn a_failure_names_the_file() {
    let failure = lambdascript::catch(|| rules::share(1, &rules::Region::South)).unwrap_err();
    assert_eq!(failure.to_string(), "division by zero at tests/rust/files/rules.ls:7:39");
}

#[test]
fn a_macro_imports_relative_to_the_package() {
    lambdascript::lambdascript! {
        import Regions <- "./tests/rust/files/regions.ls"
        pub let northern <- (Regions.rate Regions.North).percent
    }
    assert_eq!(northern(), 10);
}

#[test]
fn a_program_defines_main() {
    lambdascript::lambdascript! {
        let main <- 1 + fail "in main"
    }
    assert_eq!(lambdascript::catch(main).unwrap_err().kind(), "in main");
}
