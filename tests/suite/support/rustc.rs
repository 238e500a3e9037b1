//! Builds many Rust modules into one executable, and runs each module's `main` in its own process.
//!
//! Cargo builds only the runtime. The rest is one call of `rustc`, so batches do not wait for each
//! other and leave nothing behind.

use std::collections::BTreeMap;
use std::path::Path;
use std::process::Command;
use std::sync::OnceLock;
use std::time::Duration;

use transpile::source::FileId;
use transpile::syntax::{self, ast};

use super::{Checked, Finish, Finished, Folder, cargo, root};

#[derive(Clone, Copy, PartialEq)]
pub enum Build {
    Debug,
    Release,
    WithMacros,
    /// A debug build in which each cell is an allocation of its own.
    Unpooled,
    /// With the features `chrono`, `jiff` and `rust_decimal`, and those crates.
    WithConversions,
}

pub fn run(modules: &[&str], build: Build) -> Vec<Finished> {
    run_in(&Folder::new(), modules, build)
}

/// A failure's place is given back as if the program had stood in its own file.
pub fn run_macros(programs: &[&Checked]) -> Vec<Finished> {
    let folder = Folder::new();
    let module = |(index, checked): (usize, &&Checked)| {
        let program = &checked.program;
        if !program.file.ends_with(".ls") || !program.imports.is_empty() {
            for (name, text) in &program.imports {
                folder.write(&format!("m{index}/{name}"), text);
            }
            folder.write(&format!("m{index}/{}", program.file), &program.source);
            return format!("lambdascript::include_lambdascript!(\"m{index}/{}\");", program.file);
        }
        let source = &program.source;
        match syntax::parse(&checked.sources, FileId(0)).file {
            ast::File::Definitions(_) => format!("lambdascript::lambdascript! {{\n{source}\n}}"),
            ast::File::Expression(_) => {
                format!(
                    "pub fn main() {{ crate::print(|| lambdascript::lambdascript!(show (\n{source}\n))) }}"
                )
            }
        }
    };
    // The macro raises a program's own warnings as uses of something deprecated.
    let allowing = |(module, checked): (String, &&Checked)| match checked.diagnostics.is_empty() {
        true => module,
        false => format!("#![allow(deprecated)] {module}"),
    };
    let modules = programs.iter().enumerate().map(module);
    let modules: Vec<String> = modules.zip(programs).map(allowing).collect();
    let mut ends =
        run_in(&folder, &Vec::from_iter(modules.iter().map(|it| &**it)), Build::WithMacros);
    for (index, (end, checked)) in ends.iter_mut().zip(programs).enumerate() {
        end.stderr = end.stderr.replace(&format!(" at m{index}/"), " at ");
        if let Some((kind, place)) = end.stderr.split_once(&format!(" at m{index}.rs:"))
            && let Some((line, column)) = place.split_once(':')
            && let Ok(line) = line.parse::<u32>()
        {
            end.stderr = format!("{kind} at {}:{}:{column}", checked.program.file, line - 1);
        }
    }
    ends
}

fn run_in(folder: &Folder, modules: &[&str], build: Build) -> Vec<Finished> {
    for (index, module) in modules.iter().enumerate() {
        folder.write(&format!("m{index}.rs"), module);
    }
    let mut refused = BTreeMap::new();
    loop {
        let accepted = (0..modules.len()).filter(|index| !refused.contains_key(index));
        folder.write("main.rs", main_file(accepted));
        let built = rustc(folder.path(), build);
        if built.status == Some(0) {
            break;
        }
        let before = refused.len();
        for (index, message) in built.stderr.lines().filter_map(error_in_module) {
            refused.entry(index).or_insert_with(|| format!("rustc: {message}"));
        }
        assert!(refused.len() > before, "rustc refused the whole batch: {built:#}");
    }
    let run = |index| match refused.remove(&index) {
        Some(message) => Finished::not_compiled(message),
        None => Command::new(folder.path().join("batch"))
            .arg(index.to_string())
            .finish_within(Duration::from_secs(120), b""),
    };
    (0..modules.len()).map(run).collect()
}

