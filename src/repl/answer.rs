//! The answer to each kind of input.

use std::cell::RefCell;
use std::collections::HashSet;
use std::path::Path;
use std::rc::Rc;
use std::sync::atomic::{AtomicBool, Ordering};

use transpile::check::attributes::is_test;
use transpile::core::{Entry, Export, ExprKind, Program, VariableId};
use transpile::driver::{self, Language, Options, Signature};
use transpile::eval::{self, Stream};
use transpile::optimise::Passes;
use transpile::source::{Sources, Span};
use transpile::syntax::ast::{self, DefinitionKind};
use transpile::types::{Type, TypeKind};
use transpile::{js, rust};

use super::parse;
use super::session::{Piece, Session};
use crate::back_end::BackEnd;
use crate::files::Files;
use crate::output::print;
use crate::report::{Outcome, Reporter, Stop, write_line};
use crate::test::{self, Suite};

/// The status of a process that Ctrl-C has ended.
const INTERRUPTED: i32 = 130;

static IS_EVALUATING: AtomicBool = AtomicBool::new(false);
static INTERRUPT: AtomicBool = AtomicBool::new(false);

pub struct Answerer<'a> {
    session: Rc<RefCell<Session>>,
    reporter: &'a Reporter,
    inputs: usize,
    /// The last input, and whether the session has kept it.
    previous: Option<(String, bool)>,
}

/// When the constants among some definitions are computed.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Timing {
    /// One that fails is then not defined.
    AtOnce,
    WhenUsed,
}

/// A piece without errors.
struct Checked {
    sources: Sources,
    program: Program,
    signatures: Vec<Signature>,
}

impl<'a> Answerer<'a> {
    /// Ctrl-C stops an evaluation. While a pipe is waited for, it ends the process as usual.
    pub fn new(
        session: Rc<RefCell<Session>>,
        reporter: &'a Reporter,
        is_terminal: bool,
    ) -> Outcome<Self> {
        let on_interrupt = move || {
            if !is_terminal && !IS_EVALUATING.load(Ordering::SeqCst) {
                std::process::exit(INTERRUPTED);
            }
            INTERRUPT.store(true, Ordering::SeqCst);
        };
        ctrlc::set_handler(on_interrupt)
            .map_err(|error| Stop::Problem(format!("cannot catch Ctrl-C: {error}")))?;
        Ok(Answerer { session, reporter, inputs: 0, previous: None })
    }

    /// An expression or some definitions.
    pub fn input(&mut self, text: &str) -> Outcome {
        let parsed = parse(text);
        if parsed.tokens.len() <= 1 && parsed.diagnostics.is_empty() {
            return Ok(());
        }
        let goes_on = text.trim_start().starts_with('|');
        let (text, replaced) = match self.previous.take().filter(|_| goes_on) {
            Some((earlier, is_kept)) => {
                let replaced = is_kept.then(|| self.session.borrow_mut().retract()).flatten();
                (format!("{earlier}\n{text}"), replaced)
            }
            None => (text.to_owned(), None),
        };
        let piece = self.piece(&text);
        let has_tests = parse(&text).file.definitions().iter().any(is_test);
        let tested = has_tests.then(|| self.session.borrow_mut().check(&piece, with_tests()));
        let outcome = self.answer(piece, Timing::AtOnce);
        self.previous = Some((text, matches!(outcome, Ok(true))));
        if let (Err(_), Some(replaced)) = (&outcome, replaced) {
            self.restore(replaced);
        }
        outcome?;
        match tested {
            Some((sources, driver::Checked { program: Some(program), .. })) => {
                self.test(program, sources)
            }
            _ => Ok(()),
        }
    }

    fn test(&self, program: Program, sources: Sources) -> Outcome {
        let suite = Suite::new(program, sources, false)
            .map_err(|(errors, sources)| self.reporter.reject(&errors, &sources))?;
        let results = interruptibly(|| test::evaluate(&suite, Some(&INTERRUPT)));
        results.iter().try_for_each(|(_, report)| print(&format!("{report}\n")))
    }

