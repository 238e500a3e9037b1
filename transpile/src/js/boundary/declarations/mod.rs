//! The `.d.ts` file: TypeScript's view of the exports.
//!
//! A record is an object type and a variant a union, each under its own name, and that is the exact type
//! of a result. The readers accept more, such as a missing `Option` field or a `bigint`, so where that
//! makes a difference `Order` has a companion `OrderInput`, which the parameters use.

mod syntax;
mod types;

use rustc_hash::{FxHashMap, FxHashSet};
use swc_common::DUMMY_SP;
use swc_ecma_ast::{Decl, ModuleItem, Pat, TsType, TsTypeAliasDecl, VarDeclKind};

use self::syntax::{annotated, annotation, object, property, reference, type_parameters};
use self::types::{Way, variable_name};
use super::crossing::{Crossing, INHERITED, View, constructor_key, field_key};
use crate::ir::{Export, ExportKind, ExportedType};
use crate::js::formats::export_list;
use crate::js::module::Module;
use crate::js::names::{Globals, Name, Scope, is_identifier};
use crate::js::options::{Format, Options};
use crate::js::print::{Marks, print};
use crate::js::tree;
use crate::types::{Constructor, Data, DataId, DataKind, Tagging, Type, TypeKind, TypeVariable};

/// The key that only handles have. It exists only in the types.
const BRAND: &str = "handle$brand";

impl Module<'_> {
    pub(in crate::js) fn declarations(&mut self) -> String {
        self.marks = Marks::new(&Options::default());
        let program = self.program;
        let mut file = Declarations {
            declared_names: self.types.data.values().map(|data| data.name.clone()).collect(),
            module: self,
            type_names: Globals::of_types(),
            names: FxHashMap::default(),
            outputs: Vec::new(),
            inputs: Vec::new(),
            looseness: FxHashMap::default(),
            variables: Vec::new(),
            context: Context::Exact,
        };
        let mut aliases = Vec::new();
        for exported in &program.exported_types {
            match exported {
                ExportedType::Data(data) => drop(file.data_name(*data, Way::Out)),
                ExportedType::Alias { name, .. } => {
                    aliases.push((file.type_names.fresh(name), exported))
                }
            }
        }
        let mut items: Vec<_> =
            aliases.into_iter().filter_map(|(name, alias)| file.alias(&name, alias)).collect();
        let mut exports = file.exports();
        items.extend(file.data_declarations());
        if file.outputs.iter().any(|&data| file.module.types.data[data].host.opaque) {
            items.insert(0, syntax::declare_symbol(BRAND));
            // Without an export list, a declaration file exports all that it declares.
            exports.push(export_list(Vec::new()));
        }
        items.extend(exports);
        print(items, &self.marks, false).text
    }
}

struct Declarations<'m, 'a> {
    module: &'m mut Module<'a>,
    type_names: Globals,
    /// The names of the program's own types, which no companion may take.
    declared_names: FxHashSet<Name>,
    names: FxHashMap<(DataId, Way), Name>,
    /// The types that have been named, and those whose companions have.
    outputs: Vec<DataId>,
    inputs: Vec<DataId>,
    /// Whether a type needs a companion.
    looseness: FxHashMap<DataId, bool>,
    /// Those of the declaration being written.
    variables: Vec<TypeVariable>,
    context: Context,
}

/// What is being declared.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Context {
    Signature,
    /// A type under its own name. Hosts write values of it too, so a function in it must not be handed
    /// companions, whose fields it could not rely on.
    Exact,
    Companion,
    /// The companion of a generic type that holds functions. It has each parameter twice: as the host
    /// may give it, and as the host's functions get it.
    TwoWayCompanion,
}

impl Declarations<'_, '_> {
    fn exports(&mut self) -> Vec<ModuleItem> {
        let (program, options) = (self.module.program, self.module.options);
        let mut names = Globals::new(false);
        let (mut items, mut renamed, mut members) = (Vec::new(), Vec::new(), Vec::new());
        // A script exports nothing: its functions are members of one global.
        let global = options
            .name
            .as_deref()
            .filter(|name| options.format == Format::Iife && is_identifier(name));
        for export in &program.exports {
            let local = names.fresh(&export.name);
            let (declaration, by_name) =
                (self.value(export, &local), global.is_none() && local == export.name);
            items.push(self.module.export(declaration, export.doc.as_deref(), by_name));
            if global.is_some() {
                let doc = self.module.marks.doc(export.doc.as_deref());
                members.push(property(&export.name, syntax::type_of(&local), doc).into());
            } else if !by_name {
                renamed.push((export.name.clone(), local));
            }
        }
        items.extend(global.map(|name| syntax::declare_global(name, object(members))));
        if !renamed.is_empty() || global.is_some() || program.exports.is_empty() {
            items.push(export_list(renamed));
        }
        items
    }

