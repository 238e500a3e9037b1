//! Converts function values. The host's take all their arguments at once, and the module's take one
//! at a time.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::convert::{Converter, Place, call};
use super::spell::Speller;
use super::{numbered, support};
use crate::types::TypeKind;

impl Converter<'_> {
    /// The module's function for `function`, an owned and `'static` one of the host's.
    pub fn import_function(&mut self, place: Place, function: &TokenStream) -> TokenStream {
        let whole = self.uncurried(place, function);
        self.curried(place, &quote!(::lambdascript::internal::Func::new(move #whole)))
    }

    /// A closure that takes all the module's arguments as one tuple, and calls the host's `function`.
    pub fn uncurried(&mut self, place: Place, function: &TokenStream) -> TokenStream {
        let (parameters, result) = place.arrows(self.types());
        let names = numbered("__argument", parameters.len());
        let types = parameters.iter().map(|parameter| self.inside.ty(parameter.actual));
        let head = quote!(|(#(#names),*): (#(#types),*)|);
        let arguments = parameters.iter().zip(&names);
        let arguments: Vec<_> =
            arguments.map(|(&at, name)| self.export_argument(at, name)).collect();
        let body = self.import_owned(result, call_host(&call(function.clone(), arguments)));
        quote!(#head #body)
    }

    /// `whole`, the module's function of one tuple, as a function of one argument at a time.
    pub fn curried(&self, place: Place, whole: &TokenStream) -> TokenStream {
        let (parameters, _) = place.arrows(self.types());
        if parameters.len() == 1 {
            return whole.clone();
        }
        let names = numbered("__argument", parameters.len());
        let clone = self.speller.standard("core::clone::Clone");
        let mut body = quote!(__whole.call((#(#names),*)));
        for (index, parameter) in parameters.iter().enumerate().rev() {
            let (earlier, name) = (&names[..index], &names[index]);
            let ty = self.inside.ty(parameter.actual);
            let is_last = index + 1 == parameters.len();
            let share = (!is_last).then(|| quote!(let __whole = #clone::clone(&__whole);));
            body = quote!(::lambdascript::internal::Func::new(move |#name: #ty| {
                #share
                #(let #earlier = #clone::clone(&#earlier);)*
                #body
            }));
        }
        quote!({ let __whole = #whole; #body })
    }

    /// The types in which the host passes the arguments of a function.
    pub fn argument_types(&self, place: Place) -> Vec<TokenStream> {
        let speller = self.speller_at(place);
        speller.arrows(place.declared).0.into_iter().map(|ty| speller.argument(ty)).collect()
    }

    /// Spells `place.declared` as the host has it here, with each parameter replaced by its argument.
    fn speller_at(&self, place: Place) -> Speller<'_> {
        let (types, mut speller) = (self.types(), self.generic(&[]).0);
        let mut waiting = vec![place];
        while let Some(place) = waiting.pop() {
            if let TypeKind::Variable(parameter) = types.kind(place.declared) {
                speller.variables.insert(*parameter, self.host_type(place.actual));
            } else if types.has_variables(place.declared) {
                waiting.extend(place.parts(types, None));
            }
        }
        speller
    }

    /// A closure of the host's that takes arguments of `types`, and owns the module's `function`.
    /// An argument that is a function may be an `Rc`, or anything else that can be called.
    pub fn export_function(
        &mut self,
        place: Place,
        function: &TokenStream,
        types: &[TokenStream],
    ) -> TokenStream {
        let (parameters, result) = place.arrows(self.types());
        let names = numbered("__argument", parameters.len());
        let import = |(&parameter, name): (&Place, &Ident)| {
            if let TypeKind::Function(..) = self.types().kind(parameter.declared) {
                let function = self.import_function(parameter, &quote!(__function));
                return quote!({ let __function = #name; #function });
            }
            self.import_argument(parameter, name)
        };
        let arguments: Vec<_> = parameters.iter().zip(&names).map(import).collect();
        let body = self.export_owned(result, quote!(__function #(.call(#arguments))*));
        let enter = support("enter");
        quote!({ let __function = #function; move |#(#names: #types),*| #enter(|| #body) })
    }

    /// The host's `Rc` for `value`, a reference to a function of the module's.
    pub fn export_shared_function(&mut self, place: Place, value: &TokenStream) -> TokenStream {
        let clone = self.speller.standard("core::clone::Clone");
        let types = self.argument_types(place);
        let closure = self.export_function(place, &quote!(#clone::clone(#value)), &types);
        let ty = self.speller_at(place).owned(place.declared);
        quote!((::std::rc::Rc::new(#closure) as #ty))
    }
}

/// `call`, which runs the host's code, with the stack that the host is promised.
pub fn call_host(call: &TokenStream) -> TokenStream {
    let call_host = support("call_host");
    quote!(#call_host(|| #call))
}
