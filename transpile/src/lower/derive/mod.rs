//! `==`, `<`, `compare` and `show` on data, as ordinary functions made once for each type that needs them.

mod comparison;
mod show;

use self::comparison::Comparison;
use super::application::Argument;
use super::{Lowerer, data_local, snake_case};
use crate::ir::{Arm, Atom, Exit, FunctionId, Local, Origin};
use crate::source::Span;
use crate::types::{DataKind, Type, TypeKind};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Operation {
    Compare(Comparison),
    /// The same for two arrays, from an index on.
    CompareItems(Comparison),
    /// The number of a value's constructor.
    Rank,
    /// Adds a value's text to the text so far.
    Show,
    /// The same after a constructor's name, where some values need parentheses.
    ShowPayload,
    /// The same for the items of a list after its first.
    ShowRest,
}

impl Operation {
    /// Its name, its parameters' names and types, and its result, for values of the type `ty`.
    fn signature(self, ty: Type) -> (&'static str, Vec<(&'static str, Type)>, Type) {
        let (pair, shown) = (vec![("a", ty), ("b", ty)], vec![("text", Type::STR), ("value", ty)]);
        match self {
            Operation::Compare(Comparison::Equal) => ("equal", pair, Type::BOOL),
            Operation::Compare(Comparison::Total) => ("compare", pair, Type::INT),
            Operation::Compare(Comparison::Partial) => ("order", pair, Type::INT),
            Operation::CompareItems(comparison) => {
                let (verb, pair, result) = Operation::Compare(comparison).signature(ty);
                (verb, [vec![("index", Type::INT)], pair].concat(), result)
            }
            Operation::Rank => ("rank", vec![("value", ty)], Type::INT),
            Operation::Show => ("show", shown, Type::STR),
            Operation::ShowPayload => ("show_inner", shown, Type::STR),
            Operation::ShowRest => ("show_rest", shown, Type::STR),
        }
    }
}

impl Lowerer<'_> {
    /// Calls `operation` for the type of the last argument.
    fn call_derived(&mut self, operation: Operation, arguments: Vec<Atom>, span: Span) -> Atom {
        let ty = self.code.type_of(&arguments[arguments.len() - 1]);
        let function = self.derived(operation, ty, span);
        let result = self.program.functions[function].results[0];
        self.code.call(function, arguments, result, span).into()
    }

    fn derived(&mut self, operation: Operation, ty: Type, span: Span) -> FunctionId {
        if let Some(&function) = self.derived.get(&(operation, ty)) {
            return function;
        }
        let (verb, signature, result) = operation.signature(ty);
        let name = format!("{verb}_{}", self.type_name(ty));
        let function = self.declare(&name, Origin::Derived, result, span);
        self.derived.insert((operation, ty), function);
        self.define(function, |this, parameters| {
            let named = signature.into_iter().map(|(name, ty)| (Some(name.into()), ty));
            parameters.extend(named.map(|(name, ty)| this.code.local(name, ty)));
            let [first, last] = [0, parameters.len() - 1].map(|at| Atom::from(parameters[at]));
            match operation {
                Operation::Compare(comparison) => {
                    this.comparison_body(comparison, &first, &last, span)
                }
                Operation::CompareItems(comparison) => {
                    this.items_body(comparison, &first, [&parameters[1].into(), &last], span)
                }
                Operation::Rank => this.rank_body(&last),
                Operation::Show => this.show_body(first, &last, span),
                Operation::ShowPayload => this.show_payload_body(&first, &last, span),
                Operation::ShowRest => this.show_list_body(&first, &last, ["]", ", "], span),
            }
        });
        function
    }

    fn type_name(&self, ty: Type) -> String {
        snake_case(match self.program.types.kind(ty) {
            TypeKind::Data(data, _) => &self.program.types.data[*data].name,
            TypeKind::Scalar(scalar) => scalar.description().name,
            TypeKind::Array(_) => "array",
            TypeKind::Vector(_) => "vector",
            TypeKind::Bool => "bool",
            TypeKind::Int => "int",
            TypeKind::Float => "float",
            TypeKind::Unit
            | TypeKind::Str
            | TypeKind::Function(..)
            | TypeKind::Slot(_)
            | TypeKind::Variable(_) => "value",
        })
    }

    fn is_collection(&self, ty: Type) -> bool {
        self.program.types.data_of(ty).is_some_and(|data| match data.kind {
            DataKind::Map | DataKind::Set => true,
            DataKind::Variant | DataKind::Record | DataKind::Regex => false,
        })
    }

    fn collection_list(&mut self, collection: &Atom, span: Span) -> Atom {
        let to_list = self.source.to_list[&self.code.type_of(collection)];
        let list = self.apply_variable(to_list, vec![Argument::Ready(collection.clone())], span);
        list.unwrap_or_else(|_| unreachable!("a plain call returns"))
    }

    /// Branches on each of the `constructors` of `value`; `body` gets the number and the fields.
    fn on_constructors(
        &mut self,
        value: &Atom,
        constructors: std::ops::Range<usize>,
        mut body: impl FnMut(&mut Self, usize, Vec<Atom>) -> Exit,
        otherwise: impl FnOnce(&mut Self) -> Exit,
    ) -> Exit {
        let ty = self.code.type_of(value);
        let count = self.constructor_count(ty);
        if count == 1 {
            let fields = self.spread(value);
            return body(self, 0, fields);
        }
        let arms = constructors.map(|constructor| {
            let types = self.program.types.fields(ty, constructor);
            let fields: Vec<Local> =
                types.into_iter().map(|ty| self.code.local(None, ty)).collect();
            let atoms = fields.iter().copied().map(Atom::from).collect();
            let body = self.block(|this| body(this, constructor, atoms));
            Arm { constructor, fields: fields.into_iter().map(Some).collect(), body }
        });
        let arms: Vec<Arm> = arms.collect();
        let default = (arms.len() < count).then(|| self.block(otherwise));
        Exit::Match { subject: data_local(value), arms, default }
    }

    fn on_each_constructor(
        &mut self,
        value: &Atom,
        body: impl FnMut(&mut Self, usize, Vec<Atom>) -> Exit,
    ) -> Exit {
        let all = 0..self.constructor_count(self.code.type_of(value));
        self.on_constructors(value, all, body, |_| unreachable!("no constructor is left"))
    }
}

fn returning(value: Atom) -> Exit {
    Exit::Return(vec![value])
}
