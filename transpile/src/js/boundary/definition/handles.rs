//! Values of opaque types, which cross as handles.
//!
//! One export may make a `Stack int` that another takes as a `Stack 'a`, and the two are laid out
//! differently. So a handle with type parameters can be *loosened*, into nested arrays with the host's own
//! values in the parameters' places, and *tightened* again. Both follow the declared type, here called the
//! template, down to its parameters.

use swc_ecma_ast::{Expr, Stmt, op};

use super::Definition;
use crate::js::boundary::converters::{Direction, Form};
use crate::js::depth::Caller;
use crate::js::tree;
use crate::types::{Type, TypeKind};

impl Definition<'_, '_> {
    /// A type's reader is its brand.
    pub(super) fn handle(&mut self) -> Expr {
        let TypeKind::Data(id, _) = *self.module.types.kind(self.ty()) else { unreachable!() };
        let brand = self.module.converter_function(Direction::Read, self.crossing, Form::Plain);
        let mut arguments = vec![brand, self.value()];
        if self.reads() {
            arguments.extend([self.place(), tree::string(&self.module.types.data[id].name)]);
        }
        let types = &mut self.module.types;
        let parameters = types.data[id].parameters.clone();
        if !parameters.is_empty() {
            let variables = parameters.into_iter().map(|it| types.intern(TypeKind::Variable(it)));
            let variables = variables.collect();
            let template = types.intern(TypeKind::Data(id, variables));
            let recast = self.recast(self.direction, (template, self.ty()), self.value(), false);
            let recast =
                tree::arrow(std::slice::from_ref(&self.value), vec![tree::returning(recast)]);
            arguments.extend([tree::index(id.0 as usize), recast]);
        }
        let class = self.module.helper("$Handle");
        match self.direction {
            Direction::Read => tree::method(class, "open", arguments),
            Direction::Write => tree::new(&class.expect_ident().sym, arguments),
        }
    }

    /// The body of the generator that loosens a value, or tightens one.
    pub(super) fn recast_body(&mut self, template: Type) -> Vec<Stmt> {
        let (ty, types) = (self.ty(), &self.module.types);
        let parts = Vec::from_iter(types.kind(template).parts().zip(types.kind(ty).parts()));
        let result = match types.kind(ty) {
            TypeKind::Function(..) => self.recast_function(parts[0], parts[1]),
            TypeKind::Array(_) => self.recast_array(parts[0]),
            _ => return self.recast_constructors(template),
        };
        vec![tree::returning(result)]
    }

    /// A loose value is the number of its constructor, and then its fields.
    fn recast_constructors(&mut self, template: Type) -> Vec<Stmt> {
        let ty = self.ty();
        let count = self.module.types.data_of(ty).map_or(1, |data| data.constructors.len());
        let mut body = Vec::new();
        for constructor in 0..count {
            let templates = self.module.types.fields(template, constructor);
            let pairs = templates.into_iter().zip(self.module.types.fields(ty, constructor));
            let fields = Vec::from_iter(pairs.enumerate().map(|(index, pair)| {
                let field = match self.direction {
                    Direction::Read => tree::element(self.value(), tree::index(index + 1)),
                    Direction::Write => self.module.field(ty, self.value(), index),
                };
                self.recast(self.direction, pair, field, true)
            }));
            let number = tree::index(constructor);
            let result = tree::returning(match self.direction {
                Direction::Read => self.module.make(ty, constructor, fields),
                Direction::Write => tree::array([number.clone()].into_iter().chain(fields)),
            });
            if constructor + 1 == count {
                body.push(result);
                break;
            }
            let test = match self.direction {
                Direction::Read => {
                    let given = tree::element(self.value(), tree::index(0));
                    tree::binary(given, op!("==="), number)
                }
                Direction::Write => self.module.is_constructor(ty, self.value(), constructor),
            };
            body.push(tree::branch(test, vec![result], Vec::new()));
        }
        body
    }

    fn recast_array(&mut self, pair: (Type, Type)) -> Expr {
        let item = self.scope.named("item");
        let each = self.recast(self.direction, pair, tree::name(&item), false);
        let each = tree::arrow(&[item], vec![tree::returning(each)]);
        if self.reads() {
            return self.module.call_helper("$array", [tree::method(self.value(), "map", [each])]);
        }
        let items = self.module.call_helper("$items", [self.value()]);
        tree::method(items, "map", [each])
    }

    fn recast_function(&mut self, parameter: (Type, Type), result: (Type, Type)) -> Expr {
        let name = self.scope.named("argument");
        let argument = self.recast(self.direction.opposite(), parameter, tree::name(&name), false);
        let call = if self.reads() {
            tree::call(self.value(), [argument])
        } else {
            let span = self.module.conversions.span.expect("only exports and externs convert");
            self.module.apply(Caller::default(), self.ty(), vec![self.value(), argument], span)
        };
        let result = self.recast(self.direction, result, call, false);
        tree::arrow(&[name], vec![tree::returning(result)])
    }

    fn recast(
        &mut self,
        direction: Direction,
        (template, ty): (Type, Type),
        value: Expr,
        can_yield: bool,
    ) -> Expr {
        // A string may be measured in one instance, and plain in another.
        if matches!(self.module.types.kind(template), TypeKind::Variable(_) | TypeKind::Str) {
            return match direction {
                Direction::Read => self.module.read(ty, value, tree::string("a handle's item")),
                Direction::Write => self.module.write(ty, value),
            };
        }
        if !self.module.types.has_variables(template) {
            return value;
        }
        let generator = self.module.converter_function(direction, ty.into(), Form::Loose(template));
        match can_yield {
            true => tree::yielding(tree::array([generator, value]), false),
            false => self.module.call_helper("$convertDeep", [generator, value]),
        }
    }
}
