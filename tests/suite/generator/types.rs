//! The generator's own types, and random declarations of variants and records.

use std::fmt;
use std::rc::Rc;

use super::Generator;

#[derive(Clone, PartialEq, Debug)]
pub enum Type {
    Unit,
    Bool,
    Int,
    Float,
    Str,
    List(Rc<Type>),
    Vector(Vec<Type>),
    Function(Rc<Type>, Rc<Type>),
    /// `Map`, `Set`, `Array` or a [`Declaration`].
    Named(String, Vec<Type>),
    /// With its quote. One that starts with `'e` may be compared, and so stands for no function.
    Variable(String),
}

/// What each type variable stands for.
pub type Substitution = Vec<(Type, Type)>;

pub struct Declaration {
    pub name: String,
    pub parameters: Vec<Type>,
    pub is_record: bool,
    /// Fields, or constructors with their payloads. The first constructor is not recursive.
    pub members: Vec<(String, Option<Type>)>,
    pub holds_function: bool,
}

impl Type {
    pub fn list(element: Type) -> Type {
        Type::List(element.into())
    }

    pub fn function(parameters: &[Type], result: Type) -> Type {
        let wrap = |result: Type, parameter: &Type| {
            Type::Function(parameter.clone().into(), result.into())
        };
        parameters.iter().rfold(result, wrap)
    }

    pub fn parts(&self) -> Vec<&Type> {
        match self {
            Type::List(element) => vec![element],
            Type::Vector(parts) | Type::Named(_, parts) => parts.iter().collect(),
            Type::Function(parameter, result) => vec![parameter, result],
            _ => Vec::new(),
        }
    }

    pub fn variables(&self) -> Vec<Type> {
        match self {
            Type::Variable(_) => vec![self.clone()],
            _ => self.parts().into_iter().flat_map(Type::variables).collect(),
        }
    }

    pub fn may_be_compared(&self) -> bool {
        matches!(self, Type::Variable(name) if name.starts_with("'e"))
    }

    pub fn substitute(&self, given: &Substitution) -> Type {
        let all = |parts: &[Type]| parts.iter().map(|part| part.substitute(given)).collect();
        match self {
            Type::List(element) => Type::list(element.substitute(given)),
            Type::Vector(parts) => Type::Vector(all(parts)),
            Type::Named(name, arguments) => Type::Named(name.clone(), all(arguments)),
            Type::Function(parameter, result) => {
                Type::function(&[parameter.substitute(given)], result.substitute(given))
            }
            _ => given.iter().find(|(from, _)| from == self).map_or(self, |(_, to)| to).clone(),
        }
    }

    /// Whether some choice for the `generic` variables turns this into `wanted`.
    pub fn fits(&self, wanted: &Type, generic: &[Type], chosen: &mut Substitution) -> bool {
        if generic.contains(self) {
            if let Some((_, earlier)) = chosen.iter().find(|(variable, _)| variable == self) {
                return earlier == wanted;
            }
            chosen.push((self.clone(), wanted.clone()));
            return true;
        }
        let same_head = match (self, wanted) {
            (Type::Named(name, _), Type::Named(other, _)) => name == other,
            (Type::Vector(parts), Type::Vector(others)) => parts.len() == others.len(),
            (Type::List(_), Type::List(_)) | (Type::Function(..), Type::Function(..)) => true,
            _ => self == wanted,
        };
        let mut pairs = self.parts().into_iter().zip(wanted.parts());
        same_head && pairs.all(|(part, wanted)| part.fits(wanted, generic, chosen))
    }
}

impl fmt::Display for Type {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let parts: Vec<_> = self.parts().iter().map(ToString::to_string).collect();
        match self {
            Type::Unit => write!(formatter, "ng"),
            Type::Bool => write!(formatter, "bool"),
            Type::Int => write!(formatter, "int"),
            Type::Float => write!(formatter, "float"),
            Type::Str => write!(formatter, "str"),
            Type::List(element) => write!(formatter, "[{element}]"),
            Type::Vector(_) => write!(formatter, "({})", parts.join(", ")),
            Type::Function(..) => write!(formatter, "({})", parts.join(" -> ")),
            Type::Named(name, _) if !parts.is_empty() => {
                write!(formatter, "({name} {})", parts.join(" "))
            }
            Type::Named(name, _) | Type::Variable(name) => write!(formatter, "{name}"),
        }
    }
}

impl Declaration {
    pub fn built_in() -> Vec<Rc<Declaration>> {
        let [a, b] = ["'a", "'b"].map(|name| Type::Variable(name.to_owned()));
        let declare = |name: &str, parameters: &[&Type], members: [(&str, Option<&Type>); 2]| {
            Rc::new(Declaration {
                name: name.to_owned(),
                parameters: parameters.iter().copied().cloned().collect(),
                is_record: false,
                members: members.map(|(name, ty)| (name.to_owned(), ty.cloned())).into(),
                holds_function: false,
            })
        };
        vec![
            declare("Option", &[&a], [("None", None), ("Some", Some(&a))]),
            declare("Result", &[&a, &b], [("Ok", Some(&a)), ("Err", Some(&b))]),
        ]
    }

