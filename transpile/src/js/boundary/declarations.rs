//! The `.d.ts` file: TypeScript's view of the exports.
//!
//! A record is an object type and a variant a tagged union, each under its own name. An `int` is a
//! `number` or, with `--bigint`, a `bigint`.

use rustc_hash::FxHashMap;
use swc_common::DUMMY_SP;
use swc_ecma_ast::{
    BindingIdent, Decl, ModuleItem, Pat, TsArrayType, TsFnParam, TsFnType, TsKeywordType,
    TsKeywordTypeKind as Keyword, TsLit, TsLitType, TsParenthesizedType, TsPropertySignature,
    TsTupleElement, TsTupleType, TsType, TsTypeAliasDecl, TsTypeAnn, TsTypeElement, TsTypeLit,
    TsTypeOperator, TsTypeOperatorOp, TsTypeParam, TsTypeParamDecl, TsTypeParamInstantiation,
    TsTypeRef, TsUnionType, VarDeclKind,
};

use super::uncurried;
use crate::deep::deep;
use crate::ir::{Export, ExportKind, ExportedType};
use crate::js::formats::export_list;
use crate::js::module::Module;
use crate::js::names::{Globals, Name, Scope, is_identifier};
use crate::js::options::{Format, Options};
use crate::js::print::{Marks, print};
use crate::js::tree;
use crate::types::{Constructor, DataId, DataKind, Type, TypeKind, TypeVariable};

impl Module<'_> {
    pub(in crate::js) fn declarations(&mut self) -> String {
        self.marks = Marks::new(&Options::default());
        let program = self.program;
        let mut file = Declarations {
            module: self,
            type_names: Globals::new(false),
            data_names: FxHashMap::default(),
            to_declare: Vec::new(),
            variables: Vec::new(),
        };
        let mut aliases = Vec::new();
        for exported in &program.exported_types {
            match exported {
                ExportedType::Data(data) => drop(file.data_name(*data)),
                ExportedType::Alias { name, .. } => {
                    aliases.push((file.type_names.fresh(name), exported))
                }
            }
        }
        let mut items: Vec<_> =
            aliases.into_iter().filter_map(|(name, alias)| file.alias(&name, alias)).collect();
        let exports = file.exports();
        let mut declared = 0;
        while let Some(&data) = file.to_declare.get(declared) {
            items.push(file.data(data));
            declared += 1;
        }
        items.extend(exports);
        print(items, &self.marks, false).text
    }
}

struct Declarations<'m, 'a> {
    module: &'m mut Module<'a>,
    type_names: Globals,
    data_names: FxHashMap<DataId, Name>,
    to_declare: Vec<DataId>,
    /// Those of the declaration being written.
    variables: Vec<TypeVariable>,
}

