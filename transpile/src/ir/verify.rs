//! Checks the IR's invariants and types. The tests run it after every pass.

use rustc_hash::FxHashMap;

use super::{
    Arm, Atom, Block, Cell, Exit, Failure, Function, Label, Local, Program, Statement, Value,
};
use crate::deep::deep;
use crate::index::Table;
use crate::types::{DataId, Type, TypeKind, Types};

type Verdict<T = ()> = Result<T, String>;

/// Describes the first fault in `program`.
pub fn verify(program: &Program) -> Verdict {
    let mut types = program.types.clone();
    for function in program.functions.values() {
        let scopes = function.locals.map(|_| Scope::Unbound);
        let mut verifier = Verifier {
            program,
            types: &mut types,
            function,
            scopes,
            bound: Vec::new(),
            labels: FxHashMap::default(),
        };
        verifier
            .scoped(&function.parameters, &function.body)
            .map_err(|fault| format!("in {}: {fault}", function.name))?;
    }
    Ok(())
}

#[derive(Clone, Copy, PartialEq)]
enum Scope {
    Unbound,
    Open,
    Closed,
}

struct Verifier<'a> {
    program: &'a Program,
    types: &'a mut Types,
    function: &'a Function,
    scopes: Table<Local, Scope>,
    bound: Vec<Local>,
    /// The result types of each enclosing `Join`, and whether a `Break` has named it.
    labels: FxHashMap<Label, (Vec<Type>, bool)>,
}

fn require(holds: bool, fault: &str) -> Verdict {
    if holds { Ok(()) } else { Err(fault.to_string()) }
}

fn types_of(function: &Function, locals: &[Local]) -> Vec<Type> {
    locals.iter().map(|&local| function.locals[local].ty).collect()
}

