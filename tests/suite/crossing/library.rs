//! The source of a random library, with the routes along which a caller sends its values.

use super::types::{Type, Types, Value};

pub struct Library {
    pub source: String,
    pub types: Types,
    /// Number `N` has the exports `make_N`, `see_N` and, unless it is a function, more.
    pub values: Vec<(Type, Value)>,
    pub routes: Vec<Route>,
    /// The types for which `describe_N` and `sample_N` are wanted.
    described: Vec<Type>,
    sampled: Vec<Type>,
    /// The definition of each `handle_N`.
    handles: Vec<String>,
}

pub struct Route {
    pub value: usize,
    pub way: Way,
}

#[derive(Clone, Copy)]
pub enum Way {
    /// The host writes the value itself.
    Written,
    /// Out, in, out and in again.
    Echoed,
    /// Out to a callback, which returns it.
    ThroughCallback,
    /// Through a function that is generic in the declared type's argument.
    Generic,
}

impl Library {
    pub fn new(seed: u64) -> Self {
        let (source, values, routes, described, sampled, handles) = Default::default();
        let types = Types::new(seed);
        let mut library = Library { source, types, values, routes, described, sampled, handles };
        let count = library.types.declarations.len();
        let mut exports = String::new();
        for number in 0..count + 2 {
            let types = &mut library.types;
            let ty = if number < count { types.instance(number, 1) } else { types.any_type(3) };
            exports += &library.exports(number, ty);
        }
        let declarations = String::from_iter((0..count).map(|index| library.declaration(index)));
        let helpers = library.helpers();
        library.source = declarations + &helpers + &library.handles.concat() + &exports;
        library
    }

    fn declaration(&self, index: usize) -> String {
        let declaration = &self.types.declarations[index];
        let members = declaration.members.iter().enumerate().map(|(member, parts)| {
            let parts = Vec::from_iter(parts.iter().map(Type::to_string)).join(", ");
            match (declaration.is_record, &*parts) {
                (true, _) => format!("f{index}_{member}: {parts}, "),
                (false, "") => format!("| C{index}x{member} "),
                (false, _) => format!("| C{index}x{member} ({parts}) "),
            }
        });
        let members = String::from_iter(members);
        let body = if declaration.is_record { format!("{{ {members}}}") } else { members };
        let opaque = if declaration.is_opaque { "opaque " } else { "" };
        let parameter = if declaration.is_generic { " 'a" } else { "" };
        format!("pub {opaque}type T{index}{parameter} = {body}\n")
    }

    fn exports(&mut self, number: usize, ty: Type) -> String {
        let (value, written) = self.value(&ty, 3, true);
        let describe = self.describer(&ty);
        let mut text = format!("pub let see_{number} x [{ty}] <- {describe} x\n");
        let mut ways = vec![Way::Written];
        if let Type::Function(..) = ty {
            text += &format!("let make_{number} () <- {written}\n");
        } else {
            ways.extend([Way::Echoed, Way::ThroughCallback]);
            text += &format!(
                "pub let echo_{number} x [{ty}] <- x\n\
                 pub let make_{number} () <- echo_{number} {written}\n\
                 pub let via_{number} f [{ty} -> {ty}] <- see_{number} (f (make_{number} ()))\n"
            );
        }
        if let Type::Declared(index, Some(_)) = ty {
            ways.push(Way::Generic);
            text += &format!("pub let same_{number} x [T{index} 'a] <- x\n");
        }
        self.routes.extend(ways.into_iter().map(|way| Route { value: number, way }));
        self.values.push((ty, value));
        text
    }

    /// Also gives its source. If `checks`, each function in it fails unless it is given the sample.
    fn value(&mut self, ty: &Type, depth: u32, checks: bool) -> (Value, String) {
        let random = &mut self.types.random;
        let count = match ty {
            Type::Scalar(scalar) => {
                let spellings = *random.choice(scalar.values).unwrap();
                return (Value::Scalar(spellings), spellings[0].into());
            }
            Type::Function(parameter, result) => {
                let (value, mut body) = self.value(result, depth.saturating_sub(1), checks);
                if checks {
                    let (describe, sample) = (self.describer(parameter), self.sample(parameter));
                    body = format!(
                        "if {describe} x == {describe} {sample} then {body} else fail \"changed\""
                    );
                }
                return (Value::Function(value.into()), format!("(fn x -> {body})"));
            }
            _ if depth == 0 => 0,
            Type::Option(_) => random.usize(..3).min(1),
            _ => random.usize(..=2),
        };
        let choices = if depth == 0 { 1 } else { self.types.constructor_count(ty) };
        let constructor = self.types.random.usize(..choices);
        let types = self.types.actual_parts_of(ty, constructor, count);
        let (parts, written): (Vec<_>, Vec<_>) =
            types.iter().map(|part| self.value(part, depth.saturating_sub(1), checks)).unzip();
        let written = self.made(ty, constructor, &written);
        match ty {
            Type::Declared(index, _) if self.types.declarations[*index].is_opaque && checks => {
                let number = self.handles.len();
                let definition =
                    format!("pub let handle_{number} () <- bind x [{ty}] <- {written} in x\n");
                self.handles.push(definition);
                (Value::Handle(number), written)
            }
            _ => (Value::Made(constructor, parts), written),
        }
    }

