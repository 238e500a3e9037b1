//! Variants, in each of the three ways to say which constructor a value is.

use swc_ecma_ast::{Expr, Stmt};

use super::Definition;
use super::records::place_of;
use crate::js::boundary::crossing::constructor_key;
use crate::js::names::Name;
use crate::js::tree;
use crate::types::{Tagging, Type};

/// A constructor of the type being converted.
struct Case {
    index: usize,
    key: Name,
    fields: Vec<Type>,
}

impl Definition<'_, '_> {
    fn cases(&mut self) -> (Tagging, Vec<Case>) {
        let (ty, types) = (self.crossing.ty, &mut self.module.types);
        let data = types.data_of(ty).expect("a variant is declared");
        let tagging = data.host.tagging.clone();
        let keys: Vec<Name> = data.constructors.iter().map(constructor_key).cloned().collect();
        let case = |(index, key)| Case { index, key, fields: types.fields(ty, index) };
        (tagging, keys.into_iter().enumerate().map(case).collect())
    }

    pub(super) fn write_variant(&mut self) -> Vec<Stmt> {
        let (tagging, cases) = self.cases();
        let mut bodies: Vec<_> = cases.iter().map(|case| self.write_case(&tagging, case)).collect();
        match bodies.len() {
            1 => bodies.remove(0),
            2 => {
                let test = self.module.is_constructor(self.ty(), self.value(), 0);
                let first = tree::branch(test, bodies.remove(0), Vec::new());
                [first].into_iter().chain(bodies.remove(0)).collect()
            }
            _ => {
                let numbered = |(tag, body)| (vec![tree::index(tag)], body);
                let cases = bodies.into_iter().enumerate().map(numbered).collect();
                vec![tree::switch(self.module.discriminant(self.ty(), self.value()), cases)]
            }
        }
    }

    fn write_case(&mut self, tagging: &Tagging, case: &Case) -> Vec<Stmt> {
        let name = tree::string(&case.key);
        let written = match (tagging, case.fields.first()) {
            (Tagging::External, None) => name,
            (Tagging::External, Some(_)) => {
                tree::object([(&case.key, self.write_parts(case.index))])
            }
            (Tagging::Adjacent { tag, .. } | Tagging::Internal { tag }, None) => {
                tree::object([(tag, name)])
            }
            (Tagging::Adjacent { tag, content }, Some(_)) => {
                tree::object([(tag, name), (content, self.write_parts(case.index))])
            }
            (Tagging::Internal { tag }, Some(&record)) => {
                let payload = self.module.field(self.ty(), self.value(), 0);
                return self.write_record(record, &payload, Some((tag.clone(), name)));
            }
        };
        vec![tree::returning(written)]
    }

    pub(super) fn read_variant(&mut self) -> Vec<Stmt> {
        let (tagging, cases) = self.cases();
        let (Tagging::Adjacent { tag: key, .. } | Tagging::Internal { tag: key }) = &tagging else {
            let body = self.read_external(&cases);
            return self.within_place(body);
        };
        let tag = self.scope.named("tag");
        let keys: Vec<_> = cases.iter().map(|case| &*case.key).collect();
        let expected = tree::string(&format!("one of {}", keys.join(", ")));
        let unknown = [tree::name(&tag), tree::string(&place_of(key)), expected];
        let inside = vec![
            tree::constant(&tag, self.property(key)),
            self.read_cases(tree::name(&tag), &tagging, &cases),
            tree::throw(self.module.call_helper("$invalid", unknown)),
        ];
        let mut body = vec![self.expect("$expectObject", [self.value(), self.place()])];
        body.extend(self.within_place(inside));
        body
    }

    /// A bare constructor is its name, and any other an object with its name as the only key.
    fn read_external(&mut self, cases: &[Case]) -> Vec<Stmt> {
        let form = |case: &Case| match case.fields[..] {
            [] => format!("{:?}", case.key),
            _ => format!("{{{:?}: ...}}", case.key),
        };
        let forms: Vec<_> = cases.iter().map(form).collect();
        let expected = tree::string(&format!("one of {}", forms.join(", ")));
        let (bare, others): (Vec<_>, Vec<_>) = cases.iter().partition(|it| it.fields.is_empty());
        let mut body = Vec::new();
        if !bare.is_empty() {
            body.push(self.read_cases(self.value(), &Tagging::External, bare));
        }
        if !others.is_empty() {
            let only = self.module.call_helper("$onlyKey", [self.value(), expected.clone()]);
            body.push(self.read_cases(only, &Tagging::External, others));
        }
        let unknown = [self.value(), tree::string(""), expected];
        body.push(tree::throw(self.module.call_helper("$invalid", unknown)));
        body
    }

    fn read_cases<'c>(
        &mut self,
        name: Expr,
        tagging: &Tagging,
        cases: impl IntoIterator<Item = &'c Case>,
    ) -> Stmt {
        let read = |case: &Case| {
            let mark = self.scope.mark();
            let body = self.read_case(tagging, case);
            self.scope.release(mark);
            (vec![tree::string(&case.key)], body)
        };
        tree::switch(name, cases.into_iter().map(read).collect())
    }

    fn read_case(&mut self, tagging: &Tagging, case: &Case) -> Vec<Stmt> {
        let Some(&first) = case.fields.first() else {
            return vec![tree::returning(self.module.make(self.ty(), case.index, Vec::new()))];
        };
        let key = match tagging {
            Tagging::Adjacent { content, .. } => content,
            Tagging::External => &case.key,
            Tagging::Internal { tag } => {
                let (check, record) = self.read_fields(first, Some(tag));
                let made = self.module.make(self.ty(), case.index, vec![record]);
                return check.into_iter().chain([tree::returning(made)]).collect();
            }
        };
        let (payload, path) = (self.property(key), place_of(key));
        if case.fields.len() == 1 {
            let field = self.part(first.into(), payload, tree::string(&path));
            return vec![tree::returning(self.module.make(self.ty(), case.index, vec![field]))];
        }
        let parts = self.scope.named("parts");
        let length = tree::index(case.fields.len());
        vec![
            tree::constant(&parts, payload),
            self.expect("$expectVector", [tree::name(&parts), tree::string(&path), length]),
            tree::returning(self.read_elements(case.index, &tree::name(&parts), &path)),
        ]
    }
}
