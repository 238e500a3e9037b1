//! Declaring the types that a pass invents.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use crate::types::{Constructor, Data, DataKind, Field, Type, TypeKind, TypeVariable, Types};

/// The names are those of functions, which need not differ.
pub fn declare_variant(
    types: &mut Types,
    name: &str,
    constructors: Vec<(Rc<str>, Vec<Field>)>,
) -> Type {
    let constructor = |(name, fields): (Rc<str>, _)| Constructor {
        name: camel_case(&name),
        fields,
        host: Default::default(),
        doc: None,
    };
    let mut constructors = Vec::from_iter(constructors.into_iter().map(constructor));
    let mut names = FxHashSet::default();
    for (number, constructor) in constructors.iter_mut().enumerate() {
        while !names.insert(constructor.name.clone()) {
            constructor.name = format!("{}{number}", constructor.name).into();
        }
    }
    let mut pending: Vec<Type> =
        constructors.iter().flat_map(|each| &each.fields).map(|field| field.ty).collect();
    let mut seen = FxHashSet::default();
    let mut variables: Vec<(TypeVariable, Type)> = Vec::new();
    while let Some(ty) = pending.pop() {
        match types.kind(ty) {
            _ if !types.has_variables(ty) || !seen.insert(ty) => {}
            TypeKind::Variable(variable) => variables.push((*variable, ty)),
            kind => pending.extend(kind.parts()),
        }
    }
    let (parameters, arguments): (Vec<_>, Vec<_>) = variables.into_iter().unzip();
    let (name, kind) = (camel_case(name), DataKind::Variant);
    let id = types.data.push(Data {
        name,
        kind,
        parameters,
        constructors,
        doc: None,
        span: None,
        host: Default::default(),
    });
    types.intern(TypeKind::Data(id, arguments.into()))
}

pub fn declare_record<const N: usize>(
    types: &mut Types,
    name: &str,
    fields: [(&str, Type); N],
) -> Type {
    let fields = fields.map(|(name, ty)| Field { name: Some(name.into()), ..Field::unnamed(ty) });
    let ty = declare_variant(types, name, vec![(name.into(), fields.into())]);
    let declared = types.data.values_mut().last().expect("it has just been declared");
    declared.kind = DataKind::Record;
    ty
}

fn camel_case(name: &str) -> Rc<str> {
    let capitalised = |word: &str| {
        let mut letters = word.chars();
        letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect::<String>()
    };
    let joined: String = name.split(|it: char| !it.is_alphanumeric()).map(capitalised).collect();
    if joined.starts_with(char::is_alphabetic) {
        joined.into()
    } else {
        format!("In{joined}").into()
    }
}
