//! What the generator knows of a type. A recursive type is a cycle in a table of shapes.

use crate::value::Value;

/// A position in a test's table of shapes.
pub type ShapeId = usize;

#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    Int,
    Float,
    Text,
    Decimal,
    Date,
    Instant,
    /// A list, or what the function `from_list` makes of one: an array, a map or a set.
    Items {
        from_list: Option<String>,
        item: ShapeId,
    },
    /// A variant or a `bool`. With one constructor, also a record, a vector or `()`.
    Choice(Vec<Constructor>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Constructor {
    pub form: Form,
    pub fields: Vec<ShapeId>,
}

/// How source writes a constructor.
#[derive(Clone, Debug, PartialEq)]
pub enum Form {
    Vector,
    Named(String),
    /// With the name of each field.
    Record(Vec<String>),
}

impl Shape {
    /// The shape of part `index` of `value`, which has this shape.
    pub(crate) fn of_part(&self, value: &Value, index: usize) -> ShapeId {
        match (self, value) {
            (Shape::Items { item, .. }, _) => *item,
            (Shape::Choice(constructors), Value::Made(made, _)) => {
                constructors[*made].fields[index]
            }
            _ => unreachable!("only a collection or a constructor has parts"),
        }
    }

    pub(crate) fn constructors(&self) -> &[Constructor] {
        if let Shape::Choice(constructors) = self { constructors } else { &[] }
    }
}

/// For each shape, the number of nodes in its smallest value. `type T = | Next T` has no value.
pub fn smallest_sizes(shapes: &[Shape]) -> Vec<Option<usize>> {
    settle(shapes, None, |shape, sizes| match shape {
        Shape::Choice(constructors) => {
            constructors.iter().filter_map(|constructor| smallest_size(constructor, sizes)).min()
        }
        _ => Some(1),
    })
}

fn smallest_size(constructor: &Constructor, sizes: &[Option<usize>]) -> Option<usize> {
    constructor.fields.iter().try_fold(1, |size, &field| Some(sizes[field]?.saturating_add(size)))
}

/// The fixed point of `step`, from `start`. Parts tend to follow their whole, so it goes backwards.
fn settle<T: Clone + PartialEq>(
    shapes: &[Shape],
    start: T,
    step: impl Fn(&Shape, &[T]) -> T,
) -> Vec<T> {
    let mut facts = vec![start; shapes.len()];
    loop {
        let before = facts.clone();
        for (id, shape) in shapes.iter().enumerate().rev() {
            facts[id] = step(shape, &facts);
        }
        if facts == before {
            return facts;
        }
    }
}

/// A table of shapes, with what keeps generation finite.
pub(crate) struct Shapes<'a> {
    pub all: &'a [Shape],
    sizes: Vec<Option<usize>>,
    /// Whether its values can be of any depth.
    pub is_recursive: Vec<bool>,
}

impl<'a> Shapes<'a> {
    pub fn new(all: &'a [Shape]) -> Self {
        let is_recursive = settle(all, true, |shape, is_recursive| match shape {
            Shape::Items { item, .. } => is_recursive[*item],
            _ => shape.constructors().iter().flat_map(|it| &it.fields).any(|&it| is_recursive[it]),
        });
        Shapes { all, sizes: smallest_sizes(all), is_recursive }
    }

    pub fn has_values(&self, shape: ShapeId) -> bool {
        self.sizes[shape].is_some()
    }

    pub fn can_make(&self, constructor: &Constructor) -> bool {
        smallest_size(constructor, &self.sizes).is_some()
    }

    /// Whether `constructor` of `shape` is a step towards a base case.
    pub fn ends_recursion(&self, shape: ShapeId, constructor: &Constructor) -> bool {
        let is_smaller = |&field: &ShapeId| self.sizes[field] < self.sizes[shape];
        constructor.fields.iter().filter(|&&field| self.is_recursive[field]).all(is_smaller)
    }

    /// Where shrinking ends.
    pub fn smallest(&self, shape: ShapeId) -> Value {
        match &self.all[shape] {
            Shape::Int => Value::Int(0),
            Shape::Float => Value::Float(0.0),
            Shape::Text => Value::Text(String::new()),
            Shape::Decimal => Value::Decimal(0, 0),
            Shape::Date => Value::Date(Value::PLAIN_DATE),
            Shape::Instant => Value::Instant(0),
            Shape::Items { .. } => Value::Items(Vec::new()),
            Shape::Choice(constructors) => {
                let is_least = |it| smallest_size(it, &self.sizes) == self.sizes[shape];
                let least = constructors.iter().position(is_least);
                self.smallest_made_by(shape, least.expect("the compiler refuses an empty type"))
            }
        }
    }

    pub fn smallest_made_by(&self, shape: ShapeId, constructor: usize) -> Value {
        let fields = &self.all[shape].constructors()[constructor].fields;
        Value::Made(constructor, fields.iter().map(|&field| self.smallest(field)).collect())
    }
}
