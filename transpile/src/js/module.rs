//! The top level of the output. An item is written only if something needs it.
//!
//! A reader meets the exported functions first, then the program's other functions, then the
//! library's. What runs as the file loads follows those, and the hoisted machinery comes last.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;
use swc_common::source_map::PURE_SP;
use swc_ecma_ast::{Expr, Stmt, op};

use super::body::{self, Role};
use super::boundary::{Conversions, Converter};
use super::calls::Calls;
use super::depth::Caller;
use super::helpers::Helper;
use super::measuring::HostStrings;
use super::names::{Globals, Name, Scope};
use super::options::Options;
use super::print::Marks;
use super::shapes::Shape;
use super::tree;
use crate::index::Table;
use crate::ir::{
    self, ConstantId, Exit, ExternId, FunctionId, Origin, Reference, Statement, Value,
};
use crate::source::{Sources, Span};
use crate::types::{DataId, Type, Types};

pub struct Module<'a> {
    pub program: &'a ir::Program,
    pub sources: &'a Sources,
    pub options: &'a Options,
    /// The program's types, and those found while looking inside them.
    pub types: Types,
    pub calls: Calls,
    pub marks: Marks,
    pub shapes: FxHashMap<Type, Shape>,
    pub short_properties: FxHashMap<Name, Name>,
    /// Whether what has been written so far can make a string that is not [`super::helpers::is_low_text`].
    pub has_high_text: bool,
    pub host_strings: HostStrings,
    pub conversions: Conversions,
    /// The variable of each export.
    pub export_names: Vec<Name>,
    globals: Globals,
    names: FxHashMap<Item, Name>,
    needed: FxHashMap<Item, Name>,
    to_define: VecDeque<Item>,
    /// Whether a constant is plain data, built as the file loads. Any other waits for its first use.
    is_static: Table<ConstantId, bool>,
}

/// Something at the top level, in the order of the output.
#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Item {
    Function(FunctionId),
    /// The class of a variant's objects that have this many fields.
    Class(DataId, usize),
    /// A tagged constructor without fields.
    Bare(DataId, usize),
    Constant(ConstantId),
    Guarded(FunctionId),
    Deep(FunctionId),
    Converter(Converter),
    Helper(Helper),
    /// A second copy of an arithmetic helper, for where wide values are to be expected.
    WideHelper(Helper),
    /// A second copy of a helper that makes arrays. The engine keeps floats unboxed only in the arrays
    /// from a place that has made no others.
    FloatHelper(Helper),
    /// The host's value.
    Extern(ExternId),
    /// The function through which the program gets at that.
    ExternCall(ExternId),
}

/// The parts of the output, in order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Section {
    OwnFunctions,
    LibraryFunctions,
    /// The program's constants may need these as the file loads.
    HelperVariables,
    Rest,
}

/// The items that are needed, by where they stand.
#[derive(Default)]
pub struct Definitions {
    /// Before the exported constants and `main`, each after those that it needs.
    pub before: Vec<Stmt>,
    pub hoisted: Vec<Stmt>,
    pub externs: Vec<(ExternId, Name)>,
}

impl<'a> Module<'a> {
    pub fn new(program: &'a ir::Program, sources: &'a Sources, options: &'a Options) -> Self {
        let mut globals = Globals::new(options.minify);
        let export_names =
            program.exports.iter().map(|export| globals.fresh(&export.name)).collect();
        let mut module = Module {
            program,
            sources,
            options,
            types: program.types.clone(),
            calls: Calls::new(program),
            marks: Marks::new(options),
            shapes: FxHashMap::default(),
            short_properties: FxHashMap::default(),
            has_high_text: false,
            host_strings: HostStrings::default(),
            conversions: Conversions::default(),
            export_names,
            globals,
            names: FxHashMap::default(),
            needed: FxHashMap::default(),
            to_define: VecDeque::new(),
            is_static: Table::default(),
        };
        for constant in program.constants.values() {
            let is_static = module.only_builds_data(&program.functions[constant.initialiser]);
            module.is_static.push(is_static);
        }
        module
    }

    /// The item's name. The item will be in the output.
    pub fn need(&mut self, item: Item) -> Name {
        if let Some(name) = self.needed.get(&item) {
            return name.clone();
        }
        let name = self.name(&item);
        self.needed.insert(item.clone(), name.clone());
        match &item {
            // It is defined after all else, when it is known which strings the program can meet.
            Item::Helper(helper) if helper.description().for_low_text.is_some() => {
                self.to_define.push_front(item)
            }
            _ => self.to_define.push_back(item),
        }
        name
    }

    pub fn helper(&mut self, name: &str) -> Expr {
        tree::name(&self.need(Item::Helper(Helper::named(name))))
    }

