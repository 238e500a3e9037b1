//! Visiting the parts of the IR.

use super::{
    Atom, Block, ConstantId, Exit, Failure, Function, FunctionId, Label, Local, Program, Statement,
    Value,
};
use crate::index::Table;
use crate::types::Type;

impl Atom {
    pub fn local(&self) -> Option<Local> {
        match self {
            Atom::Local(local) => Some(*local),
            Atom::Literal(_) => None,
        }
    }
}

/// Whether `atoms` are just these locals, in this order.
pub fn are_locals(atoms: &[Atom], locals: &[Local]) -> bool {
    atoms.iter().map(Atom::local).eq(locals.iter().copied().map(Some))
}

impl From<Local> for Atom {
    fn from(local: Local) -> Self {
        Atom::Local(local)
    }
}

fn locals<'a>(atoms: impl IntoIterator<Item = &'a Atom>, visit: &mut impl FnMut(Local)) {
    atoms.into_iter().filter_map(Atom::local).for_each(visit);
}

impl Value {
    /// The locals that it reads, in order.
    pub fn for_each_use(&self, mut visit: impl FnMut(Local)) {
        match self {
            Value::Primitive { operands: atoms, .. }
            | Value::Make { fields: atoms, .. }
            | Value::Closure { captures: atoms, .. }
            | Value::Extern { arguments: atoms, .. } => locals(atoms, &mut visit),
            Value::List { items, tail } => locals(items.iter().chain(tail), &mut visit),
            Value::Field { of, .. } => visit(*of),
            Value::Apply { function, arguments, .. } => {
                visit(*function);
                locals(arguments, &mut visit);
            }
            Value::Constant(_) => {}
        }
    }
}

/// Lists the atoms of a statement or an exit, by shared or by unique reference.
macro_rules! operands {
    ($name:ident, $iter:ident $(, $mut:tt)?) => {
        impl Statement {
            /// Its atoms, in order. What it takes apart or applies is a local, and not among them.
            pub fn $name(&$($mut)? self) -> Vec<&$($mut)? Atom> {
                match self {
                    Statement::Call { arguments: atoms, .. }
                    | Statement::Let(
                        _,
                        Value::Primitive { operands: atoms, .. }
                        | Value::Make { fields: atoms, .. }
                        | Value::Closure { captures: atoms, .. }
                        | Value::Apply { arguments: atoms, .. }
                        | Value::Extern { arguments: atoms, .. },
                    ) => atoms.$iter().collect(),
                    Statement::Let(_, Value::List { items, tail }) => {
                        items.$iter().chain(tail).collect()
                    }
                    Statement::Let(_, Value::Field { .. } | Value::Constant(_))
                    | Statement::Join { .. } => Vec::new(),
                }
            }
        }

        impl Exit {
            /// Its atoms, in order. What it tests is a local, and not among them.
            pub fn $name(&$($mut)? self) -> Vec<&$($mut)? Atom> {
                match self {
                    Exit::Return(atoms) | Exit::Break(_, atoms) => atoms.$iter().collect(),
                    Exit::Repeat { arguments, around } => {
                        let fields = around.$iter().flat_map(|cell| cell.fields.$iter().flatten());
                        fields.chain(arguments).collect()
                    }
                    Exit::Fail(Failure::Message(message), _) => vec![message],
                    Exit::Fail(Failure::NoMatch, _)
                    | Exit::If { .. }
                    | Exit::Match { .. }
                    | Exit::Switch { .. } => Vec::new(),
                }
            }
        }
    };
}

operands!(operands, iter);
operands!(operands_mut, iter_mut, mut);

impl Statement {
    /// The locals that it reads itself, which for a `Join` is none.
    pub fn for_each_use(&self, mut visit: impl FnMut(Local)) {
        match self {
            Statement::Let(_, value) => value.for_each_use(visit),
            Statement::Call { arguments, .. } => locals(arguments, &mut visit),
            Statement::Join { .. } => {}
        }
    }

