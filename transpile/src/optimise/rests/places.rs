//! A *place* is one `str` in the type of one local or result, or in one declaration.
//!
//! Two locals of the type `(str, str)` have four places. So the rest in one pair can change its type
//! while the name beside it, and the pairs of another function, stay as they are.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::index::{Table, id};
use crate::ir::{Exit, FunctionId, Label, Local, Program, Statement, Value};
use crate::types::{DataId, DataKind, Type, TypeKind, TypeVariable, Types};

/// A type is unfolded here, and so could take exponential time. A program with a larger one is left alone.
const MOST_PARTS: usize = 200;

id!(Place);

#[derive(Clone, Copy, PartialEq)]
pub enum Holder {
    /// The place is the whole of a local.
    Variable,
    /// It is in data, in a function value, or a result.
    Other,
    /// It is an item of a collection, which a parser does not pass on.
    Collection,
}

/// A type with only its places left.
#[derive(Clone, Default)]
pub enum Shape {
    #[default]
    Empty,
    Text(Place),
    /// In a declaration: the type's parameter with this number.
    Parameter(usize),
    /// One for each of [`TypeKind::parts`].
    Parts(Rc<[Shape]>),
}

impl Shape {
    pub fn part(&self, index: usize) -> Shape {
        if let Shape::Parts(parts) = self { parts[index].clone() } else { Shape::Empty }
    }

    pub fn places(&self) -> Vec<Place> {
        match self {
            Shape::Text(place) => vec![*place],
            Shape::Parts(parts) => parts.iter().flat_map(Shape::places).collect(),
            Shape::Empty | Shape::Parameter(_) => Vec::new(),
        }
    }

    /// That of a declared field, in a value of the shape `whole`.
    fn within(&self, whole: &Shape) -> Shape {
        match self {
            Shape::Parameter(index) => whole.part(*index),
            Shape::Parts(parts) => Shape::Parts(parts.iter().map(|it| it.within(whole)).collect()),
            Shape::Empty | Shape::Text(_) => self.clone(),
        }
    }
}

#[derive(Default)]
pub struct Places {
    pub holders: Table<Place, Holder>,
    pub locals: Table<FunctionId, Table<Local, Shape>>,
    pub parameters: Table<FunctionId, Vec<Shape>>,
    pub results: Table<FunctionId, Vec<Shape>>,
    /// By constructor, and then by field.
    pub declared: Table<DataId, Vec<Vec<Shape>>>,
    joins: FxHashMap<(FunctionId, Label), Vec<Shape>>,
}

impl Places {
    pub fn of(program: &Program) -> Option<Places> {
        let (mut places, types) = (Places::default(), &program.types);
        for data in types.data.values() {
            let mut shape = |ty| places.shape(types, ty, &data.parameters, Holder::Other);
            let fields = data.constructors.iter().map(|constructor| &constructor.fields);
            let shapes = fields.map(|all| all.iter().map(|field| shape(field.ty)).collect());
            let shapes = shapes.collect::<Option<_>>()?;
            places.declared.push(shapes);
        }
        for (id, function) in program.functions.iter() {
            let mut shape = |ty, holder| places.shape(types, ty, &[], holder);
            let results = function.results.iter().map(|&ty| shape(ty, Holder::Other));
            let results = results.collect::<Option<_>>()?;
            let locals = function.locals.values().map(|local| shape(local.ty, Holder::Variable));
            let locals: Table<Local, Shape> = locals.collect::<Option<_>>()?;
            let shapes = |some: &[Local]| some.iter().map(|&it| locals[it].clone()).collect();
            function.body.for_each_statement(|statement| {
                if let Statement::Join { label, results, .. } = statement {
                    places.joins.insert((id, *label), shapes(results));
                }
            });
            places.parameters.push(shapes(&function.parameters));
            places.results.push(results);
            places.locals.push(locals);
        }
        Some(places)
    }

    fn shape(
        &mut self,
        types: &Types,
        ty: Type,
        parameters: &[TypeVariable],
        holder: Holder,
    ) -> Option<Shape> {
        Unfolding { holders: &mut self.holders, types, parameters, room: MOST_PARTS }.of(ty, holder)
    }

