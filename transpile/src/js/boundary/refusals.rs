//! What JavaScript cannot be given faithfully.

use rustc_hash::{FxHashMap, FxHashSet};

use super::crossing::{Crossing, View};
use crate::core;
use crate::diagnostic::Diagnostic;
use crate::ir::{Extern, ExternId, Statement, Value};
use crate::js::module::Module;
use crate::js::options::Format;
use crate::source::{FileId, Span};
use crate::types::{Type, Types};

/// What [`crate::js::generate`] would refuse in the signatures of the exports and externs, whatever its
/// options. It looks only at their types, so an editor can ask after every change.
pub fn refusals(program: &core::Program) -> Vec<Diagnostic> {
    let mut signatures = Signatures::new(program.types.clone());
    for export in &program.exports {
        let variable = &program.variables[export.variable];
        signatures.check_export(&variable.name, variable.span, vec![variable.ty]);
    }
    for declared in program.externs.values() {
        signatures.check(&declared.name, declared.span, vec![declared.ty]);
    }
    signatures.refusals
}

impl Module<'_> {
    pub(in crate::js) fn refusals(&self) -> Vec<Diagnostic> {
        let program = self.program;
        let mut signatures = Signatures::new(program.types.clone());
        for export in &program.exports {
            let function = &program.functions[export.function];
            let types = [function.parameter_types(), function.results.clone()].concat();
            signatures.check_export(&export.name, export.span, types);
        }
        for id in self.called_externs() {
            let declared = &program.externs[id];
            signatures.check(&declared.name, declared.span, vec![declared.ty]);
            if self.options.externs.is_none() {
                signatures.refusals.push(no_externs(declared, self.options.format));
            }
        }
        if self.options.format == Format::Html && program.main.is_none() {
            let start = Span { file: FileId(0), start: 0, end: 0 };
            let span = program.exports.first().map_or(start, |export| export.span);
            signatures.refusals.push(nothing_to_show(span));
        }
        signatures.refusals
    }

    fn called_externs(&self) -> Vec<ExternId> {
        let mut called = self.program.externs.map(|_| false);
        for function in self.program.functions.values().filter(|_| !self.program.externs.is_empty())
        {
            function.body.for_each_statement(|statement| {
                if let Statement::Let(_, Value::Extern { function, .. }) = statement {
                    called[*function] = true;
                }
            });
        }
        called.ids().filter(|&id| called[id]).collect()
    }
}

/// Declarations that each use the one before at two types make a number of types that doubles with
/// each. Lowering refuses those, and before lowering this many of one declaration end the search.
const MOST_INSTANCES: usize = 10_000;

struct Signatures {
    types: Types,
    /// The types in which nothing was found.
    faithful: FxHashSet<Type>,
    refusals: Vec<Diagnostic>,
}

enum Fault {
    /// An `Option` of something that can itself be `null`.
    TwoNulls(&'static str),
    Regex,
}

impl Signatures {
    fn new(types: Types) -> Self {
        Signatures { types, faithful: FxHashSet::default(), refusals: Vec::new() }
    }

    fn check_export(&mut self, name: &str, span: Span, types: Vec<Type>) {
        self.check(name, span, types);
        self.refusals.extend((name == "then").then(|| named_then(span)));
    }

    fn check(&mut self, name: &str, span: Span, types: Vec<Type>) {
        let fault = self.find_fault(types);
        self.refusals.extend(fault.map(|fault| cannot_cross(name, span, &fault)));
    }

    fn find_fault(&mut self, mut to_visit: Vec<Type>) -> Option<Fault> {
        let (mut seen, mut instances) = (FxHashSet::default(), FxHashMap::default());
        while let Some(ty) = to_visit.pop() {
            if self.faithful.contains(&ty) || !seen.insert(ty) {
                continue;
            }
            match Crossing::from(ty).view(&mut self.types) {
                View::Regex => return Some(Fault::Regex),
                View::Option(content) => match content.view(&mut self.types) {
                    View::Option(_) => return Some(Fault::TwoNulls("an `Option` of an `Option`")),
                    View::Unit => return Some(Fault::TwoNulls("an `Option ng`")),
                    _ => {}
                },
                _ => {}
            }
            if let Some(declared_at) = self.types.data_of(ty).and_then(|data| data.span) {
                let count: &mut usize = instances.entry(declared_at).or_default();
                *count += 1;
                if *count > MOST_INSTANCES {
                    return None;
                }
            }
            to_visit.extend(Crossing::from(ty).contents(&mut self.types));
        }
        self.faithful.extend(seen);
        None
    }
}

fn cannot_cross(name: &str, span: Span, fault: &Fault) -> Diagnostic {
    let (what, why, help) = match *fault {
        Fault::TwoNulls(what) => (
            what,
            "`None` and a `Some` of it would both be `null`",
            "use a variant of your own, such as `pub type Answer = | Missing | Empty | Found int`",
        ),
        Fault::Regex => (
            "a `Regex`",
            "a pattern has no form outside the program",
            "export a function that uses the pattern, or keep it inside a `pub opaque type`",
        ),
    };
    let message = format!("the type of `{name}` holds {what}, which JavaScript cannot be given");
    Diagnostic::error(span, message).label(span, why).help(help)
}

fn named_then(span: Span) -> Diagnostic {
    Diagnostic::error(span, "a module that exports `then` is taken for a promise by `import()`")
        .help("give it another name, such as `and_then`")
}

fn no_externs(declared: &Extern, format: Format) -> Diagnostic {
    let name = &declared.name;
    let help = match format {
        Format::Esm | Format::Cjs => {
            format!("pass `--externs ./host.js`, naming a module that exports `{name}`")
        }
        Format::Iife | Format::Html => {
            format!("pass `--externs Host`, naming a global object that has `{name}`")
        }
    };
    Diagnostic::error(declared.span, format!("nothing supplies the extern `{name}`")).help(help)
}

fn nothing_to_show(span: Span) -> Diagnostic {
    Diagnostic::error(span, "a library has no result for `--format html` to show")
        .help("define `main`, or compile with `--format esm` and import it from your page")
}