impl Verifier<'_> {
    fn scoped(&mut self, binders: &[Local], block: &Block) -> Verdict {
        let outer = self.bound.len();
        self.bind(binders)?;
        for statement in &block.statements {
            self.statement(statement)?;
            self.bind(statement.results())?;
        }
        deep(|| self.exit(&block.exit))?;
        for local in self.bound.drain(outer..) {
            self.scopes[local] = Scope::Closed;
        }
        Ok(())
    }

    fn bind(&mut self, locals: &[Local]) -> Verdict {
        for &local in locals {
            require(self.scopes[local] == Scope::Unbound, "a local is bound twice")?;
            self.scopes[local] = Scope::Open;
            self.bound.push(local);
        }
        Ok(())
    }

    fn local(&self, local: Local) -> Verdict<Type> {
        require(self.scopes[local] == Scope::Open, "a local is used out of its scope")?;
        Ok(self.function.locals[local].ty)
    }

    fn atom(&self, atom: &Atom) -> Verdict<Type> {
        match atom {
            Atom::Local(local) => self.local(*local),
            Atom::Literal(literal) => Ok(literal.ty()),
        }
    }

    fn atoms(&self, atoms: &[Atom]) -> Verdict<Vec<Type>> {
        atoms.iter().map(|atom| self.atom(atom)).collect()
    }

    fn statement(&mut self, statement: &Statement) -> Verdict {
        let results = types_of(self.function, statement.results());
        match statement {
            Statement::Let(_, value) => self.value(value, results[0]),
            Statement::Call { function, arguments, .. } => {
                let callee = &self.program.functions[*function];
                require(
                    self.atoms(arguments)? == types_of(callee, &callee.parameters),
                    "wrong arguments in a call",
                )?;
                require(results == callee.results, "wrong results of a call")
            }
            Statement::Join { label, body, .. } => {
                require(
                    self.labels.insert(*label, (results, false)).is_none(),
                    "a label is bound twice",
                )?;
                deep(|| self.scoped(&[], body))?;
                require(
                    self.labels.remove(label).is_some_and(|(_, named)| named),
                    "a join has no break",
                )
            }
        }
    }

    fn value(&mut self, value: &Value, ty: Type) -> Verdict {
        match value {
            Value::Primitive { primitive, operands, .. } => require(
                self.atoms(operands)?.len() == primitive.arity(),
                "wrong operands of a primitive",
            ),
            Value::Make { constructor, fields } => require(
                self.atoms(fields)? == self.types.fields(ty, *constructor),
                "wrong fields of a constructor",
            ),
            Value::List { items, tail } => {
                let TypeKind::Data(DataId::LIST, element) = self.types.kind(ty) else {
                    return Err("not a list".into());
                };
                require(
                    items.len() >= 2 && self.atoms(items)?.iter().all(|item| *item == element[0]),
                    "wrong items",
                )?;
                require(self.atoms(tail.as_slice())?.iter().all(|tail| *tail == ty), "wrong tail")
            }
            Value::Field { of, index } => {
                let whole = self.local(*of)?;
                require(
                    self.types.data_of(whole).is_none_or(|data| data.constructors.len() == 1),
                    "field of a sum",
                )?;
                require(self.types.fields(whole, 0).get(*index) == Some(&ty), "wrong field")
            }
            Value::Closure { function, captures } => {
                let callee = &self.program.functions[*function];
                let TypeKind::Function(parameters, result) = self.types.kind(ty) else {
                    return Err("a closure is not a function".into());
                };
                let all = [&self.atoms(captures)?, &**parameters].concat();
                require(
                    all == types_of(callee, &callee.parameters) && callee.results == [*result],
                    "wrong closure",
                )
            }
            Value::Apply { function, arguments, .. } => {
                let expected = TypeKind::Function(self.atoms(arguments)?.into(), ty);
                require(*self.types.kind(self.local(*function)?) == expected, "wrong application")
            }
            Value::Extern { arguments, .. } => self.atoms(arguments).map(drop),
            Value::Constant(constant) => {
                let initialiser =
                    &self.program.functions[self.program.constants[*constant].initialiser];
                require(
                    initialiser.results == [ty] && !self.types.has_variables(ty),
                    "wrong constant",
                )
            }
        }
    }

    fn exit(&mut self, exit: &Exit) -> Verdict {
        match exit {
            Exit::Return(values) => {
                require(self.atoms(values)? == self.function.results, "wrong return")?
            }
            Exit::Break(label, values) => {
                let values = self.atoms(values)?;
                let (results, named) =
                    self.labels.get_mut(label).ok_or("a break is outside its join")?;
                *named = true;
                require(values == *results, "wrong break")?;
            }
            Exit::Repeat { arguments, around } => {
                require(
                    self.atoms(arguments)? == types_of(self.function, &self.function.parameters),
                    "wrong repeat",
                )?;
                around.iter().try_for_each(|cell| self.cell(cell))?;
            }
            Exit::If { condition, .. } => {
                require(self.local(*condition)? == Type::BOOL, "wrong condition")?
            }
            Exit::Switch { subject, cases, .. } => {
                let ty = self.local(*subject)?;
                require(
                    cases.iter().flat_map(|(literals, _)| literals).all(|case| case.ty() == ty),
                    "wrong case",
                )?;
            }
            Exit::Match { subject, arms, default } => {
                return self.arms(*subject, arms, default.as_ref());
            }
            Exit::Fail(Failure::Message(message), _) => {
                require(self.atom(message)? == Type::STR, "wrong message")?
            }
            Exit::Fail(Failure::NoMatch, _) => {}
        }
        exit.branches().into_iter().try_for_each(|branch| self.scoped(&[], branch))
    }

    fn cell(&mut self, cell: &Cell) -> Verdict {
        let whole = self.function.results[0];
        let fields = cell
            .fields
            .iter()
            .map(|field| field.as_ref().map_or(Ok(whole), |atom| self.atom(atom)));
        require(
            fields.collect::<Verdict<Vec<_>>>()? == self.types.fields(whole, cell.constructor),
            "wrong cell",
        )?;
        require(
            cell.fields.iter().filter(|field| field.is_none()).count() == 1,
            "a cell needs one hole",
        )
    }

    fn arms(&mut self, subject: Local, arms: &[Arm], default: Option<&Block>) -> Verdict {
        let ty = self.local(subject)?;
        let constructors = self.types.data_of(ty).map_or(0, |data| data.constructors.len());
        require(
            constructors > 1 && default.is_some() == (arms.len() < constructors),
            "wrong arms",
        )?;
        for arm in arms {
            let declared = self.types.fields(ty, arm.constructor);
            let fits = |(field, ty): (&Option<Local>, &Type)| {
                field.is_none_or(|local| self.function.locals[local].ty == *ty)
            };
            require(
                arm.fields.len() == declared.len() && arm.fields.iter().zip(&declared).all(fits),
                "wrong arm",
            )?;
            self.scoped(&arm.fields.iter().flatten().copied().collect::<Vec<_>>(), &arm.body)?;
        }
        default.map_or(Ok(()), |default| self.scoped(&[], default))
    }
}
