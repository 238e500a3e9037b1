//! `lambdascript test`.

use std::collections::HashSet;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::{Args, ValueEnum, ValueHint};
use lambdascript_testing::{Report, Settings};
use serde_json::{Value, json};
use transpile::diagnostic::{self, Diagnostic};
use transpile::driver;
use transpile::optimise::Passes;
use transpile::source::{Location, Sources};
use transpile::testing::Exported;

use crate::back_end::BackEnd;
use crate::files::{Files, real_path, sources_under};
use crate::output;
use crate::report::{Outcome, Reporter, Stop, write_line};
use crate::system::{self, Stream};
use crate::test::{Module, Progress, Run, Server, Suite, as_flag, new_seed};

/// Run the `#[test]` definitions of files and folders
#[derive(Args, Debug)]
pub struct Test {
    /// Files, folders to search for `.ls` files, or `-` for standard input [default: .]
    #[arg(value_name = "PATH", value_hint = ValueHint::AnyPath)]
    paths: Vec<PathBuf>,

    /// What runs them
    #[arg(long, default_value = "eval")]
    target: Target,

    /// Run only the tests with this in their name
    #[arg(long, value_name = "TEXT")]
    filter: Option<String>,

    /// The filter must be the whole name
    #[arg(long, requires = "filter")]
    exact: bool,

    /// Decides the inputs of properties [default: a new one each time]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,

    /// How many inputs each property gets
    #[arg(long, value_name = "N", default_value_t = NonZeroUsize::new(Settings::RUNS).unwrap())]
    runs: NonZeroUsize,

    /// Stop a test that takes longer than this on one input [default: 10]
    #[arg(long, value_name = "SECONDS", value_parser = Settings::parse_time_limit)]
    timeout: Option<Duration>,
}

#[derive(ValueEnum, Clone, Copy, Debug, PartialEq, Eq)]
enum Target {
    /// The built-in evaluator, which starts at once
    Eval,
    /// Node
    Js,
    /// A native executable, built by Cargo
    Rust,
    /// All three, on the same inputs; a difference between them is a failure
    All,
}

impl Target {
    fn back_ends(self) -> &'static [BackEnd] {
        match self {
            Target::Eval => &[],
            Target::Js => &[BackEnd::JavaScript],
            Target::Rust => &[BackEnd::Rust],
            Target::All => &BackEnd::ALL,
        }
    }
}

impl Test {
    /// A file with an error is reported, and the tests of the others still run.
    pub fn run(&self, reporter: &Reporter) -> Outcome {
        let progress = Progress::new(!reporter.writes_json());
        let (suites, shown) = Default::default();
        let mut loader =
            Loader { command: self, reporter, progress: &progress, suites, shown, is_sound: true };
        loader.load_all();
        let Loader { suites, is_sound, .. } = loader;
        let mut run = self.start(&suites, &progress)?;
        let mut failed = 0;
        for (suite, _) in &suites {
            run.suite(suite, |test, report| {
                failed += usize::from(report.is_some());
                announce(test, report, &suite.sources, reporter, &progress)
            })?;
        }
        progress.erase();
        if run.total == 0 && is_sound {
            reporter.note(&match &self.filter {
                Some(filter) => format!("no test's name matches `{filter}`"),
                None => "no definition is marked `#[test]`".to_owned(),
            });
        }
        print(&format!("{} passed, {failed} failed\n", run.total - failed))?;
        match (failed, is_sound) {
            (0, true) => Ok(()),
            (0, false) => Err(Stop::Rejected),
            _ => Err(Stop::Failed),
        }
    }

    fn start<'a>(&self, suites: &[Compiled], progress: &'a Progress) -> Outcome<Run<'a>> {
        let mut servers = Vec::new();
        for (at, &back_end) in self.target.back_ends().iter().enumerate() {
            let modules: Vec<_> = suites.iter().map(|(_, modules)| &modules[at]).collect();
            if modules.is_empty() {
                break;
            }
            if back_end == BackEnd::Rust {
                progress.set_at_once("building the tests with Cargo".into());
            }
            servers.push(Server::start(back_end, &modules)?);
        }
        let settings = Settings {
            seed: self.seed.unwrap_or_else(new_seed),
            runs: self.runs.get(),
            time_limit: self.timeout.unwrap_or(Settings::TIME_LIMIT),
        };
        let uses_evaluator = matches!(self.target, Target::Eval | Target::All);
        let total = suites.iter().map(|(suite, _)| suite.tests.len()).sum();
        Ok(Run { settings, uses_evaluator, servers, progress, interrupt: None, finished: 0, total })
    }

    fn selects(&self, name: &str) -> bool {
        self.filter.as_ref().is_none_or(|it| name == it || !self.exact && name.contains(it))
    }
}

/// A suite, and its module for each back end of the target.
type Compiled = (Suite, Vec<Module>);

struct Loader<'a> {
    command: &'a Test,
    reporter: &'a Reporter,
    progress: &'a Progress,
    suites: Vec<Compiled>,
    /// A file that several others import is checked with each, but its messages are shown once.
    shown: HashSet<(Location, String)>,
    is_sound: bool,
}

