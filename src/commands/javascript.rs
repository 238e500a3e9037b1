//! `ls2js`.

use std::path::{Component, Path, PathBuf};
use std::time::Duration;

use clap::{Parser, ValueEnum, ValueHint};
use clap_complete::Shell;
use transpile::core::Entry;
use transpile::js;

use super::completions;
use crate::files::{Files, real_path};
use crate::input::Input;
use crate::output::{self, Output};
use crate::report::{Outcome, Reporter, Stop};
use crate::system;

/// Compiles LambdaScript, Mini-ML, Core Jam or Bella to one self-contained JavaScript file.
#[derive(Parser, Debug)]
#[command(name = "ls2js", version, arg_required_else_help = true)]
#[command(override_usage = "ls2js [OPTIONS] <FILE | -e SOURCE>")]
pub struct Ls2js {
    #[command(flatten)]
    input: Input,

    /// The file to write, in place of standard output
    #[arg(short, long, value_name = "OUT", value_hint = ValueHint::FilePath)]
    output: Option<PathBuf>,

    /// The kind of file [default: esm, or what an OUT ending in .cjs or .html asks for]
    #[arg(long)]
    format: Option<Format>,

    /// The global that `iife` sets, or the title of an `html` page
    #[arg(long)]
    name: Option<String>,

    /// Also write OUT's TypeScript declarations
    #[arg(long, requires = "output")]
    dts: bool,

    /// Also write OUT.map
    #[arg(long, requires = "output")]
    source_map: bool,

    /// Write the smallest output
    #[arg(long)]
    minify: bool,

    /// Compile again whenever FILE or one of its imports changes
    #[arg(long, requires = "output")]
    watch: bool,

    /// Exchange `int` with JavaScript as `bigint`
    #[arg(long)]
    bigint: bool,

    /// The module that supplies each `extern`; for `iife` and `html`, a global object
    #[arg(long, value_name = "PATH", value_hint = ValueHint::FilePath)]
    externs: Option<String>,

    /// Print the script that completes this command in a shell
    #[arg(long, value_name = "SHELL", exclusive = true)]
    completions: Option<Shell>,

    #[command(flatten)]
    pub reporter: Reporter,
}

#[derive(ValueEnum, Clone, Copy, Debug)]
enum Format {
    /// An ES module
    Esm,
    /// A CommonJS module
    Cjs,
    /// A script that sets the global given by --name
    Iife,
    /// A page that shows the program's result
    Html,
}

/// Looking at a few files this often costs nothing, and works on every file system and editor.
const WATCH_INTERVAL: Duration = Duration::from_millis(50);

impl Ls2js {
    pub fn run(&self) -> Outcome {
        if let Some(shell) = self.completions {
            return completions::print::<Self>(shell);
        }
        if self.output_file().is_none() && (self.dts || self.source_map || self.watch) {
            return usage("`--dts`, `--source-map` and `--watch` need `-o` to name a file");
        }
        if self.format() == js::Format::Html && (self.dts || self.source_map) {
            return usage("`--dts` and `--source-map` are for JavaScript files, not for `html`");
        }
        match self.output_file() {
            Some(path) if self.watch => self.watch(path),
            _ => self.compile(&mut Files::default()),
        }
    }

    fn watch(&self, output: &Path) -> Outcome {
        if self.input.path().is_none() {
            return usage("`--watch` needs a file to watch");
        }
        loop {
            let mut files = Files::default();
            let status = match self.compile(&mut files) {
                Ok(()) => format!("wrote {}", output.display()),
                Err(Stop::Usage(message)) => return usage(&message),
                failed => {
                    self.reporter.finish(failed);
                    format!("left {} as it was", output.display())
                }
            };
            self.reporter.note(&format!("{status}; watching for changes"));
            while !files.have_changed() {
                system::sleep(WATCH_INTERVAL);
            }
            // The editor may still be writing.
            system::sleep(WATCH_INTERVAL);
        }
    }

