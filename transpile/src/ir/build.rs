//! Building a function one statement at a time.

use std::rc::Rc;

use super::{
    Atom, Block, Exit, Function, FunctionId, Label, Local, LocalInfo, Origin, Range, Statement,
    Value,
};
use crate::index::Table;
use crate::literal::Literal;
use crate::primitive::Primitive;
use crate::source::Span;
use crate::types::Type;

#[derive(Default)]
pub(crate) struct Builder {
    pub locals: Table<Local, LocalInfo>,
    /// Those of the innermost open block.
    pub statements: Vec<Statement>,
    /// How many times each label has been named by a `Break`.
    breaks: Table<Label, usize>,
}

/// The statements of the enclosing block, while an inner one is open.
#[must_use]
pub(crate) struct Outer(Vec<Statement>);

impl LocalInfo {
    pub(crate) fn new(name: Option<Rc<str>>, ty: Type) -> Self {
        LocalInfo { name, ty, range: Range::ANY }
    }
}

impl Value {
    /// A primitive whose first operand has the type `operand`, checked if it can fail.
    pub(crate) fn primitive(
        primitive: Primitive,
        operands: Vec<Atom>,
        operand: Type,
        span: Span,
    ) -> Self {
        let has_safe_divisor = matches!(primitive, Primitive::Divide | Primitive::Remainder)
            && matches!(operands[1], Atom::Literal(Literal::Int(..-1 | 1..)));
        let checked = primitive.can_fail(operand) && !has_safe_divisor;
        Value::Primitive { primitive, operands, ranges: [Range::ANY; 2], checked, span }
    }
}

impl Function {
    /// A function whose parameters and body are still to come.
    pub(crate) fn declare(name: Rc<str>, origin: Origin, results: Vec<Type>, span: Span) -> Self {
        Function {
            name,
            origin,
            parameters: Vec::new(),
            results,
            locals: Table::default(),
            body: Block::new(Vec::new(), Exit::Return(Vec::new())),
            recursion: None,
            can_fail: true,
            frames_per_call: 1,
            is_bounded: false,
            counts_cells: false,
            is_tidy: false,
            span,
        }
    }
}

impl Builder {
    pub fn local(&mut self, name: Option<Rc<str>>, ty: Type) -> Local {
        self.locals.push(LocalInfo::new(name, ty))
    }

    pub fn type_of(&self, atom: &Atom) -> Type {
        match atom {
            Atom::Local(local) => self.locals[*local].ty,
            Atom::Literal(literal) => literal.ty(),
        }
    }

    /// Gives an intermediate result the name that the source has for it.
    pub fn name(&mut self, atom: &Atom, name: &Rc<str>) {
        if let Atom::Local(local) = atom {
            self.locals[*local].name.get_or_insert_with(|| name.clone());
        }
    }

    pub fn bind(&mut self, ty: Type, value: Value) -> Local {
        let local = self.local(None, ty);
        self.statements.push(Statement::Let(local, value));
        local
    }

    pub fn primitive(
        &mut self,
        primitive: Primitive,
        operands: Vec<Atom>,
        result: Type,
        span: Span,
    ) -> Local {
        let operand = self.type_of(&operands[0]);
        self.bind(result, Value::primitive(primitive, operands, operand, span))
    }

    pub fn call(
        &mut self,
        function: FunctionId,
        arguments: Vec<Atom>,
        result: Type,
        span: Span,
    ) -> Local {
        let local = self.local(None, result);
        self.statements.push(Statement::Call { results: vec![local], function, arguments, span });
        local
    }

    pub fn label(&mut self) -> Label {
        self.breaks.push(0)
    }

    pub fn break_to(&mut self, label: Label, values: Vec<Atom>) -> Exit {
        self.breaks[label] += 1;
        Exit::Break(label, values)
    }

    pub fn break_count(&self, label: Label) -> usize {
        self.breaks[label]
    }

    pub fn open(&mut self) -> Outer {
        Outer(std::mem::take(&mut self.statements))
    }

    pub fn close(&mut self, outer: Outer, exit: Exit) -> Block {
        Block::new(std::mem::replace(&mut self.statements, outer.0), exit)
    }

    /// Adds a `Join`. If nothing breaks to it, control never comes back: its statements are added
    /// as they are, and its exit, which then ends the open block, is the error.
    pub fn join(&mut self, label: Label, results: Vec<Local>, body: Block) -> Result<(), Exit> {
        if self.breaks[label] > 0 {
            self.statements.push(Statement::Join { label, results, body: body.into() });
            return Ok(());
        }
        self.statements.extend(body.statements);
        Err(body.exit.into_inner())
    }

    /// Completes `function`, whose body ends in `exit`.
    pub fn finish(self, function: &mut Function, parameters: Vec<Local>, exit: Exit) {
        function.parameters = parameters;
        function.locals = self.locals;
        function.body = Block::new(self.statements, exit);
    }
}
