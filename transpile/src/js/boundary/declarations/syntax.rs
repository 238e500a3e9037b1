//! Short constructors for TypeScript's types.

use swc_common::{DUMMY_SP, Span};
use swc_ecma_ast::{
    BindingIdent, Decl, ModuleItem, TsArrayType, TsFnParam, TsFnType, TsIndexSignature,
    TsIntersectionType, TsKeywordType, TsKeywordTypeKind as Keyword, TsLit, TsLitType,
    TsParenthesizedType, TsPropertySignature, TsTupleElement, TsTupleType, TsType, TsTypeAnn,
    TsTypeElement, TsTypeLit, TsTypeOperator, TsTypeOperatorOp, TsTypeParam, TsTypeParamDecl,
    TsTypeParamInstantiation, TsTypeRef, TsUnionType, VarDeclKind,
};

use crate::js::names::is_identifier;
use crate::js::tree;

pub fn keyword(kind: Keyword) -> TsType {
    TsKeywordType { span: DUMMY_SP, kind }.into()
}

pub fn annotation(ty: TsType) -> Box<TsTypeAnn> {
    Box::new(TsTypeAnn { span: DUMMY_SP, type_ann: ty.into() })
}

pub fn annotated(name: &str, ty: TsType) -> BindingIdent {
    BindingIdent { id: tree::identifier(name), type_ann: Some(annotation(ty)) }
}

pub fn reference(name: &str, arguments: Vec<TsType>) -> TsType {
    let params: Vec<_> = arguments.into_iter().map(Box::new).collect();
    let type_params =
        (!params.is_empty()).then(|| Box::new(TsTypeParamInstantiation { span: DUMMY_SP, params }));
    TsTypeRef { span: DUMMY_SP, type_name: tree::identifier(name).into(), type_params }.into()
}

pub fn type_of(name: &str) -> TsType {
    let expr_name = swc_ecma_ast::TsEntityName::from(tree::identifier(name)).into();
    swc_ecma_ast::TsTypeQuery { span: DUMMY_SP, expr_name, type_args: None }.into()
}

pub fn declare_global(name: &str, ty: TsType) -> ModuleItem {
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

pub fn union(choices: Vec<TsType>) -> TsType {
    let mut types: Vec<Box<TsType>> = Vec::new();
    for choice in choices {
        let inner = match choice {
            TsType::TsUnionOrIntersectionType(it) if it.is_ts_union_type() => {
                it.expect_ts_union_type().types
            }
            TsType::TsFnOrConstructorType(_) => vec![parenthesised(choice).into()],
            _ => vec![choice.into()],
        };
        for ty in inner {
            if !(ty.is_ts_keyword_type() && types.contains(&ty)) {
                types.push(ty);
            }
        }
    }
    TsUnionType { span: DUMMY_SP, types }.into()
}

pub fn object(members: Vec<TsTypeElement>) -> TsType {
    TsTypeLit { span: DUMMY_SP, members }.into()
}

pub fn tuple(parts: Vec<TsType>) -> TsType {
    let element = |ty: TsType| TsTupleElement { span: DUMMY_SP, label: None, ty: ty.into() };
    TsTupleType { span: DUMMY_SP, elem_types: parts.into_iter().map(element).collect() }.into()
}

pub fn array(element: TsType) -> TsType {
    let is_loose = matches!(
        element,
        TsType::TsUnionOrIntersectionType(_)
            | TsType::TsFnOrConstructorType(_)
            | TsType::TsTypeOperator(_)
    );
    let element = if is_loose { parenthesised(element) } else { element };
    TsArrayType { span: DUMMY_SP, elem_type: element.into() }.into()
}

pub fn operator(op: TsTypeOperatorOp, ty: TsType) -> TsType {
    TsTypeOperator { span: DUMMY_SP, op, type_ann: ty.into() }.into()
}

pub fn both(one: TsType, other: TsType) -> TsType {
    TsIntersectionType { span: DUMMY_SP, types: vec![one.into(), other.into()] }.into()
}

pub fn text(text: &str) -> TsType {
    TsLitType { span: DUMMY_SP, lit: TsLit::Str(tree::string_literal(text)) }.into()
}

/// `doc` marks its comment.
pub fn property(name: &str, ty: TsType, doc: Span) -> TsPropertySignature {
    TsPropertySignature {
        span: doc,
        readonly: false,
        key: Box::new(if is_identifier(name) { tree::name(name) } else { tree::string(name) }),
        computed: false,
        optional: false,
        type_ann: Some(annotation(ty)),
    }
}

/// `{ [key: string]: value }`. A program's own type may be called `Record`.
pub fn dictionary(value: TsType) -> TsType {
    let signature = TsIndexSignature {
        span: DUMMY_SP,
        params: vec![TsFnParam::Ident(annotated("key", keyword(Keyword::TsStringKeyword)))],
        type_ann: Some(annotation(value)),
        readonly: false,
        is_static: false,
    };
    object(vec![signature.into()])
}

pub fn function(parameters: Vec<BindingIdent>, result: TsType) -> TsType {
    let params = parameters.into_iter().map(TsFnParam::Ident).collect();
    TsFnType { span: DUMMY_SP, params, type_params: None, type_ann: annotation(result) }.into()
}

/// Each has a name, and may have a default.
pub fn type_parameters(all: Vec<(String, Option<TsType>)>) -> Option<Box<TsTypeParamDecl>> {
    let parameter = |(name, default): (String, Option<TsType>)| TsTypeParam {
        span: DUMMY_SP,
        name: tree::identifier(&name),
        is_in: false,
        is_out: false,
        is_const: false,
        constraint: None,
        default: default.map(Box::new),
    };
    let params: Vec<_> = all.into_iter().map(parameter).collect();
    (!params.is_empty()).then(|| Box::new(TsTypeParamDecl { span: DUMMY_SP, params }))
}

/// `declare const name: unique symbol`.
pub fn declare_symbol(name: &str) -> ModuleItem {
    let ty = operator(TsTypeOperatorOp::Unique, keyword(Keyword::TsSymbolKeyword));
    let mut symbol = tree::declaration(VarDeclKind::Const, [(annotated(name, ty).into(), None)]);
    symbol.as_mut_var().into_iter().for_each(|declared| declared.declare = true);
    swc_ecma_ast::Stmt::from(symbol).into()
}
