//! The standard library's reference, docs/library.md, which is made from its comments and types.
//!
//! `UPDATE_DOCS=1 cargo test --test suite library::` writes it afresh. The library's edge cases are
//! in tests/cases.

use std::{env, fs};

use transpile::optimise::Passes;

use crate::support::{Program, Target, assert_no_faults, root};

const MODULES: [&str; 14] = [
    "", "List", "Array", "Str", "Regex", "Option", "Result", "Map", "Set", "Math", "Bits",
    "Decimal", "Date", "Instant",
];

const INTRODUCTION: &str = "\
# Standard library

<!-- Made from transpile/library by `UPDATE_DOCS=1 cargo test --test suite library::`. -->

The library is always in scope and is written in LambdaScript, so it is the same in every back end. A
program holds only the parts that it uses. The subject of a function comes last, which suits `|>`. No
function is limited by the stack. The tests run every example on this page.
";

#[test]
fn the_reference_is_current() {
    let path = root().join("docs/library.md");
    let reference = reference();
    if env::var_os("UPDATE_DOCS").is_some() {
        fs::write(&path, &reference).unwrap();
    }
    assert!(fs::read_to_string(path).unwrap() == reference, "run again with UPDATE_DOCS=1");
}

#[test]
fn every_example_holds_on_every_target() {
    let mut expected = Vec::new();
    for module in MODULES {
        let examples = entries(module).into_iter().flat_map(|entry| entry.examples);
        let (failing, giving): (Vec<_>, Vec<_>) = examples.partition(|example| example.fails);
        // One program for a whole module keeps the Rust build short.
        let sources = Vec::from_iter(giving.iter().map(|it| format!("show ({})", it.source)));
        let results = Vec::from_iter(giving.iter().map(|it| format!("{:?}", it.result)));
        expected
            .push((format!("[{}]", sources.join(",\n")), format!("[{}]\n", results.join(", "))));
        expected.extend(failing.into_iter().map(|it| (it.source, it.result + " at ")));
    }
    let check = |(source, _): &(String, _)| Program::new("example.ls", source).check();
    let programs = Vec::from_iter(expected.iter().map(check));
    let mut faults = Vec::new();
    for target in Target::USUAL {
        for (end, (_, wanted)) in target.run(&Vec::from_iter(&programs)).iter().zip(&expected) {
            let output = if end.status == Some(3) { &end.stderr } else { &end.stdout };
            if !output.starts_with(wanted) {
                faults.push(format!("on {target:?}: {end}\n  not: {wanted}"));
            }
        }
    }
    assert_no_faults(&faults);
}

#[test]
fn functions_that_are_passed_in_run_from_left_to_right() {
    let uses = [
        "List.map see list",
        "List.filter keep list",
        "List.filter_map (fn n -> Some (see n)) list",
        "List.flat_map (fn n -> [see n]) list",
        "List.partition keep list",
        "List.zip_with (fn n -> fn _ -> see n) list list",
        "List.fold (fn _ -> see) 0 list",
        "List.count keep list",
        "List.sort_by (fn n -> -see n) list",
        "List.minimum_by see list",
        "Map.group_by see list",
        "Map.map (fn _ -> see) map",
        "Map.filter (fn _ -> keep) map",
        "Map.fold (fn _ -> fn _ -> see) 0 map",
        "Set.map see set",
        "Set.filter keep set",
        "Set.fold (fn _ -> see) 0 set",
    ];
    let source = format!(
        "let see n <- trace (show n) n
        let keep n <- see n % 2 == 0
        let list <- [1 ... 5]
        let map <- Map.from_list (List.zip list list)
        let set <- Set.from_list list
        let main <- ({})",
        uses.join(", ")
    );
    let program = Program::new("order.ls", &source).check();
    for target in Target::USUAL {
        let end = target.run(&[&program]).remove(0);
        assert_eq!(end.stderr, "1\n2\n3\n4\n5\n".repeat(uses.len()), "on {target:?}");
    }
}