fn error_in_module(line: &str) -> Option<(usize, &str)> {
    let (index, rest) = line.strip_prefix('m')?.split_once(".rs:")?;
    Some((index.parse().ok()?, &rest[rest.find("error")?..]))
}

fn main_file(modules: impl Iterator<Item = usize>) -> String {
    let (declarations, arms): (String, String) = modules
        .map(|index| (format!("mod m{index};\n"), format!("\"{index}\" => m{index}::main,\n")))
        .unzip();
    format!(
        r#"#![deny(warnings)]
        #![forbid(unsafe_code)]
        #![allow(dead_code)]
        {declarations}
        fn print(evaluate: fn() -> String) {{
            match lambdascript::catch(evaluate) {{
                Ok(shown) => println!("{{shown}}"),
                Err(failure) => {{ eprintln!("{{failure}}"); std::process::exit(3) }}
            }}
        }}
        #[allow(unreachable_code, unused_variables)]
        fn main() {{
            let main: fn() = match &*std::env::args().nth(1).unwrap() {{ {arms} _ => panic!() }};
            std::thread::Builder::new().stack_size(256 * 1024).spawn(main).unwrap().join().unwrap();
        }}"#
    )
}

fn rustc(folder: &Path, build: Build) -> Finished {
    // With a limit on its memory, since a fault of ours can make it take all that there is.
    Command::new("sh")
        .args(["-c", r#"ulimit -d 8000000; exec rustc "$@""#, "sh"])
        .args(["main.rs", "-o", "batch", "--edition=2024", "--error-format=short"])
        .args((build == Build::Release).then_some("-Copt-level=3"))
        // These lints look at the tokens that the macro is given, not at what it makes of them.
        .args((build == Build::WithMacros).then_some("-Aconfusable_idents"))
        .args((build == Build::WithMacros).then_some("-Amixed_script_confusables"))
        .args(libraries(build))
        .env("CARGO_MANIFEST_DIR", folder)
        .current_dir(folder)
        .finish()
}

/// The arguments with which rustc links the runtime, and `serde_json` where the macros are built.
pub fn libraries(build: Build) -> &'static [String] {
    static BUILT: [OnceLock<Vec<String>>; 5] = [const { OnceLock::new() }; 5];
    BUILT[build as usize].get_or_init(|| {
        let with_macros = build == Build::WithMacros;
        let messages = cargo()
            .args([
                "build",
                "--package=lambdascript-runtime",
                "--message-format=json-render-diagnostics",
            ])
            .arg(if with_macros { "--features=serde" } else { "--no-default-features" })
            .args((build == Build::Release).then_some("--release"))
            .args((build == Build::Unpooled).then_some("--features=unpooled"))
            .args(
                (build == Build::WithConversions).then_some("--features=chrono,jiff,rust_decimal"),
            )
            .current_dir(root())
            .finish()
            .success();
        let mut arguments = Vec::new();
        for message in messages.lines().filter(|line| line.contains("compiler-artifact")) {
            let artifact: serde_json::Value = serde_json::from_str(message).unwrap();
            let name = artifact["target"]["name"].as_str().unwrap();
            if ["lambdascript", "serde_json", "chrono", "jiff", "rust_decimal"].contains(&name) {
                // Only a library's metadata is listed under its lasting name.
                let files = artifact["filenames"].as_array().unwrap().iter();
                let file = files.flat_map(|it| it.as_str()).find(|it| it.ends_with(".rmeta"));
                let library = Path::new(file.unwrap()).with_extension("rlib");
                arguments.push(format!("--extern={name}={}", library.display()));
                arguments.push(format!("-Ldependency={}", library.parent().unwrap().display()));
            }
        }
        arguments
    })
}
