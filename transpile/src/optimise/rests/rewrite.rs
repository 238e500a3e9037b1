//! Gives the chosen places the type `Rest`, and converts a string where it passes in or out of one.

use std::mem::{replace, take};

use super::operations::{Lengths, Operation};
use super::places::{Place, Places, Shape};
use crate::index::Table;
use crate::ir::build::Builder;
use crate::ir::{Atom, Block, Exit, FunctionId, Local, Program, Statement, Value};
use crate::literal::Literal;
use crate::optimise::variants::declare_record;
use crate::primitive::{Primitive, TextPrimitive as P};
use crate::source::Span;
use crate::types::{Type, Types};

pub fn run(program: &mut Program, places: &Places, rests: &Table<Place, bool>) {
    let types = &mut program.types;
    let rest = declare_record(types, "Rest", [("text", Type::STR), ("start", Type::INT)]);
    let plan = Plan { places, rests, rest };
    for (id, shapes) in places.declared.iter() {
        let mut constructors = take(&mut types.data[id].constructors);
        let fields = constructors.iter_mut().flat_map(|constructor| &mut constructor.fields);
        fields
            .zip(shapes.concat())
            .for_each(|(field, shape)| plan.retype(types, &mut field.ty, &shape));
        types.data[id].constructors = constructors;
    }
    for (id, function) in program.functions.ids().zip(program.functions.values_mut()) {
        let locals = function.locals.values_mut().map(|local| &mut local.ty);
        let shapes = places.locals[id].values().chain(&places.results[id]);
        locals
            .chain(&mut function.results)
            .zip(shapes)
            .for_each(|(ty, shape)| plan.retype(types, ty, shape));

        let mut code = Builder::default();
        code.locals = take(&mut function.locals);
        let (result, span, lengths) = (function.results[0], function.span, Lengths::default());
        let mut rewriter = Rewriter { plan: &plan, types, id, result, span, code, lengths };
        function.body.for_each_block_mut(&mut |block| rewriter.block(block));
        function.locals = rewriter.code.locals;
        function.is_tidy &= function.locals.len() == places.locals[id].len();
    }
}

struct Plan<'a> {
    places: &'a Places,
    rests: &'a Table<Place, bool>,
    rest: Type,
}

impl Plan<'_> {
    fn is_rest(&self, shape: &Shape) -> bool {
        matches!(shape, Shape::Text(place) if self.rests[*place])
    }

    fn retype(&self, types: &mut Types, ty: &mut Type, shape: &Shape) {
        if self.is_rest(shape) {
            *ty = self.rest;
        } else if let Shape::Parts(shapes) = shape {
            let mut shapes = shapes.iter();
            let kind = types.kind(*ty).clone().map_parts(|mut part| {
                self.retype(types, &mut part, shapes.next().expect("each part has a shape"));
                part
            });
            *ty = types.intern(kind);
        }
    }
}

struct Rewriter<'a> {
    plan: &'a Plan<'a>,
    types: &'a Types,
    id: FunctionId,
    result: Type,
    span: Span,
    code: Builder,
    lengths: Lengths,
}

fn int(value: i64) -> Atom {
    Atom::Literal(Literal::Int(value))
}

