//! The helpers that generated code calls. They are written in the JavaScript files of this folder,
//! and only those that are used are copied into the output.
//!
//! In a helper, the properties `head` and `tail` are always those of a list, and `_0` and `_1` those
//! of a vector.

mod index;

use rustc_hash::FxHashMap;
use swc_common::{BytePos, DUMMY_SP, Span};
use swc_ecma_ast::{
    AssignPatProp, BindingIdent, Decl, Expr, Ident, IdentName, KeyValuePatProp, KeyValueProp,
    ObjectPatProp, Prop, PropName, Stmt,
};
use swc_ecma_parser::{Parser, StringInput, Syntax};
use swc_ecma_visit::{VisitMut, VisitMutWith};

pub use self::index::Helper;
use super::module::{Item, Module, droppable};
use super::names::{Name, Scope};
use super::tree;

/// JavaScript orders two strings as we do unless both have a character from U+E000 on.
pub fn is_low_text(text: &str) -> bool {
    text.chars().all(|character| character < '\u{e000}')
}

impl Module<'_> {
    /// The helper's declaration, with the names that it has in this file; its own is `name`.
    pub(super) fn define_helper(&mut self, helper: Helper, name: &str) -> Stmt {
        let mut description = helper.description();
        if description.name == "$file" {
            return tree::constant(name, tree::string(self.own_file()));
        }
        self.has_high_text |= description.makes_high_text;
        if let Some(simpler) = description.for_low_text.filter(|_| !self.has_high_text) {
            description = Helper::named(simpler).description();
        }
        self.adopt(description.source, [(description.name, name)])
    }

    /// A copy of a converter from `containers.js`, called `name`, that converts each part by `part`.
    pub(super) fn define_from_template(&mut self, template: &str, name: &str, part: &str) -> Stmt {
        let source = Helper::named(template).description().source;
        self.adopt(source, [(template, name), ("$part", part)])
    }

    fn adopt<const N: usize>(&mut self, source: &str, renamed: [(&str, &str); N]) -> Stmt {
        let mut declaration = parse(source);
        let locals = renamed.into_iter().map(|(old, new)| (old.into(), new.into())).collect();
        declaration.visit_mut_with(&mut Adopter { scope: self.scope(), module: self, locals });
        if let Decl::Var(variable) = &mut declaration
            && let Some(value) = &mut variable.decls[0].init
            && !is_inert(value)
        {
            **value = droppable(vec![tree::returning(value.unwrap_parens().clone())]);
        }
        declaration.into()
    }
}

/// Whether a bundler sees that it has no effect. To one, even `Number.isSafeInteger` may have some.
fn is_inert(value: &Expr) -> bool {
    match value.unwrap_parens() {
        Expr::Lit(_) | Expr::Arrow(_) | Expr::Fn(_) => true,
        Expr::Unary(unary) => unary.arg.is_lit(),
        Expr::Array(array) => array.elems.iter().flatten().all(|item| is_inert(&item.expr)),
        Expr::Object(object) => object.props.iter().all(|property| {
            let pair = property.as_prop().and_then(|property| property.as_key_value());
            pair.is_some_and(|pair| is_inert(&pair.value))
        }),
        _ => false,
    }
}

fn parse(source: &str) -> Decl {
    let input = StringInput::new(source, BytePos(1), BytePos(1 + source.len() as u32));
    let parsed = Parser::new(Syntax::default(), input, None).parse_stmt_list_item();
    parsed.ok().and_then(Stmt::decl).expect("a helper is a declaration")
}

/// Renames what a helper declares and mentions, and forgets where it stood.
struct Adopter<'m, 'a> {
    module: &'m mut Module<'a>,
    scope: Scope,
    /// The helper itself and, when minifying, its variables. It declares each before it mentions it.
    locals: FxHashMap<Name, Name>,
}

impl VisitMut for Adopter<'_, '_> {
    fn visit_mut_span(&mut self, span: &mut Span) {
        *span = DUMMY_SP;
    }

    /// A cast for the type checker leaves brackets behind.
    fn visit_mut_expr(&mut self, expr: &mut Expr) {
        if let inner @ (Expr::Ident(_) | Expr::Lit(_)) = expr.unwrap_parens_mut() {
            *expr = std::mem::take(inner);
        }
        expr.visit_mut_children_with(self);
    }

    fn visit_mut_binding_ident(&mut self, binding: &mut BindingIdent) {
        let name = &*binding.id.sym;
        if self.module.options.minify && !name.starts_with('$') && !self.locals.contains_key(name) {
            self.locals.insert(name.into(), self.scope.fresh(None));
        }
        binding.visit_mut_children_with(self);
    }

    fn visit_mut_ident(&mut self, identifier: &mut Ident) {
        identifier.span = DUMMY_SP;
        if let Some(name) = self.locals.get(&*identifier.sym) {
            identifier.sym = (**name).into();
        } else if identifier.sym.starts_with('$') {
            let helper = Item::Helper(Helper::named(match &*identifier.sym {
                "$readKey" => self.module.host_strings.reader(),
                name => name,
            }));
            identifier.sym = (*self.module.need(helper)).into();
        }
    }

    fn visit_mut_ident_name(&mut self, property: &mut IdentName) {
        property.span = DUMMY_SP;
        if matches!(&*property.sym, "head" | "tail" | "_0" | "_1") {
            property.sym = (*self.module.property((*property.sym).into())).into();
        }
    }

    fn visit_mut_prop(&mut self, property: &mut Prop) {
        if let (Prop::Shorthand(name), true) = (&*property, self.module.options.minify) {
            let key = PropName::Ident(name.clone().into());
            *property = Prop::KeyValue(KeyValueProp { key, value: name.clone().into() });
        }
        property.visit_mut_children_with(self);
    }

    fn visit_mut_object_pat_prop(&mut self, property: &mut ObjectPatProp) {
        if let ObjectPatProp::Assign(AssignPatProp { key: name, value: None, .. }) = &*property
            && self.module.options.minify
        {
            let key = PropName::Ident(name.id.clone().into());
            *property = ObjectPatProp::KeyValue(KeyValuePatProp {
                key,
                value: Box::new(name.clone().into()),
            });
        }
        property.visit_mut_children_with(self);
    }
}