    fn value(&mut self, export: &Export, name: &str) -> Decl {
        let function = &self.module.program.functions[export.function];
        (self.variables, self.context) = (Vec::new(), Context::Signature);
        if export.kind != ExportKind::Function {
            // A constant has no type parameters. It holds no value of one, so any type will do.
            let any = TypeKind::Slot(Type::UNIT);
            let ty = self.module.types.substitute_all(function.results[0], any);
            let variable = annotated(name, self.ty(ty.into(), Way::Out));
            let mut constant = tree::declaration(VarDeclKind::Const, [(variable.into(), None)]);
            constant.as_mut_var().into_iter().for_each(|declared| declared.declare = true);
            return constant;
        }
        let mut scope = Scope::new(false, Default::default());
        let named = function.parameters.iter().enumerate().map(|(index, &local)| {
            let local = &function.locals[local];
            let unnamed = format!("argument{}", index + 1);
            (scope.named(local.name.as_deref().unwrap_or(&unnamed)), local.ty)
        });
        let parameters = self.parameters(named.collect(), Way::In);
        let result = self.ty(function.results[0].into(), Way::Out);
        let mut declared = tree::function(name, &[], Vec::new(), false).expect_fn_decl();
        declared.declare = true;
        declared.function.body = None;
        declared.function.params = parameters.into_iter().map(|it| Pat::from(it).into()).collect();
        declared.function.type_params = type_parameters(self.variable_names());
        declared.function.return_type = Some(annotation(result));
        declared.into()
    }

    fn alias(&mut self, name: &str, alias: &ExportedType) -> Option<ModuleItem> {
        let ExportedType::Alias { parameters, ty, doc, .. } = alias else { return None };
        (self.variables, self.context) = (Vec::new(), Context::Exact);
        parameters.iter().for_each(|&parameter| drop(self.ty(parameter.into(), Way::Out)));
        let ty = self.ty((*ty).into(), Way::Out);
        Some(self.declare_type(name, ty, doc.as_deref()))
    }

    /// Every type that has been named, and all that these name in turn.
    fn data_declarations(&mut self) -> Vec<ModuleItem> {
        let (mut items, mut outputs, mut inputs) = (Vec::new(), 0, 0);
        loop {
            if let Some(&data) = self.outputs.get(outputs) {
                items.push(self.data(data, Way::Out));
                outputs += 1;
            } else if let Some(&data) = self.inputs.get(inputs) {
                items.push(self.data(data, Way::In));
                inputs += 1;
            } else {
                return items;
            }
        }
    }

    fn data(&mut self, id: DataId, way: Way) -> ModuleItem {
        let data = self.module.types.data[id].clone();
        self.variables.clone_from(&data.parameters);
        self.context = match way {
            Way::Out => Context::Exact,
            Way::In if self.is_two_way(id) => Context::TwoWayCompanion,
            Way::In => Context::Companion,
        };
        let ty = if data.host.opaque {
            self.handle(id)
        } else if data.kind == DataKind::Record {
            self.record(&data, way)
        } else {
            let case = |constructor| self.constructor(&data.host.tagging, constructor, way);
            syntax::union(data.constructors.iter().map(case).collect())
        };
        let (name, own_name) = (self.data_name(id, way), self.data_name(id, Way::Out));
        let companion = format!("All that is accepted where a {{@link {own_name}}} is taken.");
        self.declare_type(
            &name,
            ty,
            if way == Way::In { Some(&companion) } else { data.doc.as_deref() },
        )
    }

