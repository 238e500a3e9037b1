//! The body of one converter.
//!
//! A reader takes `(value, place)` and a writer `(value)`. In a cycle of types both also take `depth`,
//! which each record and variant raises and tests. A generator takes only the value.

mod functions;
mod handles;
mod records;
mod variants;

use swc_common::DUMMY_SP;
use swc_ecma_ast::{AssignPat, Decl, Expr, Stmt, op};

use super::converters::{Converter, Direction, Form};
use super::crossing::{Crossing, View};
use crate::js::depth::Caller;
use crate::js::module::Module;
use crate::js::names::{Name, Scope};
use crate::js::tree;
use crate::types::Type;

/// The levels of recursive data that are converted on the engine's stack. At a few small frames each
/// they take well under 100 kB.
const LEVELS_ON_STACK: usize = 150;

pub struct Definition<'m, 'a> {
    module: &'m mut Module<'a>,
    scope: Scope,
    direction: Direction,
    crossing: Crossing,
    form: Form,
    /// The cycle of types that its own is in.
    cycle: Option<Crossing>,
    value: Name,
    place: Name,
    depth: Name,
}

impl<'m, 'a> Definition<'m, 'a> {
    pub fn new(module: &'m mut Module<'a>, mut scope: Scope, converter: Converter) -> Self {
        let Converter { direction, crossing, form } = converter;
        let [value, place, depth] = ["value", "place", "depth"].map(|wish| scope.named(wish));
        let cycle = module.cycle_of_data(crossing);
        Definition { module, scope, direction, crossing, form, cycle, value, place, depth }
    }

    pub fn declaration(mut self, name: &str) -> Stmt {
        if let Form::Loose(template) = self.form {
            let body = self.recast_body(template);
            return tree::function(name, &[self.value], body, true).into();
        }
        let view = self.crossing.view(&mut self.module.types);
        if let Some((template, part)) = self.template(&view) {
            let part = self.module.converter(self.direction, part);
            let part = part.unwrap_or_else(|| self.module.helper("$same")).expect_ident();
            return self.module.define_from_template(template, name, &part.sym);
        }
        let is_deep = self.form == Form::Deep;
        let takes_depth = self.cycle.is_some() && !is_deep;
        let counts = takes_depth && matches!(view, View::Record | View::Variant);
        let mut body = Vec::from_iter(counts.then(|| self.count_level()));
        body.extend(self.body(view));
        let mut parameters = vec![self.value.clone()];
        parameters.extend((self.reads() && !is_deep).then(|| self.place.clone()));
        parameters.extend(takes_depth.then(|| self.depth.clone()));
        let mut function = tree::function(name, &parameters, body, is_deep);
        if counts {
            default_to_zero(&mut function);
        }
        function.into()
    }

    /// The helper of which this converter is a copy, and what it holds.
    fn template(&self, view: &View) -> Option<(&'static str, Crossing)> {
        let (reader, writer, part) = match (view, self.form) {
            (View::List(part), Form::Plain) => ("$readList", "$writeList", part),
            (View::Array(part), Form::Plain) => ("$readArray", "$writeArray", part),
            (View::Object(part), Form::Entries) => ("$readEntries", "$writeEntries", part),
            _ => return None,
        };
        Some((self.direction.choose(reader, writer), *part))
    }

    fn body(&mut self, view: View) -> Vec<Stmt> {
        let result = match view {
            View::Function if self.reads() => return self.read_function(),
            View::Variant if self.reads() => return self.read_variant(),
            View::Variant => return self.write_variant(),
            View::Record if self.reads() => return self.read_record(),
            View::Record => return self.write_record(self.ty(), &self.value(), None),
            View::Vector if self.reads() => return self.read_vector(),
            View::Vector => self.write_parts(0),
            View::Function => self.write_function(),
            View::Option(content) => self.option(content),
            View::List(item) => self.deep_items(item, None),
            View::Array(item) => self.deep_items(item, Some("$array")),
            View::Collection(list) => {
                self.collection(|this, value| this.part(list.into(), value, this.place()))
            }
            View::Object(part) => self.collection(|this, value| this.entries(part, value)),
            View::Handle => self.handle(),
            _ => unreachable!("it is converted by a helper, or refused"),
        };
        vec![tree::returning(result)]
    }

    fn ty(&self) -> Type {
        self.crossing.ty
    }

    fn value(&self) -> Expr {
        tree::name(&self.value)
    }

    /// The loop that runs the generators keeps their places for them.
    fn place(&self) -> Expr {
        if self.form == Form::Deep { tree::string("") } else { tree::name(&self.place) }
    }

    fn reads(&self) -> bool {
        self.direction == Direction::Read
    }

