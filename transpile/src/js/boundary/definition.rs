//! The body of one converter.

use swc_ecma_ast::{Expr, Stmt, op};

use super::converters::{Converter, Direction, Form};
use super::{argument, uncurried};
use crate::js::depth::Caller;
use crate::js::module::Module;
use crate::js::names::{Name, Scope, is_identifier};
use crate::js::tree;
use crate::types::{DataId, DataKind, Type, TypeKind};

/// Every object has these, so only the object's own property counts as the field.
const INHERITED: [&str; 12] = [
    "__proto__",
    "__defineGetter__",
    "__defineSetter__",
    "__lookupGetter__",
    "__lookupSetter__",
    "constructor",
    "hasOwnProperty",
    "isPrototypeOf",
    "propertyIsEnumerable",
    "toLocaleString",
    "toString",
    "valueOf",
];

pub struct Definition<'m, 'a> {
    pub module: &'m mut Module<'a>,
    pub scope: Scope,
    pub converter: Converter,
    /// The cycle of types that its own is in.
    pub cycle: Option<Type>,
    /// Its parameters. A writer has no `place`, and ignores those of its parts.
    pub value: Name,
    pub place: Name,
}

impl Definition<'_, '_> {
    fn value(&self) -> Expr {
        tree::name(&self.value)
    }

    fn place(&self) -> Expr {
        tree::name(&self.place)
    }

    fn reads(&self) -> bool {
        self.converter.direction == Direction::Read
    }

    pub fn body(mut self) -> Vec<Stmt> {
        let ty = self.converter.ty;
        let result = match (
            self.module.types.kind(ty).clone(),
            self.module.types.data_of(ty).map(|data| data.kind),
        ) {
            _ if self.converter.form == Form::AnyDepth => {
                let [plain, deep] = [Form::Plain, Form::Deep].map(|form| {
                    self.module.converter_function(Converter { form, ..self.converter })
                });
                let place = if self.reads() { self.place() } else { tree::string("") };
                self.module.call_helper("$convertAnyDepth", [self.value(), place, plain, deep])
            }
            (TypeKind::Function(..), _) if self.reads() => return self.read_function(),
            (TypeKind::Function(..), _) => self.write_function(),
            (TypeKind::Data(DataId::LIST, element), _) => self.list(element[0]),
            (TypeKind::Data(DataId::OPTION, content), _) => self.option(content[0]),
            (_, Some(DataKind::Map | DataKind::Set)) => self.collection(),
            (_, Some(DataKind::Variant)) if self.reads() => return self.read_variant(),
            (_, Some(DataKind::Variant)) => return self.write_variant(),
            _ if self.reads() => return self.read_product(),
            _ => self.write_fields(0),
        };
        vec![tree::returning(result)]
    }

    /// The generator for `ty`, if this is a generator that must yield to it.
    fn deep_converter(&mut self, ty: Type) -> Option<Expr> {
        let yields =
            self.converter.form == Form::Deep && self.module.cycle_of_data(ty) == self.cycle;
        yields.then(|| self.module.converter_function(Converter { ty, ..self.converter }))
    }

    fn part(&mut self, ty: Type, value: Expr, place: Expr) -> Expr {
        let arguments = [value].into_iter().chain(self.reads().then_some(place));
        if let Some(deep) = self.deep_converter(ty) {
            return tree::yielding(tree::array([deep].into_iter().chain(arguments)), false);
        }
        match self.module.converter(self.converter.direction, ty, self.cycle) {
            Some(converter) => tree::call(converter, arguments),
            None => arguments.into_iter().next().unwrap_or_default(),
        }
    }

    fn list(&mut self, element: Type) -> Expr {
        if let Some(deep) = self.deep_converter(element) {
            let helper = if self.reads() { "$readListDeep" } else { "$writeListDeep" };
            return tree::yielding(self.module.call_helper(helper, [self.value(), deep]), true);
        }
        let each = self.module.converter(self.converter.direction, element, self.cycle);
        let each = each.unwrap_or_else(|| self.module.helper("$same"));
        if self.reads() {
            self.module.call_helper("$readList", [self.value(), self.place(), each])
        } else {
            self.module.call_helper("$writeList", [self.value(), each])
        }
    }

    fn option(&mut self, content: Type) -> Expr {
        let ty = self.converter.ty;
        let some = if self.reads() {
            let content = self.part(content, self.value(), self.place());
            self.module.make(ty, 1, vec![content])
        } else {
            let inner = self.module.field(ty, self.value(), 0);
            self.part(content, inner, self.place())
        };
        tree::conditional(tree::binary(self.value(), op!("=="), tree::null()), tree::null(), some)
    }

