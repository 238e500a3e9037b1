//! The showcase, `examples/shop`: its rules, and its page against its server.

use std::process::Command;
use std::time::Duration;

use crate::support::{Finish, Folder, cargo, lambdascript, ls2js, root, scratch_target};

const RULES: &str = "examples/shop/rules";

/// The tests of `examples` hold Node and Rust to the same output.
#[test]
fn the_rules_give_these_receipts() {
    let receipts = [
        r#"(Some "€104.09", [])"#,
        r#"(Some "€96.57", [])"#,
        r#"(Some "€1,460.11", [])"#,
        r#"(Some "€15.55", ["Add €41.10 more to use this code.", "An address looks like name@example.com."])"#,
        r#"(None, ["Only 5 in stock.", "We don't sell quill.", "Tell us who the parcel is for."])"#,
        r#"(None, ["There is no express delivery to Switzerland.", "A postcode there looks like 8001."])"#,
    ];
    let printed = lambdascript().arg("run").arg(root().join(RULES).join("receipts.ls")).finish();
    assert_eq!(printed.success(), format!("[{}]\n", receipts.join(", ")));
}

/// Decimals may add 2 KiB to what the same rules take in whole cents.
#[test]
fn the_minified_rules_stay_small() {
    for (rules, kibibytes) in [("tests/released/f61c4f7/shop", 6), (RULES, 8)] {
        let folder = Folder::new();
        let mut compile = ls2js();
        compile.args(["shop.ls", "--minify"]).current_dir(root().join(rules));
        folder.write("rules.js", compile.finish().success());
        folder.run(Command::new("gzip"), &["-9", "--no-name", "rules.js"]).success();
        let size = folder.path().join("rules.js.gz").metadata().unwrap().len();
        assert!(size <= kibibytes * 1024, "{rules}: {size} bytes");
    }
}

#[test]
fn the_page_fits_the_types_of_the_rules() {
    let folder = Folder::new();
    folder.write(
        "checkout.js",
        std::fs::read(root().join("examples/shop/page/checkout.js")).unwrap(),
    );
    let rules = root().join(RULES).join("shop.ls");
    folder.run(ls2js(), &[rules.to_str().unwrap(), "--dts", "-o", "rules.js"]).success();
    let tsc = Command::new(root().join("node_modules/.bin/tsc"));
    let checks = ["--strict", "--checkJs", "--noEmit", "--target", "es2024", "checkout.js"];
    folder.run(tsc, &checks).success();
}

#[test]
fn the_page_and_the_server_agree_in_a_browser() {
    let shop = root().join("examples/shop");
    let minutes = Duration::from_secs(600);
    let mut build = cargo();
    build.args(["build", "--locked"]).env("RUSTC_WORKSPACE_WRAPPER", "clippy-driver");
    let built = build.current_dir(&shop).finish_within(minutes, b"");
    assert!(built.status == Some(0) && !built.stderr.contains("`shop` (bin"), "{built:#}");
    Command::new("node")
        .arg(shop.join("tests/checkout.mjs"))
        .env("SHOP", scratch_target().join("debug/shop"))
        .env("LS2JS", ls2js().get_program())
        .finish_within(minutes, b"")
        .success();
}
