//! The IR as text, for snapshot tests and for debugging.

use std::fmt::{self, Display, Formatter};

use rustc_hash::FxHashMap;

use super::{
    Atom, Block, Cell, Exit, Failure, Function, FunctionId, Local, Program, Range, Statement, Value,
};
use crate::deep::deep;
use crate::index::{Id, Table};
use crate::literal::Literal;
use crate::types::Type;

impl Display for Program {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let names = &distinct(self.functions.values().map(|function| &*function.name));
        for (id, function) in self.functions.iter() {
            let locals = distinct(
                function.locals.values().map(|local| local.name.as_deref().unwrap_or("_")),
            );
            let printer = Printer { program: self, names, function, locals };
            writeln!(out, "fn {}({})", names[id], printer.binders(&function.parameters))?;
            printer.block(&function.body, 1, out)?;
        }
        Ok(())
    }
}

fn distinct<'a, I: Id>(names: impl Iterator<Item = &'a str>) -> Table<I, String> {
    let mut counts = FxHashMap::default();
    let numbered =
        names.map(|name| match *counts.entry(name).and_modify(|count| *count += 1).or_insert(1) {
            1 => name.to_string(),
            count => format!("{name}'{count}"),
        });
    numbered.collect()
}

fn commas(parts: impl IntoIterator<Item = String>) -> String {
    parts.into_iter().collect::<Vec<_>>().join(", ")
}

fn literal(literal: &Literal) -> String {
    match literal {
        Literal::Unit => "()".into(),
        Literal::Bool(value) => value.to_string(),
        Literal::Int(value) => value.to_string(),
        Literal::Decimal(value) => format!("{value}d"),
        Literal::Float(value) => format!("{:?}", value.0),
        Literal::Str(text) => format!("{text:?}"),
    }
}

struct Printer<'a> {
    program: &'a Program,
    names: &'a Table<FunctionId, String>,
    function: &'a Function,
    locals: Table<Local, String>,
}

impl Printer<'_> {
    fn block(&self, block: &Block, depth: usize, out: &mut Formatter<'_>) -> fmt::Result {
        let indent = "  ".repeat(depth.min(40));
        for statement in &block.statements {
            let results = self.binders(statement.results());
            match statement {
                Statement::Let(local, value) => {
                    writeln!(out, "{indent}{results} = {}", self.value(*local, value))?
                }
                Statement::Call { function, arguments, .. } => {
                    writeln!(
                        out,
                        "{indent}{results} = {}({})",
                        self.names[*function],
                        self.atoms(arguments)
                    )?;
                }
                Statement::Join { label, body, .. } => {
                    writeln!(out, "{indent}({results}) = join {}", label.0)?;
                    deep(|| self.block(body, depth + 1, out))?;
                }
            }
        }
        let (head, tests) = self.exit(&block.exit);
        writeln!(out, "{indent}{head}")?;
        for (test, branch) in tests.into_iter().chain(["_".into()]).zip(block.exit.branches()) {
            writeln!(out, "{indent}| {test}")?;
            deep(|| self.block(branch, depth + 1, out))?;
        }
        Ok(())
    }

    /// Its first line, and the test of each branch but a default.
    fn exit(&self, exit: &Exit) -> (String, Vec<String>) {
        let leaf = |line| (line, Vec::new());
        match exit {
            Exit::Return(values) => leaf(format!("return {}", self.atoms(values))),
            Exit::Break(label, values) => {
                leaf(format!("break {}({})", label.0, self.atoms(values)))
            }
            Exit::Repeat { arguments, around } => {
                let cells: String =
                    around.iter().map(|cell| format!(" {}", self.cell(cell))).collect();
                leaf(format!("repeat({}){cells}", self.atoms(arguments)))
            }
            Exit::Fail(Failure::NoMatch, _) => leaf("no match".into()),
            Exit::Fail(Failure::Message(message), _) => {
                leaf(format!("fail {}", self.atom(message)))
            }
            Exit::If { condition, .. } => {
                (format!("if {}", self.locals[*condition]), vec!["true".into(), "false".into()])
            }
            Exit::Switch { subject, cases, .. } => {
                let tests = cases.iter().map(|(literals, _)| commas(literals.iter().map(literal)));
                (format!("switch {}", self.locals[*subject]), tests.collect())
            }
            Exit::Match { subject, arms, .. } => {
                let tests = arms.iter().map(|arm| {
                    let fields = arm
                        .fields
                        .iter()
                        .map(|field| field.map_or("_".into(), |local| self.binder(local)));
                    self.constructor(
                        self.function.locals[*subject].ty,
                        arm.constructor,
                        commas(fields),
                    )
                });
                (format!("match {}", self.locals[*subject]), tests.collect())
            }
        }
    }

    fn value(&self, local: Local, value: &Value) -> String {
        match value {
            Value::Primitive { primitive, operands, checked, .. } => {
                format!(
                    "{}{}({})",
                    if *checked { "checked " } else { "" },
                    primitive.name(),
                    self.atoms(operands)
                )
            }
            Value::Make { constructor, fields } => {
                self.constructor(self.function.locals[local].ty, *constructor, self.atoms(fields))
            }
            Value::List { items, tail: None } => format!("[{}]", self.atoms(items)),
            Value::List { items, tail: Some(tail) } => {
                format!("[{}, ..{}]", self.atoms(items), self.atom(tail))
            }
            Value::Field { of, index } => format!("{}.{index}", self.locals[*of]),
            Value::Closure { function, captures } => {
                format!("closure {}[{}]", self.names[*function], self.atoms(captures))
            }
            Value::Apply { function, arguments, .. } => {
                format!("apply {}({})", self.locals[*function], self.atoms(arguments))
            }
            Value::Extern { function, arguments, .. } => {
                format!(
                    "extern {}({})",
                    self.program.externs[*function].name,
                    self.atoms(arguments)
                )
            }
            Value::Constant(constant) => {
                format!("constant {}", self.names[self.program.constants[*constant].initialiser])
            }
        }
    }

    fn cell(&self, cell: &Cell) -> String {
        let fields = cell
            .fields
            .iter()
            .map(|field| field.as_ref().map_or("?".into(), |atom| self.atom(atom)));
        format!(
            "in {}",
            self.constructor(self.function.results[0], cell.constructor, commas(fields))
        )
    }

    fn constructor(&self, ty: Type, constructor: usize, fields: String) -> String {
        let name =
            self.program.types.data_of(ty).map_or("", |data| &data.constructors[constructor].name);
        if fields.is_empty() { name.to_string() } else { format!("{name}({fields})") }
    }

    fn binder(&self, local: Local) -> String {
        match self.function.locals[local].range {
            Range::ANY => self.locals[local].clone(),
            Range { min, max } => {
                let bound = |value: i64, none: i64| {
                    if value == none { String::new() } else { value.to_string() }
                };
                format!(
                    "{} {{{}..{}}}",
                    self.locals[local],
                    bound(min, i64::MIN),
                    bound(max, i64::MAX)
                )
            }
        }
    }

    fn binders(&self, locals: &[Local]) -> String {
        commas(locals.iter().map(|&local| self.binder(local)))
    }

    fn atom(&self, atom: &Atom) -> String {
        match atom {
            Atom::Local(local) => self.locals[*local].clone(),
            Atom::Literal(value) => literal(value),
        }
    }

    fn atoms(&self, atoms: &[Atom]) -> String {
        commas(atoms.iter().map(|atom| self.atom(atom)))
    }
}