    fn handle(&mut self, id: DataId) -> TsType {
        let name = syntax::text(&self.data_name(id, Way::Out));
        let arguments = self.variable_names().into_iter().map(|(it, _)| reference(&it, Vec::new()));
        let parts = syntax::tuple([name].into_iter().chain(arguments).collect());
        let mut brand = property(BRAND, parts, DUMMY_SP);
        (brand.computed, brand.readonly) = (true, true);
        object(vec![brand.into()])
    }

    fn record(&mut self, data: &Data, way: Way) -> TsType {
        let mut members = Vec::new();
        for field in &data.constructors[0].fields {
            let crossing = Crossing::of_field(field.ty, field);
            let (ty, is_optional) = match (way, crossing.view(&mut self.module.types)) {
                (Way::Out, View::Option(content)) if field.host.skip_none => {
                    (self.ty(content, way), true)
                }
                (Way::In, _) if field.host.default => {
                    (types::or_undefined(self.ty(crossing, way)), true)
                }
                _ => (self.ty(crossing, way), self.may_be_absent(field.ty, way)),
            };
            let doc = self.module.marks.doc(field.doc.as_deref());
            let key = field_key(field);
            // Where such a field is absent, TypeScript sees the method that every object has.
            let ty = match is_optional && way == Way::In && INHERITED.contains(&&*key) {
                true => syntax::union(vec![ty, reference("globalThis.Function", Vec::new())]),
                false => ty,
            };
            let mut member = property(&key, ty, doc);
            member.optional = is_optional;
            members.push(member.into());
        }
        object(members)
    }

    fn constructor(&mut self, tagging: &Tagging, constructor: &Constructor, way: Way) -> TsType {
        let (key, doc) = (constructor_key(constructor), constructor.doc.as_deref());
        let fields: Vec<_> = constructor.fields.iter().map(|field| field.ty).collect();
        let payload = match fields[..] {
            [] => None,
            [only] => Some(self.ty(only.into(), way)),
            _ => Some(self.tuple(&fields, way)),
        };
        let mut member = |name: &str, ty| property(name, ty, self.module.marks.doc(doc)).into();
        match (tagging, payload) {
            (Tagging::External, None) => syntax::text(key),
            (Tagging::External, Some(payload)) => object(vec![member(key, payload)]),
            (Tagging::Adjacent { tag, .. } | Tagging::Internal { tag }, None) => {
                object(vec![member(tag, syntax::text(key))])
            }
            (Tagging::Internal { tag }, Some(record)) => {
                syntax::both(object(vec![member(tag, syntax::text(key))]), record)
            }
            (Tagging::Adjacent { tag, content }, Some(payload)) => {
                let tag = member(tag, syntax::text(key));
                let mut content = property(content, payload, DUMMY_SP);
                content.optional = matches!(fields[..], [only] if self.may_be_absent(only, way));
                object(vec![tag, content.into()])
            }
        }
    }

    fn declare_type(&mut self, name: &str, ty: TsType, doc: Option<&str>) -> ModuleItem {
        let alias = TsTypeAliasDecl {
            span: DUMMY_SP,
            declare: false,
            id: tree::identifier(name),
            type_params: type_parameters(self.variable_names()),
            type_ann: ty.into(),
        };
        self.module.export(alias.into(), doc, true)
    }

    /// The name of a type, or with `Way::In` that of its companion. Either will be declared.
    fn data_name(&mut self, data: DataId, way: Way) -> Name {
        if let Some(name) = self.names.get(&(data, way)) {
            return name.clone();
        }
        let name = if way == Way::Out {
            self.outputs.push(data);
            self.type_names.fresh(&self.module.types.data[data].name)
        } else {
            self.inputs.push(data);
            let own = self.data_name(data, Way::Out);
            let is_taken = self.declared_names.contains(&*format!("{own}Input"));
            self.type_names.fresh(&format!("{own}{}Input", if is_taken { "$" } else { "" }))
        };
        self.names.insert((data, way), name.clone());
        name
    }

    /// The type parameters of what is being declared, with their defaults.
    fn variable_names(&self) -> Vec<(String, Option<TsType>)> {
        let indices = || 0..self.variables.len();
        let mut names: Vec<_> =
            indices().map(|index| (variable_name(index, false), None)).collect();
        if self.context == Context::TwoWayCompanion {
            let default = |index| reference(&variable_name(index, false), Vec::new());
            names.extend(indices().map(|index| (variable_name(index, true), Some(default(index)))));
        }
        names
    }
}
