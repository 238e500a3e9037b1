//! Describes the types of a test's parameters to the generator, or says why it cannot have them.

use lambdascript_testing::{Constructor, Form, Shape, ShapeId, smallest_sizes};
use rustc_hash::FxHashMap;

use super::parameters;
use crate::core::{Pattern, PatternKind, Program, Test};
use crate::deep::deep;
use crate::diagnostic::Diagnostic;
use crate::source::{FileId, Sources};
use crate::types::{DataId, DataKind, Scalar, Type, TypeKind, Types};

/// A larger input could not be read in a report, nor shrunk in reasonable time.
const MOST_NODES: usize = 2000;

/// How a value lies on a tape. `reader` names a function of `library/testing.ls`.
pub enum Layout {
    Leaf {
        shape: Shape,
        reader: &'static str,
    },
    Items {
        from_list: Option<&'static str>,
        reader: &'static str,
        item: Type,
    },
    /// Each way to make it, with the types of the parts.
    Choice(Vec<(Maker, Vec<Type>)>),
}

#[derive(Clone, Copy)]
pub enum Maker {
    Unit,
    Bool(bool),
    Vector,
    Record(DataId),
    Constructor(DataId, usize),
}

/// What a parameter's type holds that cannot be generated.
#[derive(Debug)]
pub enum Obstacle {
    Function,
    Regex,
    Opaque(DataId),
    Endless,
    Huge,
}

pub fn layout(ty: Type, types: &mut Types) -> Result<Layout, Obstacle> {
    let leaf = |shape, reader| Layout::Leaf { shape, reader };
    let items = |from_list, reader, item| Layout::Items { from_list, reader, item };
    Ok(match types.kind(ty).clone() {
        TypeKind::Int => leaf(Shape::Int, "int"),
        TypeKind::Float => leaf(Shape::Float, "float"),
        TypeKind::Str => leaf(Shape::Text, "text"),
        TypeKind::Scalar(Scalar::Decimal) => leaf(Shape::Decimal, "decimal"),
        TypeKind::Scalar(Scalar::Date) => leaf(Shape::Date, "date"),
        TypeKind::Scalar(Scalar::Instant) => leaf(Shape::Instant, "instant"),
        TypeKind::Unit => Layout::Choice(vec![(Maker::Unit, Vec::new())]),
        TypeKind::Bool => Layout::Choice([false, true].map(|it| (Maker::Bool(it), vec![])).into()),
        TypeKind::Vector(parts) => Layout::Choice(vec![(Maker::Vector, parts.to_vec())]),
        TypeKind::Array(item) => items(Some("Array.from_list"), "array", item),
        TypeKind::Data(DataId::LIST, arguments) => items(None, "list", arguments[0]),
        TypeKind::Data(data, arguments) => match types.data[data].kind {
            DataKind::Map => items(Some("Map.from_list"), "map", types.vector(&arguments)),
            DataKind::Set => items(Some("Set.from_list"), "set", arguments[0]),
            DataKind::Record => Layout::Choice(vec![(Maker::Record(data), types.fields(ty, 0))]),
            DataKind::Variant => {
                let all = 0..types.data[data].constructors.len();
                let maker = |it| (Maker::Constructor(data, it), types.fields(ty, it));
                Layout::Choice(all.map(maker).collect())
            }
            DataKind::Regex => return Err(Obstacle::Regex),
        },
        TypeKind::Function(..) => return Err(Obstacle::Function),
        TypeKind::Slot(_) | TypeKind::Variable(_) => {
            unreachable!("only other languages have slots, and the checker makes variables `int`")
        }
    })
}

/// The table of shapes for `test`. The first is a record of its parameters.
pub fn describe(
    test: &Test,
    types: &mut Types,
    program: &Program,
    sources: &Sources,
) -> Result<Vec<Shape>, Diagnostic> {
    let (shapes, known) = (vec![Shape::Choice(Vec::new())], FxHashMap::default());
    let mut describer = Describer { types, program, file: test.span.file, shapes, known };
    let (mut names, mut fields) = (Vec::new(), Vec::new());
    for parameter in parameters(test) {
        let name = match *parameter.kind {
            PatternKind::Variable(variable) => program.variables[variable].name.to_string(),
            _ => Vec::from_iter(sources.text(parameter.span).split_whitespace()).join(" "),
        };
        let shape = describer.parameter(parameter);
        fields.push(shape.map_err(|obstacle| describer.refusal(obstacle, &name, parameter))?);
        names.push(name);
    }
    describer.shapes[0] = Shape::Choice(vec![Constructor { form: Form::Record(names), fields }]);
    Ok(describer.shapes)
}

