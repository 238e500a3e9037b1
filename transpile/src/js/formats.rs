//! The frame round the code: how it imports, exports and starts in each format.

use swc_common::DUMMY_SP;
use swc_ecma_ast::{
    Decl, ExportDecl, ExportNamedSpecifier, Expr, ImportDecl, ImportNamedSpecifier, ImportPhase,
    ModuleDecl, ModuleExportName, ModuleItem, NamedExport, Stmt,
};

use super::body::{self, Role};
use super::module::Module;
use super::names::{Name, is_identifier};
use super::options::Format;
use super::print::{Printed, percent_encode, source_map};
use super::tree;
use crate::ir::{ExternId, FunctionId};

/// The elements of the page that take what is printed, and a failure.
pub const OUTPUT_ID: &str = "output";
const FAILURE_ID: &str = "failure";

impl Module<'_> {
    /// The whole file.
    pub(super) fn items(&mut self) -> Vec<ModuleItem> {
        let program = self.program;
        let exports: Vec<_> =
            (0..program.exports.len()).map(|index| self.define_export(index)).collect();
        let main = program.main.map(|main| self.define_main(main));
        let definitions = self.definitions();
        let locals = self.export_names.clone();
        let names = || program.exports.iter().map(|export| &export.name).zip(locals.clone());

        let mut items: Vec<ModuleItem> = Vec::new();
        if self.options.format != Format::Esm {
            items.push(tree::statement(tree::string("use strict")).into());
        }
        items.extend(self.import(definitions.externs));
        let is_module = self.options.format == Format::Esm;
        let (mut computed, mut renamed) = (Vec::new(), Vec::new());
        for (((public, local), declaration), export) in names().zip(exports).zip(&program.exports) {
            let section = if is_computed(&declaration) { &mut computed } else { &mut items };
            let doc = export.doc.as_deref().filter(|_| is_module);
            section.push(self.export(declaration, doc, is_module && *public == local));
            renamed.extend((is_module && *public != local).then(|| (public.clone(), local)));
        }
        items.extend(definitions.before.into_iter().map(Into::into));
        items.extend(computed);
        items.extend((!renamed.is_empty()).then(|| export_list(renamed)));
        items.extend(self.publish(names()).into_iter().map(Into::into));
        items.extend(main.into_iter().flatten().chain(definitions.hoisted).map(Into::into));
        if self.options.format != Format::Iife {
            return items;
        }
        let body = items.into_iter().filter_map(ModuleItem::stmt).collect();
        vec![tree::statement(tree::call(tree::arrow(&[], body), [])).into()]
    }

    fn define_main(&mut self, main: FunctionId) -> Vec<Stmt> {
        let function = &self.program.functions[main];
        let (_, mut body) = body::translate(self, main, Role::Main);
        if body::leaves_early(function) {
            body = vec![tree::statement(tree::call(tree::arrow(&[], body), []))];
        }
        if body::cannot_throw(self, function) {
            let has_variables = body.iter().any(Stmt::is_decl);
            return if has_variables { vec![tree::block(body).into()] } else { body };
        }
        let error = self.scope().named("error");
        let failure = self.explanation(&error, function.span);
        let report = if self.options.format == Format::Html {
            self.call_helper(
                "$display",
                [tree::member(failure, "message"), tree::string(FAILURE_ID)],
            )
        } else {
            let detail = if self.options.source_map.is_some() { "stack" } else { "message" };
            self.call_helper("$exit", [failure, tree::string(detail)])
        };
        vec![tree::try_catch(body, &error, tree::statement(report))]
    }

    fn import(&self, externs: Vec<(ExternId, Name)>) -> Option<ModuleItem> {
        let source = self.options.externs.as_deref().filter(|_| !externs.is_empty())?;
        let names =
            externs.into_iter().map(|(id, local)| (self.program.externs[id].name.clone(), local));
        let supplier = match self.options.format {
            Format::Esm => return Some(import_list(names, source)),
            Format::Cjs => tree::call(tree::name("require"), [tree::string(source)]),
            Format::Iife | Format::Html => tree::member(tree::name("globalThis"), source),
        };
        Some(tree::destructure(tree::object_pattern(names), supplier).into())
    }

    /// The declaration with its doc comment, and with `export` in front if that gives the right name.
    pub(super) fn export(
        &mut self,
        mut declaration: Decl,
        doc: Option<&str>,
        by_name: bool,
    ) -> ModuleItem {
        let span = self.marks.doc(doc);
        if by_name {
            return ModuleDecl::from(ExportDecl { span, decl: declaration }).into();
        }
        match &mut declaration {
            Decl::Fn(declared) => declared.function.span = span,
            Decl::Var(declared) => declared.span = span,
            Decl::TsTypeAlias(declared) => declared.span = span,
            _ => {}
        }
        Stmt::from(declaration).into()
    }

    /// Hands over the exports of a script.
    fn publish<'n>(&self, names: impl Iterator<Item = (&'n Name, Name)>) -> Vec<Stmt> {
        let fields = names.map(|(public, local)| (public, tree::name(&local)));
        match (self.options.format, &self.options.name) {
            (Format::Cjs, _) => {
                fields.map(|(public, value)| commonjs_export(public, value)).collect()
            }
            (Format::Iife, Some(global)) => {
                vec![tree::assign(
                    tree::member(tree::name("globalThis"), global),
                    tree::object(fields),
                )]
            }
            _ => Vec::new(),
        }
    }

    /// The file's text, and its source map.
    pub(super) fn finish(&self, mut printed: Printed) -> (String, Option<String>) {
        let is_page = self.options.format == Format::Html;
        if is_page {
            printed
                .prepend_lines(&page_start(self.options.name.as_deref().unwrap_or("LambdaScript")));
        }
        let options = self.options.source_map.as_ref();
        let library = &self.program.library_files;
        let map = options.map(|it| source_map(&printed, self.sources, library, &it.source_root));
        let mut code = printed.text;
        if let Some(file_name) = options.and_then(|options| options.file_name.as_deref()) {
            code += &format!("//# sourceMappingURL={}\n", percent_encode(file_name));
        }
        if is_page {
            code += "</script>\n</html>\n";
        }
        (code, map)
    }
}

