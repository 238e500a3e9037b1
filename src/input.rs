//! The arguments that name a source, and the stages that take it to Core and to the IR.

use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum, ValueHint};
use transpile::driver::{self, Language, Signature};
use transpile::optimise::Passes;
use transpile::source::{FileId, Sources};
use transpile::{core, ir};

use crate::files::Files;
use crate::report::{Outcome, Reporter, Stop, write_line};

#[derive(Args, Debug)]
pub struct Input {
    /// The source file, or `-` for standard input
    #[arg(required_unless_present = "source", value_hint = ValueHint::FilePath)]
    file: Option<PathBuf>,

    /// The source itself, in place of FILE
    #[arg(short = 'e', conflicts_with = "file", allow_hyphen_values = true)]
    source: Option<String>,

    /// The source's language, if not the one that its extension names
    #[arg(long, value_name = "LANGUAGE")]
    lang: Option<LanguageName>,

    /// Core Jam: pass arguments unevaluated
    #[arg(long)]
    by_name: bool,

    /// Core Jam: leave the arguments of `cons` unevaluated
    #[arg(long)]
    lazy_cons: bool,

    /// The optimiser's passes: `all`, `none`, `inline,ranges` or `all,-inline`
    #[arg(long, hide = true, default_value = "all")]
    passes: Passes,

    /// Write the IR to standard error
    #[arg(long, hide = true)]
    print_ir: bool,
}

#[derive(ValueEnum, Clone, Copy, Debug)]
enum LanguageName {
    #[value(alias = "lambdascript")]
    Ls,
    #[value(aliases = ["ml", "mini-ml"])]
    Sml,
    Jam,
    Bella,
}

/// A source that has been read, but not its imports.
pub struct Source {
    pub sources: Sources,
    pub root: FileId,
    pub language: Language,
}

/// A source without errors. Its warnings have been reported.
pub struct Checked {
    pub sources: Sources,
    pub program: core::Program,
    /// Filled by [`Input::check_thoroughly`].
    pub signatures: Vec<Signature>,
}

impl Input {
    /// The file, unless the source comes from the command line or standard input.
    pub fn path(&self) -> Option<&Path> {
        self.file.as_deref().filter(|path| *path != Path::new("-"))
    }

    /// What messages call the source.
    pub fn name(&self) -> String {
        match self.path() {
            Some(path) => path.to_string_lossy().into_owned(),
            None if self.source.is_some() => "<expression>".to_owned(),
            None => "<stdin>".to_owned(),
        }
    }

    /// `unnamed` is the language of a source that has no file name.
    fn language(&self, unnamed: Language) -> Outcome<Language> {
        let jam = Language::Jam { by_name: self.by_name, lazy_cons: self.lazy_cons };
        let language = match self.lang {
            Some(LanguageName::Ls) => Language::LambdaScript,
            Some(LanguageName::Sml) => Language::MiniMl,
            Some(LanguageName::Jam) => jam,
            Some(LanguageName::Bella) => Language::Bella,
            None if self.path().is_some() => Language::of_file(&self.name()),
            None => unnamed,
        };
        match language {
            Language::Jam { .. } => Ok(jam),
            _ if self.by_name || self.lazy_cons => Err(Stop::Usage(
                "`--by-name` and `--lazy-cons` are for Core Jam: use a `.jam` file or `--lang jam`"
                    .to_owned(),
            )),
            _ => Ok(language),
        }
    }

    /// `unnamed` is the language of a source that has neither a file name nor `--lang`.
    pub fn read(&self, files: &mut Files, unnamed: Language) -> Outcome<Source> {
        let (name, language) = (self.name(), self.language(unnamed)?);
        let text = match (self.path(), &self.source) {
            (Some(path), _) => files.read_path(path)?,
            (None, Some(text)) => transpile::source::clean(text),
            (None, None) => files.read_standard_input(&name)?,
        };
        let mut sources = Sources::default();
        let root = sources.add(&name, &text);
        Ok(Source { sources, root, language })
    }

    pub fn check(&self, files: &mut Files, reporter: &Reporter) -> Outcome<Checked> {
        self.check_with(driver::Options::default(), files, reporter)
    }

    /// Like [`Input::check`], with the signatures and the tests.
    pub fn check_thoroughly(&self, files: &mut Files, reporter: &Reporter) -> Outcome<Checked> {
        let options = driver::Options { signatures: true, tests: true, ..Default::default() };
        self.check_with(options, files, reporter)
    }

    fn check_with(
        &self,
        options: driver::Options,
        files: &mut Files,
        reporter: &Reporter,
    ) -> Outcome<Checked> {
        let Source { mut sources, root, language } = self.read(files, Language::LambdaScript)?;
        let options = driver::Options { language, ..options };
        let checked = driver::check(&mut sources, root, files, &options);
        reporter.diagnostics(&checked.diagnostics, &sources);
        let program = checked.program.ok_or(Stop::Rejected)?;
        Ok(Checked { sources, program, signatures: checked.signatures })
    }

    /// Like [`Input::check`], for a command that has no use for a library.
    pub fn check_program(&self, files: &mut Files, reporter: &Reporter) -> Outcome<Checked> {
        let checked = self.check(files, reporter)?;
        match checked.program.entry {
            core::Entry::Library => Err(Stop::Problem(format!(
                "{} is a library, so there is nothing to run: define `let main <- ...`",
                self.name()
            ))),
            _ => Ok(checked),
        }
    }

    pub fn compile(&self, checked: &Checked, reporter: &Reporter) -> Outcome<ir::Program> {
        crate::back_end::assume_built();
        let program = transpile::compile(&checked.program, self.passes)
            .map_err(|error| reporter.reject(&[error], &checked.sources))?;
        if self.print_ir {
            write_line(&program.to_string());
        }
        Ok(program)
    }
}
