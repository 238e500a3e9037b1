//! Expressions of a wanted type. `size` is roughly the number of nodes that one may have.

use super::library::FUNCTIONS;
use super::pattern::Allowed;
use super::types::{Substitution, Type};
use super::{Code, Generator, Recursion, Variable};

/// A way to use a variable: at these types, with this many arguments.
#[derive(Clone)]
struct Call<'a> {
    function: &'a Variable,
    chosen: Substitution,
    arguments: usize,
}

impl Generator {
    pub(super) fn expression(&mut self, ty: &Type, size: usize) -> Code {
        if self.dares(1) && self.chance(25) {
            return Code::Application(format!("fail \"{}\"", self.unique_name("failure ")));
        }
        let mut visible = self.visible();
        if size <= 1 {
            visible.retain(|variable| variable.recursion != Recursion::Counted);
            let is_needed = matches!(ty, Type::Variable(_));
            let found =
                (is_needed || self.chance(80)).then(|| self.call_one_of(&visible, ty, size));
            return found.flatten().unwrap_or_else(|| self.construction(ty, size));
        }
        let form = match self.random.u32(..100) {
            // Forms with many parts would have nothing but leaves.
            41..71 if size < 4 => None,
            0..14 => {
                visible.retain(|variable| matches!(variable.recursion, Recursion::Inside(_)));
                self.call_one_of(&visible, ty, size)
            }
            14..30 => self.call_one_of(&visible, ty, size),
            30..41 => FUNCTIONS.with(|functions| self.call_one_of(functions, ty, size)),
            41..49 => Some(self.conditional(ty, size)),
            49..58 => Some(self.switch(ty, size)),
            58..67 => Some(self.scoped(|this| {
                let binding = this.binding(size / 2, false);
                Code::Loose(format!(
                    "bind {binding} in\n  {}",
                    this.expression(ty, size / 2).text()
                ))
            })),
            67..71 => Some(self.application(ty, size)),
            71..75 => self.field(ty, size),
            75..78 => Some(Code::Application(format!("hidden {}", self.argument(ty, size - 1)))),
            _ => None,
        };
        form.or_else(|| self.operation(ty, size)).unwrap_or_else(|| self.construction(ty, size))
    }

    pub(super) fn any_expression(&mut self, size: usize) -> (Code, Type) {
        self.chance(40).then(|| self.any_call(size)).flatten().unwrap_or_else(|| {
            let ty = self.any_type(2);
            (self.expression(&ty, size), ty)
        })
    }

    fn operand(&mut self, ty: &Type, size: usize) -> String {
        self.expression(ty, size).operand()
    }

    fn argument(&mut self, ty: &Type, size: usize) -> String {
        self.expression(ty, size).argument()
    }

    /// A variable, most often a recent one, with all its arguments.
    pub(super) fn any_call(&mut self, size: usize) -> Option<(Code, Type)> {
        let visible = self.visible();
        let variable = self.pick_early(&visible)?;
        Some(self.full_call(&variable, size))
    }

    pub(super) fn full_call(&mut self, function: &Variable, size: usize) -> (Code, Type) {
        let chosen = function.generic.iter().map(|it| (it.clone(), self.instance_of(it))).collect();
        let (mut result, mut arguments) = (function.ty.substitute(&chosen), 0);
        while let Type::Function(_, rest) = result {
            (result, arguments) = ((*rest).clone(), arguments + 1);
        }
        (self.call(Call { function, chosen, arguments }, size), result)
    }

    fn pick_early<T: Clone>(&mut self, choices: &[T]) -> Option<T> {
        let count = self.pick(&[3, usize::MAX]).min(choices.len());
        (count > 0).then(|| self.pick(&choices[..count]))
    }

    fn call_one_of(&mut self, functions: &[Variable], ty: &Type, size: usize) -> Option<Code> {
        let mut calls = Vec::new();
        for function in functions {
            let is_recursive = matches!(function.recursion, Recursion::Inside(_));
            let most = if size > 1 || (size == 1 && is_recursive) { usize::MAX } else { 0 };
            let mut result = &function.ty;
            for arguments in 0..=most {
                let mut chosen = Substitution::new();
                if result.fits(ty, &function.generic, &mut chosen)
                    && chosen
                        .iter()
                        .all(|(from, to)| !from.may_be_compared() || self.can_compare(to))
                {
                    calls.push(Call { function, chosen, arguments });
                }
                let Type::Function(_, rest) = result else { break };
                result = rest;
            }
        }
        let call = match functions.len() > 50 {
            true => self.random.choice(calls),
            false => self.pick_early(&calls),
        };
        Some(self.call(call?, size))
    }