    pub fn members_at(&self, arguments: &[Type]) -> Vec<(String, Option<Type>)> {
        let given = self.parameters.iter().cloned().zip(arguments.iter().cloned()).collect();
        let at = |ty: &Option<Type>| ty.as_ref().map(|ty| ty.substitute(&given));
        self.members.iter().map(|(name, ty)| (name.clone(), at(ty))).collect()
    }
}

impl Generator {
    /// `None` for `Map`, `Set` and `Array`.
    pub(super) fn declaration(&self, name: &str) -> Option<Rc<Declaration>> {
        self.declarations.iter().find(|declaration| declaration.name == name).cloned()
    }

    pub(super) fn can_compare(&self, ty: &Type) -> bool {
        match ty {
            Type::Function(..) => false,
            Type::Variable(_) => ty.may_be_compared(),
            Type::Named(name, _) if self.declaration(name).is_some_and(|it| it.holds_function) => {
                false
            }
            _ => ty.parts().into_iter().all(|part| self.can_compare(part)),
        }
    }

    pub(super) fn comparable_type(&mut self, depth: u32) -> Type {
        loop {
            let ty = self.any_type(depth);
            if self.can_compare(&ty) {
                return ty;
            }
        }
    }

    /// A type for the type variable `variable`.
    pub(super) fn instance_of(&mut self, variable: &Type) -> Type {
        if variable.may_be_compared() { self.comparable_type(1) } else { self.any_type(1) }
    }

    pub(super) fn any_type(&mut self, depth: u32) -> Type {
        if self.is_arithmetical && self.chance(80) {
            return Type::Int;
        }
        if !self.type_variables.is_empty() && self.chance(30) {
            return self.pick(&self.type_variables.clone());
        }
        if depth == 0 || self.chance(35) {
            use Type::{Bool, Float, Int, Str, Unit};
            return self.pick(&[Int, Int, Int, Int, Int, Int, Bool, Bool, Str, Str, Float, Unit]);
        }
        if !self.favourite_types.is_empty() && self.chance(40) {
            return self.pick(&self.favourite_types.clone());
        }
        let ty = self.compound_type(depth - 1);
        if ty.variables().is_empty() && ty.to_string().len() < 40 {
            self.favourite_types.push(ty.clone());
        }
        ty
    }

    fn compound_type(&mut self, depth: u32) -> Type {
        match self.random.u32(..32) {
            0..8 => Type::list(self.any_type(depth)),
            8..13 => {
                Type::Vector((0..self.random.u32(2..=3)).map(|_| self.any_type(depth)).collect())
            }
            13..18 => Type::function(&[self.any_type(depth)], self.any_type(depth + 1)),
            18 => {
                Type::Named("Map".into(), vec![self.comparable_type(depth), self.any_type(depth)])
            }
            20 | 21 => Type::Named("Array".into(), vec![self.any_type(depth)]),
            19 => Type::Named("Set".into(), vec![self.comparable_type(depth)]),
            _ => {
                let declaration = self.pick(&self.declarations.clone());
                let arguments = declaration.parameters.iter().map(|each| self.instance_of(each));
                Type::Named(declaration.name.clone(), arguments.collect())
            }
        }
    }

    pub(super) fn declare_type(&mut self) -> String {
        let (name, is_record) = (self.unique_name("T"), self.chance(35));
        let parameters = Vec::from_iter(self.chance(35).then(|| Type::Variable("'e".to_owned())));
        let itself = Type::Named(name.clone(), parameters.clone());
        self.type_variables.clone_from(&parameters);
        let (mut members, mut holds_function) = (Vec::new(), false);
        for index in 0..self.random.usize(1..=4) {
            let count = if is_record { 1 } else { self.random.usize(..=3) };
            let mut parts: Vec<_> = (0..count).map(|_| self.any_type(1)).collect();
            holds_function |= !parts.iter().all(|part| self.can_compare(part));
            for part in parts.iter_mut().filter(|_| index > 0) {
                match self.random.u32(..20) {
                    0..7 if !is_record => *part = itself.clone(),
                    7 => *part = Type::list(itself.clone()),
                    8 => *part = Type::Named("Option".to_owned(), vec![itself.clone()]),
                    _ => {}
                }
            }
            let payload = if count > 1 { Some(Type::Vector(parts)) } else { parts.pop() };
            members.push((self.unique_name(if is_record { "field" } else { "C" }), payload));
        }
        self.type_variables.clear();

        let written = members.iter().map(|(name, ty)| match ty {
            Some(ty) if is_record => format!("{name}: {ty},"),
            Some(ty) => format!("| {name} {ty}"),
            None => format!("| {name}"),
        });
        let body = written.collect::<Vec<_>>().join(" ");
        let body = if is_record { format!("{{ {body} }}") } else { body };
        let text =
            format!("type {name}{} = {body}", if parameters.is_empty() { "" } else { " 'e" });
        self.favourite_types.push(Type::Named(name.clone(), vec![Type::Int; parameters.len()]));
        let declaration = Declaration { name, parameters, is_record, members, holds_function };
        self.declarations.push(declaration.into());
        text
    }
}