    fn compile(&self, files: &mut Files) -> Outcome {
        let checked = self.input.check(files, &self.reporter)?;
        let is_library = matches!(checked.program.entry, Entry::Library);
        if self.format() == js::Format::Iife && is_library && self.name.is_none() {
            return usage("`--format iife` needs `--name`: the global that gets the exports");
        }
        let program = self.input.compile(&checked, &self.reporter)?;
        // The largest tree is still to come, and can have this one's memory.
        drop(checked.program);
        let generated = js::generate(&program, &checked.sources, &self.options(files))
            .map_err(|errors| self.reporter.reject(&errors, &checked.sources))?;
        let Some(path) = self.output_file() else { return output::print(&generated.code) };

        let (dts_path, map_path) = (declarations_path(path), map_path(path));
        let beside = [(&dts_path, &generated.dts), (&map_path, &generated.source_map)];
        let mut outputs: Vec<_> = (beside.into_iter())
            .filter_map(|(path, text)| Some(Output::text(path, text.as_ref()?)))
            .collect();
        // Last, so that whoever waits for the code finds the others in place.
        outputs.push(Output::text(path, &generated.code));
        output::replace(&outputs, files)
    }

    fn output_file(&self) -> Option<&Path> {
        output::named_file(&self.output)
    }

    fn output_folder(&self) -> &Path {
        self.output_file().and_then(Path::parent).unwrap_or(Path::new(""))
    }

    fn format(&self) -> js::Format {
        let extension = self.output_file().and_then(|path| path.extension()?.to_str());
        match (self.format, extension) {
            (Some(Format::Cjs), _) | (None, Some("cjs")) => js::Format::Cjs,
            (Some(Format::Html), _) | (None, Some("html")) => js::Format::Html,
            (Some(Format::Iife), _) => js::Format::Iife,
            (Some(Format::Esm) | None, _) => js::Format::Esm,
        }
    }

    fn options(&self, files: &mut Files) -> js::Options {
        let source_map = self.output_file().filter(|_| self.source_map).map(|path| {
            let file_name = map_path(path).file_name().map(|name| name.to_string_lossy().into());
            let source_root = relative(self.output_folder(), Path::new(""));
            js::SourceMapOptions { file_name, source_root }
        });
        js::Options {
            format: self.format(),
            name: self.name.clone(),
            minify: self.minify,
            bigint: self.bigint,
            externs: self.externs.as_deref().map(|given| self.externs_specifier(given, files)),
            dts: self.dts,
            source_map,
        }
    }

    /// A file is named as the output must import it. Anything else, such as a package, stays.
    fn externs_specifier(&self, given: &str, files: &mut Files) -> String {
        let folder = self.output_folder();
        let is_module = matches!(self.format(), js::Format::Esm | js::Format::Cjs);
        let candidates = [PathBuf::from(given), folder.join(given)];
        let Some(file) = candidates.iter().find(|path| is_module && system::is_file(path)) else {
            return given.to_owned();
        };
        files.remember(file);
        match relative(folder, file) {
            _ if Path::new(given).has_root() => given.to_owned(),
            path if path.starts_with("../") => path,
            path => format!("./{path}"),
        }
    }
}

fn usage(message: &str) -> Outcome {
    Err(Stop::Usage(message.to_owned()))
}

fn declarations_path(code: &Path) -> PathBuf {
    match code.extension().and_then(|extension| extension.to_str()) {
        Some("mjs") => code.with_extension("d.mts"),
        Some("cjs") => code.with_extension("d.cts"),
        Some("js") => code.with_extension("d.ts"),
        _ => with_suffix(code, ".d.ts"),
    }
}

fn map_path(code: &Path) -> PathBuf {
    with_suffix(code, ".map")
}

fn with_suffix(path: &Path, suffix: &str) -> PathBuf {
    let mut name = path.as_os_str().to_owned();
    name.push(suffix);
    name.into()
}

/// The way from `folder` to `target`, with `/` between its steps.
fn relative(folder: &Path, target: &Path) -> String {
    let (folder, target) = (real_path(folder), real_path(target));
    let shared = folder.components().zip(target.components()).take_while(|(a, b)| a == b).count();
    let up = folder.components().skip(shared).map(|_| Component::ParentDir);
    let steps = up.chain(target.components().skip(shared));
    steps.map(|step| step.as_os_str().to_string_lossy()).collect::<Vec<_>>().join("/")
}
