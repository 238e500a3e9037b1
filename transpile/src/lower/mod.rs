//! From Core to the IR: types are made concrete, functions closed, and patterns turned into tests.
//!
//! The result is plain and repetitive; tail calls are still calls. `optimise` finishes it.

mod application;
mod decision;
mod decision_graph;
mod definitions;
mod derive;
mod errors;
mod expression;
mod function;
mod matching;
mod mentions;
mod monomorphise;

use std::rc::Rc;

use rustc_hash::FxHashMap;

use self::function::Known;
use self::monomorphise::{Monomorphic, monomorphise};
use crate::core::{self, ExternId, VariableId};
use crate::deep::deep;
use crate::diagnostic::Diagnostic;
use crate::index::Table;
use crate::ir::build::Builder;
use crate::ir::{self, Atom, ConstantId, Exit, Function, FunctionId, Label, Local, Origin};
use crate::literal::Literal;
use crate::source::Span;
use crate::types::Type;

pub fn lower(program: &core::Program) -> Result<ir::Program, Diagnostic> {
    let (source, types) = monomorphise(program)?;
    let mut lowerer = Lowerer {
        source: &source,
        program: ir::Program {
            types,
            functions: Table::default(),
            constants: Table::default(),
            externs: program.externs.clone(),
            exports: Vec::new(),
            exported_types: program.exported_types.clone(),
            collections: FxHashMap::default(),
            library_files: program.library_files.clone(),
            main: None,
        },
        places: source.variables.map(|_| Place::Local),
        externs: FxHashMap::default(),
        stages: FxHashMap::default(),
        derived: FxHashMap::default(),
        code: Builder::default(),
        values: FxHashMap::default(),
        name: "main".into(),
        depth: 0,
    };
    lowerer.definitions();
    Ok(lowerer.program)
}

struct Lowerer<'a> {
    source: &'a Monomorphic,
    program: ir::Program,
    places: Table<VariableId, Place<'a>>,
    externs: FxHashMap<ExternId, Rc<Known<'a>>>,
    /// What a function does with one more argument when it has so many and still lacks others.
    stages: FxHashMap<(FunctionId, usize), FunctionId>,
    derived: FxHashMap<(derive::Operation, Type), FunctionId>,
    /// The function being built, and the variables that it holds.
    code: Builder,
    values: FxHashMap<VariableId, Atom>,
    /// The name of the outermost function being built, and how many are.
    name: Rc<str>,
    depth: usize,
}

/// Where a variable's value is found, when the function being built does not hold it.
#[derive(Clone)]
enum Place<'a> {
    /// A function that uses it must capture it.
    Local,
    Literal(Literal),
    Function(Rc<Known<'a>>),
    /// A top-level value, or one part of a top-level vector of values.
    Global(Global, Option<usize>),
}

#[derive(Clone, Copy)]
enum Global {
    Constant(ConstantId),
    /// Its type mentions the host's type variables, so no one place can keep it.
    Computed(FunctionId),
}

/// The result of some code, or the exit that ends the open block because control never returns.
type Flow<T> = Result<T, Exit>;

/// Where the value of an expression goes.
#[derive(Clone, Copy)]
enum Destination {
    Return,
    Break(Label),
}

impl Lowerer<'_> {
    fn declare(&mut self, name: &str, origin: Origin, result: Type, span: Span) -> FunctionId {
        self.program.functions.push(Function::declare(name.into(), origin, vec![result], span))
    }

    /// Builds the body of `function`. `build` adds the parameters to the list that it is given.
    fn define(
        &mut self,
        function: FunctionId,
        build: impl FnOnce(&mut Self, &mut Vec<Local>) -> Exit,
    ) {
        let code = std::mem::take(&mut self.code);
        let values = std::mem::take(&mut self.values);
        if self.depth == 0 {
            self.name = self.program.functions[function].name.clone();
        }
        let mut parameters = Vec::new();
        self.depth += 1;
        let exit = deep(|| build(self, &mut parameters));
        self.depth -= 1;
        let built = std::mem::replace(&mut self.code, code);
        built.finish(&mut self.program.functions[function], parameters, exit);
        self.values = values;
    }

    fn block(&mut self, build: impl FnOnce(&mut Self) -> Exit) -> ir::Block {
        let outer = self.code.open();
        let exit = deep(|| build(self));
        self.code.close(outer, exit)
    }

    /// The value that the branches made by `build` send to their destination.
    fn joined(
        &mut self,
        ty: Type,
        build: impl FnOnce(&mut Self, Destination) -> Exit,
    ) -> Flow<Atom> {
        let label = self.code.label();
        let body = self.block(|this| build(this, Destination::Break(label)));
        let result = self.code.local(None, ty);
        self.code.join(label, vec![result], body)?;
        Ok(result.into())
    }

    fn deliver(&mut self, value: Flow<Atom>, destination: Destination) -> Exit {
        match (value, destination) {
            (Err(exit), _) => exit,
            (Ok(value), Destination::Return) => Exit::Return(vec![value]),
            (Ok(value), Destination::Break(label)) => self.code.break_to(label, vec![value]),
        }
    }

    fn branch(
        &mut self,
        condition: Atom,
        then: impl FnOnce(&mut Self) -> Exit,
        otherwise: impl FnOnce(&mut Self) -> Exit,
    ) -> Exit {
        match condition {
            Atom::Local(condition) => {
                Exit::If { condition, then: self.block(then), otherwise: self.block(otherwise) }
            }
            Atom::Literal(Literal::Bool(true)) => then(self),
            Atom::Literal(_) => otherwise(self),
        }
    }

    /// A new local that holds `variable`.
    fn local_for(&mut self, variable: VariableId) -> Local {
        let local = self.code.local(None, self.source.variables[variable].ty);
        self.assign(variable, local.into());
        local
    }

    fn assign(&mut self, variable: VariableId, value: Atom) {
        let name = &self.source.variables[variable].name;
        if !name.is_empty() {
            self.code.name(&value, name);
        }
        self.values.insert(variable, value);
    }

    /// `list_map` for `List.map`.
    fn qualified_name(&self, variable: VariableId) -> String {
        let core::Variable { name, module, .. } = &self.source.variables[variable];
        match module {
            Some(module) => format!("{}_{name}", snake_case(module)),
            None if name.is_empty() => format!("{}_fn", self.name),
            None => name.to_string(),
        }
    }
}

fn snake_case(name: &str) -> String {
    let mut words = String::new();
    for letter in name.chars() {
        if letter.is_uppercase() && !words.is_empty() {
            words.push('_');
        }
        words.extend(letter.to_lowercase());
    }
    words
}

/// Only a number, a string, a `bool` or `()` can be a literal.
fn data_local(value: &Atom) -> Local {
    value.local().expect("data and functions are never literals")
}
