//! What attributes and `opaque` put into Core, and what they refuse.

use transpile::core;
use transpile::driver::{self, MemoryLoader, Options};
use transpile::source::Sources;
use transpile::types::{Data, Tagging};

use super::{assert_refused, assert_types, check, check_with};

fn declared(source: &str, name: &str) -> Data {
    let checked = check(source);
    let program = checked.core.as_ref().unwrap_or_else(|| panic!("{}", checked.messages()));
    program.types.data.values().find(|data| &*data.name == name).unwrap().clone()
}

/// The names that the host sees, with spaces between them.
fn host_names(source: &str) -> String {
    let data = declared(source, "T");
    let fields = data.constructors[0].fields.iter();
    let mut names: Vec<_> =
        fields.filter_map(|it| it.host.rename.clone().or(it.name.clone())).collect();
    if names.is_empty() {
        names.extend(data.constructors.into_iter().map(|it| it.host.rename.unwrap_or(it.name)));
    }
    names.join(" ")
}

#[test]
fn each_spelling_gives_the_names_that_serde_gives() {
    for (spelling, fields, constructors) in [
        ("lowercase", "unit_price _id2", "giftcard vat"),
        ("UPPERCASE", "UNIT_PRICE _ID2", "GIFTCARD VAT"),
        ("PascalCase", "UnitPrice Id2", "GiftCard VAT"),
        ("camelCase", "unitPrice id2", "giftCard vAT"),
        ("snake_case", "unit_price _id2", "gift_card v_a_t"),
        ("SCREAMING_SNAKE_CASE", "UNIT_PRICE _ID2", "GIFT_CARD V_A_T"),
        ("kebab-case", "unit-price -id2", "gift-card v-a-t"),
        ("SCREAMING-KEBAB-CASE", "UNIT-PRICE -ID2", "GIFT-CARD V-A-T"),
    ] {
        let names =
            |body| host_names(&format!("#[json(rename_all = {spelling:?})] pub type T = {body}"));
        assert_eq!(names("{ unit_price: int, _id2: int }"), fields);
        assert_eq!(names("| GiftCard | VAT"), constructors);
    }
}