/// Which way a value goes. What the program takes may be a little looser than what it gives.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Way {
    In,
    Out,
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
                members.push(self.property(&export.name, type_of(&local), export.doc.as_deref()));
            } else if !by_name {
                renamed.push((export.name.clone(), local));
            }
        }
        items.extend(global.map(|name| declare_global(name, object(members))));
        if !renamed.is_empty() || global.is_some() || program.exports.is_empty() {
            items.push(export_list(renamed));
        }
        items
    }

    fn value(&mut self, export: &Export, name: &str) -> Decl {
        let function = &self.module.program.functions[export.function];
        self.variables.clear();
        let mut scope = Scope::new(false, Default::default());
        let mut parameters = Vec::new();
        for (index, &local) in function.parameters.iter().enumerate() {
            let local = &function.locals[local];
            let name =
                scope.named(local.name.as_deref().unwrap_or(&format!("argument{}", index + 1)));
            parameters.push(annotated(&name, self.ty(local.ty, Way::In)));
        }
        let result = self.ty(function.results[0], Way::Out);
        let mut declaration = if export.kind == ExportKind::Function {
            tree::function(name, &[], Vec::new(), false)
        } else {
            tree::declaration(VarDeclKind::Const, [(tree::pattern(name), None)])
        };
        match &mut declaration {
            Decl::Fn(declared) => {
                declared.declare = true;
                declared.function.body = None;
                declared.function.params =
                    parameters.into_iter().map(|name| Pat::from(name).into()).collect();
                declared.function.type_params = self.type_parameters();
                declared.function.return_type = Some(annotation(result));
            }
            Decl::Var(declared) => {
                declared.declare = true;
                // A constant has no type parameters. It holds no value of one, so any type will do.
                let result = if self.variables.is_empty() {
                    result
                } else {
                    self.without_variables(function.results[0])
                };
                declared.decls[0].name = annotated(name, result).into();
            }
            _ => {}
        }
        declaration
    }

    fn without_variables(&mut self, ty: Type) -> TsType {
        let any = self.module.types.intern(TypeKind::Slot(Type::UNIT));
        let closed = self.module.types.substitute(ty, &|_| Some(any), &mut FxHashMap::default());
        self.ty(closed, Way::Out)
    }

    fn alias(&mut self, name: &str, alias: &ExportedType) -> Option<ModuleItem> {
        let ExportedType::Alias { parameters, ty, doc, .. } = alias else { return None };
        self.variables.clear();
        parameters.iter().for_each(|&parameter| drop(self.ty(parameter, Way::Out)));
        let ty = self.ty(*ty, Way::Out);
        Some(self.declare_type(name, ty, doc.as_deref()))
    }

    fn data(&mut self, id: DataId) -> ModuleItem {
        let data = self.module.types.data[id].clone();
        self.variables.clone_from(&data.parameters);
        let ty = if data.kind == DataKind::Record {
            let mut members = Vec::new();
            for field in &data.constructors[0].fields {
                let ty = self.ty(field.ty, Way::Out);
                members.push(self.property(
                    field.name.as_deref().unwrap_or_default(),
                    ty,
                    field.doc.as_deref(),
                ));
            }
            object(members)
        } else {
            union(
                data.constructors.iter().map(|constructor| self.constructor(constructor)).collect(),
            )
        };
        let name = self.data_name(id);
        self.declare_type(&name, ty, data.doc.as_deref())
    }

    fn constructor(&mut self, constructor: &Constructor) -> TsType {
        let tag =
            TsLitType { span: DUMMY_SP, lit: TsLit::Str(tree::string_literal(&constructor.name)) };
        let mut members = vec![self.property("tag", tag.into(), constructor.doc.as_deref())];
        let mut fields: Vec<_> =
            constructor.fields.iter().map(|field| self.ty(field.ty, Way::Out)).collect();
        let payload = if fields.len() > 1 { Some(tuple(fields)) } else { fields.pop() };
        members.extend(payload.map(|payload| self.property("value", payload, None)));
        object(members)
    }

    fn declare_type(&mut self, name: &str, ty: TsType, doc: Option<&str>) -> ModuleItem {
        let (id, type_params) = (tree::identifier(name), self.type_parameters());
        let alias = TsTypeAliasDecl {
            span: DUMMY_SP,
            declare: false,
            id,
            type_params,
            type_ann: ty.into(),
        };
        self.module.export(alias.into(), doc, true)
    }

    fn property(&mut self, name: &str, ty: TsType, doc: Option<&str>) -> TsTypeElement {
        TsTypeElement::from(TsPropertySignature {
            span: self.module.marks.doc(doc),
            readonly: false,
            key: Box::new(if is_identifier(name) { tree::name(name) } else { tree::string(name) }),
            computed: false,
            optional: false,
            type_ann: Some(annotation(ty)),
        })
    }

    fn data_name(&mut self, data: DataId) -> Name {
        let declare = || {
            self.to_declare.push(data);
            self.type_names.fresh(&self.module.types.data[data].name)
        };
        self.data_names.entry(data).or_insert_with(declare).clone()
    }

    /// A type's name starts with a capital, so these hide none.
    fn variable_name(index: usize) -> String {
        format!("t{}", index + 1)
    }

    fn type_parameters(&self) -> Option<Box<TsTypeParamDecl>> {
        let parameter = |index| TsTypeParam {
            span: DUMMY_SP,
            name: tree::identifier(&Self::variable_name(index)),
            is_in: false,
            is_out: false,
            is_const: false,
            constraint: None,
            default: None,
        };
        let params: Vec<_> = (0..self.variables.len()).map(parameter).collect();
        (!params.is_empty()).then(|| Box::new(TsTypeParamDecl { span: DUMMY_SP, params }))
    }

    fn types(&mut self, types: &[Type], way: Way) -> Vec<TsType> {
        types.iter().map(|&ty| deep(|| self.ty(ty, way))).collect()
    }

    fn ty(&mut self, ty: Type, way: Way) -> TsType {
        match self.module.types.kind(ty).clone() {
            TypeKind::Unit => keyword(Keyword::TsNullKeyword),
            TypeKind::Bool => keyword(Keyword::TsBooleanKeyword),
            TypeKind::Str | TypeKind::Scalar(_) => keyword(Keyword::TsStringKeyword),
            TypeKind::Array(element) => array(self.types(&[element], way).remove(0), way),
            TypeKind::Int if way == Way::In => {
                union([Keyword::TsNumberKeyword, Keyword::TsBigIntKeyword].map(keyword).into())
            }
            TypeKind::Int if self.module.options.bigint => keyword(Keyword::TsBigIntKeyword),
            TypeKind::Int | TypeKind::Float => keyword(Keyword::TsNumberKeyword),
            TypeKind::Slot(_) => keyword(Keyword::TsAnyKeyword),
            TypeKind::Variable(variable) => {
                if !self.variables.contains(&variable) {
                    self.variables.push(variable);
                }
                let index = self.variables.iter().position(|&other| other == variable);
                reference(&Self::variable_name(index.unwrap_or_default()), Vec::new())
            }
            TypeKind::Vector(parts) => readonly(tuple(self.types(&parts, way)), way),
            TypeKind::Function(..) => self.function(ty, way),
            TypeKind::Data(data, arguments) => match (data, self.module.types.data[data].kind) {
                (DataId::LIST, _) | (_, DataKind::Set) => {
                    array(self.types(&arguments, way).remove(0), way)
                }
                (_, DataKind::Map) => array(readonly(tuple(self.types(&arguments, way)), way), way),
                (DataId::OPTION, _) => {
                    let mut choices = self.types(&arguments, way);
                    choices.push(keyword(Keyword::TsNullKeyword));
                    choices.extend((way == Way::In).then(|| keyword(Keyword::TsUndefinedKeyword)));
                    union(choices)
                }
                _ => reference(&self.data_name(data), self.types(&arguments, Way::Out)),
            },
        }
    }

    fn function(&mut self, ty: Type, way: Way) -> TsType {
        let (parameters, result) = uncurried(&self.module.types, ty);
        let parameters = self.types(&parameters, if way == Way::In { Way::Out } else { Way::In });
        let parameter =
            |(index, ty)| TsFnParam::Ident(annotated(&format!("argument{}", index + 1), ty));
        let params = parameters.into_iter().enumerate().map(parameter).collect();
        TsFnType {
            span: DUMMY_SP,
            params,
            type_params: None,
            type_ann: annotation(self.ty(result, way)),
        }
        .into()
    }
}