/// The evaluator, which is slower, gets shorter lists in tests/cases/collections.cases.
#[test]
fn compiled_code_takes_a_million_elements() {
    let source = "
        bind list <- [1 ... 1000000] in
        bind keep n <- n > 0 in
        List.map List.length [
          List.reverse list, List.map abs list, List.filter keep list, List.take_while keep list,
          List.flat_map (fn n -> [n]) list, List.concat (List.chunks 7 list), List.repeat 1000000 0,
          snd (List.unzip (List.indexed list)), fst (List.partition keep list),
          List.fold_right (::) [] list, List.sort list, Set.to_list (Set.from_list list),
          Str.codes (Str.concat (List.map (fn _ -> \"😀\") list)),
        ] |> List.unique";
    let program = Program::new("million.ls", source).check();
    for target in [Target::Node(Passes::ALL), Target::Rust(Passes::ALL)] {
        assert_eq!(target.run(&[&program]).remove(0).success(), "[1000000]\n");
    }
}

struct Entry {
    /// With its module.
    name: String,
    /// Each after a space. An alias of a primitive has none.
    parameters: String,
    description: String,
    examples: Vec<Example>,
}

/// "`source` gives `result`." or "`source` fails with `result`."
struct Example {
    source: String,
    result: String,
    fails: bool,
}

fn source_of(module: &str) -> String {
    let file = if module.is_empty() { "prelude".into() } else { module.to_lowercase() };
    fs::read_to_string(root().join(format!("transpile/library/{file}.ls"))).unwrap()
}

fn entries(module: &str) -> Vec<Entry> {
    let (mut entries, mut comment) = (Vec::new(), Vec::new());
    for line in source_of(module).lines() {
        if let Some(text) = line.strip_prefix("///") {
            comment.push(text.trim().to_owned());
        } else if let Some(definition) = line.strip_prefix("pub let ") {
            let head =
                definition.trim_start_matches("rec ").split(' ').take_while(|it| *it != "<-");
            let mut words = head.filter(|word| !word.starts_with('['));
            let name = words.next().unwrap();
            let parameters = words.flat_map(|parameter| [" ", parameter]).collect();
            let name = if module.is_empty() { name.to_owned() } else { format!("{module}.{name}") };
            let gap = comment.iter().rposition(String::is_empty);
            let (description, examples) = comment.split_at(gap.expect("each name has an example"));
            let examples = examples[1..].iter().map(|line| example(line)).collect();
            entries.push(Entry { name, parameters, description: description.join(" "), examples });
        }
        comment.retain(|_| line.starts_with("///"));
    }
    entries
}

fn example(line: &str) -> Example {
    match line.split('`').collect::<Vec<_>>()[..] {
        ["", source, verb @ (" gives " | " fails with "), result, "."] => {
            Example { source: source.into(), result: result.into(), fails: verb != " gives " }
        }
        _ => panic!("this is no example: {line}"),
    }
}

fn reference() -> String {
    let title = |module: &'static str| if module.is_empty() { "Global names" } else { module };
    let link = |title: &str| format!("[{title}](#{})", title.to_lowercase().replace(' ', "-"));
    let mut page = format!("{INTRODUCTION}\n{}\n", MODULES.map(title).map(link).join(" · "));
    for module in MODULES {
        let source = source_of(module);
        let summary = Vec::from_iter(source.lines().map_while(|line| line.strip_prefix("// ")));
        page += &format!("\n## {}\n\n{}\n\n", title(module), summary.join("\n"));
        page += "| Name and type | Meaning |\n| --- | --- |\n";
        let entries = entries(module);
        for (entry, ty) in entries.iter().zip(types(&entries)) {
            let examples = entry.examples.iter().map(|Example { source, result, fails }| {
                format!("<br>`{source}` {} `{result}`", if *fails { "fails with" } else { "→" })
            });
            let meaning = entry.description.clone() + &String::from_iter(examples);
            let (Entry { name, parameters, .. }, meaning) = (entry, meaning.replace('|', "\\|"));
            page += &format!("| **`{name}{parameters}`**<br>`{ty}` | {meaning} |\n");
        }
    }
    page
}

fn types(entries: &[Entry]) -> Vec<String> {
    let definitions = entries.iter().map(|entry| format!("let it <- {}\n", entry.name));
    let checked = Program::new("types.ls", &String::from_iter(definitions)).check();
    let types = Vec::from_iter(checked.types.lines().map(|line| line["it : ".len()..].to_owned()));
    assert_eq!(types.len(), entries.len(), "{}", checked.messages());
    types
}
