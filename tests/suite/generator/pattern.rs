//! Patterns and `switch`. A pattern adds the variables that it binds to the scope.

use super::types::Type;
use super::{Code, Generator, Variable};

#[derive(Clone, Copy)]
pub(super) struct Allowed {
    /// Parts that can fail to match.
    pub tests: bool,
    pub variables: bool,
}

impl Allowed {
    pub const ALL: Allowed = Allowed { tests: true, variables: true };
    const TESTS: Allowed = Allowed { tests: true, variables: false };
}

impl Generator {
    /// What follows `fn` or `bind`, perhaps with an annotation.
    pub(super) fn parameter(&mut self, ty: &Type) -> String {
        let (tests, depth) = (self.dares(2), self.random.u32(..3));
        let pattern = self.pattern(ty, depth, Allowed { tests, variables: true }).argument();
        if self.chance(12) { format!("{pattern} [{ty}]") } else { pattern }
    }

    pub(super) fn pattern(&mut self, ty: &Type, depth: u32, allowed: Allowed) -> Code {
        if depth > 0
            && let Some(pattern) = self.shaped_pattern(ty, depth - 1, allowed)
        {
            return pattern;
        }
        if !allowed.variables || self.chance(12) {
            return Code::Atom("_".to_owned());
        }
        let name = self.common_name();
        self.scope.push(Variable::plain(&name, ty));
        Code::Atom(name)
    }

    fn part(&mut self, ty: &Type, depth: u32, allowed: Allowed) -> Code {
        let depth = if self.chance(55) { 0 } else { depth };
        self.pattern(ty, depth, allowed)
    }

    fn parts(&mut self, types: &[Type], depth: u32, allowed: Allowed) -> String {
        let parts = types.iter().map(|ty| self.part(ty, depth, allowed).text());
        parts.collect::<Vec<_>>().join(", ")
    }

    fn shaped_pattern(&mut self, ty: &Type, depth: u32, allowed: Allowed) -> Option<Code> {
        Some(match ty {
            Type::Unit => Code::Atom("()".to_owned()),
            Type::Vector(parts) => Code::Atom(format!("({})", self.parts(parts, depth, allowed))),
            Type::Named(name, arguments) => {
                let declaration = self.declaration(name)?;
                let members = declaration.members_at(arguments);
                if declaration.is_record {
                    return Some(self.record_pattern(members, depth, allowed));
                }
                match (allowed.tests || members.len() == 1).then(|| self.pick(&members))? {
                    (name, None) => Code::Atom(name),
                    (name, Some(payload)) => {
                        let depth = depth + u32::from(self.chance(70));
                        let payload = self.pattern(&payload, depth, allowed).argument();
                        Code::Application(format!("{name} {payload}"))
                    }
                }
            }
            _ if !allowed.tests => return None,
            Type::Bool => Code::Atom(self.random.bool().to_string()),
            Type::Int => self.integer_pattern(),
            Type::Str => self.text(),
            Type::List(element) if self.chance(50) => {
                let head = self.part(element, depth, allowed).operand();
                Code::Loose(format!("{head} :: {}", self.part(ty, depth, allowed).text()))
            }
            Type::List(element) => {
                let elements = vec![(**element).clone(); self.random.usize(..=2)];
                Code::Application(format!("[{}]", self.parts(&elements, depth, allowed)))
            }
            _ => return None,
        })
    }

    fn record_pattern(
        &mut self,
        mut fields: Vec<(String, Option<Type>)>,
        depth: u32,
        allowed: Allowed,
    ) -> Code {
        self.random.shuffle(&mut fields);
        fields.truncate(self.random.usize(1..=fields.len()));
        let mut written = Vec::new();
        for (name, ty) in fields.into_iter().filter_map(|(name, ty)| Some((name, ty?))) {
            if allowed.variables && self.chance(40) {
                self.scope.push(Variable::plain(&name, &ty));
                written.push(name);
            } else {
                written.push(format!("{name}: {}", self.part(&ty, depth, allowed).text()));
            }
        }
        Code::Atom(format!("{{ {} }}", written.join(", ")))
    }

    pub(super) fn switch(&mut self, ty: &Type, size: usize) -> Code {
        let (subject, subject_type) = self.subject(size / 3);
        let count = self.random.usize(1..=4);
        let size = size / (count + 1);
        let mut arms: Vec<_> = (0..count).map(|_| self.arm(&subject_type, ty, size)).collect();
        if !self.dares(5) {
            arms.push(self.scoped(|this| {
                let pattern = this.pattern(&subject_type, 0, Allowed::ALL).text();
                format!("{pattern} -> {}", this.expression(ty, size).text())
            }));
        }
        Code::Loose(format!("switch {subject} =>\n  | {} end", arms.join("\n  | ")))
    }

    fn subject(&mut self, size: usize) -> (String, Type) {
        if self.chance(50)
            && let Some((code, ty)) = self.any_call(size)
        {
            return (code.operand(), ty);
        }
        let mut ty = self.any_type(2);
        if self.chance(25) {
            ty = Type::Vector(vec![ty; 2]);
        }
        (self.expression(&ty, size).operand(), ty)
    }

    fn arm(&mut self, subject: &Type, result: &Type, size: usize) -> String {
        self.scoped(|this| {
            let patterns = match subject {
                Type::Vector(pair) if pair.len() == 2 && pair[0] == pair[1] && this.chance(40) => {
                    let binds = this.pattern(&pair[0], 2, Allowed::ALL).text();
                    let tests = this.part(&pair[0], 2, Allowed::TESTS).text();
                    format!("({binds}, {tests}) | ({tests}, {binds})")
                }
                _ if this.chance(15) => {
                    [(); 2].map(|()| this.pattern(subject, 2, Allowed::TESTS).text()).join(" | ")
                }
                _ => this.pattern(subject, 3, Allowed::ALL).text(),
            };
            let guard = match this.chance(25) {
                true => format!(" if {}", this.expression(&Type::Bool, 3).operand()),
                false => String::new(),
            };
            format!("{patterns}{guard} -> {}", this.expression(result, size).text())
        })
    }
}
