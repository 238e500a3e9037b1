//! Programs held in memory, and the targets that run many of them at once.

use std::panic::{AssertUnwindSafe, catch_unwind};

use transpile::diagnostic::{self, Diagnostic};
use transpile::driver::{self, Language, MemoryLoader};
use transpile::eval::{self, Stream};
use transpile::optimise::Passes;
use transpile::source::Sources;
use transpile::{core, ir, js, rust};

use super::rustc::{self, Build};
use super::{Finished, jsc, node};

#[derive(Clone, Debug)]
pub struct Program {
    /// Its extension names the language.
    pub file: String,
    pub source: String,
    /// `--by-name` and `--lazy-cons`.
    pub flags: Vec<String>,
    /// The name and the text of each file that it may import.
    pub imports: Vec<(String, String)>,
}

pub struct Checked {
    pub program: Program,
    pub sources: Sources,
    pub diagnostics: Vec<Diagnostic>,
    /// What `lambdascript check` prints.
    pub types: String,
    /// Absent after an error.
    pub core: Option<core::Program>,
}

/// Rust runs on a thread with 256 KiB of stack, and is built with warnings denied.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    Eval,
    Node(Passes),
    NodeMinified,
    JavaScriptCore,
    /// The output of `lambdascript rust`, in a debug build.
    Rust(Passes),
    RustRelease,
    /// `lambdascript!`, or `include_lambdascript!` for imports and other languages.
    Macro,
}

impl Program {
    pub fn new(file: &str, source: &str) -> Self {
        let (file, source) = (file.to_owned(), source.to_owned());
        Program { file, source, flags: Vec::new(), imports: Vec::new() }
    }

    pub fn check(&self) -> Checked {
        let has = |flag: &str| self.flags.iter().any(|given| given == flag);
        let language = match Language::of_file(&self.file) {
            Language::Jam { .. } => {
                Language::Jam { by_name: has("--by-name"), lazy_cons: has("--lazy-cons") }
            }
            language => language,
        };
        let imports: Vec<_> = self.imports.iter().map(|(name, text)| (&**name, &**text)).collect();
        let mut sources = Sources::default();
        let root = sources.add(&self.file, &self.source);
        let options = driver::Options { language, signatures: true, ..Default::default() };
        let checked = driver::check(&mut sources, root, &mut MemoryLoader(&imports), &options);
        if let Some(Err(fault)) = checked.program.as_ref().map(core::verify) {
            panic!("Core breaks a rule at {}: {}", sources.locate(fault.span), fault.rule);
        }
        Checked {
            program: self.clone(),
            sources,
            diagnostics: checked.diagnostics,
            types: checked.signatures.iter().map(|signature| format!("{signature}\n")).collect(),
            core: checked.program,
        }
    }
}

impl Checked {
    /// The diagnostics, as the commands write them.
    pub fn messages(&self) -> String {
        diagnostic::render_all(&self.diagnostics, &self.sources, false)
    }

    /// Whether it has no errors and is no library.
    pub fn can_run(&self) -> bool {
        self.core.as_ref().is_some_and(|core| !matches!(core.entry, core::Entry::Library))
    }

    pub fn evaluate<'p>(&'p self, options: eval::Options<'_, 'p>) -> Finished {
        let Some(core) = &self.core else { return Finished::not_compiled(self.messages()) };
        let mut finished = Finished { status: Some(0), ..Finished::default() };
        let mut write = |stream, line: &str| match stream {
            Stream::Output => finished.stdout.extend([line, "\n"]),
            Stream::Trace => finished.stderr.extend([line, "\n"]),
        };
        if let Err(failure) = eval::run(core, &mut write, options) {
            finished.status = Some(3);
            finished.stderr.extend([&failure.describe(&self.sources), "\n"]);
        }
        finished
    }

    /// A panic of the compiler is an `Err` too, so that it spoils no other program of a batch.
    fn generate(
        &self,
        passes: Passes,
        back_end: impl FnOnce(&ir::Program) -> Result<String, Vec<Diagnostic>>,
    ) -> Result<String, String> {
        let core = self.core.as_ref().ok_or_else(|| self.messages())?;
        let generate = || back_end(&transpile::compile(core, passes).map_err(|error| vec![error])?);
        match catch_unwind(AssertUnwindSafe(generate)) {
            Ok(code) => {
                code.map_err(|errors| diagnostic::render_all(&errors, &self.sources, false))
            }
            Err(panic) => {
                let text = panic.downcast_ref::<String>().map(String::as_str);
                let text = text.or(panic.downcast_ref::<&str>().copied()).unwrap_or_default();
                Err(format!("the compiler panicked: {text}"))
            }
        }
    }
}

impl Target {
    /// The evaluator and both back ends, as users get them.
    pub const USUAL: [Target; 3] =
        [Target::Eval, Target::Node(Passes::ALL), Target::Rust(Passes::ALL)];

    /// How each program ends. They share one Node process, or one build.
    pub fn run(self, programs: &[&Checked]) -> Vec<Finished> {
        self.run_changed(programs, |code| code)
    }

    /// The same, after `change` has had its way with the generated code.
    pub fn run_changed(self, programs: &[&Checked], change: fn(String) -> String) -> Vec<Finished> {
        let code = programs.iter().map(|checked| self.generate(checked).map(change));
        match self {
            Target::Eval => programs.iter().map(|it| it.evaluate(Default::default())).collect(),
            Target::Node(_) | Target::NodeMinified => run_those_compiled(code.collect(), node::run),
            Target::JavaScriptCore => run_those_compiled(code.collect(), jsc::run),
            Target::Rust(_) => {
                run_those_compiled(code.collect(), |all| rustc::run(all, Build::Debug))
            }
            Target::RustRelease => {
                run_those_compiled(code.collect(), |all| rustc::run(all, Build::Release))
            }
            Target::Macro => rustc::run_macros(programs),
        }
    }

    /// The code that this target runs. The evaluator and the macro take the source itself.
    pub fn generate(self, checked: &Checked) -> Result<String, String> {
        let sources = &checked.sources;
        match self {
            Target::Eval | Target::Macro => Ok(checked.program.source.clone()),
            Target::Node(passes) => checked.generate(passes, |program| {
                js::generate(program, sources, &js::Options::default()).map(|output| output.code)
            }),
            Target::NodeMinified => checked.generate(Passes::ALL, |program| {
                let options = js::Options { minify: true, ..Default::default() };
                js::generate(program, sources, &options).map(|output| output.code)
            }),
            Target::Rust(passes) => checked.generate(passes, |program| {
                rust::generate(program, sources, &rust::Options::default()).map(rust::pretty)
            }),
            Target::JavaScriptCore => Target::Node(Passes::ALL).generate(checked),
            Target::RustRelease => Target::Rust(Passes::ALL).generate(checked),
        }
    }
}

fn run_those_compiled(
    code: Vec<Result<String, String>>,
    run: impl FnOnce(&[&str]) -> Vec<Finished>,
) -> Vec<Finished> {
    let compiled: Vec<&str> = code.iter().flatten().map(String::as_str).collect();
    let mut ends = if compiled.is_empty() { Vec::new() } else { run(&compiled) }.into_iter();
    let end =
        |code: Result<_, _>| code.map_or_else(Finished::not_compiled, |_| ends.next().unwrap());
    code.into_iter().map(end).collect()
}
