//! What users wrote and stored against each release still works. See tests/released/README.md.

use std::process::Command;
use std::{env, fs};

use crate::support::{Build, Finish, Folder, assert_no_faults, lambdascript, libraries, root};

const RELEASES: [&str; 1] = ["f61c4f7"];

fn copy_of(release: &str) -> Folder {
    let folder = Folder::new();
    let original = root().join("tests/released").join(release).join(".");
    Command::new("cp").arg("-R").arg(original).arg(folder.path()).finish().success();
    folder
}

#[test]
fn the_frozen_files_are_unchanged() {
    for release in RELEASES {
        let mut sums = Command::new("sh");
        sums.args(["-c", "find . -type f | LC_ALL=C sort | xargs sha256sum"]);
        let sums = sums.current_dir(root().join("tests/released").join(release)).finish().success();
        let frozen = root().join(format!("tests/released/{release}.sha256"));
        assert_eq!(sums, fs::read_to_string(frozen).unwrap(), "a frozen file was changed");
    }
}

#[test]
fn command_lines_and_typescript_callers_still_work() {
    let commands = std::path::PathBuf::from(lambdascript().get_program()).with_file_name("");
    let (modules, path) = (root().join("node_modules"), env::var("PATH").unwrap());
    let path = format!("{}:{}/.bin:{path}", commands.display(), modules.display());
    let mut faults = Vec::new();
    for release in RELEASES {
        let folder = copy_of(release);
        std::os::unix::fs::symlink(&modules, folder.path().join("node_modules")).unwrap();
        for entry in folder.read("commands.txt").split("\n$ ").skip(1) {
            let (line, expected) = entry.split_once('\n').unwrap_or((entry, ""));
            let mut shell = Command::new("bash");
            shell.env("PATH", &path);
            let end = folder.run(shell, &["-c", line]);
            let status = end.status.filter(|&it| it != 0).map(|it| format!("[exit {it}]"));
            let written = end.stdout.clone() + &status.unwrap_or_default();
            if end.status.is_none() || written.trim_end() != expected.trim_end() {
                faults.push(format!("{release}: {line}\n{end:#}\n  not: {expected}"));
            }
        }
    }
    assert_no_faults(&faults);
}

#[test]
fn rust_callers_still_work() {
    for release in RELEASES {
        let folder = copy_of(release);
        let mut rustc = Command::new("rustc");
        rustc.args(libraries(Build::WithMacros)).env("CARGO_MANIFEST_DIR", folder.path());
        folder.run(rustc, &["caller.rs", "--edition=2021"]).success();
        assert_eq!(Command::new(folder.path().join("caller")).finish().success(), "4\n");
    }
}