struct Describer<'a> {
    types: &'a mut Types,
    program: &'a Program,
    /// The test's own.
    file: FileId,
    shapes: Vec<Shape>,
    known: FxHashMap<Type, ShapeId>,
}

impl Describer<'_> {
    fn parameter(&mut self, parameter: &Pattern) -> Result<ShapeId, Obstacle> {
        let shape = self.shape(parameter.ty)?;
        let sizes = smallest_sizes(&self.shapes);
        match sizes[shape] {
            None => Err(Obstacle::Endless),
            Some(_) if sizes.iter().any(|&size| size > Some(MOST_NODES)) => Err(Obstacle::Huge),
            Some(_) => Ok(shape),
        }
    }

    fn shape(&mut self, ty: Type) -> Result<ShapeId, Obstacle> {
        if let Some(&shape) = self.known.get(&ty) {
            return Ok(shape);
        }
        if let TypeKind::Data(data, _) = *self.types.kind(ty)
            && self.types.data[data].host.opaque
            && self.home(data) != Some(self.file)
        {
            return Err(Obstacle::Opaque(data));
        }
        // It has its place before its parts do, since they may lead back to it.
        let id = self.shapes.len();
        self.shapes.push(Shape::Choice(Vec::new()));
        self.known.insert(ty, id);
        self.shapes[id] = match layout(ty, self.types)? {
            Layout::Leaf { shape, .. } => shape,
            Layout::Items { from_list, item, .. } => {
                let item = deep(|| self.shape(item))?;
                Shape::Items { from_list: from_list.map(str::to_owned), item }
            }
            Layout::Choice(makers) => {
                let constructor = |(maker, parts): (Maker, Vec<Type>)| {
                    let fields = parts.into_iter().map(|part| deep(|| self.shape(part)));
                    let fields = fields.collect::<Result<_, _>>()?;
                    Ok(Constructor { form: self.form(maker), fields })
                };
                Shape::Choice(makers.into_iter().map(constructor).collect::<Result<_, _>>()?)
            }
        };
        Ok(id)
    }

    fn form(&self, maker: Maker) -> Form {
        match maker {
            Maker::Unit | Maker::Vector => Form::Vector,
            Maker::Bool(value) => Form::Named(value.to_string()),
            Maker::Record(data) => {
                let fields = self.types.data[data].constructors[0].fields.iter();
                Form::Record(fields.filter_map(|it| it.name.as_deref()).map(Into::into).collect())
            }
            Maker::Constructor(data, position) => {
                let name = &self.types.data[data].constructors[position].name;
                Form::Named(match self.module_name(data) {
                    Some(module) => format!("{module}.{name}"),
                    None => name.to_string(),
                })
            }
        }
    }

    fn home(&self, data: DataId) -> Option<FileId> {
        self.types.data[data].span.map(|span| span.file)
    }

    /// What the test's file calls the module that declares `data`, or else what another file does.
    fn module_name(&self, data: DataId) -> Option<&str> {
        let home = self.home(data).filter(|&home| home != self.file)?;
        if self.program.is_library(home) {
            let mut variables = self.program.variables.values();
            return variables.find_map(|it| it.module.as_deref().filter(|_| it.file() == home));
        }
        let imports = self.program.imports.iter().filter(|import| import.imported == home);
        imports.min_by_key(|import| import.importer != self.file).map(|import| &*import.name)
    }

    fn refusal(&self, obstacle: Obstacle, name: &str, parameter: &Pattern) -> Diagnostic {
        let (reason, help) = match obstacle {
            Obstacle::Function => (
                "its type holds a function".to_owned(),
                "take plain data as the parameter, and make the function from it inside the test"
                    .to_owned(),
            ),
            Obstacle::Regex => (
                "a `Regex` is made only from a literal".to_owned(),
                "write the pattern inside the test, and take the text as the parameter".to_owned(),
            ),
            Obstacle::Opaque(data) => {
                let ty = &self.types.data[data].name;
                (
                    format!("`{ty}` is an opaque type of another file"),
                    format!(
                        "take plain data as the parameter and build the `{ty}` with that file's \
                         functions, or move the test into that file"
                    ),
                )
            }
            Obstacle::Endless => (
                "its type has no finite value".to_owned(),
                "give the type a constructor that does not hold the type itself".to_owned(),
            ),
            Obstacle::Huge => (
                format!("even the smallest values of its type have over {MOST_NODES} parts"),
                "take fewer values as parameters, and build the rest inside the test".to_owned(),
            ),
        };
        let message = format!("values of `{name}` cannot be generated, because {reason}");
        Diagnostic::error(parameter.span, message).help(help)
    }
}