    /// Those of one constructor of a value with this type and shape.
    pub fn fields(&self, kind: &TypeKind, whole: &Shape, constructor: usize) -> Vec<Shape> {
        match kind {
            TypeKind::Data(data, _) => {
                self.declared[*data][constructor].iter().map(|it| it.within(whole)).collect()
            }
            _ => (0..kind.parts().count()).map(|index| whole.part(index)).collect(),
        }
    }

    /// Where each of [`Statement::operands_mut`] goes, or `None` if a primitive or the host takes them.
    pub fn of_statement<'t>(
        &self,
        id: FunctionId,
        statement: &Statement,
        kind_of: impl Fn(Local) -> &'t TypeKind,
    ) -> Option<Vec<Shape>> {
        let (local, value) = match statement {
            Statement::Let(local, value) => (*local, value),
            Statement::Call { function, .. } => return Some(self.parameters[*function].clone()),
            Statement::Join { .. } => return Some(Vec::new()),
        };
        let made = &self.locals[id][local];
        Some(match value {
            Value::Make { constructor, .. } => self.fields(kind_of(local), made, *constructor),
            Value::List { items, .. } => {
                [vec![made.part(0); items.len()], vec![made.clone()]].concat()
            }
            Value::Closure { function, .. } => self.parameters[*function].clone(),
            Value::Apply { function, .. } => {
                self.fields(kind_of(*function), &self.locals[id][*function], 0)
            }
            Value::Field { .. } | Value::Constant(_) => Vec::new(),
            Value::Primitive { .. } | Value::Extern { .. } => return None,
        })
    }

    /// Where each of [`Exit::operands_mut`] goes. `result` is the type of the function's first.
    pub fn of_exit(&self, id: FunctionId, exit: &Exit, result: &TypeKind) -> Vec<Shape> {
        match exit {
            Exit::Return(_) => self.results[id].clone(),
            Exit::Break(label, _) => self.joins[&(id, *label)].clone(),
            Exit::Repeat { around, .. } => {
                let fields = around.iter().flat_map(|cell| {
                    let shapes = self.fields(result, &self.results[id][0], cell.constructor);
                    shapes.into_iter().zip(&cell.fields).filter(|(_, field)| field.is_some())
                });
                fields.map(|(shape, _)| shape).chain(self.parameters[id].clone()).collect()
            }
            Exit::Fail(..) => vec![Shape::Empty],
            Exit::If { .. } | Exit::Match { .. } | Exit::Switch { .. } => Vec::new(),
        }
    }
}

struct Unfolding<'a> {
    holders: &'a mut Table<Place, Holder>,
    types: &'a Types,
    parameters: &'a [TypeVariable],
    room: usize,
}

impl Unfolding<'_> {
    fn of(&mut self, ty: Type, holder: Holder) -> Option<Shape> {
        self.room = self.room.checked_sub(1)?;
        let kind = self.types.kind(ty);
        let is_collection = match kind {
            TypeKind::Str => return Some(Shape::Text(self.holders.push(holder))),
            TypeKind::Variable(variable) => {
                let index = self.parameters.iter().position(|it| it == variable);
                return Some(index.map_or(Shape::Empty, Shape::Parameter));
            }
            TypeKind::Data(DataId::LIST, _) | TypeKind::Array(_) | TypeKind::Slot(_) => true,
            TypeKind::Data(data, _) => {
                matches!(self.types.data[*data].kind, DataKind::Map | DataKind::Set)
            }
            TypeKind::Vector(_) | TypeKind::Function(..) => false,
            TypeKind::Unit
            | TypeKind::Bool
            | TypeKind::Int
            | TypeKind::Float
            | TypeKind::Scalar(_) => return Some(Shape::Empty),
        };
        let is_item = is_collection || holder == Holder::Collection;
        let inner = if is_item { Holder::Collection } else { Holder::Other };
        let parts = kind.parts().map(|part| self.of(part, inner)).collect::<Option<Rc<[_]>>>()?;
        let is_empty = parts.iter().all(|part| matches!(part, Shape::Empty));
        Some(if is_empty { Shape::Empty } else { Shape::Parts(parts) })
    }
}