fn keyword(kind: Keyword) -> TsType {
    TsKeywordType { span: DUMMY_SP, kind }.into()
}

fn annotation(ty: TsType) -> Box<TsTypeAnn> {
    Box::new(TsTypeAnn { span: DUMMY_SP, type_ann: ty.into() })
}

fn annotated(name: &str, ty: TsType) -> BindingIdent {
    BindingIdent { id: tree::identifier(name), type_ann: Some(annotation(ty)) }
}

fn reference(name: &str, arguments: Vec<TsType>) -> TsType {
    let params: Vec<_> = arguments.into_iter().map(Box::new).collect();
    let type_params =
        (!params.is_empty()).then(|| Box::new(TsTypeParamInstantiation { span: DUMMY_SP, params }));
    TsTypeRef { span: DUMMY_SP, type_name: tree::identifier(name).into(), type_params }.into()
}

fn type_of(name: &str) -> TsType {
    let expr_name = swc_ecma_ast::TsEntityName::from(tree::identifier(name)).into();
    swc_ecma_ast::TsTypeQuery { span: DUMMY_SP, expr_name, type_args: None }.into()
}

fn declare_global(name: &str, ty: TsType) -> ModuleItem {
    let variable = tree::declaration(VarDeclKind::Var, [(annotated(name, ty).into(), None)]);
    let body = swc_ecma_ast::TsModuleBlock {
        span: DUMMY_SP,
        body: vec![swc_ecma_ast::Stmt::from(variable).into()],
    };
    let module = swc_ecma_ast::TsModuleDecl {
        span: DUMMY_SP,
        declare: true,
        global: true,
        namespace: false,
        id: tree::identifier("global").into(),
        body: Some(body.into()),
    };
    swc_ecma_ast::Stmt::from(Decl::from(module)).into()
}

fn parenthesised(ty: TsType) -> TsType {
    TsParenthesizedType { span: DUMMY_SP, type_ann: ty.into() }.into()
}

fn union(choices: Vec<TsType>) -> TsType {
    let choice = |ty: TsType| {
        Box::new(if ty.is_ts_fn_or_constructor_type() { parenthesised(ty) } else { ty })
    };
    TsUnionType { span: DUMMY_SP, types: choices.into_iter().map(choice).collect() }.into()
}

fn object(members: Vec<TsTypeElement>) -> TsType {
    TsTypeLit { span: DUMMY_SP, members }.into()
}

fn tuple(parts: Vec<TsType>) -> TsType {
    let element = |ty: TsType| TsTupleElement { span: DUMMY_SP, label: None, ty: ty.into() };
    TsTupleType { span: DUMMY_SP, elem_types: parts.into_iter().map(element).collect() }.into()
}

fn array(element: TsType, way: Way) -> TsType {
    let is_loose = matches!(
        element,
        TsType::TsUnionOrIntersectionType(_)
            | TsType::TsFnOrConstructorType(_)
            | TsType::TsTypeOperator(_)
    );
    let element = if is_loose { parenthesised(element) } else { element };
    readonly(TsArrayType { span: DUMMY_SP, elem_type: element.into() }.into(), way)
}

/// The program never changes what it is given.
fn readonly(ty: TsType, way: Way) -> TsType {
    match way {
        Way::In => {
            TsTypeOperator { span: DUMMY_SP, op: TsTypeOperatorOp::ReadOnly, type_ann: ty.into() }
                .into()
        }
        Way::Out => ty,
    }
}