    fn collection(&mut self) -> Expr {
        let ty = self.converter.ty;
        let functions = self.module.program.collections[&ty];
        let list =
            self.module.list_of_collection(ty).expect("every collection that crosses has a list");
        if self.reads() {
            let items = self.part(list, self.value(), self.place());
            tree::call(self.module.callee(Caller::default(), functions.from_list), [items])
        } else {
            let items = tree::call(
                self.module.callee(Caller::default(), functions.to_list),
                [self.value()],
            );
            self.part(list, items, self.place())
        }
    }

    /// The names of a record's fields.
    fn field_names(&self) -> Option<Vec<Name>> {
        let data = self
            .module
            .types
            .data_of(self.converter.ty)
            .filter(|data| data.kind == DataKind::Record)?;
        data.constructors[0].fields.iter().map(|field| field.name.clone()).collect()
    }

    /// A record, a vector, or a constructor's payload, as the host sees it.
    fn write_fields(&mut self, constructor: usize) -> Expr {
        let ty = self.converter.ty;
        let mut values = Vec::new();
        for (index, field) in self.module.types.fields(ty, constructor).into_iter().enumerate() {
            let value = self.module.field(ty, self.value(), index);
            values.push(self.part(field, value, self.place()));
        }
        match self.field_names() {
            Some(names) => tree::object(names.into_iter().zip(values)),
            None if values.len() == 1 => values.remove(0),
            None => tree::array(values),
        }
    }

    fn write_variant(&mut self) -> Vec<Stmt> {
        let ty = self.converter.ty;
        let mut cases = Vec::new();
        for (constructor, (name, has_fields)) in self.constructors().into_iter().enumerate() {
            let payload = has_fields.then(|| ("value", self.write_fields(constructor)));
            let object = tree::object([("tag", tree::string(&name))].into_iter().chain(payload));
            cases.push(vec![tree::returning(object)]);
        }
        match cases.len() {
            1 => cases.remove(0),
            2 => {
                let test = self.module.is_constructor(ty, self.value(), 0);
                [tree::branch(test, cases.remove(0), Vec::new())]
                    .into_iter()
                    .chain(cases.remove(0))
                    .collect()
            }
            _ => {
                let cases =
                    cases.into_iter().enumerate().map(|(tag, body)| (vec![tree::index(tag)], body));
                vec![tree::switch(self.module.discriminant(ty, self.value()), cases.collect())]
            }
        }
    }

    fn constructors(&self) -> Vec<(Name, bool)> {
        let constructors = self
            .module
            .types
            .data_of(self.converter.ty)
            .into_iter()
            .flat_map(|data| &data.constructors);
        constructors.map(|each| (each.name.clone(), !each.fields.is_empty())).collect()
    }

    fn expect(&mut self, helper: &str, arguments: impl IntoIterator<Item = Expr>) -> Stmt {
        tree::statement(self.module.call_helper(helper, arguments))
    }

    /// The value made from the elements of `array`, which stands at `path` in this one.
    fn read_elements(&mut self, constructor: usize, array: &Expr, path: &str) -> Expr {
        let ty = self.converter.ty;
        let types = self.module.types.fields(ty, constructor).into_iter().enumerate();
        let read = |(index, field)| {
            self.part(
                field,
                tree::element(array.clone(), tree::index(index)),
                tree::string(&format!("{path}[{index}]")),
            )
        };
        let fields = types.map(read).collect();
        self.module.make(ty, constructor, fields)
    }

    fn read_product(&mut self) -> Vec<Stmt> {
        let ty = self.converter.ty;
        let types = self.module.types.fields(ty, 0);
        let Some(names) = self.field_names() else {
            let check =
                self.expect("$expectArray", [self.value(), self.place(), tree::index(types.len())]);
            let vector = self.read_elements(0, &self.value(), "");
            return vec![check, self.within_place(vec![tree::returning(vector)])];
        };
        let mut fields = Vec::new();
        for (name, field) in names.iter().zip(types) {
            let value = if INHERITED.contains(&&**name) {
                self.module.call_helper("$own", [self.value(), tree::string(name)])
            } else {
                tree::member(self.value(), name)
            };
            let place =
                if is_identifier(name) { format!(".{name}") } else { format!("[{name:?}]") };
            fields.push(self.part(field, value, tree::string(&place)));
        }
        let record = self.module.make(ty, 0, fields);
        vec![
            self.expect("$expectObject", [self.value(), self.place()]),
            self.within_place(vec![tree::returning(record)]),
        ]
    }

