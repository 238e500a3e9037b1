//! Random declarations, types that can cross to both hosts, and values of those types.

use std::fmt;

#[derive(Clone, PartialEq)]
pub enum Type {
    Scalar(&'static Scalar),
    /// The one parameter of the declaration in which it stands.
    Parameter,
    List(Box<Type>),
    Array(Box<Type>),
    Set(Box<Type>),
    Map(Box<Type>, Box<Type>),
    Option(Box<Type>),
    Result(Box<Type>, Box<Type>),
    Vector(Vec<Type>),
    Function(Box<Type>, Box<Type>),
    /// The number of a declaration, and its argument if it takes one.
    Declared(usize, Option<Box<Type>>),
}

#[derive(PartialEq)]
pub struct Scalar {
    pub name: &'static str,
    pub rust: &'static str,
    /// Each in LambdaScript, in Rust and in JavaScript.
    pub values: &'static [[&'static str; 3]],
}

/// The first three can be keys, and the last cannot stand in an `Option`.
static SCALARS: [Scalar; 8] = [
    Scalar {
        name: "int",
        rust: "i64",
        values: &[["7"; 3], ["(-1)", "-1", "-1"], ["9007199254740991"; 3]],
    },
    Scalar {
        name: "str",
        rust: "String",
        values: &[
            [r#""""#, "String::new()", r#""""#],
            [r#""a""#, r#"String::from("a")"#, r#""a""#],
            [r#""größe 😀""#, r#"String::from("größe 😀")"#, r#""größe 😀""#],
            [
                r#""just over 16 bytes""#,
                r#"String::from("just over 16 bytes")"#,
                r#""just over 16 bytes""#,
            ],
        ],
    },
    Scalar {
        name: "Date",
        rust: "lambdascript::Date",
        values: &[["(Date.make 2024 2 29)", r#""2024-02-29".parse().unwrap()"#, r#""2024-02-29""#]],
    },
    Scalar {
        name: "decimal",
        rust: "lambdascript::Decimal",
        values: &[["19.99d", r#""19.99".parse().unwrap()"#, r#""19.99""#]],
    },
    Scalar {
        name: "Instant",
        rust: "lambdascript::Instant",
        values: &[[
            "(Instant.from_millis 1)",
            r#""1970-01-01T00:00:00.001Z".parse().unwrap()"#,
            r#""1970-01-01T00:00:00.001Z""#,
        ]],
    },
    Scalar { name: "float", rust: "f64", values: &[["0.1"; 3], ["2.0"; 3]] },
    Scalar { name: "bool", rust: "bool", values: &[["true"; 3], ["false"; 3]] },
    Scalar { name: "ng", rust: "()", values: &[["()", "()", "null"]] },
];

pub struct Declaration {
    pub is_generic: bool,
    pub is_opaque: bool,
    pub is_record: bool,
    /// The one type of each field, or the parts of each constructor. The first is not recursive.
    pub members: Vec<Vec<Type>>,
}

pub enum Value {
    Scalar([&'static str; 3]),
    /// A constructor with its parts. For what has no constructors, 0 with all that it holds.
    Made(usize, Vec<Value>),
    /// It gives this, whatever its argument.
    Function(Box<Value>),
    /// What the export `handle_N` gives.
    Handle(usize),
}

impl Type {
    pub fn parts(&self) -> Vec<&Type> {
        match self {
            Type::Scalar(_) | Type::Parameter => Vec::new(),
            Type::List(one) | Type::Array(one) | Type::Set(one) | Type::Option(one) => vec![one],
            Type::Map(a, b) | Type::Result(a, b) | Type::Function(a, b) => vec![a, b],
            Type::Vector(parts) => parts.iter().collect(),
            Type::Declared(_, argument) => argument.as_deref().into_iter().collect(),
        }
    }

    pub fn any(&self, test: &dyn Fn(&Type) -> bool) -> bool {
        test(self) || self.parts().into_iter().any(|part| part.any(test))
    }

    pub fn with(&self, argument: Option<&Type>) -> Type {
        let at = |part: &Type| Box::new(part.with(argument));
        match self {
            Type::Scalar(_) => self.clone(),
            Type::Parameter => argument.unwrap_or(self).clone(),
            Type::List(one) => Type::List(at(one)),
            Type::Array(one) => Type::Array(at(one)),
            Type::Set(one) => Type::Set(at(one)),
            Type::Option(one) => Type::Option(at(one)),
            Type::Map(a, b) => Type::Map(at(a), at(b)),
            Type::Result(a, b) => Type::Result(at(a), at(b)),
            Type::Function(a, b) => Type::Function(at(a), at(b)),
            Type::Vector(parts) => Type::Vector(parts.iter().map(|part| *at(part)).collect()),
            Type::Declared(index, own) => Type::Declared(*index, own.as_deref().map(at)),
        }
    }
}

impl fmt::Display for Type {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let parts = Vec::from_iter(self.parts().iter().map(ToString::to_string));
        let applied = |name: &str| format!("({name} {})", parts.join(" "));
        formatter.write_str(&match self {
            Type::Scalar(scalar) => scalar.name.into(),
            Type::Parameter => "'a".into(),
            Type::List(element) => format!("[{element}]"),
            Type::Array(_) => applied("Array"),
            Type::Set(_) => applied("Set"),
            Type::Map(..) => applied("Map"),
            Type::Option(_) => applied("Option"),
            Type::Result(..) => applied("Result"),
            Type::Vector(_) => format!("({})", parts.join(", ")),
            Type::Function(..) => format!("({})", parts.join(" -> ")),
            Type::Declared(index, _) => applied(&format!("T{index}")),
        })
    }
}

pub struct Types {
    pub random: fastrand::Rng,
    pub declarations: Vec<Declaration>,
    /// Further choices inside a declaration: its parameter, and the type itself.
    leaves: Vec<Type>,
}

impl Types {
    pub fn new(seed: u64) -> Self {
        let random = fastrand::Rng::with_seed(seed);
        let mut types = Types { random, declarations: Vec::new(), leaves: Vec::new() };
        (0..types.random.usize(2..=4)).for_each(|_| types.declare());
        types
    }

    fn declare(&mut self) {
        let [is_generic, is_opaque, is_record] = [2, 4, 2].map(|odds| self.random.u8(..odds) == 0);
        let parameter = is_generic.then_some(Type::Parameter);
        let itself = Type::Declared(self.declarations.len(), parameter.clone().map(Box::new));
        self.leaves = Vec::from_iter(parameter);
        let mut first = self.any_type(2);
        while is_generic && !first.any(&|part| *part == Type::Parameter) {
            first = self.any_type(2);
        }
        let mut members = vec![vec![first]];
        self.leaves.push(itself.clone());
        for _ in 0..self.random.usize(..=3) {
            let count = if is_record { 1 } else { self.random.usize(..=3) };
            let mut parts = Vec::from_iter((0..count).map(|_| self.any_type(2)));
            // A record must have values that do not hold another of its kind.
            if is_record && parts[0].any(&|part| *part == itself) {
                let around = if parts[0] == itself { Type::Option } else { Type::List };
                parts[0] = around(parts[0].clone().into());
            }
            members.push(parts);
        }
        // A constructor's one vector is the same as its parts.
        for parts in members.iter_mut().filter(|_| !is_record) {
            if let [Type::Vector(inner)] = &parts[..] {
                *parts = inner.clone();
            }
        }
        self.leaves.clear();
        self.declarations.push(Declaration { is_generic, is_opaque, is_record, members });
    }

    pub fn any_type(&mut self, depth: u32) -> Type {
        if depth == 0 || self.random.u8(..5) == 0 {
            let leaf = self.random.choice(&self.leaves).filter(|_| self.random.bool());
            let scalars = if self.random.bool() { 2 } else { SCALARS.len() };
            return leaf.cloned().unwrap_or(Type::Scalar(&SCALARS[self.random.usize(..scalars)]));
        }
        let key = Box::new(Type::Scalar(&SCALARS[self.random.usize(..3)]));
        let [first, second] = [(); 2].map(|()| Box::new(self.any_type(depth - 1)));
        match self.random.u8(..14) {
            0 => Type::Array(first),
            1 => Type::Set(key),
            2 => Type::Map(key, first),
            3 => Type::Option(self.never_null(depth - 1).into()),
            4 => Type::Result(first, second),
            5 => Type::Vector(vec![*first, *second]),
            6..9 => Type::Function(first, second),
            9..13 if !self.declarations.is_empty() => {
                let index = self.random.usize(..self.declarations.len());
                self.instance(index, depth - 1)
            }
            _ => Type::List(first),
        }
    }

    pub fn instance(&mut self, index: usize, depth: u32) -> Type {
        let argument = self.declarations[index].is_generic.then(|| self.never_null(depth).into());
        Type::Declared(index, argument)
    }

    /// JavaScript refuses any other in an `Option`.
    fn never_null(&mut self, depth: u32) -> Type {
        loop {
            match self.any_type(depth) {
                Type::Option(_) | Type::Scalar(Scalar { name: "ng", .. }) => {}
                ty => return ty,
            }
        }
    }

    /// The types of the `count` parts of a [`Value::Made`], as they are declared.
    pub fn parts_of(&self, ty: &Type, constructor: usize, count: usize) -> Vec<Type> {
        match ty {
            Type::Declared(index, _) => match &self.declarations[*index] {
                Declaration { is_record: true, members, .. } => members.concat(),
                Declaration { members, .. } => members[constructor].clone(),
            },
            Type::Result(..) => vec![ty.parts()[constructor].clone()],
            Type::Map(..) => vec![Type::Vector(ty.parts().into_iter().cloned().collect()); count],
            Type::Vector(parts) => parts.clone(),
            _ => vec![ty.parts()[0].clone(); count],
        }
    }

    /// The same, with a declared type's argument filled in.
    pub fn actual_parts_of(&self, ty: &Type, constructor: usize, count: usize) -> Vec<Type> {
        let argument =
            if let Type::Declared(_, argument) = ty { argument.as_deref() } else { None };
        self.parts_of(ty, constructor, count).iter().map(|part| part.with(argument)).collect()
    }

    pub fn constructor_count(&self, ty: &Type) -> usize {
        match ty {
            Type::Declared(index, _) if !self.declarations[*index].is_record => {
                self.declarations[*index].members.len()
            }
            Type::Result(..) => 2,
            _ => 1,
        }
    }

    pub fn holds_function(&self, ty: &Type) -> bool {
        self.holds_function_before(ty, self.declarations.len())
    }

    fn holds_function_before(&self, ty: &Type, limit: usize) -> bool {
        ty.any(&|part| match *part {
            Type::Declared(index, _) if index < limit => {
                let mut members = self.declarations[index].members.iter().flatten();
                members.any(|member| self.holds_function_before(member, index))
            }
            _ => matches!(part, Type::Function(..)),
        })
    }
}
