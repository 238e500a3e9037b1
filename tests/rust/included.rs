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

mod several {
    lambdascript::include_lambdascript!("tests/rust/files/price.ls", "tests/rust/files/tax.ls",);

    #[allow(clippy::trivially_copy_pass_by_ref)]
    fn unit_price(kind: &price::Kind) -> i64 {
        if *kind == price::Kind::Pen { 150 } else { 1000 }
    }

    #[test]
    fn files_that_import_one_type_share_it() {
        let amount: money::Money = price::price(&price::Kind::Pen, 2);
        assert_eq!(tax::tax(&tax::Kind::Full, &amount), 60);
        assert_eq!(serde_json::to_string(&amount).unwrap(), r#"{"cents":300}"#);
        let ledger: money::Ledger = price::sold(&price::Kind::Book);
        assert_eq!(tax::owed(&ledger), 200);
    }

    #[test]
    fn each_file_has_its_own_names() {
        assert_eq!([price::name(), tax::name()], ["price", "tax"]);
    }
}

#[test]
fn a_file_that_is_named_and_imported_is_one_module_even_inside_a_function() {
    lambdascript::include_lambdascript!("tests/rust/files/tax.ls", "tests/rust/files/money.ls");
    let ledger = money::enter(&money::Money { cents: 500 }, &money::open(()));
    assert_eq!((money::balance(&ledger), tax::owed(&ledger)), (500, 100));
}
