//! Calls across the boundary: `pub` functions, the macro's expression, `main`, and externs.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};

use super::closures::call_host;
use super::convert::Converter;
use super::spell::Speller;
use super::survey::signature;
use super::{angled, numbered, support};
use crate::ir::{Export, ExportKind, FunctionId};
use crate::rust::names::{Case, Names};
use crate::types::{DataKind, Type, TypeKind};

/// A `pub fn`, or for the macro's expression the call that gives its value.
pub fn export(converter: &mut Converter, export: &Export) -> TokenStream {
    let entry = Entry::new(converter, export);
    match export.kind {
        ExportKind::Expression => entry.expression(converter),
        ExportKind::Function | ExportKind::Constant => entry.function(converter),
    }
}

pub fn main(converter: &Converter, main: FunctionId) -> TokenStream {
    let (call, allow) = (converter.inside.call(main, Vec::new()), converter.speller.allow_lints());
    quote! {
        #[doc = " Runs the program, and prints its value."]
        #allow
        pub fn main() {
            ::lambdascript::internal::run_main(|| #call);
        }
    }
}

/// The functions of `Host`, through which the module reaches those in the user's scope.
pub fn externs(converter: &mut Converter) -> Option<TokenStream> {
    let (backend, inside, speller) = (converter.backend, converter.inside, converter.speller);
    let functions = backend.called_externs().into_iter().map(|id| {
        let function = &backend.program.externs[id];
        let (parameters, result) = speller.arrows(function.ty);
        let names = numbered("__argument", parameters.len());
        let export = |(&ty, name): (&Type, &Ident)| {
            if is_function(speller, ty) {
                let types = converter.argument_types(ty.into());
                return converter.export_function(ty.into(), &quote!(#name), &types);
            }
            converter.export_argument(ty.into(), name)
        };
        let arguments: Vec<_> = parameters.iter().zip(&names).map(export).collect();
        let theirs = speller.name_at(&function.name, Some(function.span));
        let (host, inner) = (speller.owned(result), inside.ty(result));
        let call = quote_spanned!(theirs.span()=> #theirs(#(#arguments),*));
        let call = call_host(&quote!(-> #host { #call }));
        let imported = converter.import_owned(result.into(), quote!(__result));
        let (name, types) = (inside.extern_name(id), parameters.iter().map(|&ty| inside.ty(ty)));
        quote! {
            pub fn #name(#(#names: #types),*) -> #inner {
                let __result = #call;
                #imported
            }
        }
    });
    let functions: Vec<_> = functions.collect();
    let (module, allow) = (converter.module, speller.allow_lints());
    (!functions.is_empty()).then(|| quote!(#allow impl #module::Host { #(#functions)* }))
}

struct Entry<'a> {
    export: &'a Export,
    names: Vec<Ident>,
    parameters: Vec<Type>,
    result: Type,
    /// Whether a callback could outlive the call, and so must be `'static`.
    keeps_callbacks: bool,
}

impl<'a> Entry<'a> {
    fn new(converter: &Converter, export: &'a Export) -> Self {
        let (program, speller) = (converter.backend.program, converter.speller);
        let function = &program.functions[export.function];
        let (parameters, result) = signature(function);
        let mut taken = Names::default();
        let names = function.parameters.iter().map(|&local| {
            taken.fresh(function.locals[local].name.as_deref().unwrap_or("argument"), Case::Lower)
        });
        // A callback can leave only inside a function that reaches the host.
        let called = parameters.iter().copied().chain(program.externs.values().map(|one| one.ty));
        let exchanged = called.flat_map(|ty| {
            let (parameters, result) = speller.arrows(ty);
            parameters.into_iter().chain([result])
        });
        let keeps_callbacks = parameters.iter().any(|&ty| is_function(speller, ty))
            && speller.survey.reaches_function(exchanged.chain([result]));
        Entry { export, names: names.collect(), parameters, result, keeps_callbacks }
    }

    fn types(&self) -> Vec<Type> {
        self.parameters.iter().copied().chain([self.result]).collect()
    }

    fn function(&self, converter: &mut Converter) -> TokenStream {
        let import = |converter: &mut Converter, ty: Type, name: &Ident| {
            if is_map_or_set(converter.speller, ty) {
                let owned = converter.generic(&[ty]).0.owned(ty);
                let lent = quote!(::core::borrow::Borrow::<#owned>::borrow(&#name));
                return converter.import(ty.into(), &lent);
            }
            converter.import_argument(ty.into(), name)
        };
        let call = self.call(converter, import);
        let body = converter.export_owned(self.result.into(), call);
        let body = self.entered(converter, body);
        let (speller, generics) = converter.generic(&self.types());
        let speller = speller.in_file(self.export.span.file);
        let (doc, allow) =
            (speller.documentation(self.export.doc.as_deref()), speller.allow_lints());
        let name = speller.name_at(&self.export.name, Some(self.export.span));
        let signature = self.signature(&speller, &generics);
        quote!(#doc #allow pub fn #name #signature { #body })
    }

    /// `body`, after which the pool may give pages back, unless the call has no use for the pool.
    fn entered(&self, converter: &Converter, mut body: TokenStream) -> TokenStream {
        // The outermost check finds the stack's bounds, so the conversions share one.
        if converter.speller.survey.contents(self.types()).recursion {
            let deep = support("deep");
            body = quote!(#deep(|| #body));
        }
        let enter = support("enter");
        if converter.backend.signatures[self.export.function].allocates {
            quote!(#enter(|| #body))
        } else {
            body
        }
    }

    fn signature(&self, speller: &Speller, generics: &[Ident]) -> TokenStream {
        let types = self.parameters.iter().map(|&ty| {
            if is_function(speller, ty) {
                let bound = self.callback_bound(speller, ty);
                quote!(impl #bound)
            } else if is_map_or_set(speller, ty) {
                let owned = speller.owned(ty);
                quote!(impl ::core::borrow::Borrow<#owned>)
            } else {
                speller.argument(ty)
            }
        });
        let (names, generics) = (&self.names, angled(&speller.bounded(generics)));
        let result = speller.returns(self.result);
        quote!(#generics (#(#names: #types),*) #result)
    }

    fn callback_bound(&self, speller: &Speller, ty: Type) -> TokenStream {
        let bound = speller.function_bound(ty);
        if self.keeps_callbacks { quote!(#bound + 'static) } else { bound }
    }

    /// Every `#name` is passed by reference, so it is not moved, and Rust's coercions apply. Only a
    /// callback that is kept is moved.
    fn expression(&self, converter: &mut Converter) -> TokenStream {
        let (speller, mut names) = converter.generic(&self.types());
        let mut generics = speller.bounded(&names);
        let mut callback_type = |bound: TokenStream| {
            let name = format_ident!("__Callback{}", names.len());
            generics.push(quote!(#name: #bound));
            names.push(name.clone());
            name.to_token_stream()
        };
        let spell = |&ty: &Type| match is_function(&speller, ty) {
            true => callback_type(self.callback_bound(&speller, ty)),
            false => speller.reference(ty),
        };
        let types: Vec<_> = self.parameters.iter().map(spell).collect();
        let call =
            self.call(converter, |converter, ty, name| converter.import(ty.into(), &quote!(#name)));

        let (returns, body) = if is_function(&speller, self.result) {
            let (parameters, result) = speller.arrows(self.result);
            let spell = |ty: Type| match is_function(&speller, ty) {
                true => {
                    let bound = speller.function_bound(ty);
                    callback_type(quote!(#bound + 'static))
                }
                false => speller.argument(ty),
            };
            let parameters: Vec<_> = parameters.into_iter().map(spell).collect();
            let bound = speller.bound_of(&parameters, result);
            let closure = converter.export_function(self.result.into(), &call, &parameters);
            (Some(quote!(-> impl #bound + use<#(#names),*>)), closure)
        } else {
            let value = converter.export_owned(self.result.into(), call);
            (speller.returns(self.result), self.entered(converter, value))
        };
        let (generics, parameters) = (angled(&generics), &self.names);
        let definition = quote!(#generics (#(#parameters: #types),*) #returns { #body });
        let path = converter.define("expression", &definition);
        let arguments = self.host_variables(converter);
        quote!(#path(#(#arguments),*))
    }

    fn host_variables(&self, converter: &Converter) -> Vec<TokenStream> {
        let speller = converter.speller;
        let function = &converter.backend.program.functions[self.export.function];
        let pass = |local| {
            let info = &function.locals[local];
            let name = info.name.as_deref().expect("a host variable has a name");
            let given = speller.macro_call.and_then(|call| call.host_variables.get(name));
            let value = given.cloned().unwrap_or_else(|| super::identifier(name).to_token_stream());
            let span = value.clone().into_iter().next().map(|token| token.span());
            let span = proc_macro2::Span::call_site().located_at(span.expect("it is one token"));
            let is_moved = self.keeps_callbacks && is_function(speller, info.ty);
            if is_moved { value } else { quote_spanned!(span=> &#value) }
        };
        function.parameters.iter().copied().map(pass).collect()
    }

    /// Calls the module's function. `import` converts each argument that is not a callback.
    fn call(
        &self,
        converter: &mut Converter,
        import: impl Fn(&mut Converter, Type, &Ident) -> TokenStream,
    ) -> TokenStream {
        let (mut arguments, mut borrowed) = (Vec::new(), Vec::new());
        for (position, (&ty, name)) in self.parameters.iter().zip(&self.names).enumerate() {
            let is_borrowed = converter.backend.borrows(self.export.function, position);
            arguments.push(if is_borrowed && is_plain_handle(converter.speller, ty) {
                quote!(#name.0)
            } else if !is_function(converter.speller, ty) {
                import(converter, ty, name)
            } else if self.keeps_callbacks {
                converter.import_function(ty.into(), &quote!(#name))
            } else {
                borrowed.push((name, converter.uncurried(ty.into(), &quote!(#name))));
                converter.curried(ty.into(), &quote!(#name))
            });
        }
        let call = converter.inside.call(self.export.function, arguments);
        borrowed.into_iter().fold(call, |call, (name, closure)| {
            quote!(::lambdascript::internal::Func::scoped(&#closure, |#name| #call))
        })
    }
}

fn is_function(speller: &Speller, ty: Type) -> bool {
    matches!(speller.survey.types.kind(ty), TypeKind::Function(..))
}

fn is_map_or_set(speller: &Speller, ty: Type) -> bool {
    let kind = speller.survey.types.data_of(ty).map(|data| data.kind);
    matches!(kind, Some(DataKind::Map | DataKind::Set))
}

/// Whether the host's type is a struct around the module's own value.
fn is_plain_handle(speller: &Speller, ty: Type) -> bool {
    let survey = speller.survey;
    matches!(survey.types.kind(ty), TypeKind::Data(id, arguments) if survey.is_opaque(*id) && arguments.is_empty())
}
