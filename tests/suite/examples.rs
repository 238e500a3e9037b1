//! The programs in examples/ compile without warnings and print the same on every target.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::support::{
    Checked, Finish, Folder, Program, Target, assert_no_faults, files_under, lambdascript, ls2js,
    root,
};

#[test]
fn programs_agree_across_the_targets() {
    let name = |path: &Path| path.strip_prefix(root()).unwrap().to_str().unwrap().to_owned();
    let paths = files_under("examples", &["ls", "sml", "jam", "bella"]);
    let files: Vec<_> =
        paths.iter().map(|it| (name(it), fs::read_to_string(it).unwrap())).collect();
    let check = |(file, source): &(String, String)| {
        let program =
            Program { imports: files.clone(), flags: flags(source), ..Program::new(file, source) };
        let checked = program.check();
        assert_eq!(checked.messages(), "");
        checked
    };
    let programs: Vec<_> = files.iter().map(check).filter(Checked::can_run).collect();
    assert!(programs.len() >= 3);

    let [evaluated, in_node, in_rust] = Target::USUAL.map(|it| it.run(&Vec::from_iter(&programs)));
    let mut faults = Vec::new();
    for (index, expected) in evaluated.iter().enumerate() {
        for (target, end) in
            [("eval", expected), ("js", &in_node[index]), ("rust", &in_rust[index])]
        {
            if end.status != Some(0) || end != expected {
                faults.push(format!("{} on {target}: {end}", programs[index].program.file));
            }
        }
    }
    assert_no_faults(&faults);
}

#[test]
fn their_own_tests_pass_on_every_target() {
    let written: usize = (files_under("examples", &["ls"]).iter())
        .map(|path| fs::read_to_string(path).unwrap().matches("#[test").count())
        .sum();
    let mut test = lambdascript();
    let report = test.args(["test", "examples", "--target", "all"]).current_dir(root()).finish();
    assert!(written > 0 && report.success().ends_with(&format!("{written} passed, 0 failed\n")));
}

/// The benchmark stops if a program and its directly written twin give different results.
#[test]
fn everyday_programs_agree_with_their_javascript_twins() {
    let (commands, scratch) = (ls2js(), Folder::new());
    let mut benchmark = Command::new("node");
    benchmark.args(["benches/direct.mjs", "--hosts", "js", "--rounds", "0"]).current_dir(root());
    benchmark.env("COMMANDS", Path::new(commands.get_program()).parent().unwrap());
    benchmark.env("CARGO_TARGET_DIR", scratch.path()).finish().success();
}

/// Those that the example's comments tell its reader to pass.
fn flags(source: &str) -> Vec<String> {
    let mentioned = ["--by-name", "--lazy-cons"].into_iter().filter(|flag| source.contains(flag));
    mentioned.map(str::to_owned).collect()
}
