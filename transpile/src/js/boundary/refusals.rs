//! What JavaScript cannot be given faithfully.

use rustc_hash::FxHashSet;

use crate::diagnostic::Diagnostic;
use crate::ir::{Extern, ExternId, Statement, Value};
use crate::js::module::Module;
use crate::js::options::Format;
use crate::source::{FileId, Span};
use crate::types::{DataId, Type, TypeKind};

impl Module<'_> {
    pub(in crate::js) fn refusals(&mut self) -> Vec<Diagnostic> {
        let program = self.program;
        let mut refusals = Vec::new();
        let mut faithful = FxHashSet::default();
        for export in &program.exports {
            let function = &program.functions[export.function];
            let parameters = function.parameters.iter().map(|&local| function.locals[local].ty);
            let fault =
                self.unfaithful(parameters.chain([function.results[0]]).collect(), &mut faithful);
            refusals.extend(fault.map(|fault| cannot_cross(&export.name, export.span, fault)));
            refusals.extend((&*export.name == "then").then(|| named_then(export.span)));
        }
        for id in self.called_externs() {
            let declared = &program.externs[id];
            let fault = self.unfaithful(vec![declared.ty], &mut faithful);
            refusals.extend(fault.map(|fault| cannot_cross(&declared.name, declared.span, fault)));
            refusals.extend(
                self.options.externs.is_none().then(|| no_externs(declared, self.options.format)),
            );
        }
        if self.options.format == Format::Html && program.main.is_none() {
            let start = Span { file: FileId(0), start: 0, end: 0 };
            refusals
                .push(nothing_to_show(program.exports.first().map_or(start, |export| export.span)));
        }
        refusals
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

    /// Describes a type inside `to_visit` two of whose values would look the same to the host.
    fn unfaithful(
        &mut self,
        mut to_visit: Vec<Type>,
        faithful: &mut FxHashSet<Type>,
    ) -> Option<&'static str> {
        let mut seen = FxHashSet::default();
        while let Some(ty) = to_visit.pop() {
            if faithful.contains(&ty) || !seen.insert(ty) {
                continue;
            }
            if let TypeKind::Data(DataId::OPTION, content) = self.types.kind(ty) {
                match self.types.kind(content[0]) {
                    TypeKind::Data(DataId::OPTION, _) => return Some("an `Option` of an `Option`"),
                    TypeKind::Unit => return Some("an `Option ng`"),
                    _ => {}
                }
            }
            to_visit.extend(self.parts(ty));
        }
        faithful.extend(seen);
        None
    }
}

fn cannot_cross(name: &str, span: Span, fault: &str) -> Diagnostic {
    Diagnostic::error(
        span,
        format!("the type of `{name}` holds {fault}, which JavaScript cannot be given"),
    )
    .label(span, "`None` and a `Some` of it would both be `null`")
    .help("use a variant of your own, such as `pub type Answer = | Missing | Empty | Found int`")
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