/// Whether it is a constant that runs code as the file loads, and so must follow what it needs.
fn is_computed(export: &Decl) -> bool {
    let value = export.as_var().and_then(|variable| variable.decls[0].init.as_ref());
    value.is_some_and(|value| !value.is_lit())
}

/// Node finds both of these forms, so an ES module can import the name.
fn commonjs_export(public: &str, value: Expr) -> Stmt {
    if public != "__proto__" {
        return tree::assign(tree::member(tree::name("exports"), public), value);
    }
    let property = tree::object([("enumerable", tree::boolean(true)), ("value", value)]);
    let arguments = [tree::name("exports"), tree::string(public), property];
    tree::statement(tree::method(tree::name("Object"), "defineProperty", arguments))
}

fn public_name(name: &str) -> ModuleExportName {
    if is_identifier(name) {
        tree::identifier(name).into()
    } else {
        tree::string_literal(name).into()
    }
}

/// `export { local as public }`.
pub fn export_list(names: Vec<(Name, Name)>) -> ModuleItem {
    let specifier = |(public, local): (Name, Name)| ExportNamedSpecifier {
        span: DUMMY_SP,
        orig: tree::identifier(&local).into(),
        exported: Some(public_name(&public)),
        is_type_only: false,
    };
    let specifiers = names.into_iter().map(specifier).map(Into::into).collect();
    ModuleDecl::from(NamedExport {
        span: DUMMY_SP,
        specifiers,
        src: None,
        type_only: false,
        with: None,
    })
    .into()
}

fn import_list(names: impl Iterator<Item = (Name, Name)>, source: &str) -> ModuleItem {
    let specifier = |(public, local): (Name, Name)| ImportNamedSpecifier {
        span: DUMMY_SP,
        local: tree::identifier(&local),
        imported: Some(public_name(&public)),
        is_type_only: false,
    };
    ModuleDecl::from(ImportDecl {
        span: DUMMY_SP,
        specifiers: names.map(specifier).map(Into::into).collect(),
        src: tree::string_literal(source).into(),
        type_only: false,
        with: None,
        phase: ImportPhase::Evaluation,
    })
    .into()
}

fn page_start(title: &str) -> String {
    let title = title.replace('&', "&amp;").replace('<', "&lt;");
    format!(
        r#"<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<style>
  :root {{ color-scheme: light dark; }}
  pre {{ margin: 1rem; font-size: 1rem; white-space: pre-wrap; overflow-wrap: anywhere; }}
  #{FAILURE_ID} {{ color: light-dark(#b00020, #ff8a80); }}
</style>
<pre id="{OUTPUT_ID}"></pre>
<pre id="{FAILURE_ID}" role="alert"></pre>
<script type="module">
"#
    )
}