    fn restore(&mut self, piece: Piece) {
        let (_, checked) = self.session.borrow_mut().check(&piece, with_signatures());
        if let Some(program) = checked.program {
            self.previous = Some((piece.text.clone(), true));
            self.accept(piece, &program, &checked.signatures);
        }
    }

    pub fn load(&mut self, path: &Path) -> Outcome {
        let name = path.to_string_lossy().into_owned();
        if Language::of_file(&name) != Language::LambdaScript {
            return Err(Stop::Problem(format!("cannot load {name}: it is not LambdaScript")));
        }
        let text = Files::default().read_path(path)?;
        self.previous = None;
        self.answer(Piece { name, text }, Timing::WhenUsed).map(drop)
    }

    pub fn type_of(&mut self, text: &str) -> Outcome {
        let piece = self.piece(text);
        print(&lines(&self.check(&piece)?.signatures))
    }

    /// A function is compiled as a library's export, since a program would only print `function`.
    pub fn generate(&mut self, back_end: BackEnd, text: &str) -> Outcome {
        let Checked { sources, program, .. } = if text.is_empty() {
            let functions = self.session.borrow().functions().join(", ");
            if functions.is_empty() {
                return Err(Stop::Problem("no function is defined yet".to_owned()));
            }
            self.exporting(&format!("({functions}, ())"))?
        } else {
            let piece = self.piece(text);
            let checked = self.check(&piece)?;
            match &checked.program.entry {
                Entry::Value(body) if is_function(&checked.program, body.ty) => match *body.kind {
                    ExprKind::Variable(_) => self.exporting(&format!("({text}\n, ())"))?,
                    _ => self.quietly(&format!("pub let it <- {text}"))?,
                },
                Entry::Library => {
                    let exports =
                        defined(&checked.program, &checked.signatures).map(export).collect();
                    Checked { program: Program { exports, ..checked.program }, ..checked }
                }
                _ => checked,
            }
        };
        let reject = |errors: Vec<_>| self.reporter.reject(&errors, &sources);
        let program =
            transpile::compile(&program, Passes::ALL).map_err(|error| reject(vec![error]))?;
        let code = match back_end {
            BackEnd::JavaScript => {
                let options =
                    js::Options { externs: Some("./externs.js".into()), ..Default::default() };
                js::generate(&program, &sources, &options).map(|output| output.code)
            }
            BackEnd::Rust => {
                rust::generate(&program, &sources, &Default::default()).map(rust::pretty)
            }
        };
        print(&format!("{}\n", code.map_err(reject)?.trim_end()))
    }

    /// A library that exports the variables of a vector.
    fn exporting(&mut self, vector: &str) -> Outcome<Checked> {
        let mut checked = self.quietly(vector)?;
        let entry = std::mem::replace(&mut checked.program.entry, Entry::Library);
        if let Entry::Value(body) = entry
            && let ExprKind::Vector(parts) = &*body.kind
        {
            let variables = parts.iter().filter_map(|part| match *part.kind {
                ExprKind::Variable(variable) => Some(export(variable)),
                _ => None,
            });
            checked.program.exports = variables.collect();
        }
        Ok(checked)
    }

    fn piece(&mut self, text: &str) -> Piece {
        self.inputs += 1;
        Piece { name: format!("<input {}>", self.inputs), text: text.to_owned() }
    }

    fn check(&self, piece: &Piece) -> Outcome<Checked> {
        let (sources, checked) = self.session.borrow_mut().check(piece, with_signatures());
        self.reporter.diagnostics(&checked.diagnostics, &sources);
        let program = checked.program.ok_or(Stop::Rejected)?;
        Ok(Checked { sources, program, signatures: checked.signatures })
    }

