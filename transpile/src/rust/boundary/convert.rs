//! Converts values between the host's types and the module's.
//!
//! To import is to bring a value into the module. Both directions read through a reference and build
//! a new value. Each instance of a declared type has a function for each direction that is used, and
//! everything else is converted in place.

use std::borrow::Cow;

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use rustc_hash::FxHashMap;

use super::declare::constructed;
use super::spell::Speller;
use super::survey::signature;
use super::{angled, numbered, support};
use crate::deep::deep;
use crate::rust::Backend;
use crate::rust::inside::Inside;
use crate::rust::names::{Case, Names};
use crate::types::{DataId, DataKind, Type, TypeKind, Types};

pub struct Converter<'a> {
    pub backend: &'a Backend<'a>,
    pub inside: Inside<'a>,
    pub module: &'a Ident,
    pub speller: &'a Speller<'a>,
    /// The program's types, and those that `handles` adds.
    pub templates: Cow<'a, Types>,
    names: Names,
    known: FxHashMap<(Direction, Type), Ident>,
    waiting: Vec<(Direction, Type)>,
    /// The functions of the module's type `Boundary`, which keeps their names out of the user's scope.
    functions: Vec<TokenStream>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Direction {
    Import,
    Export,
    /// These two have a template; see `handles`.
    Loosen(Type),
    Tighten(Type),
}

/// A type where it stands. In a generic type the declaration decides the host's form: a field of type
/// `'a -> int` is a `Fn(A) -> i64`, and so takes a `String` where any other function takes a `&str`.
#[derive(Clone, Copy)]
pub struct Place {
    pub declared: Type,
    pub actual: Type,
    /// The declared type in whose field it stands inline.
    owner: Option<DataId>,
}

impl From<Type> for Place {
    fn from(ty: Type) -> Place {
        Place { declared: ty, actual: ty, owner: None }
    }
}

impl Place {
    /// Past a parameter, the type that was given for it decides.
    fn resolved(self, types: &Types) -> Place {
        let is_parameter = matches!(types.kind(self.declared), TypeKind::Variable(_));
        if is_parameter { self.actual.into() } else { self }
    }

    pub fn parts(self, types: &Types, owner: Option<DataId>) -> Vec<Place> {
        let pairs = types.kind(self.declared).parts().zip(types.kind(self.actual).parts());
        pairs.map(|(declared, actual)| Place { declared, actual, owner }).collect()
    }

    /// A parameter for every declared arrow, and the result after the last.
    pub fn arrows(mut self, types: &Types) -> (Vec<Place>, Place) {
        let mut parameters = Vec::new();
        while let TypeKind::Function(..) = types.kind(self.declared) {
            parameters.extend(self.parts(types, None));
            self = parameters.pop().expect("a function has a result");
        }
        (parameters, self)
    }
}

impl<'a> Converter<'a> {
    pub fn new(backend: &'a Backend<'a>, speller: &'a Speller<'a>, module: &'a Ident) -> Self {
        Converter {
            backend,
            inside: backend.inside(module),
            module,
            speller,
            templates: Cow::Borrowed(speller.survey.types),
            names: Names::default(),
            known: FxHashMap::default(),
            waiting: Vec::new(),
            functions: Vec::new(),
        }
    }

