//! Builds many Rust modules into one executable, and runs each module's `main` in its own process.
//!
//! Cargo builds only the runtime. The rest is one call of `rustc`, so batches do not wait for each
//! other and leave nothing behind.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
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
    let modules: Vec<String> = programs.iter().enumerate().map(module).collect();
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
    let runtime = runtime(build);
    Command::new("rustc")
        .args(["main.rs", "-o", "batch", "--edition=2024", "--error-format=short"])
        .args((build == Build::Release).then_some("-Copt-level=3"))
        .arg(format!("--extern=lambdascript={}", runtime.display()))
        .arg(format!("-Ldependency={}", runtime.parent().unwrap().display()))
        .env("CARGO_MANIFEST_DIR", folder)
        .current_dir(folder)
        .finish()
}

/// The runtime's library, beside those that it depends on.
fn runtime(build: Build) -> &'static Path {
    static BUILT: [OnceLock<PathBuf>; 3] = [const { OnceLock::new() }; 3];
    BUILT[build as usize].get_or_init(|| {
        let messages = cargo()
            .args([
                "build",
                "--package=lambdascript-runtime",
                "--message-format=json-render-diagnostics",
            ])
            .args((build != Build::WithMacros).then_some("--no-default-features"))
            .args((build == Build::Release).then_some("--release"))
            .current_dir(root())
            .finish()
            .success();
        // The last artifact is the runtime. Only its metadata is listed under its lasting name.
        let artifact = messages.lines().rfind(|line| line.contains("compiler-artifact")).unwrap();
        let artifact: serde_json::Value = serde_json::from_str(artifact).unwrap();
        let mut files = artifact["filenames"].as_array().unwrap().iter().flat_map(|it| it.as_str());
        Path::new(files.find(|name| name.ends_with(".rmeta")).unwrap()).with_extension("rlib")
    })
}
