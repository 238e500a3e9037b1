//! For each type of input, a function that reads a value of it from a tape.
//!
//! The reader of `type Offer = | Plain | Percent int` is
//!
//! ```text
//! fn tape -> switch int tape => | (position, rest) ->
//!   switch position =>
//!   | 0 -> (Plain, rest)
//!   | _ -> switch int rest => | (part, rest) -> (Percent part, rest) end
//! ```

use rustc_hash::FxHashMap;

use super::build::{Builder, expr, pattern};
use super::shapes::{Layout, Maker, layout};
use crate::core::{Expr, ExprKind, PatternKind, VariableId};
use crate::deep::deep;
use crate::literal::Literal;
use crate::types::Type;

#[derive(Default)]
pub struct Readers(FxHashMap<Type, VariableId>);

impl Readers {
    /// Reads a value of each type in turn, and gives `then` the values and the rest of the tape.
    pub fn read_all(
        &mut self,
        builder: &mut Builder,
        types: &[Type],
        mut tape: Expr,
        then: impl FnOnce(&mut Builder, Vec<Expr>, Expr) -> Expr,
    ) -> Expr {
        let mut steps = Vec::new();
        for &ty in types {
            let reader = self.reader(builder, ty, tape.ty);
            let names = [builder.declare("part", ty), builder.declare("rest", tape.ty)];
            let pair = builder.program.types.vector(&[ty, tape.ty]);
            let before = std::mem::replace(&mut tape, builder.read(names[1]));
            steps.push((builder.call(reader, vec![before], pair), names));
        }
        let values = steps.iter().map(|(_, [part, _])| builder.read(*part)).collect();
        let body = then(builder, values, tape);
        steps.into_iter().rfold(body, |body, (pair, names)| builder.unpack(pair, names, body))
    }

    fn reader(&mut self, builder: &mut Builder, ty: Type, tape_type: Type) -> VariableId {
        if let Some(&reader) = self.0.get(&ty) {
            return reader;
        }
        let types = &mut builder.program.types;
        let pair = types.vector(&[ty, tape_type]);
        let (signature, layout) = (types.function(&[tape_type], pair), layout(ty, types));
        let (reader, tape) =
            (builder.declare("read", signature), builder.declare("tape", tape_type));
        self.0.insert(ty, reader);
        let body = deep(|| match layout.expect("`shapes::describe` has accepted it") {
            Layout::Leaf { reader, .. } => builder.support(reader, vec![builder.read(tape)], pair),
            Layout::Items { reader, item, .. } => {
                let item = self.reader(builder, item, tape_type);
                builder.support(reader, vec![builder.read(item), builder.read(tape)], pair)
            }
            Layout::Choice(makers) => self.choice(builder, ty, makers, builder.read(tape)),
        });
        let value = builder.lambda(builder.name(tape), body);
        builder.define(reader, value);
        reader
    }

    fn choice(
        &mut self,
        builder: &mut Builder,
        ty: Type,
        makers: Vec<(Maker, Vec<Type>)>,
        tape: Expr,
    ) -> Expr {
        let names = [builder.declare("position", Type::INT), builder.declare("rest", tape.ty)];
        let (last, mut arms) = (makers.len() - 1, Vec::new());
        for (position, (maker, fields)) in makers.into_iter().enumerate() {
            let rest = builder.read(names[1]);
            let body = self.read_all(builder, &fields, rest, |builder, parts, rest| {
                let value = make(builder, maker, parts, ty);
                builder.vector(vec![value, rest])
            });
            let test = match position == last {
                true => PatternKind::Wildcard,
                false => PatternKind::Literal(Literal::Int(position as i64)),
            };
            arms.push((pattern(test, Type::INT, builder.span), body));
        }
        let pair = builder.program.types.vector(&[Type::INT, tape.ty]);
        let position = builder.support("int", vec![tape], pair);
        builder.unpack(position, names, builder.switch(builder.read(names[0]), arms))
    }
}

fn make(builder: &mut Builder, maker: Maker, mut parts: Vec<Expr>, ty: Type) -> Expr {
    let kind = match maker {
        Maker::Unit => ExprKind::Literal(Literal::Unit),
        Maker::Bool(value) => ExprKind::Literal(Literal::Bool(value)),
        Maker::Vector => ExprKind::Vector(parts),
        Maker::Record(_) => {
            ExprKind::Record { base: None, fields: parts.into_iter().enumerate().collect() }
        }
        Maker::Constructor(_, constructor) => {
            let payload = if parts.len() > 1 { Some(builder.vector(parts)) } else { parts.pop() };
            ExprKind::Construct { constructor, payload }
        }
    };
    expr(kind, ty, builder.span)
}
