//! Random well-typed programs, as source text. A seed always gives the same program.
//!
//! An expression is made for a type that was chosen first, so the checker must accept it. Every
//! recursion counts down a number or walks down a list, so it ends, though not always soon.

mod binding;
mod expression;
mod library;
mod literal;
pub mod loops;
mod parsers;
mod pattern;
mod tables;
mod template;
mod types;

use std::rc::Rc;

use self::types::{Declaration, Type};

/// A program that prints a value or fails. It may have warnings.
pub fn program(seed: u64) -> String {
    match seed % 16 {
        3 | 7 | 11 | 15 => return loops::program(seed),
        6 => return parsers::program(seed),
        10 => return tables::program(seed),
        _ => {}
    }
    let mut random = fastrand::Rng::with_seed(seed);
    let daring = [0, 0, 0, 1, 1, 4][random.usize(..6)];
    let is_arithmetical = random.u32(..4) == 0;
    let mut generator = Generator {
        random,
        daring,
        is_arithmetical,
        declarations: Declaration::built_in(),
        scope: Vec::new(),
        type_variables: Vec::new(),
        favourite_types: Vec::new(),
        names_made: 0,
    };
    generator.file()
}

/// Arithmetic and ordering are on `int` unless something says otherwise, as the first two do.
/// The optimiser cannot see through the third.
const HELPERS: [(&str, &str); 3] = [
    ("as_float", "x [float] <- x"),
    ("as_text", "x [str] <- x"),
    (
        "hidden",
        "x <- bind rec go n y <- if n == 0 then y else go (n - 1) y in go (Str.length (show 1)) x",
    ),
];

struct Generator {
    random: fastrand::Rng,
    /// The chance, in percent, of each construct that is likely to fail.
    daring: u32,
    /// Most types are `int`, which gives the analysis of ranges something to do.
    is_arithmetical: bool,
    declarations: Vec<Rc<Declaration>>,
    /// Innermost last.
    scope: Vec<Variable>,
    /// Those of the enclosing generic functions. Each is the type of a variable in scope.
    type_variables: Vec<Type>,
    /// Types chosen so far. Choosing them again lets definitions use each other.
    favourite_types: Vec<Type>,
    names_made: u32,
}

#[derive(Clone)]
struct Variable {
    name: String,
    ty: Type,
    /// The type variables that each use chooses anew.
    generic: Vec<Type>,
    recursion: Recursion,
}

/// What the first argument of a function must be, for it to end. That is not part of its `ty`.
#[derive(Clone, PartialEq)]
enum Recursion {
    None,
    /// A small number.
    Counted,
    /// This text, since the call stands in the function's own body.
    Inside(String),
}

impl Variable {
    fn plain(name: &str, ty: &Type) -> Self {
        let (name, ty) = (name.to_owned(), ty.clone());
        Variable { name, ty, generic: Vec::new(), recursion: Recursion::None }
    }
}

/// Source text, and how loosely it holds together.
enum Code {
    Atom(String),
    Application(String),
    Loose(String),
}

impl Code {
    fn text(self) -> String {
        let (Code::Atom(text) | Code::Application(text) | Code::Loose(text)) = self;
        text
    }

    fn operand(self) -> String {
        match self {
            Code::Loose(text) => format!("({text})"),
            tight => tight.text(),
        }
    }

    fn argument(self) -> String {
        match self {
            Code::Atom(text) => text,
            other => format!("({})", other.text()),
        }
    }
}

impl Generator {
    fn file(&mut self) -> String {
        let is_expression = self.chance(15);
        let (mut lines, mut definitions) = (Vec::new(), Vec::new());
        if !is_expression {
            lines.extend((0..self.random.usize(..=3)).map(|_| self.declare_type()));
        }
        for _ in 0..self.random.usize(1..=4) {
            let size = self.random.usize(4..=20);
            if !is_expression && self.chance(15) {
                definitions.extend(self.recursive_functions(2, size));
            } else {
                definitions.push(self.binding(size, true));
            }
        }
        let result = self.use_of_each_definition();
        let used = |name: &str| definitions.iter().chain([&result]).any(|text| text.contains(name));
        let helpers = HELPERS.iter().filter(|(name, _)| used(name));
        let helpers: Vec<_> = helpers.map(|(name, rest)| format!("{name} {rest}")).collect();
        for definition in helpers.iter().chain(&definitions) {
            lines.push(match is_expression {
                true => format!("bind {definition} in"),
                false => format!("let {definition}"),
            });
        }
        lines.push(if is_expression { result } else { format!("let main <- {result}") });
        lines.join("\n") + "\n"
    }

    fn use_of_each_definition(&mut self) -> String {
        let mut parts = Vec::new();
        for variable in self.visible() {
            for _ in 0..1 + usize::from(!variable.generic.is_empty()) {
                parts.push(self.full_call(&variable, 6).0.text());
            }
        }
        let ty = self.any_type(2);
        parts.push(self.expression(&ty, 10).text());
        format!("(\n  {})", parts.join(",\n  "))
    }

    /// The variables that nothing shadows, innermost first.
    fn visible(&self) -> Vec<Variable> {
        let mut visible: Vec<Variable> = Vec::new();
        for variable in self.scope.iter().rev() {
            if visible.iter().all(|inner| inner.name != variable.name) {
                visible.push(variable.clone());
            }
        }
        visible
    }

    /// Forgets the variables that `make` binds.
    fn scoped<T>(&mut self, make: impl FnOnce(&mut Self) -> T) -> T {
        let (variables, type_variables) = (self.scope.len(), self.type_variables.len());
        let made = make(self);
        self.scope.truncate(variables);
        self.type_variables.truncate(type_variables);
        made
    }

    /// A name from so few that it often shadows another. Some mean something to a host.
    fn common_name(&mut self) -> String {
        const NAMES: [&str; 24] = [
            "a",
            "b",
            "c",
            "x",
            "y",
            "z",
            "x_1",
            "x1",
            "value",
            "result",
            "rest",
            "depth",
            "self",
            "match",
            "loop",
            "new",
            "class",
            "this",
            "eval",
            "arguments",
            "undefined",
            "crate",
            "größe",
            "_t",
        ];
        self.pick(&NAMES).to_owned()
    }

    fn unique_name(&mut self, stem: &str) -> String {
        self.names_made += 1;
        format!("{stem}{}", self.names_made)
    }

    fn chance(&mut self, percent: u32) -> bool {
        self.random.u32(..100) < percent
    }

    /// True `factor` times as often as the program dares.
    fn dares(&mut self, factor: u32) -> bool {
        self.chance(self.daring * factor)
    }

    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.random.usize(..choices.len())].clone()
    }
}
