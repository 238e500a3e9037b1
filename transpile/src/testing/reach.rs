//! What a test can reach of the user's definitions: their constants, and the literals in them.

use lambdascript_testing::Value;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::core::{Expr, ExprKind, PatternKind, Program, VariableId};
use crate::literal::Literal;
use crate::primitive::Primitive;

/// The generator draws from these evenly, so with more it would seldom meet any one of them.
const MOST_LITERALS: usize = 64;
/// A longer text is a message or a document, not something that an input is compared with.
const LONGEST_TEXT: usize = 80;

pub struct Reach {
    /// The position of the definition that binds each of the user's top-level variables.
    owners: FxHashMap<VariableId, usize>,
    /// For each of those positions, what stands in it and whether it is a constant.
    contents: FxHashMap<usize, (Contents, bool)>,
}

#[derive(Default)]
struct Contents {
    variables: Vec<VariableId>,
    literals: Vec<Value>,
}

impl Reach {
    pub fn new(program: &Program) -> Self {
        let (mut owners, mut contents) = (FxHashMap::default(), FxHashMap::default());
        for (position, definition) in program.definitions.iter().enumerate() {
            if !program.is_library(definition.pattern.span.file) {
                definition.pattern.each_variable(&mut |it| _ = owners.insert(it, position));
                let is_constant = definition.function_name().is_none();
                contents.insert(position, (Contents::of(&definition.value), is_constant));
            }
        }
        Reach { owners, contents }
    }

    /// The positions of the constants in order, and the literals that are nearest to `test`.
    pub fn from(&self, test: &Expr) -> (Vec<usize>, Vec<Value>) {
        let own = Contents::of(test);
        let (mut found, mut seen, mut constants) = (vec![&own], FxHashSet::default(), Vec::new());
        let mut next = 0;
        while let Some(&contents) = found.get(next) {
            next += 1;
            for &position in contents.variables.iter().filter_map(|it| self.owners.get(it)) {
                let (contents, is_constant) = &self.contents[&position];
                if seen.insert(position) {
                    found.push(contents);
                    constants.extend(is_constant.then_some(position));
                }
            }
        }
        constants.sort_unstable();
        let mut literals = Vec::new();
        for literal in found.iter().flat_map(|contents| &contents.literals) {
            if literals.len() < MOST_LITERALS && !literals.contains(literal) {
                literals.push(literal.clone());
            }
        }
        (constants, literals)
    }
}

impl Contents {
    fn of(whole: &Expr) -> Contents {
        let (mut contents, mut pending) = (Contents::default(), vec![whole]);
        while let Some(expr) = pending.pop() {
            match &*expr.kind {
                ExprKind::Variable(variable) => contents.variables.push(*variable),
                ExprKind::Literal(literal) => contents.literals.extend(value(literal)),
                // Its text is no input.
                ExprKind::Primitive { primitive: Primitive::Fail, operands, .. }
                    if matches!(*operands[0].kind, ExprKind::Literal(_)) =>
                {
                    continue;
                }
                ExprKind::Match { arms, .. } => {
                    for pattern in
                        arms.iter().flat_map(|it| &it.alternatives).flat_map(|it| it.subpatterns())
                    {
                        contents.literals.extend(match &*pattern.kind {
                            PatternKind::Literal(literal) => value(literal),
                            PatternKind::Prefix { prefix, .. } => {
                                value(&Literal::Str(prefix.clone()))
                            }
                            _ => None,
                        });
                    }
                }
                _ => {}
            }
            expr.for_each_part(|part| pending.push(part));
        }
        contents
    }
}

fn value(literal: &Literal) -> Option<Value> {
    match literal {
        Literal::Unit | Literal::Bool(_) => None,
        Literal::Int(number) => Some(Value::Int(*number)),
        Literal::Float(number) => Some(Value::Float(number.0)),
        Literal::Decimal(number) => Some(Value::Decimal(number.coefficient, number.exponent)),
        Literal::Str(text) => (text.len() <= LONGEST_TEXT).then(|| Value::Text(text.to_string())),
    }
}