    fn read_variant(&mut self) -> Vec<Stmt> {
        let ty = self.converter.ty;
        let (tag, payload) =
            (tree::member(self.value(), "tag"), tree::member(self.value(), "value"));
        let constructors = self.constructors();
        let mut cases = Vec::new();
        for (constructor, (name, _)) in constructors.iter().enumerate() {
            let body = match self.module.types.fields(ty, constructor)[..] {
                [] => vec![tree::returning(self.module.make(ty, constructor, Vec::new()))],
                [only] => {
                    let field = self.part(only, payload.clone(), tree::string(".value"));
                    vec![tree::returning(self.module.make(ty, constructor, vec![field]))]
                }
                ref several => vec![
                    self.expect(
                        "$expectArray",
                        [payload.clone(), tree::string(".value"), tree::index(several.len())],
                    ),
                    tree::returning(self.read_elements(constructor, &payload, ".value")),
                ],
            };
            cases.push((vec![tree::string(name)], body));
        }
        let names: Vec<_> = constructors.iter().map(|(name, _)| &**name).collect();
        let expected = tree::string(&format!("one of {}", names.join(", ")));
        let unknown = tree::throw(self.module.call_helper("$unknownTag", [tag.clone(), expected]));
        let body = self.within_place(vec![tree::switch(tag, cases), unknown]);
        vec![self.expect("$expectObject", [self.value(), self.place()]), body]
    }

    /// Adds this value's place to a mismatch in `body`.
    fn within_place(&mut self, body: Vec<Stmt>) -> Stmt {
        let error = self.scope.named("error");
        let placed = self.module.call_helper("$within", [tree::name(&error), self.place()]);
        tree::try_catch(body, &error, tree::throw(placed))
    }

    /// The function's parameters, as the program passes them: a few at a time, with the type that takes them.
    fn stages(&mut self) -> Vec<(Type, Vec<(Type, Name)>)> {
        let mut stages = Vec::new();
        let mut ty = self.converter.ty;
        while let TypeKind::Function(parameters, result) = self.module.types.kind(ty) {
            stages.push((
                ty,
                parameters.iter().map(|&parameter| (parameter, self.scope.fresh(None))).collect(),
            ));
            ty = *result;
        }
        stages
    }

    fn read_function(&mut self) -> Vec<Stmt> {
        let (stages, (_, result)) =
            (self.stages(), uncurried(&self.module.types, self.converter.ty));
        let parameters = stages.iter().flat_map(|(_, parameters)| parameters);
        let arguments: Vec<_> =
            parameters.map(|(ty, name)| self.module.write(*ty, tree::name(name))).collect();
        // Inside an array it has no place of its own, and is called long after the array was read.
        let name = tree::binary(self.place(), op!("||"), tree::string("callback"));
        let place = tree::binary(name, op!(bin, "+"), tree::string("()"));
        let mut function = self.module.read(result, tree::call(self.value(), arguments), place);
        for (_, parameters) in stages.into_iter().rev() {
            let names: Vec<_> = parameters.into_iter().map(|(_, name)| name).collect();
            function = tree::arrow(&names, vec![tree::returning(function)]);
        }
        vec![
            self.expect("$expectFunction", [self.value(), self.place()]),
            tree::returning(function),
        ]
    }

    fn write_function(&mut self) -> Expr {
        let (stages, (_, result)) =
            (self.stages(), uncurried(&self.module.types, self.converter.ty));
        let span = self.module.conversions.span.expect("only exports and externs convert");
        let (mut names, mut body) = (Vec::new(), Vec::new());
        let mut applied = self.value();
        for (ty, parameters) in stages {
            let mut operands = vec![applied];
            for (parameter, name) in parameters {
                let read = self.module.read(
                    parameter,
                    tree::name(&name),
                    tree::string(&argument(names.len())),
                );
                body.extend((!read.is_ident()).then(|| tree::assign(tree::name(&name), read)));
                operands.push(tree::name(&name));
                names.push(name);
            }
            applied = self.module.apply(Caller::default(), ty, operands, span);
        }
        body.push(tree::returning(self.module.write(result, applied)));
        tree::arrow(&names, vec![self.module.explained(body, &mut self.scope, span)])
    }
}
