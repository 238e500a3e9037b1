//! Records, which cross as objects, and vectors, which cross as arrays.

use swc_ecma_ast::{Expr, Stmt, op};

use super::Definition;
use crate::js::boundary::crossing::{Crossing, INHERITED, View, field_key, fields};
use crate::js::names::{Name, is_identifier};
use crate::js::tree;
use crate::types::Type;

/// How a message names a property: `.price`, or `["content-type"]`.
pub fn place_of(key: &str) -> String {
    if is_identifier(key) { format!(".{key}") } else { format!("[{key:?}]") }
}

impl Definition<'_, '_> {
    /// A property of the host's object.
    pub(super) fn property(&mut self, key: &str) -> Expr {
        if INHERITED.contains(&key) {
            self.module.call_helper("$own", [self.value(), tree::string(key)])
        } else {
            tree::member(self.value(), key)
        }
    }

    pub(super) fn read_record(&mut self) -> Vec<Stmt> {
        let mut body = vec![self.expect("$expectObject", [self.value(), self.place()])];
        let (check, record) = self.read_fields(self.ty(), None);
        body.extend(
            self.within_place(check.into_iter().chain([tree::returning(record)]).collect()),
        );
        body
    }

    /// The test for unknown fields, if `record` has one, and the record. A variant's `tag` may stand
    /// among the fields.
    pub(super) fn read_fields(&mut self, record: Type, tag: Option<&Name>) -> (Option<Stmt>, Expr) {
        let (mut keys, mut values) = (Vec::from_iter(tag.cloned()), Vec::new());
        for (field, part) in fields(&mut self.module.types, record) {
            let key = field_key(&field);
            let mut value = self.property(&key);
            if let Some(empty) = self.empty(part).filter(|_| field.host.default) {
                value = self.module.call_helper("$ifAbsent", [value, empty]);
            }
            values.push(self.part(part, value, tree::string(&place_of(&key))));
            keys.push(key);
        }
        let is_strict =
            self.module.types.data_of(record).is_some_and(|it| it.host.deny_unknown_fields);
        let check = is_strict.then(|| {
            let known = tree::array(keys.iter().map(|key| tree::string(key)));
            self.expect("$expectOnly", [self.value(), known])
        });
        (check, self.module.make(record, 0, values))
    }

    /// What the host would write for a field's default. An `Option` and `ng` need none.
    fn empty(&mut self, field: Crossing) -> Option<Expr> {
        Some(match field.view(&mut self.module.types) {
            View::Bool => tree::boolean(false),
            View::Int | View::Float => tree::index(0),
            View::IntText | View::Scalar(_) => tree::string("0"),
            View::Str => tree::string(""),
            View::List(_) | View::Array(_) | View::Collection(_) => tree::array([]),
            View::Object(_) => tree::object::<Name>([]),
            _ => return None,
        })
    }

    /// Returns the object for `value`, which is a path to a `record`, with a variant's `tag` in front.
    pub(super) fn write_record(
        &mut self,
        record: Type,
        value: &Expr,
        tag: Option<(Name, Expr)>,
    ) -> Vec<Stmt> {
        let object = self.scope.named("object");
        // From the first field that may be left out, each is added in turn, which keeps their order.
        let (mut first, mut later) = (Vec::from_iter(tag), Vec::new());
        for (index, (field, part)) in fields(&mut self.module.types, record).into_iter().enumerate()
        {
            let (key, own) = (field_key(&field), self.module.field(record, value.clone(), index));
            let written = self.part(part, own.clone(), self.place());
            if later.is_empty() && !field.host.skip_none {
                first.push((key, written));
                continue;
            }
            let add = if INHERITED.contains(&&*key) {
                self.expect("$setOwn", [tree::name(&object), tree::string(&key), written])
            } else {
                tree::assign(tree::member(tree::name(&object), &key), written)
            };
            later.push(if field.host.skip_none {
                tree::branch(tree::binary(own, op!("!=="), tree::null()), vec![add], Vec::new())
            } else {
                add
            });
        }
        if later.is_empty() {
            return vec![tree::returning(tree::object(first))];
        }
        later.insert(0, tree::constant(&object, tree::object(first)));
        later.push(tree::returning(tree::name(&object)));
        later
    }

    pub(super) fn read_vector(&mut self) -> Vec<Stmt> {
        let length = tree::index(self.module.types.fields(self.ty(), 0).len());
        let mut body = vec![self.expect("$expectVector", [self.value(), self.place(), length])];
        let vector = self.read_elements(0, &self.value(), "");
        body.extend(self.within_place(vec![tree::returning(vector)]));
        body
    }

    /// The value made from the elements of `array`, which stands at `path` in this one.
    pub(super) fn read_elements(&mut self, constructor: usize, array: &Expr, path: &str) -> Expr {
        let mut parts = Vec::new();
        for (index, ty) in self.module.types.fields(self.ty(), constructor).into_iter().enumerate()
        {
            let element = tree::element(array.clone(), tree::index(index));
            parts.push(self.part(ty.into(), element, tree::string(&format!("{path}[{index}]"))));
        }
        self.module.make(self.ty(), constructor, parts)
    }

    /// A vector, or a constructor's payload, as the host sees it.
    pub(super) fn write_parts(&mut self, constructor: usize) -> Expr {
        let mut parts = Vec::new();
        for (index, ty) in self.module.types.fields(self.ty(), constructor).into_iter().enumerate()
        {
            let value = self.module.field(self.ty(), self.value(), index);
            parts.push(self.part(ty.into(), value, self.place()));
        }
        if parts.len() == 1 { parts.remove(0) } else { tree::array(parts) }
    }
}