    /// `if ((depth += 1) > 150) return $convertDeep(...)`.
    fn count_level(&mut self) -> Stmt {
        let deep = self.module.converter_function(self.direction, self.crossing, Form::Deep);
        let arguments = [deep, self.value()].into_iter().chain(self.reads().then(|| self.place()));
        let on_heap = tree::returning(self.module.call_helper("$convertDeep", arguments));
        let deeper = tree::update(tree::name(&self.depth), op!("+="), tree::index(1));
        let is_too_deep = tree::binary(deeper, op!(">"), tree::index(LEVELS_ON_STACK));
        tree::branch(is_too_deep, vec![on_heap], Vec::new())
    }

    /// Converts a value inside this one. A writer ignores its `place`.
    fn part(&mut self, part: Crossing, value: Expr, place: Expr) -> Expr {
        let is_in_cycle = self.cycle.is_some() && self.module.cycle_of_data(part) == self.cycle;
        let place = self.reads().then_some(place);
        if is_in_cycle && self.form == Form::Deep {
            let deep = self.module.converter_function(self.direction, part, Form::Deep);
            return tree::yielding(tree::array([deep, value].into_iter().chain(place)), false);
        }
        let Some(converter) = self.module.converter(self.direction, part) else { return value };
        let depth = is_in_cycle.then(|| tree::name(&self.depth));
        tree::call(converter, [value].into_iter().chain(place).chain(depth))
    }

    fn option(&mut self, content: Crossing) -> Expr {
        let some = if self.reads() {
            let content = self.part(content, self.value(), self.place());
            self.module.make(self.ty(), 1, vec![content])
        } else {
            let inner = self.module.field(self.ty(), self.value(), 0);
            self.part(content, inner, self.place())
        };
        tree::conditional(tree::binary(self.value(), op!("=="), tree::null()), tree::null(), some)
    }

    /// Hands `value` and the generator for its parts to one of two generators in `containers.js`.
    fn delegate(&mut self, [reader, writer]: [&str; 2], part: Crossing, value: Expr) -> Expr {
        let each = self.module.converter_function(self.direction, part, Form::Deep);
        let helper = self.direction.choose(reader, writer);
        tree::yielding(self.module.call_helper(helper, [value, each]), true)
    }

    /// The generator of a list, or of an array if a helper that makes one is given.
    fn deep_items(&mut self, item: Crossing, array_maker: Option<&str>) -> Expr {
        let mut value = self.value();
        if array_maker.is_some() && !self.reads() {
            let items = self.module.call_helper("$items", [value]);
            value = self.module.call_helper("$list", [items]);
        }
        let items = self.delegate(["$readItemsDeep", "$writeItemsDeep"], item, value);
        if self.reads() {
            self.module.call_helper(array_maker.unwrap_or("$list"), [items])
        } else {
            items
        }
    }

    /// A `Map` or `Set`, given what converts its list.
    fn collection(&mut self, convert: impl FnOnce(&mut Self, Expr) -> Expr) -> Expr {
        let (functions, value) =
            (self.module.collection(self.ty()).expect("it crosses"), self.value());
        if self.reads() {
            let list = convert(self, value);
            tree::call(self.module.callee(Caller::default(), functions.from_list), [list])
        } else {
            let to_list = self.module.callee(Caller::default(), functions.to_list);
            convert(self, tree::call(to_list, [value]))
        }
    }

    fn entries(&mut self, part: Crossing, value: Expr) -> Expr {
        if self.form == Form::Deep {
            return self.delegate(["$readEntriesDeep", "$writeEntriesDeep"], part, value);
        }
        let entries = self.module.converter_function(self.direction, self.crossing, Form::Entries);
        let place = self.reads().then(|| self.place());
        let depth = self.cycle.map(|_| tree::name(&self.depth));
        tree::call(entries, [value].into_iter().chain(place).chain(depth))
    }

    fn expect(&mut self, helper: &str, arguments: impl IntoIterator<Item = Expr>) -> Stmt {
        tree::statement(self.module.call_helper(helper, arguments))
    }

    /// Adds this value's place to a mismatch in `body`.
    fn within_place(&mut self, body: Vec<Stmt>) -> Vec<Stmt> {
        if self.form == Form::Deep {
            return body;
        }
        let error = self.scope.named("error");
        let placed = self.module.call_helper("$within", [tree::name(&error), self.place()]);
        vec![tree::try_catch(body, &error, tree::throw(placed))]
    }
}

/// Lets a caller from outside the cycle leave out the last parameter, `depth`.
fn default_to_zero(function: &mut Decl) {
    if let Some(depth) = function.as_mut_fn_decl().and_then(|it| it.function.params.last_mut()) {
        let (left, right) = (depth.pat.clone().into(), tree::index(0).into());
        depth.pat = AssignPat { span: DUMMY_SP, left, right }.into();
    }
}