    /// For text made from an input whose warnings have been shown.
    fn quietly(&self, text: &str) -> Outcome<Checked> {
        let piece = Piece { name: format!("<input {}>", self.inputs), text: text.to_owned() };
        let (sources, checked) = self.session.borrow_mut().check(&piece, Options::default());
        match checked.program {
            Some(program) => Ok(Checked { sources, program, signatures: Vec::new() }),
            None => Err(self.reporter.reject(&checked.diagnostics, &sources)),
        }
    }

    /// Answers whether the session has kept the piece.
    fn answer(&mut self, piece: Piece, timing: Timing) -> Outcome<bool> {
        let Checked { sources, mut program, signatures } = self.check(&piece)?;
        let ast::File::Definitions(definitions) = parse(&piece.text).file else {
            let value = self.evaluate(Box::leak(Box::new(program)), &sources)?;
            return print(&format!("{}: {value}\n", signatures[0].ty)).map(|()| false);
        };
        program.entry = Entry::Library;
        let program = Box::leak(Box::new(program));
        if timing == Timing::AtOnce {
            self.evaluate(program, &sources)?;
        }
        self.accept(piece, program, &signatures);
        let others: String = definitions.iter().filter_map(declaration).collect();
        print(&(others + &lines(&signatures))).map(|()| true)
    }

    fn accept(&self, piece: Piece, program: &Program, signatures: &[Signature]) {
        let variables = defined(program, signatures).map(|variable| &program.variables[variable]);
        let functions = variables.filter(|variable| is_function(program, variable.ty));
        let functions = functions.map(|function| function.name.to_string()).collect();
        self.session.borrow_mut().accept(piece, functions, program.variables.len());
    }

    /// What the program prints.
    fn evaluate(&self, program: &'static Program, sources: &Sources) -> Outcome<String> {
        let mut value = String::new();
        let mut output = |stream, line: &str| match stream {
            Stream::Output => value.push_str(line),
            Stream::Trace => write_line(line),
        };
        let options = eval::Options { interrupt: Some(&INTERRUPT), observer: None };
        let constants = &mut self.session.borrow_mut().constants;
        let result = interruptibly(|| eval::resume(program, &mut output, options, Some(constants)));
        result.map_err(|failure| self.reporter.failure(&failure, sources))?;
        Ok(value)
    }
}

/// While `work` runs, Ctrl-C sets `INTERRUPT`.
fn interruptibly<T>(work: impl FnOnce() -> T) -> T {
    INTERRUPT.store(false, Ordering::SeqCst);
    IS_EVALUATING.store(true, Ordering::SeqCst);
    let result = work();
    IS_EVALUATING.store(false, Ordering::SeqCst);
    result
}

fn with_tests() -> Options {
    Options { tests: true, ..Default::default() }
}

fn with_signatures() -> Options {
    Options { signatures: true, ..Default::default() }
}

fn lines(signatures: &[Signature]) -> String {
    signatures.iter().map(|signature| format!("{signature}\n")).collect()
}

fn is_function(program: &Program, ty: Type) -> bool {
    matches!(program.types.kind(ty), TypeKind::Function(..))
}

/// The variables that `signatures` describe.
fn defined(program: &Program, signatures: &[Signature]) -> impl Iterator<Item = VariableId> {
    let places: HashSet<Span> = signatures.iter().map(|signature| signature.span).collect();
    program
        .variables
        .ids()
        .filter(move |&variable| places.contains(&program.variables[variable].span))
}

fn export(variable: VariableId) -> Export {
    Export { variable, doc: None }
}

/// The line that confirms a definition that is no `let`.
fn declaration(definition: &ast::Definition) -> Option<String> {
    match &definition.kind {
        DefinitionKind::Import { name, .. } => Some(format!("import {}\n", name.text)),
        DefinitionKind::Type { name, .. } => Some(format!("type {}\n", name.text)),
        DefinitionKind::Extern { name, .. } => Some(format!("extern {}\n", name.text)),
        DefinitionKind::Let(_) => None,
    }
}