impl Loader<'_> {
    fn load_all(&mut self) {
        let mut found = Vec::new();
        if self.command.paths.is_empty() {
            let plain = |path: PathBuf| path.strip_prefix(".").unwrap_or(&path).to_owned();
            found.extend(sources_under(Path::new(".")).map(|path| path.map(plain)));
        }
        for path in &self.command.paths {
            match system::is_folder(path) {
                true => found.extend(sources_under(path)),
                false => found.push(Ok(path.clone())),
            }
        }
        let mut seen = HashSet::new();
        found.retain(|path| path.as_ref().map_or(true, |path| seen.insert(real_path(path))));
        for path in found {
            if let Err(stop) = path.map_err(Stop::Problem).and_then(|path| self.load(&path)) {
                self.progress.erase();
                self.reporter.finish(Err(stop));
                self.is_sound = false;
            }
        }
    }

    fn load(&mut self, path: &Path) -> Outcome {
        let (mut files, mut sources) = (Files::default(), Sources::default());
        let (name, text) = match path.to_string_lossy() {
            name if name == "-" => ("<stdin>".into(), files.read_standard_input("<stdin>")?),
            name => (name, files.read_path(path)?),
        };
        self.progress.set(format!("checking {name}"));
        let (root, language) = (sources.add(&name, &text), driver::Language::of_file(&name));
        let options = driver::Options { language, tests: true, ..Default::default() };
        let checked = driver::check(&mut sources, root, &mut files, &options);
        let stop = self.report(checked.diagnostics, &sources);
        let mut program = checked.program.ok_or(stop)?;
        program.tests.retain(|test| self.command.selects(&test.name));
        if program.tests.is_empty() {
            return Ok(());
        }
        let suite = Suite::new(program, sources, self.command.target == Target::All)
            .map_err(|(errors, sources)| self.report(errors, &sources))?;
        let modules = compile(&suite, self.command.target.back_ends())
            .map_err(|errors| self.report(errors, &suite.sources))?;
        self.suites.push((suite, modules));
        Ok(())
    }

    /// Gives the reason to stop, for a caller whose diagnostics are errors.
    fn report(&mut self, mut diagnostics: Vec<Diagnostic>, sources: &Sources) -> Stop {
        diagnostics.retain(|it| self.shown.insert((sources.locate(it.span), it.message.clone())));
        if !diagnostics.is_empty() {
            self.progress.erase();
        }
        self.reporter.reject(&diagnostics, sources)
    }
}

fn compile(suite: &Suite, back_ends: &[BackEnd]) -> Result<Vec<Module>, Vec<Diagnostic>> {
    if back_ends.is_empty() {
        return Ok(Vec::new());
    }
    crate::back_end::assume_built();
    let program = transpile::compile(&suite.program, Passes::ALL).map_err(|error| vec![error])?;
    back_ends.iter().map(|&back_end| Module::new(suite, &program, back_end)).collect()
}

/// The exit status must tell of a failure, even if nobody reads the reports to their end.
fn print(text: &str) -> Outcome {
    output::print(text).or_else(|stop| if let Stop::ClosedPipe = stop { Ok(()) } else { Err(stop) })
}

fn announce(
    test: &Exported,
    report: Option<Report>,
    sources: &Sources,
    reporter: &Reporter,
    progress: &Progress,
) -> Outcome {
    if reporter.writes_json() {
        write_line(&to_json(test, report.as_ref(), sources).to_string());
    } else if let Some(report) = report {
        let mut text = report.render(as_flag);
        if reporter.has_colour(Stream::Output) {
            text = text.replacen("FAILED", "\x1b[1;91mFAILED\x1b[0m", 1);
        }
        progress.erase();
        print(&format!("{text}\n\n"))?;
    }
    Ok(())
}

fn to_json(test: &Exported, report: Option<&Report>, sources: &Sources) -> Value {
    let name = &test.test.name;
    let message = match report {
        Some(report) => format!("`{name}` failed: {}", report.reason()),
        None => format!("`{name}` passed"),
    };
    let mut object = diagnostic::to_json(&Diagnostic::error(test.span, &message), sources);
    (object["test"], object["passed"]) = (json!(name), json!(report.is_none()));
    let Some(report) = report else {
        (object["severity"], object["rendered"]) = (json!("note"), json!(message));
        return object;
    };
    let input = report.input.iter().map(|(name, value)| json!({ "name": name, "value": value }));
    let results = report.answers.iter().map(|answer| {
        let [left, right] = answer.outcome.sides().map_or([None; 2], |sides| sides.map(Some));
        let message = report.describe(&answer.outcome);
        json!({ "target": answer.back_end, "message": message, "left": left, "right": right })
    });
    (object["input"], object["results"]) = (input.collect(), results.collect());
    (object["seed"], object["rendered"]) = (json!(report.seed), json!(report.render(as_flag)));
    object
}
