//! The programs in examples/ compile without warnings and print the same on every target.

use std::fs;
use std::path::Path;

use crate::support::{Checked, Program, Target, assert_no_faults, files_under, root};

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

/// Those that the example's comments tell its reader to pass.
fn flags(source: &str) -> Vec<String> {
    let mentioned = ["--by-name", "--lazy-cons"].into_iter().filter(|flag| source.contains(flag));
    mentioned.map(str::to_owned).collect()
}