    /// The locals that it binds.
    pub fn results(&self) -> &[Local] {
        match self {
            Statement::Let(local, _) => std::slice::from_ref(local),
            Statement::Call { results, .. } | Statement::Join { results, .. } => results,
        }
    }
}

impl Exit {
    /// The locals that it reads itself, without those of its branches.
    pub fn for_each_use(&self, mut visit: impl FnMut(Local)) {
        match self {
            Exit::Return(atoms) | Exit::Break(_, atoms) => locals(atoms, &mut visit),
            Exit::Repeat { arguments, around } => {
                locals(around.iter().flat_map(|cell| cell.fields.iter().flatten()), &mut visit);
                locals(arguments, &mut visit);
            }
            Exit::If { condition: subject, .. }
            | Exit::Match { subject, .. }
            | Exit::Switch { subject, .. } => {
                visit(*subject);
            }
            Exit::Fail(Failure::Message(message), _) => locals([message], &mut visit),
            Exit::Fail(Failure::NoMatch, _) => {}
        }
    }

    pub fn branches(&self) -> Vec<&Block> {
        let mut branches = Vec::new();
        self.add_branches(&mut branches);
        branches
    }

    pub fn branches_mut(&mut self) -> Vec<&mut Block> {
        let mut branches = Vec::new();
        self.add_branches_mut(&mut branches);
        branches
    }

    /// Takes a match on a list apart: the head and the tail where they are used, the branch for a
    /// cell, and that for `[]`.
    pub(crate) fn take_list_arms(&mut self) -> ([Option<Local>; 2], Block, Block) {
        let Exit::Match { arms, mut default, .. } =
            std::mem::replace(self, Exit::Return(Vec::new()))
        else {
            unreachable!("it is a match")
        };
        let (mut fields, mut bodies) = ([None; 2], [None, None]);
        for arm in arms {
            fields = arm.fields.try_into().unwrap_or(fields);
            bodies[arm.constructor] = Some(arm.body);
        }
        let [on_end, on_cell] = bodies
            .map(|body| body.or_else(|| default.take()).expect("a missing arm has a default"));
        (fields, on_cell, on_end)
    }

    #[inline]
    pub fn add_branches<'a>(&'a self, all: &mut Vec<&'a Block>) {
        match self {
            Exit::If { then, otherwise, .. } => all.extend([then, otherwise]),
            Exit::Match { arms, default, .. } => {
                all.extend(arms.iter().map(|arm| &arm.body));
                all.extend(default);
            }
            Exit::Switch { cases, default, .. } => {
                all.extend(cases.iter().map(|(_, body)| body).chain([default]));
            }
            _ => {}
        }
    }

    #[inline]
    fn add_branches_mut<'a>(&'a mut self, all: &mut Vec<&'a mut Block>) {
        match self {
            Exit::If { then, otherwise, .. } => all.extend([then, otherwise]),
            Exit::Match { arms, default, .. } => {
                all.extend(arms.iter_mut().map(|arm| &mut arm.body).chain(default));
            }
            Exit::Switch { cases, default, .. } => {
                all.extend(cases.iter_mut().map(|(_, body)| body).chain([default]));
            }
            _ => {}
        }
    }
}

impl Block {
    pub fn new(statements: Vec<Statement>, exit: Exit) -> Self {
        Block { statements, exit: exit.into() }
    }

    /// This block, and then every block inside it.
    pub fn for_each_block<'a>(&'a self, visit: &mut impl FnMut(&'a Block)) {
        let (mut next, mut pending) = (Some(self), Vec::new());
        while let Some(block) = next {
            visit(block);
            let start = pending.len();
            for statement in &block.statements {
                if let Statement::Join { body, .. } = statement {
                    pending.push(&**body);
                }
            }
            block.exit.add_branches(&mut pending);
            pending[start..].reverse();
            next = pending.pop();
        }
    }