    pub fn call_helper(&mut self, name: &str, arguments: impl IntoIterator<Item = Expr>) -> Expr {
        tree::call(self.helper(name), arguments)
    }

    /// A call whose frame in a stack trace is mapped to `span`.
    pub fn call_helper_at(
        &mut self,
        span: Span,
        name: &str,
        arguments: impl IntoIterator<Item = Expr>,
    ) -> Expr {
        tree::call_at(self.marks.at(span), self.helper(name), arguments)
    }

    /// What `$failure` takes. Most positions are in one file, whose name is written just once.
    pub fn position(&self, span: Span) -> Expr {
        let mut location = self.sources.locate(span);
        if *location.file == *self.own_file() {
            location.file = "".into();
        }
        tree::string(&location.to_string())
    }

    /// The name of the file that was compiled, which is read before those that it imports.
    pub fn own_file(&self) -> &str {
        self.sources.files.values().next().map_or("", |file| &file.name)
    }

    pub fn constant(&mut self, caller: Caller, constant: ConstantId) -> Expr {
        let name = self.need(Item::Constant(constant));
        let initialiser = self.program.constants[constant].initialiser;
        if self.is_static[constant] {
            return tree::name(&name);
        }
        if self.calls.cycle_of(initialiser).is_none() {
            return tree::call(tree::name(&name), []);
        }
        // In a cycle, how the initialiser is called depends on who calls it.
        let value =
            self.call(caller, initialiser, Vec::new(), self.program.functions[initialiser].span);
        tree::conditional(
            is_unset(&name),
            tree::assignment(tree::name(&name), value),
            tree::name(&name),
        )
    }

    pub fn is_static(&self, constant: ConstantId) -> bool {
        self.is_static.get(constant) == Some(&true)
    }

    /// For a function that mentions none of the program's own names.
    pub fn scope(&self) -> Scope {
        self.scope_without([])
    }

    pub fn scope_without(&self, mentioned: impl IntoIterator<Item = Name>) -> Scope {
        Scope::new(self.options.minify, mentioned.into_iter().collect())
    }

    /// A scope whose variables hide nothing that `function`, or an `fn` inside it, mentions.
    pub fn scope_of(&mut self, function: FunctionId) -> Scope {
        let mut mentioned = Vec::new();
        let mut to_visit = if self.options.minify { Vec::new() } else { vec![(function, 0)] };
        while let Some((function, nesting)) = to_visit.pop() {
            self.program.functions[function].for_each_reference(|reference| match reference {
                Reference::Closure(inner) if self.is_in_place(inner, nesting) => {
                    to_visit.push((inner, nesting + 1));
                }
                Reference::Call(callee) | Reference::Closure(callee) => {
                    mentioned.push(self.name(&Item::Function(callee)));
                }
                Reference::Constant(constant) => {
                    let initialiser = self.program.constants[constant].initialiser;
                    mentioned.push(self.name(&Item::Constant(constant)));
                    if self.calls.cycle_of(initialiser).is_some() {
                        mentioned.push(self.name(&Item::Function(initialiser)));
                    }
                }
            });
        }
        self.scope_without(mentioned)
    }

    /// Whether a function is written where it is made, inside `nesting` others that are.
    pub fn is_in_place(&self, function: FunctionId, nesting: usize) -> bool {
        const DEEPEST: usize = 12;
        self.calls.in_place[function] && nesting < DEEPEST
    }

    pub fn name(&mut self, item: &Item) -> Name {
        if let Some(name) = self.names.get(item) {
            return name.clone();
        }
        let wish = match *item {
            _ if self.options.minify => String::new(),
            Item::Helper(helper) => helper.description().name.to_owned(),
            Item::WideHelper(helper) => format!("{}Wide", helper.description().name),
            Item::FloatHelper(helper) => format!("{}Float", helper.description().name),
            Item::Class(data, _) => unlike_helpers(format!("${}", self.types.data[data].name)),
            Item::Function(function) => self.program.functions[function].name.to_string(),
            Item::Constant(constant) => self.program.constants[constant].name.to_string(),
            Item::Guarded(function) => format!("{}$guarded", self.name(&Item::Function(function))),
            Item::Deep(function) => format!("{}$deep", self.name(&Item::Function(function))),
            Item::Extern(function) => format!("{}$extern", self.program.externs[function].name),
            Item::ExternCall(function) => format!("{}$call", self.program.externs[function].name),
            Item::Bare(data, constructor) => {
                unlike_helpers(format!("${}", self.types.data[data].constructors[constructor].name))
            }
            Item::Converter(converter) => unlike_helpers(self.converter_name(converter)),
        };
        let name = self.globals.fresh(&wish);
        self.names.insert(item.clone(), name.clone());
        name
    }

