//! The helpers that generated code calls. They are written in `helpers/`, and only those that are
//! used are copied into the output.
//!
//! A helper is a top-level `export` whose name starts with `$`, as no other name there does. There,
//! the properties `head` and `tail` are always those of a list.

use rustc_hash::FxHashMap;
use swc_common::{BytePos, DUMMY_SP, Span};
use swc_ecma_ast::{
    AssignPatProp, BindingIdent, Decl, Ident, IdentName, KeyValuePatProp, KeyValueProp,
    ObjectPatProp, Prop, PropName, Stmt,
};
use swc_ecma_parser::{Parser, StringInput, Syntax};
use swc_ecma_visit::{VisitMut, VisitMutWith};

use super::module::{Item, Module, droppable};
use super::names::{Name, Scope};
use super::tree;

const FILES: [&str; 6] = [
    include_str!("helpers/integers.js"),
    include_str!("helpers/failures.js"),
    include_str!("helpers/depth.js"),
    include_str!("helpers/boundary.js"),
    include_str!("helpers/values.js"),
    include_str!("helpers/strings.js"),
];

/// Must be defined after all else, when it is known which strings the program can meet.
pub const ORDER_OF_STRINGS: &str = "$compareStrings";

/// JavaScript orders two strings as we do unless both have a character from U+E000 on.
pub fn is_low_text(text: &str) -> bool {
    text.chars().all(|character| character < '\u{e000}')
}

impl Module<'_> {
    /// The helper's declaration, with the names that it has in this file; its own is `name`.
    pub(super) fn define_helper(&mut self, helper: &str, name: &str) -> Stmt {
        if helper == "$file" {
            return tree::constant(name, tree::string(self.own_file()));
        }
        self.has_high_text |= matches!(helper, "$readString" | "$fromCodes");
        let helper = if helper == ORDER_OF_STRINGS && !self.has_high_text {
            "$compareCodeUnits"
        } else {
            helper
        };
        let mut declaration = parse(source_of(helper).expect("every helper in use is defined"));
        let (scope, locals) = (self.scope(), [(helper.into(), name.into())].into_iter().collect());
        declaration.visit_mut_with(&mut Adopter { module: self, scope, locals });
        // To a bundler, even reading a property of `Number` may have an effect.
        if let Decl::Var(variable) = &mut declaration
            && let Some(value) =
                variable.decls[0].init.take_if(|value| value.unwrap_parens().is_member())
        {
            return tree::constant(
                name,
                droppable(vec![tree::returning(value.unwrap_parens().clone())]),
            );
        }
        declaration.into()
    }
}

/// Whether a top-level name of the compiler's own making would be a helper's.
pub fn is_helper(name: &str) -> bool {
    source_of(name).is_some()
}

/// From the helper's keyword to the next `export`.
fn source_of(name: &str) -> Option<&'static str> {
    FILES.iter().flat_map(|file| file.split("\nexport ").skip(1)).find(|source| {
        let named = source.split_once(' ').and_then(|(_keyword, rest)| rest.strip_prefix(name));
        named.is_some_and(|rest| rest.starts_with(['(', ' ']))
    })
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
            identifier.sym = (*self.module.need(Item::Helper((*identifier.sym).into()))).into();
        }
    }

    fn visit_mut_ident_name(&mut self, property: &mut IdentName) {
        property.span = DUMMY_SP;
        if matches!(&*property.sym, "head" | "tail") {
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
