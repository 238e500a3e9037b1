//! Turns each `#[test]` into an ordinary export, so that no later stage knows of tests.
//!
//! The export takes the two lists of a tape, reads the test's arguments from them (`readers`), and
//! gives a verdict that says which condition was false (`verdict`). The crate `lambdascript-testing`
//! writes the tapes, from a description of the parameters' types (`shapes`).

mod build;
mod reach;
mod readers;
mod shapes;
mod verdict;

use std::rc::Rc;

use lambdascript_testing as runner;

use self::build::{Builder, expr, pattern};
use self::reach::Reach;
use self::readers::Readers;
use crate::core::{Entry, Export, Expr, ExprKind, Pattern, PatternKind, Program, Test, VariableId};
use crate::deep::deep;
use crate::diagnostic::Diagnostic;
use crate::literal::Literal;
use crate::primitive::Primitive;
use crate::source::{Sources, Span};
use crate::types::{Type, TypeKind, Types};

#[derive(Clone, Copy, Debug)]
pub struct Options<'a> {
    /// The export of a test is named this and then its position.
    pub prefix: &'a str,
    /// Give the sides of true comparisons too, so that back ends can be compared on them.
    pub shows_every_side: bool,
}

/// A test that has become an export of type `[int] -> [str] -> (bool, [str])`.
#[derive(Debug)]
pub struct Exported {
    pub test: runner::Test,
    /// Of the test's name.
    pub span: Span,
    pub export: Rc<str>,
    pub variable: VariableId,
    /// The positions of the user's constants that it reaches. It evaluates them first, in order.
    pub constants: Vec<usize>,
}

/// An error for each parameter of a test whose values cannot be generated.
pub fn refusals(program: &Program, sources: &Sources) -> Vec<Diagnostic> {
    if program.tests.is_empty() {
        return Vec::new();
    }
    let mut types = program.types.clone();
    let refusal = |test| shapes::describe(test, &mut types, program, sources).err();
    program.tests.iter().filter_map(refusal).collect()
}

/// Leaves nothing of the program for a host to call or to supply. Using an `extern` is a failure.
pub fn isolate(program: &mut Program) {
    program.entry = Entry::Library;
    program.exports.clear();
    program.exported_types.clear();
    let externs = std::mem::take(&mut program.externs);
    let definitions = program.definitions.iter_mut().map(|definition| &mut definition.value);
    let mut pending: Vec<_> =
        definitions.chain(program.tests.iter_mut().map(|test| &mut test.value)).collect();
    while let Some(part) = pending.pop() {
        if let ExprKind::Extern(id) = *part.kind {
            let message = format!("no host supplies the extern {}", externs[id].name);
            *part = failing(&message, part.ty, part.span, &program.types);
        } else {
            part.for_each_part_mut(|inner| pending.push(inner));
        }
    }
}

/// An expression of type `ty` that fails once it has all its arguments.
fn failing(message: &str, ty: Type, at: Span, types: &Types) -> Expr {
    let kind = if let TypeKind::Function(parameters, result) = types.kind(ty) {
        let body = deep(|| failing(message, *result, at, types));
        ExprKind::Lambda { parameter: pattern(PatternKind::Wildcard, parameters[0], at), body }
    } else {
        let text = expr(ExprKind::Literal(Literal::Str(message.into())), Type::STR, at);
        ExprKind::Primitive { primitive: Primitive::Fail, operands: vec![text], at }
    };
    expr(kind, ty, at)
}

/// Moves the program's tests to its exports.
pub fn export(
    program: &mut Program,
    sources: &Sources,
    options: Options,
) -> Result<Vec<Exported>, Vec<Diagnostic>> {
    let mut types = program.types.clone();
    let describe = |test| shapes::describe(test, &mut types, program, sources);
    let described: Result<Vec<_>, _> = program.tests.iter().map(describe).collect();
    let described = described.map_err(|_| refusals(program, sources))?;
    let (reach, mut readers) = (Reach::new(program), Readers::default());
    let tests = std::mem::take(&mut program.tests).into_iter().zip(described).enumerate();
    let export = |(position, (test, shapes)): (usize, (Test, _))| {
        let (constants, literals) = reach.from(&test.value);
        let (span, export) = (test.span, Rc::from(format!("{}{position}", options.prefix)));
        let description = runner::Test {
            name: test.name.to_string(),
            place: sources.locate(span).to_string(),
            fails: test.fails.as_deref().map(str::to_owned),
            shapes,
            literals,
        };
        let mut builder = Builder { program, span };
        let property = builder.property(test, sources, options);
        let variable = builder.entry(&export, property, &constants, &mut readers);
        program.exports.push(Export { variable, doc: None });
        Exported { test: description, span, export, variable, constants }
    };
    Ok(tests.map(export).collect())
}

/// The test as a function that gives a verdict, and the types of its arguments.
struct Property {
    function: VariableId,
    arguments: Vec<Type>,
}

/// The parameters that were written after the test's name.
fn parameters(test: &Test) -> impl Iterator<Item = &Pattern> {
    let mut rest = &test.value;
    (0..test.parameters).map(move |_| {
        let ExprKind::Lambda { parameter, body } = &*rest.kind else { unreachable!("see `Test`") };
        rest = body;
        parameter
    })
}

impl Builder<'_> {
    /// It has a first parameter `()`, so that a test without any is a function too.
    fn property(&mut self, test: Test, sources: &Sources, options: Options) -> Property {
        let mut patterns = vec![pattern(PatternKind::Wildcard, Type::UNIT, self.span)];
        patterns.extend(parameters(&test).cloned());
        let body =
            (0..test.parameters).fold(test.value, |value, _| match value.kind.into_inner() {
                ExprKind::Lambda { body, .. } => body,
                _ => unreachable!("see `Test`"),
            });
        let body = match test.fails {
            Some(_) => self.verdict_of("gave", vec![body]),
            None => self.verdict(body, sources, options.shows_every_side),
        };
        let arguments = patterns[1..].iter().map(|parameter| parameter.ty).collect();
        let value = patterns.into_iter().rfold(body, |body, pattern| self.lambda(pattern, body));
        let function = self.declare(&test.name, value.ty);
        self.define(function, value);
        Property { function, arguments }
    }

    /// Back ends compute a constant when it is first used, and the evaluator beforehand. Using each
    /// at the start makes one that fails do so everywhere.
    fn entry(
        &mut self,
        name: &str,
        property: Property,
        constants: &[usize],
        readers: &mut Readers,
    ) -> VariableId {
        let [ints, texts] = [("ints", Type::INT), ("texts", Type::STR)].map(|(name, item)| {
            let ty = self.program.types.list(item);
            self.declare(name, ty)
        });
        let tape = self.vector(vec![self.read(ints), self.read(texts)]);
        let mut body = readers.read_all(self, &property.arguments, tape, |this, values, _| {
            let arguments = [this.literal(Literal::Unit)].into_iter().chain(values).collect();
            let verdict = this.verdict_type();
            this.call(property.function, arguments, verdict)
        });
        for &position in constants.iter().rev() {
            let mut first = None;
            let definition = &self.program.definitions[position];
            definition.pattern.each_variable(&mut |variable| _ = first.get_or_insert(variable));
            let constant = self.read(first.expect("a constant is reached by one of its names"));
            let ignored = pattern(PatternKind::Wildcard, constant.ty, self.span);
            body = self.switch(constant, vec![(ignored, body)]);
        }
        let value =
            [ints, texts].into_iter().rfold(body, |body, it| self.lambda(self.name(it), body));
        let variable = self.declare(name, value.ty);
        self.define(variable, value);
        variable
    }
}