impl Rewriter<'_> {
    fn block(&mut self, block: &mut Block) {
        take(&mut block.statements).into_iter().for_each(|statement| self.statement(statement));
        let targets = self.plan.places.of_exit(self.id, &block.exit, self.types.kind(self.result));
        self.pass(block.exit.operands_mut(), &targets);
        if let Exit::Switch { subject, cases, .. } = &mut *block.exit
            && self.is_rest(&Atom::Local(*subject))
        {
            *subject = self.switch(*subject, cases);
        }
        block.statements = take(&mut self.code.statements);
    }

    /// Returns the new subject. A test for `""` alone needs only the size of the rest.
    fn switch(&mut self, rest: Local, cases: &mut [(Vec<Literal>, Block)]) -> Local {
        let (text, start) = self.parts(&rest.into());
        match cases {
            [(literals, _)] if *literals == [Literal::Str("".into())] => {
                *literals = vec![Literal::Int(0)];
                let size = self.size_from(start, &text);
                self.code.bind(Type::INT, size)
            }
            _ => self.code.bind(Type::STR, self.rest_of(text, start, Type::STR)),
        }
    }

    fn size_from(&mut self, start: Atom, text: &Atom) -> Value {
        let size = self.offset(P::Size, [text]);
        self.value(P::Distance, vec![size, start])
    }

    fn statement(&mut self, mut statement: Statement) {
        let kind_of = |local| self.types.kind(self.code.locals[local].ty);
        let targets = self.plan.places.of_statement(self.id, &statement, kind_of);
        let operation = Operation::of(&statement, &mut self.lengths);
        if let (Some(operation), Statement::Let(result, value)) = (operation, &mut statement) {
            self.operate(operation, *result, value);
        }
        self.pass(statement.operands_mut(), &targets.unwrap_or_default());
        self.code.statements.push(statement);
    }

    /// An operand without a target becomes a string.
    fn pass(&mut self, operands: Vec<&mut Atom>, targets: &[Shape]) {
        for (index, operand) in operands.into_iter().enumerate() {
            self.convert(operand, targets.get(index).is_some_and(|it| self.plan.is_rest(it)));
        }
    }

    fn is_rest(&self, atom: &Atom) -> bool {
        self.code.type_of(atom) == self.plan.rest
    }

    fn convert(&mut self, atom: &mut Atom, to_rest: bool) {
        if self.is_rest(atom) != to_rest {
            let (text, start) = self.parts(atom);
            let ty = if to_rest { self.plan.rest } else { Type::STR };
            let value = self.rest_of(text, start, ty);
            *atom = self.code.bind(ty, value).into();
        }
    }

    /// The text and the start of a rest. A string is its own text.
    fn parts(&mut self, atom: &Atom) -> (Atom, Atom) {
        let Some(of) = atom.local().filter(|_| self.is_rest(atom)) else {
            return (atom.clone(), int(0));
        };
        let mut field = |index, ty| self.code.bind(ty, Value::Field { of, index }).into();
        (field(0, Type::STR), field(1, Type::INT))
    }

    /// All of `text` from `start` on, as a value of either type.
    fn rest_of(&self, text: Atom, start: Atom, ty: Type) -> Value {
        match ty {
            Type::STR => self.value(P::Rest, vec![start, text]),
            _ => Value::Make { constructor: 0, fields: vec![text, start] },
        }
    }

    fn value(&self, primitive: P, operands: Vec<Atom>) -> Value {
        Value::primitive(Primitive::Text(primitive), operands, Type::INT, self.span)
    }

    fn offset<const N: usize>(&mut self, primitive: P, operands: [&Atom; N]) -> Atom {
        let value = self.value(primitive, operands.map(Atom::clone).into());
        self.code.bind(Type::INT, value).into()
    }

    /// Makes a primitive work on the whole text, if it takes or gives a rest.
    fn operate(&mut self, operation: Operation, result: Local, value: &mut Value) {
        let Value::Primitive { primitive, operands, .. } = value else { return };
        let (position, ty) = (operation.text_among(operands.len()), self.code.locals[result].ty);
        if !self.is_rest(&operands[position]) && ty != self.plan.rest {
            return;
        }
        let (text, start) = self.parts(&operands[position]);
        let first = &mut operands[0];
        *value = match operation {
            Operation::FromOffset => {
                let start = self.offset(P::Shift, [&start, first]);
                self.rest_of(text, start, ty)
            }
            Operation::DropPrefix => {
                self.convert(first, false);
                let size = self.offset(P::Size, [first]);
                let start = self.offset(P::Shift, [&start, &size]);
                self.rest_of(text, start, ty)
            }
            Operation::Drop(count) => {
                let start = self.offset(P::Skip, [&int(count), &start, &text]);
                self.rest_of(text, start, ty)
            }
            Operation::Take(from, to) => {
                let start = self.offset(P::Skip, [&int(from), &start, &text]);
                let stop = self.offset(P::Skip, [&int(to - from), &start, &text]);
                self.value(P::Cut, vec![start, stop, text])
            }
            Operation::Size => self.size_from(start, &text),
            Operation::StartsWith => self.value(P::StandsAt, vec![first.clone(), start, text]),
            Operation::TestEmpty => {
                let size = self.offset(P::Size, [&text]);
                Value::primitive(*primitive, vec![start, size], Type::INT, self.span)
            }
            Operation::AtOffsets { gives_offset } => {
                operands[position] = text;
                for operand in operands {
                    match self.code.type_of(operand) {
                        Type::INT => *operand = self.offset(P::Shift, [&start, operand]),
                        _ => self.convert(operand, false),
                    }
                }
                if gives_offset {
                    let in_text = self.code.local(None, Type::INT);
                    let in_rest = self.value(P::Distance, vec![in_text.into(), start]);
                    self.code.statements.push(Statement::Let(in_text, replace(value, in_rest)));
                }
                return;
            }
        };
    }
}
