//! Fields that are missing, unknown or out of place.

use super::names::misspelt;
use super::{code, listed};
use crate::check::Checker;
use crate::check::infer::terms::{Head, Term};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::ast::Name;
use crate::types::{DataId, DataKind};

pub fn field_named_twice(name: &Name, earlier: Span) -> Diagnostic {
    Diagnostic::error(name.span, format!("the field {} is written twice", code(&name.text)))
        .label(earlier, "it is first written here")
}

pub fn no_fields(span: Span) -> Diagnostic {
    Diagnostic::error(span, "nothing tells which record this is")
        .help("name one of its fields, or add an annotation")
}

impl Checker<'_> {
    fn member_names(&self, data: DataId) -> impl Iterator<Item = &str> {
        self.known.declared[data].members.iter().map(|member| &*member.name)
    }

    fn with_declaration(&self, error: Diagnostic, record: DataId) -> Diagnostic {
        match self.known.types.data[record].span {
            Some(span) => error.label(span, "the record is declared here"),
            None => error,
        }
    }

    pub fn missing_fields(
        &self,
        record: DataId,
        is_given: impl Fn(usize) -> bool,
        span: Span,
    ) -> Diagnostic {
        let fields = self.member_names(record).enumerate();
        let missing: Vec<&str> =
            fields.filter(|(at, _)| !is_given(*at)).map(|(_, it)| it).collect();
        let noun = if missing.len() == 1 { "field" } else { "fields" };
        let name = code(&self.known.types.data[record].name);
        let error =
            Diagnostic::error(span, format!("this {name} lacks the {noun} {}", listed(&missing)));
        self.with_declaration(error, record).help(format!(
            "add `{}: ...`, or take the rest from another record with `{{ ..other, ... }}`",
            missing[0]
        ))
    }

    pub fn no_such_field(&self, record: DataId, name: &Name) -> Diagnostic {
        let owner = code(&self.known.types.data[record].name);
        let error =
            Diagnostic::error(name.span, format!("{owner} has no field {}", code(&name.text)));
        let error = self.with_declaration(error, record);
        if let Some(&other) = self.scope.fields.get(&name.text).and_then(|records| records.last()) {
            let other = &self.known.types.data[other].name;
            return error.help(format!(
                "`{other}` has one; if that type is meant, say so with an annotation, `[{other}]`"
            ));
        }
        let error = error.help(format!("it has {}", listed(self.member_names(record))));
        misspelt(error, name, self.member_names(record))
    }

    pub fn unknown_field(&self, name: &Name) -> Diagnostic {
        let message = format!("no record has a field {}", code(&name.text));
        let error = Diagnostic::error(name.span, message);
        let has_it =
            |&(data, _): &(DataId, _)| self.known.declared[data].positions.contains_key(&name.text);
        if let Some((record, _)) = self.known.types.data.iter().find(has_it) {
            if self.known.types.data[record].host.opaque {
                return self.hidden_member("field", name, record);
            }
            let message = format!("no record that this file sees has a field {}", code(&name.text));
            return self
                .with_declaration(Diagnostic { message, ..error }, record)
                .help("its type must be `pub`, in a file that this one imports");
        }
        let help = format!("records are declared first: `type Name = {{ {}: ... }}`", name.text);
        misspelt(error.help(help), name, self.scope.fields.keys().map(|field| &**field))
    }

    /// For a constructor or a field of an opaque type, outside that type's file.
    pub fn hidden_member(&self, noun: &str, name: &Name, data: DataId) -> Diagnostic {
        let data = &self.known.types.data[data];
        let (member, owner) = (code(&name.text), code(&data.name));
        let mut error = Diagnostic::error(
            name.span,
            format!("the {noun} {member} is hidden, because {owner} is opaque"),
        );
        error.labels.extend(data.span.map(|span| (span, "only this file sees inside it".into())));
        error.help("use one of that file's `pub` functions, or add one there")
    }

    pub fn not_a_record(&self, ty: Term, field: Option<&Name>, span: Span) -> Diagnostic {
        let found = self.printer().brief(ty);
        let error = Diagnostic::error(span, format!("expected a record, found `{found}`"));
        let Some(field) = field else { return error };
        let error = error
            .label(field.span, format!("only a record has a field such as {}", code(&field.text)));
        let module = match self.terms.head(ty) {
            Some(Head::Vector) => {
                return error.help("take a vector apart with `bind (a, b) <- ...`");
            }
            Some(Head::Function) => {
                return error.help(
                    "to read a call's result, write `(f x).field`; a function that reads a field is `(.field)`",
                );
            }
            Some(Head::Str) => "Str",
            Some(Head::Array) => "Array",
            Some(Head::DECIMAL) => "Decimal",
            Some(Head::Scalar(scalar)) => scalar.description().name,
            Some(Head::Data(data)) => &self.known.types.data[data].name,
            _ => return error,
        };
        let mut library = crate::library::MODULES.iter();
        match library.find(|it| it.name == module && it.defines(&field.text)) {
            Some(_) => error.help(format!("there are no methods: use `{module}.{}`", field.text)),
            None => error,
        }
    }

    /// Advice for a type's name that stands where a constructor should.
    pub fn how_to_make(&self, name: &str, data: Option<DataId>) -> String {
        let name = code(name);
        match data.map(|data| (data, self.known.types.data[data].kind)) {
            Some((_, DataKind::Record)) => {
                format!("{name} is a record type: write its fields in braces, without the name")
            }
            Some((data, _)) => {
                format!("{name} is a type, made by {}", listed(self.member_names(data)))
            }
            None => format!("{name} is an alias, which has no constructor"),
        }
    }
}
