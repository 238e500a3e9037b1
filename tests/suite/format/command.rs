//! `lambdascript fmt`.

use crate::support::{Finish, Folder, lambdascript};

const UNTIDY: &str = "let  a<-1";
const TIDY: &str = "let a <- 1\n";

#[test]
fn standard_input_goes_to_standard_output() {
    assert_eq!(lambdascript().arg("fmt").finish_with_input(UNTIDY).success(), TIDY);
    assert_eq!(lambdascript().args(["fmt", "-"]).finish_with_input(UNTIDY).success(), TIDY);
    let refused = lambdascript().arg("fmt").finish_with_input("let a <-");
    assert_eq!((refused.status, refused.stdout.as_str()), (Some(1), ""));
}

#[test]
fn a_folder_is_searched_for_its_own_sources() {
    let names = ["a.ls", "deep/b.ls", "notes.txt", "target/c.ls", ".hidden/d.ls"];
    let folder = Folder::with(&names.map(|name| (name, UNTIDY)));
    assert_eq!(folder.run(lambdascript(), &["fmt", "."]).success(), "");
    assert_eq!(names.map(|name| folder.read(name)), [TIDY, TIDY, UNTIDY, UNTIDY, UNTIDY]);
}

#[test]
fn check_names_the_untidy_files_and_changes_nothing() {
    let folder = Folder::with(&[("tidy.ls", TIDY), ("untidy.ls", UNTIDY)]);
    folder.run(lambdascript(), &["fmt", "--check", "tidy.ls"]).success();
    let messages =
        folder.run(lambdascript(), &["fmt", "--check", "tidy.ls", "untidy.ls"]).failure(1);
    assert!(messages.contains("untidy.ls:1:5") && !messages.contains(" tidy.ls"), "{messages}");
    assert_eq!(folder.read("untidy.ls"), UNTIDY);
}

#[test]
fn a_bad_file_is_left_alone_and_the_rest_are_formatted() {
    let folder =
        Folder::with(&[("broken.ls", "let  a<-("), ("other.sml", "1+1"), ("good.ls", UNTIDY)]);
    let messages = folder
        .run(lambdascript(), &["fmt", "broken.ls", "missing.ls", "other.sml", "good.ls"])
        .failure(1);
    for expected in
        ["broken.ls:1:10", "cannot read missing.ls", "other.sml: it is not LambdaScript"]
    {
        assert!(messages.contains(expected), "{messages}");
    }
    assert_eq!(
        ["broken.ls", "other.sml", "good.ls"].map(|name| folder.read(name)),
        ["let  a<-(", "1+1", TIDY]
    );
}

#[test]
fn windows_line_ends_stay() {
    let folder = Folder::with(&[("a.ls", "let  a<-1\r\nlet b<-2")]);
    folder.run(lambdascript(), &["fmt", "a.ls"]).success();
    assert_eq!(folder.read("a.ls"), "let a <- 1\r\nlet b <- 2\r\n");
    folder.run(lambdascript(), &["fmt", "--check", "a.ls"]).success();
    assert_eq!(lambdascript().arg("fmt").finish_with_input("1+2\r\n").success(), "1 + 2\r\n");
}