    /// An expression, or with names for `parts` a pattern.
    fn made(&self, ty: &Type, constructor: usize, parts: &[String]) -> String {
        let all = parts.join(", ");
        let applied =
            |name: &str| if parts.is_empty() { name.into() } else { format!("({name} ({all}))") };
        match ty {
            Type::List(_) => format!("[{all}]"),
            Type::Array(_) => format!("(Array.from_list [{all}])"),
            Type::Set(_) => format!("(Set.from_list [{all}])"),
            Type::Map(..) => format!("(Map.from_list [{all}])"),
            Type::Option(_) => applied(["None", "Some"][parts.len()]),
            Type::Result(..) => applied(["Ok", "Err"][constructor]),
            Type::Declared(index, _) if self.types.declarations[*index].is_record => {
                let fields =
                    parts.iter().enumerate().map(|(at, part)| format!("f{index}_{at}: {part}"));
                format!("{{ {} }}", Vec::from_iter(fields).join(", "))
            }
            Type::Declared(index, _) => applied(&format!("C{index}x{constructor}")),
            _ => format!("({all})"),
        }
    }

    /// A function like `show`, which also tells what each function gives for a sample.
    fn describer(&mut self, ty: &Type) -> String {
        match self.types.holds_function(ty) {
            true => format!("describe_{}", number_in(&mut self.described, ty)),
            false => format!("(fn x [{ty}] -> show x)"),
        }
    }

    fn sample(&mut self, ty: &Type) -> String {
        format!("(sample_{} ())", number_in(&mut self.sampled, ty))
    }

    fn helpers(&mut self) -> String {
        let (mut describers, mut number) = (String::new(), 0);
        while let Some(ty) = self.described.get(number).cloned() {
            describers +=
                &format!("let rec describe_{number} x [{ty}] <- {}\n", self.description(&ty));
            number += 1;
        }
        let samples = self.sampled.clone().into_iter().enumerate().map(|(number, ty)| {
            format!(
                "let sample_{number} () <- bind x [{ty}] <- {} in x\n",
                self.value(&ty, 2, false).1
            )
        });
        String::from_iter(samples) + &describers
    }

    fn description(&mut self, ty: &Type) -> String {
        let items = match ty {
            Type::Function(parameter, result) => {
                return format!("{} (x {})", self.describer(result), self.sample(parameter));
            }
            Type::List(_) => "x",
            Type::Array(_) => "(Array.to_list x)",
            Type::Map(..) => "(Map.to_list x)",
            Type::Option(_) => "(List.filter_map identity [x])",
            _ => {
                let arms = (0..self.types.constructor_count(ty)).map(|it| self.arm(ty, it));
                return format!("switch x => {}end", String::from_iter(arms));
            }
        };
        let describe = self.describer(&self.types.parts_of(ty, 0, 1)[0]);
        format!("\"[\" ^ Str.join \",\" (List.map {describe} {items}) ^ \"]\"")
    }

    fn arm(&mut self, ty: &Type, constructor: usize) -> String {
        let types = self.types.actual_parts_of(ty, constructor, 0);
        let names = Vec::from_iter((0..types.len()).map(|at| format!("p{at}")));
        let parts =
            types.iter().zip(&names).map(|(ty, name)| format!(" ^ {} {name}", self.describer(ty)));
        let parts = String::from_iter(parts);
        format!("| {} -> \"<{constructor}:\"{parts} ^ \">\" ", self.made(ty, constructor, &names))
    }
}

fn number_in(known: &mut Vec<Type>, ty: &Type) -> usize {
    known.iter().position(|other| other == ty).unwrap_or_else(|| {
        known.push(ty.clone());
        known.len() - 1
    })
}