    /// Defines all that has been needed so far, and all that this needs in turn.
    pub fn definitions(&mut self) -> Definitions {
        let mut defined = Vec::new();
        while let Some(item) = self.to_define.pop_back() {
            let name = self.name(&item);
            let statements = self.define(&item, &name);
            defined.push((self.section(&item, &statements), item, name, statements));
        }
        defined.sort_unstable_by(|a, b| (a.0, &a.1).cmp(&(b.0, &b.1)));
        let mut definitions = Definitions::default();
        for (_, item, name, statements) in defined {
            match item {
                Item::Extern(function) => definitions.externs.push((function, name)),
                _ if statements.iter().any(is_variable) => definitions.before.extend(statements),
                _ => definitions.hoisted.extend(statements),
            }
        }
        definitions
    }

    fn section(&self, item: &Item, statements: &[Stmt]) -> Section {
        match *item {
            Item::Function(id) => {
                let function = &self.program.functions[id];
                let is_own = function.origin != Origin::Derived
                    && !self.program.library_files.contains(&function.span.file);
                if is_own { Section::OwnFunctions } else { Section::LibraryFunctions }
            }
            Item::Helper(_) if statements.iter().all(is_variable) => Section::HelperVariables,
            _ => Section::Rest,
        }
    }

    fn define(&mut self, item: &Item, name: &str) -> Vec<Stmt> {
        vec![match *item {
            Item::Bare(data, constructor) => {
                tree::constant(name, self.bare_object(data, constructor))
            }
            // Engines call a `const` faster than a `function`, which could be assigned to.
            Item::Function(function) => {
                let (parameters, body) = body::translate(self, function, Role::Plain);
                tree::constant(name, tree::arrow(&parameters, body))
            }
            Item::Constant(constant) => return self.define_constant(constant, name),
            Item::Guarded(function) => self.define_guarded(function, name),
            Item::Deep(function) => {
                let (parameters, body) = body::translate(self, function, Role::Deep);
                tree::function(name, &parameters, body, true).into()
            }
            Item::Converter(converter) => self.define_converter(converter, name),
            Item::Helper(helper) | Item::WideHelper(helper) | Item::FloatHelper(helper) => {
                self.define_helper(helper, name)
            }
            Item::Class(data, width) => self.define_class(data, width, name),
            Item::ExternCall(function) => self.define_extern_call(function, name),
            Item::Extern(_) => return Vec::new(),
        }]
    }

    fn define_constant(&mut self, constant: ConstantId, name: &str) -> Vec<Stmt> {
        let initialiser = self.program.constants[constant].initialiser;
        if self.is_static[constant] {
            let (_, mut body) = body::translate(self, initialiser, Role::Static);
            let value = tree::take_return(&mut body).unwrap_or_else(|| droppable(body));
            return vec![tree::constant(name, value)];
        }
        if self.calls.cycle_of(initialiser).is_some() {
            return vec![tree::variable(name, None)];
        }
        let (_, mut body) = body::translate(self, initialiser, Role::Plain);
        let value =
            tree::take_return(&mut body).unwrap_or_else(|| tree::call(tree::arrow(&[], body), []));

        let cache = self.globals.fresh(&format!("{name}$value"));

        let body = vec![
            tree::branch(
                is_unset(&cache),
                vec![tree::assign(tree::name(&cache), value)],
                Vec::new(),
            ),
            tree::returning(tree::name(&cache)),
        ];
        vec![tree::variable(&cache, None), tree::constant(name, tree::arrow(&[], body))]
    }

    fn only_builds_data(&self, function: &ir::Function) -> bool {
        matches!(*function.body.exit, Exit::Return(_))
            && function.body.statements.iter().all(|statement| match statement {
                Statement::Let(_, Value::Constant(constant)) => self.is_static(*constant),
                Statement::Let(_, value) => {
                    matches!(value, Value::Make { .. } | Value::List { .. } | Value::Closure { .. })
                }
                _ => false,
            })
    }
}

/// What `body` returns, in a form that a bundler drops if nothing uses it.
pub fn droppable(body: Vec<Stmt>) -> Expr {
    tree::call_at(PURE_SP, tree::arrow(&[], body), [])
}

/// No value is `undefined`, though some are `null`.
fn is_unset(variable: &str) -> Expr {
    tree::binary(tree::name(variable), op!("==="), tree::name("undefined"))
}

/// Whether it is a declaration that is not hoisted.
fn is_variable(statement: &Stmt) -> bool {
    statement.as_decl().is_some_and(|declaration| !declaration.is_fn_decl())
}

fn unlike_helpers(wish: String) -> String {
    if Helper::find(&wish).is_some() { wish + "$" } else { wish }
}
