//! Evaluation that gives up on a program which takes many steps or makes a large value.

use std::sync::atomic::{AtomicBool, Ordering};

use transpile::core::Expr;
use transpile::eval::{Environment, Observer, Options, Printer, Value};
use transpile::source::FileId;

use crate::support::{Checked, Finished};

const MOST_STEPS: u32 = 50_000;
/// Parts that are shared count each time, as they do for `show` and `==`.
const LARGEST_VALUE: usize = 2_000;

pub fn evaluate(checked: &Checked) -> Option<Finished> {
    let is_spent = AtomicBool::new(false);
    let mut budget = Budget { steps: 0, is_spent: &is_spent };
    let end = checked.evaluate(Options { interrupt: Some(&is_spent), observer: Some(&mut budget) });
    (!is_spent.into_inner()).then_some(end)
}

struct Budget<'a> {
    steps: u32,
    is_spent: &'a AtomicBool,
}

impl<'p> Observer<'p> for Budget<'_> {
    fn enter(&mut self, expr: &'p Expr, _: &Environment<'p>, _: &mut dyn Printer<'p>) -> bool {
        self.steps += 1;
        self.is_spent.fetch_or(self.steps > MOST_STEPS, Ordering::Relaxed);
        expr.span.file == FileId(0)
    }

    fn leave(&mut self, _: &'p Expr, value: &Value<'p>, _: &mut dyn Printer<'p>) {
        self.is_spent.fetch_or(is_large(value), Ordering::Relaxed);
    }
}

fn is_large(value: &Value) -> bool {
    let (mut size, mut pending) = (0, vec![value]);
    while size <= LARGEST_VALUE
        && let Some(value) = pending.pop()
    {
        size += 1;
        match value {
            Value::Str(text) => size += text.as_str().len(),
            Value::Cons(cell) => pending.extend([&cell.head, &cell.tail]),
            Value::Vector(parts) | Value::Record(_, parts) | Value::Array(_, parts) => {
                pending.extend(&parts.0)
            }
            Value::Variant(_, variant) => pending.extend(&variant.payload),
            _ => {}
        }
    }
    size > LARGEST_VALUE
}
