//! What follows `bind` or `let`: values, and plain, generic and recursive functions.
//!
//! Each of these leaves what it defines in the scope.

use super::types::Type;
use super::{Generator, Recursion, Variable};

struct Signature {
    /// Each is also one of the parameters, so that the body can always get a value of it.
    generic: Vec<Type>,
    parameters: Vec<Type>,
    result: Type,
}

impl Signature {
    fn of(&self, name: &str, recursion: Recursion) -> Variable {
        let generic = match recursion {
            Recursion::Inside(_) => Vec::new(),
            _ => self.generic.clone(),
        };
        let ty = Type::function(&self.parameters, self.result.clone());
        Variable { name: name.to_owned(), ty, generic, recursion }
    }
}

impl Generator {
    pub(super) fn binding(&mut self, size: usize, is_top_level: bool) -> String {
        let name = match is_top_level || self.chance(50) {
            true => self.unique_name("f"),
            false => self.common_name(),
        };
        match self.random.u32(..if is_top_level { 12 } else { 24 }) {
            0..3 => self.function(&name, size),
            3..7 => self.recursive_functions(1, size).remove(0),
            7..9 => self.list_walker(size),
            9 if self.chance(50) => self.generic_data(&name, size),
            9 => self.generic_value(&name, size),
            _ => {
                let (value, ty) = self.any_expression(size);
                if is_top_level {
                    self.scope.push(Variable::plain(&name, &ty));
                }
                let head = if is_top_level { name } else { self.parameter(&ty) };
                format!("{head} <- {}", value.text())
            }
        }
    }

    fn signature(&mut self, least_parameters: usize) -> Signature {
        let generic: Vec<_> = (0..self.pick(&[0, 0, 0, 1, 1, 2]))
            .map(|_| {
                let stem = self.pick(&["'a", "'e"]);
                Type::Variable(self.unique_name(stem))
            })
            .collect();
        self.scoped(|this| {
            this.type_variables.extend(generic.clone());
            let count = this.random.usize(least_parameters..=3).saturating_sub(generic.len());
            let mut parameters: Vec<_> = (0..count).map(|_| this.any_type(2)).collect();
            parameters.extend(generic.clone());
            this.random.shuffle(&mut parameters);
            Signature { generic, parameters, result: this.any_type(2) }
        })
    }

    /// Brings them into scope.
    fn parameters(&mut self, signature: &Signature) -> String {
        self.type_variables.extend(signature.generic.clone());
        let mut written = String::new();
        for ty in &signature.parameters {
            written.push(' ');
            if signature.generic.contains(ty) {
                written += &self.lasting_variable("g", ty);
            } else {
                written += &self.parameter(ty);
            }
        }
        written
    }

    /// One that nothing will shadow.
    fn lasting_variable(&mut self, stem: &str, ty: &Type) -> String {
        let name = self.unique_name(stem);
        self.scope.push(Variable::plain(&name, ty));
        name
    }

    fn function(&mut self, name: &str, size: usize) -> String {
        let signature = self.signature(1);
        let text = self.scoped(|this| {
            let parameters = this.parameters(&signature);
            format!("{name}{parameters} <- {}", this.expression(&signature.result, size).text())
        });
        self.scope.push(signature.of(name, Recursion::None));
        text
    }

    /// A generic function that is computed, and so is generalised without being a `fn`.
    fn generic_value(&mut self, name: &str, size: usize) -> String {
        let inner = self.unique_name("f");
        let (text, function) = self.scoped(|this| {
            let (first, second) = (this.binding(size / 2, false), this.function(&inner, size / 2));
            (format!("bind {first} in bind {second} in {inner}"), this.scope.pop())
        });
        self.scope.extend(function.map(|function| Variable { name: name.to_owned(), ..function }));
        match self.chance(50) {
            true => format!("{name} <- {text}"),
            false => format!("({name}, _) <- ({text}, 0)"),
        }
    }

    /// Computed data with an open type, which the back ends convert to each type that it is used at.
    fn generic_data(&mut self, name: &str, size: usize) -> String {
        let (open, known) = (Type::Variable(self.unique_name("'a")), self.any_type(1));
        let named = |name: &str, parts: &[&Type]| {
            Type::Named(name.to_owned(), parts.iter().copied().cloned().collect())
        };
        let (shape, element) = match self.random.u32(..3) {
            0 => ("Ok it", named("Result", &[&known, &open])),
            1 => ("(None, it)", Type::Vector(vec![named("Option", &[&open]), known.clone()])),
            _ => {
                let value = Type::Vector(vec![known.clone(), Type::list(open.clone())]);
                ("Map.from_list [(1, (it, []))]", named("Map", &[&Type::Int, &value]))
            }
        };
        let items = self.expression(&Type::list(known), size).operand();
        let (ty, generic) = (Type::list(element), vec![open]);
        self.scope.push(Variable {
            name: name.to_owned(),
            ty,
            generic,
            recursion: Recursion::None,
        });
        format!("{name} <- [{shape} | it <- {items}]")
    }

    /// Functions that call themselves and each other while a number counts down.
    pub(super) fn recursive_functions(&mut self, count: usize, size: usize) -> Vec<String> {
        let signature = self.signature(0);
        let names: Vec<_> = (0..count).map(|_| self.unique_name("f")).collect();
        let define = |this: &mut Self, name: &str| {
            let counter = this.lasting_variable("n", &Type::Int);
            let parameters = this.parameters(&signature);
            let base = this.expression(&signature.result, size / 4).operand();
            let inside = Recursion::Inside(format!("({counter} - 1)"));
            this.scope.extend(names.iter().map(|name| signature.of(name, inside.clone())));
            let step = this.expression(&signature.result, size).text();
            let test = this.pick(&["<= 0", "< 1", "== 0"]);
            format!(
                "rec {name} {counter}{parameters} <-\n  if {counter} {test} then {base} else {step}"
            )
        };
        let texts = names.iter().map(|name| self.scoped(|this| define(this, name))).collect();
        self.scope.extend(names.iter().map(|name| signature.of(name, Recursion::Counted)));
        texts
    }

    /// A function that calls itself on the tail of a list.
    fn list_walker(&mut self, size: usize) -> String {
        let (name, mut signature) = (self.unique_name("f"), self.signature(0));
        let (text, list) = self.scoped(|this| {
            let parameters = this.parameters(&signature);
            let element = this.any_type(1);
            let list = Type::list(element.clone());
            if this.chance(40) {
                signature.result = list.clone();
            }
            let whole = this.lasting_variable("list", &list);
            let base = this.expression(&signature.result, size / 4).text();
            let head = this.lasting_variable("head", &element);
            let tail = this.lasting_variable("tail", &list);
            this.scope.push(signature.of(&name, Recursion::Inside(tail.clone())));
            let step = this.expression(&signature.result, size).text();
            let arms = format!("| [] -> {base}\n  | {head} :: {tail} -> {step}");
            (format!("rec {name} {whole}{parameters} <- switch {whole} =>\n  {arms} end"), list)
        });
        signature.parameters.insert(0, list);
        self.scope.push(signature.of(&name, Recursion::None));
        text
    }
}