    /// This block, and then every block that is inside it after that visit.
    pub fn for_each_block_mut(&mut self, visit: &mut impl FnMut(&mut Block)) {
        let (mut next, mut pending) = (Some(self), Vec::new());
        while let Some(block) = next {
            visit(block);
            let start = pending.len();
            for statement in &mut block.statements {
                if let Statement::Join { body, .. } = statement {
                    pending.push(&mut **body);
                }
            }
            block.exit.add_branches_mut(&mut pending);
            pending[start..].reverse();
            next = pending.pop();
        }
    }

    /// Every statement at any depth. A local's binding comes before its uses.
    pub fn for_each_statement<'a>(&'a self, mut visit: impl FnMut(&'a Statement)) {
        self.for_each_block(&mut |block| block.statements.iter().for_each(&mut visit));
    }

    pub fn for_each_statement_mut(&mut self, mut visit: impl FnMut(&mut Statement)) {
        self.for_each_block_mut(&mut |block| block.statements.iter_mut().for_each(&mut visit));
    }

    /// Every use of a local at any depth.
    pub fn for_each_use(&self, mut visit: impl FnMut(Local)) {
        self.for_each_block(&mut |block| {
            block.statements.iter().for_each(|statement| statement.for_each_use(&mut visit));
            block.exit.for_each_use(&mut visit);
        });
    }

    /// The number of statements and exits, with each item of a list counted as one.
    pub fn size(&self) -> usize {
        let weight = |statement: &Statement| match statement {
            Statement::Let(_, Value::List { items, .. }) => items.len(),
            _ => 1,
        };
        let mut size = 0;
        self.for_each_block(&mut |block| {
            size += 1 + block.statements.iter().map(weight).sum::<usize>()
        });
        size
    }
}

/// One function's mention of another, or of a constant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reference {
    Call(FunctionId),
    Closure(FunctionId),
    Constant(ConstantId),
}

impl Function {
    pub fn parameter_types(&self) -> Vec<Type> {
        self.parameters.iter().map(|&parameter| self.locals[parameter].ty).collect()
    }

    /// How many times each local is read.
    pub fn use_counts(&self) -> Table<Local, u32> {
        let mut counts = self.locals.map(|_| 0);
        self.body.for_each_use(|local| counts[local] += 1);
        counts
    }

    pub fn for_each_reference(&self, mut visit: impl FnMut(Reference)) {
        self.body.for_each_statement(|statement| match statement {
            Statement::Call { function, .. } => visit(Reference::Call(*function)),
            Statement::Let(_, Value::Closure { function, .. }) => {
                visit(Reference::Closure(*function))
            }
            Statement::Let(_, Value::Constant(constant)) => visit(Reference::Constant(*constant)),
            _ => {}
        });
    }

    /// Whether it has a `Repeat`.
    pub fn is_loop(&self) -> bool {
        let mut found = false;
        self.body.for_each_block(&mut |block| found |= matches!(*block.exit, Exit::Repeat { .. }));
        found
    }

    /// A label above all those in use.
    pub fn next_label(&self) -> Label {
        let mut next = 0;
        self.body.for_each_statement(|statement| {
            if let Statement::Join { label, .. } = statement {
                next = next.max(label.0 + 1);
            }
        });
        Label(next)
    }
}

impl Program {
    /// The functions that the host or a back end's own code calls.
    pub fn roots(&self) -> Vec<FunctionId> {
        let mut conversions: Vec<_> =
            self.collections.values().flat_map(|pair| [pair.to_list, pair.from_list]).collect();
        conversions.sort_unstable();
        self.exports
            .iter()
            .map(|export| export.function)
            .chain(conversions)
            .chain(self.main)
            .collect()
    }

    /// The function whose code a reference can run.
    pub fn target(&self, reference: Reference) -> FunctionId {
        match reference {
            Reference::Call(function) | Reference::Closure(function) => function,
            Reference::Constant(constant) => self.constants[constant].initialiser,
        }
    }
}