    fn call(&mut self, Call { function, mut chosen, arguments }: Call, size: usize) -> Code {
        // A variable that is chosen twice keeps its first type.
        chosen.extend(function.generic.iter().map(|it| (it.clone(), self.instance_of(it))));
        let mut words = vec![function.name.clone()];
        match &function.recursion {
            Recursion::None => {}
            Recursion::Counted => words.push(self.random.u32(..=5).to_string()),
            Recursion::Inside(smaller) => words.push(smaller.clone()),
        }
        let mut ty = function.ty.substitute(&chosen);
        for _ in 0..arguments {
            let Type::Function(parameter, result) = ty else { unreachable!("too many arguments") };
            words.push(self.argument(&parameter, size.saturating_sub(1) / arguments));
            ty = (*result).clone();
        }
        match words.split_last() {
            Some((name, [])) => Code::Atom(name.clone()),
            Some((last, others)) if self.chance(15) => {
                Code::Loose(format!("{last} |> {}", others.join(" ")))
            }
            _ => Code::Application(words.join(" ")),
        }
    }

    fn conditional(&mut self, ty: &Type, size: usize) -> Code {
        let condition = self.operand(&Type::Bool, (size / 3).max(2));
        let (then, otherwise) = (self.operand(ty, size / 3), self.expression(ty, size / 3).text());
        Code::Loose(format!("if {condition} then {then} else {otherwise}"))
    }

    /// Applies a function that is itself computed.
    fn application(&mut self, ty: &Type, size: usize) -> Code {
        let parameters: Vec<_> = (0..self.random.usize(1..=2)).map(|_| self.any_type(1)).collect();
        let mut words = vec![self.argument(&Type::function(&parameters, ty.clone()), size / 2)];
        words.extend(parameters.iter().map(|parameter| self.argument(parameter, size / 4)));
        Code::Application(words.join(" "))
    }

    fn field(&mut self, ty: &Type, size: usize) -> Option<Code> {
        let record = self.pick(&self.declarations.clone());
        let arguments = vec![ty.clone(); record.parameters.len()];
        let mut fields = record.members_at(&arguments).into_iter().filter(|_| record.is_record);
        let (name, _) = fields.find(|(_, field)| field.as_ref() == Some(ty))?;
        let is_fit = arguments.iter().all(|argument| self.can_compare(argument));
        let record = is_fit.then(|| Type::Named(record.name.clone(), arguments))?;
        Some(Code::Atom(format!("({}).{name}", self.expression(&record, size - 1).text())))
    }

    /// The operators and the sugar that give this type.
    fn operation(&mut self, ty: &Type, size: usize) -> Option<Code> {
        let half = size / 2;
        let choice = self.random.u32(..12);
        Some(Code::Loose(match (ty, choice) {
            (Type::Int, 0) => format!("-{}", self.argument(ty, half)),
            (Type::Int, 1..4) => {
                let dividend = self.operand(ty, half);
                let divisor = match self.dares(15) {
                    true => self.operand(ty, half),
                    false if self.chance(50) => format!("Bits.or 1 {}", self.argument(ty, half)),
                    false => {
                        self.pick(&["2", "3", "7", "~-1", "~-4", "1000", "4294967296"]).to_owned()
                    }
                };
                format!("{dividend} {} {divisor}", self.pick(&["/", "%"]))
            }
            (Type::Int, _) => self.binary(ty, &["+", "+", "-", "*"], half),
            (Type::Float, 0) => format!("-as_float {}", self.argument(ty, half)),
            (Type::Float, _) => self.binary(ty, &["+", "-", "*", "/", "%"], half),
            (Type::Bool, 0) => format!("!{}", self.argument(ty, half)),
            (Type::Bool, 1..3) => self.binary(ty, &["&&", "||"], half),
            (Type::Bool, 3..6) => {
                let compared = self.comparable_type(2);
                self.binary(&compared, &["==", "!="], half)
            }
            // Bare operands of an unknown type would be taken for `int`s.
            (Type::Bool, 6 | 7) => {
                let ordered = self.comparable_type(2);
                let [left, right] = [(); 2].map(|()| self.argument(&ordered, half));
                format!("Some {left} {} Some {right}", self.pick(&["<", "<=", ">", ">="]))
            }
            (Type::Bool, _) => {
                let ordered = self.pick(&[Type::Int, Type::Int, Type::Int, Type::Float, Type::Str]);
                self.binary(&ordered, &["<", "<=", ">", ">="], half)
            }
            (Type::Str, 0..8) => self.binary(ty, &["^"], half),
            (Type::Str, _) => format!("show {}", self.any_expression(half).0.argument()),
            (Type::List(element), 0..5) => {
                format!("{} :: {}", self.operand(element, half), self.operand(ty, half))
            }
            (Type::List(_), 5) => self.binary(ty, &["++"], half),
            (Type::List(element), 6 | 7) => return Some(self.comprehension(element, half)),
            (Type::List(element), 8) if **element == Type::Int => {
                return Some(Code::Atom(format!("[1 ... {} % 7]", self.operand(element, half))));
            }
            (Type::Named(name, arguments), 0..5) if name == "Result" => self.scoped(|this| {
                let bound = this.any_type(1);
                let source = Type::Named(name.clone(), vec![bound.clone(), arguments[1].clone()]);
                let (value, pattern) = (this.operand(&source, half), this.parameter(&bound));
                format!("bind? {pattern} <- {value} in {}", this.expression(ty, half).text())
            }),
            _ => return None,
        }))
    }

