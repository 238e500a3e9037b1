//! The evaluator's stack, and the decision that it has overflowed.
//!
//! The stack is weighed each time it has grown by a quarter, so a step pays nothing for the limits.

use super::environment::Environment;
use super::value::Value;
use super::{Failure, FailureKind};
use crate::core::{Expr, ExprKind, MOST_WAITING_CELLS, Program};

const MAX_CALLS: usize = 2_000_000;
/// With a quarter more before the next weighing, this stays under 1 GiB.
const MAX_BYTES: u64 = 800 << 20;
/// An unoptimised test would take minutes to reach the real limit.
const MAX_CELLS: usize = if cfg!(test) { 10_000 } else { MOST_WAITING_CELLS };
/// A cell that waits here is several times the size of one in a back end.
const MAX_CELL_BYTES: u64 = 3 << 30;
const FIRST_WEIGHING: usize = 512;

/// An expression that waits for the value of one of its parts.
pub(super) struct Frame<'p> {
    pub expr: &'p Expr,
    pub awaits: Awaits,
    pub environment: Environment<'p>,
    calls: u32,
    site: Option<&'p Expr>,
}

#[derive(Clone, Copy)]
pub(super) enum Awaits {
    /// The earlier operands are on the stack.
    Operand(u32),
    /// What is to be applied to this argument.
    Function(u32),
    /// The function is on the stack.
    Argument(u32),
    Binding(u32),
    Condition,
    Subject,
    /// The subject is on the stack.
    Guard {
        arm: u32,
        alternative: u32,
    },
    /// The value of the whole expression, for the observer.
    Result,
}

#[derive(Default)]
pub(super) struct Stack<'p> {
    frames: Vec<Frame<'p>>,
    pub operands: Vec<Value<'p>>,
    /// The depth of the running call. The frames of one call have the same depth.
    calls: u32,
    /// That of the running closure.
    pub site: Option<&'p Expr>,
    weighed_at: usize,
    weighings: u32,
}

impl<'p> Stack<'p> {
    pub fn height(&self) -> usize {
        self.frames.len()
    }

    pub fn push(&mut self, expr: &'p Expr, awaits: Awaits, environment: Environment<'p>) {
        self.frames.push(Frame { expr, awaits, environment, calls: self.calls, site: self.site });
    }

    pub fn pop(&mut self) -> Frame<'p> {
        let frame = self.frames.pop().expect("a value is returned only to a frame");
        (self.calls, self.site) = (frame.calls, frame.site);
        frame
    }

    pub fn pop_operand(&mut self) -> Value<'p> {
        self.operands.pop().expect("each operand is pushed before it is used")
    }

    /// Notes that a function's body starts. A tail call has left no frame, and so is no deeper.
    pub fn enter_call(&mut self, call: &Expr, program: &Program) -> Result<(), Failure> {
        let height = self.frames.len();
        self.calls = if height == 0 { 0 } else { self.frames[height - 1].calls.wrapping_add(1) };
        if height < self.weighed_at / 2 {
            self.weighed_at = height;
        } else if height > FIRST_WEIGHING + self.weighed_at + self.weighed_at / 4 {
            self.weighed_at = height;
            if self.has_overflowed(program) {
                return Err(FailureKind::StackOverflow.at(call.span));
            }
        }
        Ok(())
    }

    fn has_overflowed(&mut self, program: &Program) -> bool {
        self.weighings = self.weighings.wrapping_add(1);
        let (mut stack, mut cells) = (Weight::default(), Weight::default());
        for frame in &self.frames {
            if !frame.is_data_under_construction() {
                stack.add(frame, self.weighings);
            } else if !program.is_library(frame.expr.span.file) {
                cells.add(frame, self.weighings);
            }
        }
        (stack.calls > MAX_CALLS || stack.bytes > MAX_BYTES)
            || (cells.calls > MAX_CELLS || cells.bytes > MAX_CELL_BYTES)
    }
}

#[derive(Default)]
struct Weight {
    calls: usize,
    bytes: u64,
    last_call: Option<u32>,
}

impl Weight {
    fn add(&mut self, frame: &Frame, weighing: u32) {
        self.calls += usize::from(self.last_call.replace(frame.calls) != Some(frame.calls));
        let operands = match frame.awaits {
            Awaits::Operand(earlier) => earlier as usize,
            _ => 1,
        };
        let own = size_of::<Frame>() + operands * size_of::<Value>();
        self.bytes += (own + frame.environment.weigh(weighing)) as u64;
    }
}

impl Frame<'_> {
    /// Whether this is a constructor with no other call to come. Such a frame stands for a cell of
    /// the result, and does not count as stack.
    fn is_data_under_construction(&self) -> bool {
        let Awaits::Operand(index) = self.awaits else { return false };
        !matches!(*self.expr.kind, ExprKind::Primitive { .. } | ExprKind::Field { .. })
            && makes_no_call_from(self.expr, index as usize + 1, 3)
    }
}

/// Looks at the operands from `first` on, `levels` deep.
fn makes_no_call_from(expr: &Expr, first: usize, levels: u32) -> bool {
    (first..).map_while(|index| operand(expr, index)).all(|part| match *part.kind {
        ExprKind::Apply { .. }
        | ExprKind::Let { .. }
        | ExprKind::If { .. }
        | ExprKind::Match { .. } => false,
        _ => levels > 0 && makes_no_call_from(part, 0, levels - 1),
    })
}

/// The parts of an expression that evaluates all of them, in order, and then combines them.
pub(super) fn operand(expr: &Expr, index: usize) -> Option<&Expr> {
    match &*expr.kind {
        ExprKind::Primitive { operands, .. } | ExprKind::Vector(operands) => operands.get(index),
        ExprKind::List { items, tail } if index == items.len() => tail.as_ref(),
        ExprKind::List { items, .. } => items.get(index),
        ExprKind::Construct { payload, .. } if index == 0 => payload.as_ref(),
        ExprKind::Field { record, .. } if index == 0 => Some(record),
        ExprKind::Record { base: Some(base), .. } if index == 0 => Some(base),
        ExprKind::Record { base, fields } => {
            fields.get(index - usize::from(base.is_some())).map(|(_, value)| value)
        }
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use crate::driver::{self, MemoryLoader};
    use crate::eval::{self, FailureKind};
    use crate::source::Sources;

    fn overflows(source: &str) -> bool {
        let mut sources = Sources::default();
        let root = sources.add("cells.ls", source);
        let checked =
            driver::check(&mut sources, root, &mut MemoryLoader(&[]), &Default::default());
        let end = eval::run(&checked.program.unwrap(), &mut |_, _| (), Default::default());
        end.is_err_and(|failure| matches!(failure.kind, FailureKind::StackOverflow))
    }

    #[test]
    fn waiting_cells_are_limited_outside_the_library() {
        let upto = "bind rec upto a b <- if a == b then [] else a :: upto (a + 1) b in";
        assert!(!overflows(&format!("{upto} upto 0 10000")));
        assert!(overflows(&format!("{upto} upto 1 0")));
        assert!(!overflows("[0 ... 50000]"));
    }
}