    /// The declaration of `Boundary`, for the module, and its functions, for beside the module.
    pub fn finish(mut self) -> (TokenStream, TokenStream) {
        while let Some((direction, ty)) = self.waiting.pop() {
            let function = self.conversion(direction, ty);
            self.functions.push(function);
        }
        if self.functions.is_empty() {
            return Default::default();
        }
        let (module, functions, allow) = (self.module, self.functions, self.speller.allow_lints());
        // The modules of several files, and the externs beside them, all call these.
        let visibility = (!self.speller.survey.modules.is_empty()).then(|| quote!(pub));
        let functions = functions.iter().map(|function| quote!(#visibility #function));
        (quote! { pub struct Boundary; }, quote!(#allow impl #module::Boundary { #(#functions)* }))
    }

    /// Adds a function to `Boundary`, given all that follows its name, and gives its path.
    pub fn define(&mut self, name: &str, rest: &TokenStream) -> TokenStream {
        let (module, name) = (self.module, self.names.fresh(name, Case::Lower));
        self.functions.push(quote!(fn #name #rest));
        quote!(#module::Boundary::#name)
    }

    pub fn types(&self) -> &'a Types {
        self.speller.survey.types
    }

    /// A speller for the variables of `types` under the module's names for them, and those names.
    pub fn generic(&self, types: &[Type]) -> (Speller<'a>, Vec<Ident>) {
        let variables = self.speller.survey.contents(types.iter().copied()).variables;
        let names: Vec<_> =
            variables.iter().map(|&one| self.inside.variable(one).clone()).collect();
        (self.speller.naming(variables, &names), names)
    }

    pub fn host_type(&self, ty: Type) -> TokenStream {
        self.generic(&[ty]).0.owned(ty)
    }

    /// Whether both sides have the very same Rust type for it.
    fn is_shared(&self, place: Place) -> bool {
        use TypeKind::{Bool, Float, Int, Scalar, Unit, Variable};
        matches!(
            self.types().kind(place.actual),
            Unit | Bool | Int | Float | Scalar(_) | Variable(_)
        )
    }

    pub fn import_owned(&mut self, place: Place, value: TokenStream) -> TokenStream {
        if self.is_shared(place) { value } else { self.import(place, &quote!(&#value)) }
    }

    pub fn export_owned(&mut self, place: Place, value: TokenStream) -> TokenStream {
        if let &TypeKind::Data(id, _) = self.types().kind(place.actual)
            && self.speller.survey.is_opaque(id)
        {
            return self.export_handle(place.actual, id, &value);
        }
        if self.is_shared(place) { value } else { self.export(place, &quote!(&#value)) }
    }

    /// Imports what the host passed in the form of an argument.
    pub fn import_argument(&mut self, place: Place, name: &Ident) -> TokenStream {
        if self.speller.is_lent(place.declared) {
            return self.import(place, &name.to_token_stream());
        }
        self.import_owned(place, name.to_token_stream())
    }

    /// Exports a variable in the form of an argument. A string is lent as it is.
    pub fn export_argument(&mut self, place: Place, name: &Ident) -> TokenStream {
        if place.declared == Type::STR {
            return quote!(&*#name);
        }
        let value = self.export_owned(place, name.to_token_stream());
        if self.speller.is_lent(place.declared) { quote!(&#value) } else { value }
    }

    /// The module's value for `value`, a reference to the host's.
    pub fn import(&mut self, place: Place, value: &TokenStream) -> TokenStream {
        let (types, inside) = (self.types(), self.inside);
        let place = place.resolved(types);
        let ty = place.actual;
        let clone = self.speller.standard("core::clone::Clone");
        deep(|| match types.kind(ty) {
            TypeKind::Str => call(support("import_str"), [value]),
            TypeKind::Function(..) => {
                let function = self.import_function(place, &quote!(__function));
                quote!({ let __function = #clone::clone(#value); #function })
            }
            TypeKind::Vector(_) | TypeKind::Data(DataId::OPTION | DataId::RESULT, _) => {
                let arms = (0..self.constructor_count(ty)).map(|constructor| {
                    let fields = self.built_in_fields(place, constructor);
                    let names = numbered("__part", fields.len());
                    let pattern = self.built_in(ty, constructor, &names);
                    let body = inside.make(ty, constructor, self.import_all(&fields, &names));
                    quote!(#pattern => #body,)
                });
                let arms: Vec<_> = arms.collect();
                quote!(match #value { #(#arms)* })
            }
            TypeKind::Data(id, _) if self.speller.survey.is_collection(*id) => {
                self.import_collection(place, value)
            }
            TypeKind::Array(_) => {
                let item = self.import(place.parts(types, None)[0], &quote!(__item));
                call(support("import_array"), [value, &quote!(|__item| #item)])
            }
            TypeKind::Data(id, _) if self.speller.survey.is_opaque(*id) => {
                self.import_handle(ty, *id, value)
            }
            TypeKind::Data(..) => call(self.converter(Direction::Import, ty), [value]),
            TypeKind::Variable(_) => quote!(#clone::clone(#value)),
            TypeKind::Unit
            | TypeKind::Bool
            | TypeKind::Int
            | TypeKind::Float
            | TypeKind::Scalar(_) => quote!(*#value),
            TypeKind::Slot(_) => unreachable!("a language that has slots exports only `main`"),
        })
    }

    /// The host's value for `value`, a reference to the module's.
    pub fn export(&mut self, place: Place, value: &TokenStream) -> TokenStream {
        let (types, inside) = (self.types(), self.inside);
        let is_boxed = self.speller.is_boxed(place.declared, place.owner);
        let place = place.resolved(types);
        let ty = place.actual;
        let clone = self.speller.standard("core::clone::Clone");
        let plain = deep(|| match types.kind(ty) {
            TypeKind::Str => call(support("export_str"), [value]),
            TypeKind::Function(..) => self.export_shared_function(place, value),
            TypeKind::Vector(_) | TypeKind::Data(DataId::OPTION | DataId::RESULT, _) => inside
                .inspect(ty, value.clone(), |constructor, names| {
                    let fields = self.export_all(&self.built_in_fields(place, constructor), names);
                    self.built_in(ty, constructor, &fields)
                }),
            TypeKind::Data(id, _) if self.speller.survey.is_collection(*id) => {
                self.export_collection(place, value)
            }
            TypeKind::Array(_) => {
                let item = self.export(place.parts(types, None)[0], &quote!(__item));
                call(support("export_array"), [value, &quote!(|__item| #item)])
            }
            TypeKind::Data(id, _) if self.speller.survey.is_opaque(*id) => {
                self.export_handle(ty, *id, &quote!(#clone::clone(#value)))
            }
            TypeKind::Data(..) => call(self.converter(Direction::Export, ty), [value]),
            TypeKind::Variable(_) => quote!(#clone::clone(#value)),
            TypeKind::Unit
            | TypeKind::Bool
            | TypeKind::Int
            | TypeKind::Float
            | TypeKind::Scalar(_) => quote!(*#value),
            TypeKind::Slot(_) => unreachable!("a language that has slots exports only `main`"),
        });
        if is_boxed { quote!(::lambdascript::Boxed::new(#plain)) } else { plain }
    }

    fn import_all(&mut self, places: &[Place], names: &[Ident]) -> Vec<TokenStream> {
        places.iter().zip(names).map(|(&place, name)| self.import(place, &quote!(#name))).collect()
    }

    fn export_all(&mut self, places: &[Place], names: &[Ident]) -> Vec<TokenStream> {
        places.iter().zip(names).map(|(&place, name)| self.export(place, &quote!(#name))).collect()
    }

    pub fn constructor_count(&self, ty: Type) -> usize {
        self.types().data_of(ty).map_or(1, |data| data.constructors.len())
    }

    /// The fields of a vector, or of a constructor of `Option` or `Result`.
    fn built_in_fields(&self, place: Place, constructor: usize) -> Vec<Place> {
        let parts = place.parts(self.types(), place.owner);
        match self.types().kind(place.actual) {
            TypeKind::Data(DataId::OPTION, _) => parts[..constructor].to_vec(),
            TypeKind::Data(..) => vec![parts[constructor]],
            _ => parts,
        }
    }

    /// The host's tuple, `Option` or `Result`, as an expression or as a pattern.
    fn built_in(&self, ty: Type, constructor: usize, fields: &[impl ToTokens]) -> TokenStream {
        let name = match (self.types().kind(ty), constructor) {
            (TypeKind::Data(DataId::OPTION, _), 0) => {
                return self.speller.standard("core::option::Option::None");
            }
            (TypeKind::Data(DataId::OPTION, _), _) => "core::option::Option::Some",
            (TypeKind::Data(..), 0) => "core::result::Result::Ok",
            (TypeKind::Data(..), _) => "core::result::Result::Err",
            _ => return quote!((#(#fields),*)),
        };
        call(self.speller.standard(name), fields)
    }

    /// The type of the pairs that a map is converted through.
    fn entry_type(&self, map: Type) -> Type {
        let program = self.backend.program;
        let (_, list) = signature(&program.functions[program.collections[&map].to_list]);
        self.types().kind(list).parts().next().expect("a list has a type of element")
    }

    fn import_collection(&mut self, place: Place, value: &TokenStream) -> TokenStream {
        let (ty, parts) = (place.actual, place.parts(self.types(), None));
        let names = numbered("__item", parts.len());
        let mut items = self.import_all(&parts, &names);
        let convert = if self.types().data_of(ty).is_some_and(|data| data.kind == DataKind::Map) {
            let entry = self.inside.make(self.entry_type(ty), 0, items);
            quote!(|(#(#names),*)| #entry)
        } else {
            let item = items.pop();
            quote!(|#(#names)*| #item)
        };
        let list = call(support("import_list"), [value, &convert]);
        match self.backend.program.collections.get(&ty) {
            Some(collection) => self.inside.call(collection.from_list, vec![list]),
            None => list,
        }
    }

    fn export_collection(&mut self, place: Place, value: &TokenStream) -> TokenStream {
        let (ty, parts, inside) = (place.actual, place.parts(self.types(), None), self.inside);
        let item = match parts[..] {
            [only] => self.export(only, &quote!(__item)),
            _ => inside.inspect(self.entry_type(ty), quote!(__item), |_, names| {
                let pair = self.export_all(&parts, names);
                quote!((#(#pair),*))
            }),
        };
        let Some(collection) = self.backend.program.collections.get(&ty) else {
            return call(support("export_list"), [value, &quote!(|__item| #item)]);
        };
        let clone = self.speller.standard("core::clone::Clone");
        let list = inside.call(collection.to_list, vec![quote!(#clone::clone(#value))]);
        let export = support(if parts.len() == 1 { "export_set" } else { "export_map" });
        quote!(#export(&#list, |__item| #item))
    }

    /// The path of the function that converts a declared type.
    pub fn converter(&mut self, direction: Direction, ty: Type) -> TokenStream {
        let type_name = self.types().data_of(ty).map_or("vector", |data| &data.name).to_lowercase();
        let name = self.known.entry((direction, ty)).or_insert_with(|| {
            self.waiting.push((direction, ty));
            let verb = match direction {
                Direction::Import => "import",
                Direction::Export => "export",
                Direction::Loosen(_) => "loosen",
                Direction::Tighten(_) => "tighten",
            };
            self.names.fresh(&format!("{verb}_{type_name}"), Case::Lower)
        });
        let module = self.module;
        quote!(#module::Boundary::#name)
    }

    fn conversion(&mut self, direction: Direction, ty: Type) -> TokenStream {
        let (inner, loose) = (self.inside.ty(ty), support("Loose"));
        let (from, to, mut body) = match direction {
            Direction::Import => {
                let host = self.host_type(ty);
                (quote!(&#host), inner, self.importing(ty))
            }
            Direction::Export => (quote!(&#inner), self.host_type(ty), self.exporting(ty)),
            Direction::Loosen(template) => (quote!(&#inner), loose, self.loosening(template, ty)),
            Direction::Tighten(template) => (loose, inner, self.tightening(template, ty)),
        };
        let is_cycle = |id| self.speller.survey.facts[id].cycle.is_some();
        let is_shallow = matches!(direction, Direction::Import | Direction::Export)
            && !is_cycle(self.data_id(ty));
        if !is_shallow {
            body = call(support("deep"), [quote!(|| #body)]);
        }
        let generics = angled(&self.speller.bounded(&self.generic(&[ty]).1));
        let name = &self.known[&(direction, ty)];
        quote!(fn #name #generics (__value: #from) -> #to { #body })
    }

    fn data_id(&self, ty: Type) -> DataId {
        let &TypeKind::Data(id, _) = self.types().kind(ty) else {
            unreachable!("it is a declared type")
        };
        id
    }

    /// The fields of a constructor of a declared type.
    fn declared_fields(&self, ty: Type, constructor: usize) -> Vec<Place> {
        let id = self.data_id(ty);
        let declared = self.types().data[id].constructors[constructor].fields.iter();
        let pairs = declared.zip(self.inside.fields(ty, constructor));
        pairs
            .map(|(field, &actual)| Place { declared: field.ty, actual, owner: Some(id) })
            .collect()
    }

    /// The body of the function that imports `__value`, of a declared type.
    fn importing(&mut self, ty: Type) -> TokenStream {
        let id = self.data_id(ty);
        let (data, path) = (&self.types().data[id], self.speller.data_name(id));
        let arms = (0..data.constructors.len()).map(|constructor| {
            let fields = self.declared_fields(ty, constructor);
            let names = numbered("__field", fields.len());
            let pattern = constructed(&path, data, constructor, &names);
            let fields = self.import_all(&fields, &names);
            let value = self.inside.make(ty, constructor, fields);
            quote!(#pattern => #value,)
        });
        quote!(match __value { #(#arms)* })
    }

    fn exporting(&mut self, ty: Type) -> TokenStream {
        let (id, inside) = (self.data_id(ty), self.inside);
        let (data, path) = (&self.types().data[id], self.speller.data_name(id));
        inside.inspect(ty, quote!(__value), |constructor, names| {
            let fields = self.declared_fields(ty, constructor);
            constructed(&path, data, constructor, &self.export_all(&fields, names))
        })
    }
}

pub fn call(
    function: TokenStream,
    arguments: impl IntoIterator<Item = impl ToTokens>,
) -> TokenStream {
    let arguments = arguments.into_iter();
    quote!(#function(#(#arguments),*))
}
