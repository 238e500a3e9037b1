//! The host programs in the tour and the page on adopting run against the rule files of their page.

use std::fs;
use std::process::Command;

use crate::docs::fences;
use crate::rust_host::build_and_run;
use crate::support::{Folder, lambdascript, ls2js, root};

/// A folder with the page's named rule files, its JavaScript as `main.mjs` and its Rust as `main.rs`.
fn files_of(page: &str) -> Folder {
    let folder = Folder::new();
    for fence in fences(&fs::read_to_string(root().join(page)).unwrap()) {
        let name = match fence.words.join(" ").as_str() {
            "js" => "main.mjs".to_owned(),
            "rust" => "main.rs".to_owned(),
            info => match info.strip_prefix("lambdascript file=") {
                Some(name) => name.to_owned(),
                None => continue,
            },
        };
        folder.write(&name, fence.text);
    }
    folder
}

#[test]
fn the_tour_ends_in_both_hosts() {
    let folder = files_of("docs/tour.md");
    folder.run(ls2js(), &["tax.ls", "-o", "tax.mjs"]).success();
    assert_eq!(folder.run(Command::new("node"), &["main.mjs"]).success(), "2.99\n");
    assert_eq!(build_and_run(&folder), "2.99\n");
}

#[test]
fn the_tests_in_the_tour_pass() {
    let fences = fences(&fs::read_to_string(root().join("docs/tour.md")).unwrap());
    let tests = fences.iter().find(|fence| fence.text.contains("#[test]")).unwrap();
    let folder = Folder::with(&[("example.ls", &tests.text)]);
    assert!(folder.run(lambdascript(), &["test"]).success().ends_with("2 passed, 0 failed\n"));
}

/// The page's programs assert the JSON themselves.
#[test]
fn an_existing_api_keeps_its_json_in_both_hosts() {
    let folder = files_of("docs/adopting.md");
    folder.run(ls2js(), &["checkout.ls", "-o", "checkout.mjs"]).success();
    folder.run(Command::new("node"), &["main.mjs"]).success();
    build_and_run(&folder);
}