#[test]
fn the_nearest_attribute_wins() {
    let file = r#"#![json(rename_all_fields = "camelCase", external)]"#;
    let record = r#"pub type T = { a_b: int, #[json(rename = "x-y")] c_d: int }"#;
    assert_eq!(host_names(&format!("{file} {record}")), "aB x-y");
    assert_eq!(
        host_names(&format!(r#"{file} #[json(rename_all = "UPPERCASE")] {record}"#)),
        "A_B x-y"
    );
    let tagging = |own| declared(&format!("{file} {own} pub type T = | A"), "T").host.tagging;
    assert_eq!(tagging(""), Tagging::External);
    assert_eq!(tagging(r#"#[json(tag = "type")]"#), Tagging::Internal { tag: "type".into() });
}

#[test]
fn a_default_tag_must_fit_only_the_types_that_the_host_sees() {
    let file = "#![json(tag = \"type\")]\ntype Token = | Number int\n";
    assert_types(&[(&format!("{file}let main <- Number 1"), "main : Token")]);
    assert_refused(&[(&format!("{file}pub let first <- [Number 1]"), "must carry a record")]);
}

#[test]
fn rust_attributes_are_split_at_their_commas() {
    let data =
        declared("#[rust(derive(Default, Hash), non_exhaustive,)] pub type T = { a: int }", "T");
    let attributes = data.host.rust_attributes.iter().map(|it| it.replace(' ', ""));
    assert_eq!(attributes.collect::<Vec<_>>(), ["derive(Default,Hash)", "non_exhaustive"]);
}

#[test]
fn wrong_attributes_are_refused() {
    assert_refused(&[
        ("#[derive(Default)] type T = | A", "unknown attribute `derive`"),
        ("#[json(untagged)] type T = | A", "has no option `untagged`"),
        ("#[json] type T = | A", "needs an option"),
        ("#[json(external)] type T = { a: int }", "does not apply to a record"),
        ("#[json(external)] type T = int", "does not apply to an alias"),
        ("#[json(default)] let a <- 1", "does not apply to a `let`"),
        (r#"#![json(rename_all = "camelCase")] type T = | A"#, "does not apply to a file"),
        ("#[json(tag)] type T = | A", "needs a value"),
        (r#"#[json(external = "x")] type T = | A"#, "takes no value"),
        ("#[json(external)] #[json(external)] type T = | A", "given twice"),
        (r#"#[json(rename_all = "camel")] type T = | A"#, "unknown spelling"),
        (r#"#[json(external, tag = "t")] type T = | A"#, "clashes"),
        (r#"#[json(content = "c")] type T = | A"#, "needs a `tag`"),
        (r#"#[json(tag = "c", content = "c")] type T = | A"#, "are both `c`"),
        (r#"#[json(tag = "t")] type T 'a = | A 'a"#, "must carry a record"),
        (
            r#"#[json(tag = "t")] type T = | A R  pub opaque type R = { a: int }"#,
            "must carry a record",
        ),
        (
            r#"#[json(tag = "t")] type T = | A R  type R = { #[json(rename = "t")] a: int }"#,
            "tag and a field",
        ),
        (r#"#[json(rename_all = "lowercase")] type T = | Ab | AB"#, "would both be `ab`"),
        ("type T = { #[json(default)] a: Date }", "type `Date`"),
        ("type T = { #[json(skip_none)] a: [int] }", "type `[int]`"),
        ("type T = { #[json(object)] a: Map int int }", "type `Map int int`"),
        ("type T = { #[json(string)] a: Option float }", "type `Option float`"),
        ("#[rust()] type T = | A", "takes Rust attributes"),
        ("#[json(external)] pub opaque type T = | A", "has no JSON"),
        ("pub opaque type T = int", "alias cannot be `opaque`"),
        ("#[test] let t <- 1", "expected `bool`"),
        ("#[test] pub let t <- true", "cannot be `pub`"),
        ("#[test] let rec t n <- t n", "cannot be recursive"),
        ("#[test] let (a, b) <- (1, 2)", "plain name"),
        ("#[test] let t <- true  #[test] let t <- true", "defined twice"),
        ("#[test] let t <- true  let main <- t", "unknown name `t`"),
        (r#"#[test(fails = "x")] let t <- fail"#, "never called"),
    ]);
}

#[test]
fn other_files_see_only_the_name_of_an_opaque_type() {
    let module = "pub opaque type Id = | Id int  pub opaque type Cart = { total: int }
        pub let id <- Id 1  pub let cart <- { total: 1 }";
    let messages =
        |rest| check_with(&format!("import M <- \"m.ls\"\n{rest}"), &[("m.ls", module)]).messages();
    assert_eq!(messages("pub let same [M.Cart] <- M.cart  let main <- M.id == M.id"), "");
    for rest in [
        "let main <- M.Id 1",
        "let main <- switch M.id => | M.Id n -> n end",
        "let main <- M.cart.total",
        "let main <- { total: 1 }",
        "let main <- { ..M.cart, total: 2 }",
        "let { total: main } <- M.cart",
    ] {
        assert!(messages(rest).contains("is hidden, because"), "{rest}\n{}", messages(rest));
    }
}

fn compile(
    roots: &[(&str, &str)],
    imports: &[(&str, &str)],
    options: &Options,
) -> (Sources, core::Program) {
    let mut sources = Sources::default();
    let roots: Vec<_> = roots.iter().map(|(name, text)| sources.add(name, text)).collect();
    let checked = driver::check_all(&mut sources, &roots, &mut MemoryLoader(imports), options);
    let program = checked.program.unwrap_or_else(|| panic!("{:?}", checked.diagnostics));
    core::verify(&program).unwrap();
    (sources, program)
}

#[test]
fn tests_reach_core_only_on_request_and_may_stand_inside_a_recursive_group() {
    let source = r#"let rec even n <- n == 0 || odd (n - 1)
        #[test] let same xs <- List.reverse xs == xs || even 2
        let rec odd n <- n != 0 && even (n - 1)
        #[test(fails = "no")] let refuses <- fail "no""#;
    let tests =
        |tests| compile(&[("a.ls", source)], &[], &Options { tests, ..Options::default() }).1;
    assert!(tests(false).tests.is_empty());
    let program = tests(true);
    let found = program.tests.iter().map(|it| (&*it.name, it.parameters, it.fails.as_deref()));
    assert_eq!(found.collect::<Vec<_>>(), [("same", 1, None), ("refuses", 0, Some("no"))]);
    assert!(!program.types.has_variables(program.tests[0].value.ty));
}

#[test]
fn several_roots_share_their_imports_and_may_import_each_other() {
    let tax =
        r#"import Money <- "money.ls"  import Price <- "./price.ls"  pub let due <- Price.due"#;
    let price = r#"import Money <- "money.ls"  pub let due <- { cents: 1 }"#;
    let money = ("money.ls", "pub type Money = { cents: int }");
    let (sources, program) =
        compile(&[("tax.ls", tax), ("price.ls", price)], &[money], &Options::default());
    let name = |file| sources.files[file].name.to_string();
    let exports = program.exports.iter().map(|it| name(program.variables[it.variable].file()));
    assert_eq!(exports.collect::<Vec<_>>(), ["price.ls", "tax.ls"]);
    let types = program.types.data.values().filter_map(|data| Some(name(data.span?.file)));
    assert_eq!(types.collect::<Vec<_>>(), ["money.ls"]);
}