    fn binary(&mut self, ty: &Type, operators: &[&str], size: usize) -> String {
        let operator = self.pick(operators);
        let left = match ty {
            Type::Float => format!("as_float {}", self.argument(ty, size)),
            Type::Str if operator.contains(['<', '>']) => {
                format!("as_text {}", self.argument(ty, size))
            }
            _ => self.operand(ty, size),
        };
        format!("{left} {operator} {}", self.operand(ty, size))
    }

    fn comprehension(&mut self, element: &Type, size: usize) -> Code {
        self.scoped(|this| {
            let mut qualifiers = Vec::new();
            for _ in 0..this.random.usize(1..=2) {
                let (drawn, depth) = (this.any_type(1), this.pick(&[0, 0, 2]));
                let list = this.operand(&Type::list(drawn.clone()), (size / 2).max(2));
                let pattern = this.pattern(&drawn, depth, Allowed::ALL).text();
                qualifiers.push(format!("{pattern} <- {list}"));
                if this.chance(30) {
                    qualifiers.push(this.operand(&Type::Bool, 3));
                }
            }
            Code::Atom(format!("[{} | {}]", this.operand(element, size), qualifiers.join(", ")))
        })
    }

    /// A literal, or a constructor with its parts. At size 0 it is the least there is.
    fn construction(&mut self, ty: &Type, size: usize) -> Code {
        let inner = size.saturating_sub(1);
        match ty {
            Type::Unit => Code::Atom("()".to_owned()),
            Type::Bool => Code::Atom(self.random.bool().to_string()),
            Type::Int => self.integer(),
            Type::Float => self.float(),
            Type::Str => self.text(),
            Type::Variable(_) => {
                let found = self
                    .visible()
                    .into_iter()
                    .find(|variable| variable.ty == *ty && variable.recursion == Recursion::None);
                Code::Atom(found.expect("each type variable is the type of a parameter").name)
            }
            Type::List(element) => {
                let is_simple = element.parts().is_empty() && !matches!(**element, Type::Named(..));
                let count = if size > 0 || is_simple { self.random.usize(..=4) } else { 0 };
                Code::Atom(format!("[{}]", self.series(&vec![(**element).clone(); count], inner)))
            }
            Type::Vector(parts) => Code::Atom(format!("({})", self.series(parts, size))),
            Type::Function(parameter, result) => self.scoped(|this| {
                let parameter = this.parameter(parameter);
                let size = if size == 1 && this.chance(60) { 2 } else { inner };
                Code::Loose(format!("fn {parameter} -> {}", this.expression(result, size).text()))
            }),
            Type::Named(name, arguments) => self.named_construction(ty, name, arguments, size),
        }
    }

    fn series(&mut self, types: &[Type], size: usize) -> String {
        let parts = types.iter().map(|ty| self.expression(ty, size / types.len()).text());
        parts.collect::<Vec<_>>().join(", ")
    }

    fn named_construction(
        &mut self,
        ty: &Type,
        name: &str,
        arguments: &[Type],
        size: usize,
    ) -> Code {
        let inner = size.saturating_sub(1);
        let Some(declaration) = self.declaration(name) else {
            let element = match arguments {
                [element] => element.clone(),
                pair => Type::Vector(pair.to_vec()),
            };
            let list = self.construction(&Type::list(element), size).argument();
            return Code::Application(format!("{name}.from_list {list}"));
        };
        let mut members = declaration.members_at(arguments);
        if !declaration.is_record {
            let choices = if size == 0 { 1 } else { members.len() };
            return match self.pick(&members[..choices]) {
                (name, None) => Code::Atom(name),
                (name, Some(payload)) if size > 1 && self.chance(10) => {
                    Code::Loose(format!("{} |> {name}", self.operand(&payload, inner)))
                }
                (name, Some(payload)) if self.chance(30) || payload.parts().len() < 2 => {
                    Code::Application(format!("{name} {}", self.argument(&payload, inner)))
                }
                (name, Some(payload)) => Code::Application(format!(
                    "{name} {}",
                    self.construction(&payload, inner).argument()
                )),
            };
        }
        self.random.shuffle(&mut members);
        let mut written = Vec::new();
        if size > 1 && self.chance(50) {
            written.push(format!("..{}", self.argument(ty, size / 2)));
            members.truncate(self.random.usize(1..=members.len()));
        }
        let share = inner / (members.len() + written.len());
        for (name, field) in members.into_iter().filter_map(|(name, ty)| Some((name, ty?))) {
            written.push(format!("{name}: {}", self.expression(&field, share).text()));
        }
        Code::Atom(format!("{{ {} }}", written.join(", ")))
    }
}
