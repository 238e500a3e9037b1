//! Arithmetic on 64-bit integers, each of which is a number or a bigint (see `helpers/integers.js`).
//!
//! An operation takes one of three forms:
//! - `a + 1`, where the ranges show that JavaScript's own operator is exact;
//! - `typeof a === "number" && $safe(a + 1) ? a + 1 : $addWide(a, 1, position)` in loops and in
//!   recursion, where neighbouring operations are joined into one formula with one test;
//! - `$add(a, b, position)` elsewhere.
//!
//! An engine specialises each operator for the values that it has met there. So the long form is
//! slowed by nothing that happens elsewhere (its tests are built in, and learn nothing), and `$add` stays
//! fast as long as wide values go to its copy, `$addWide`.

use swc_ecma_ast::{BinaryOp, Expr, op};

use super::facts::Facts;
use crate::ir::{Function, Range};
use crate::js::depth::Caller;
use crate::js::helpers::Helper;
use crate::js::module::{Item, Module};
use crate::js::tree::{self, MAX_SAFE};
use crate::primitive::Primitive;
use crate::source::Span;

/// How one function writes the operations that need a test.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    Helpers,
    WideHelpers,
    Inline,
}

impl Style {
    pub fn choose(function: &Function, facts: &Facts, caller: Caller, is_hot: bool) -> Style {
        let is_tight = facts.is_loop || caller.cycle.is_some() || function.recursion.is_some();
        match (is_tight, facts.expects_wide_values) {
            // A generator is slow whatever its arithmetic does.
            _ if caller.is_deep => Style::WideHelpers,
            (false, false) => Style::Helpers,
            (false, true) if !is_hot => Style::WideHelpers,
            _ => Style::Inline,
        }
    }
}

pub fn helper_of(primitive: Primitive) -> Option<&'static str> {
    Some(match primitive {
        Primitive::Add => "$add",
        Primitive::Subtract | Primitive::Negate => "$subtract",
        Primitive::Multiply => "$multiply",
        Primitive::Divide => "$divide",
        Primitive::Remainder => "$remainder",
        Primitive::WrappingAdd => "$wrappingAdd",
        Primitive::WrappingMultiply => "$wrappingMultiply",
        Primitive::BitAnd => "$and",
        Primitive::BitOr => "$or",
        Primitive::BitXor => "$xor",
        Primitive::ShiftLeft => "$shiftLeft",
        Primitive::ShiftRight => "$shiftRight",
        _ => return None,
    })
}

/// Inclusive, and wide enough for any product.
#[derive(Clone, Copy)]
pub struct Bounds(pub i128, pub i128);

impl Bounds {
    pub const SAFE: Bounds = Bounds(-MAX_SAFE as i128, MAX_SAFE as i128);
    const INT32: Bounds = Bounds(i32::MIN as i128, i32::MAX as i128);
    const UINT32: Bounds = Bounds(0, u32::MAX as i128);

    pub fn holds(self, inner: Bounds) -> bool {
        self.0 <= inner.0 && inner.1 <= self.1
    }

    fn has(self, value: i128) -> bool {
        self.holds(Bounds(value, value))
    }

    pub fn meet(self, other: Bounds) -> Bounds {
        Bounds(self.0.max(other.0), self.1.min(other.1))
    }

    fn magnitude(self) -> i128 {
        self.0.abs().max(self.1.abs())
    }

    fn times(self, other: Bounds) -> Bounds {
        let corners = [self.0 * other.0, self.0 * other.1, self.1 * other.0, self.1 * other.1];
        corners.iter().fold(Bounds(corners[0], corners[0]), |all, &one| {
            Bounds(all.0.min(one), all.1.max(one))
        })
    }
}

impl From<Range> for Bounds {
    fn from(range: Range) -> Self {
        Bounds(range.min.into(), range.max.into())
    }
}

/// One operation, whose operands may be others.
pub struct Formula {
    pub primitive: Primitive,
    pub operands: Box<[(Term, Bounds); 2]>,
    /// Where it fails, if it can.
    pub failure: Option<Span>,
}

pub enum Term {
    Leaf(Expr),
    Formula(Formula),
}

/// A value as JavaScript's own operators compute it, which is right if all the tests pass.
struct Native {
    expr: Expr,
    bounds: Bounds,
    may_be_minus_zero: bool,
    /// Whether the engine may hold it as a float although it is small.
    may_be_boxed: bool,
}

/// What has to hold, in order.
#[derive(Default)]
struct Tests(Vec<Test>);

#[derive(PartialEq)]
enum Test {
    /// An `int` is no bigint.
    Number(Expr),
    /// A result is exact.
    Safe(Expr),
    Int32(Expr),
    NotZero(Expr),
}

impl Tests {
    fn add(&mut self, test: Test) {
        if !self.0.contains(&test) {
            self.0.push(test);
        }
    }

    fn require_safe(&mut self, mut value: Native, test: fn(Expr) -> Test) -> Native {
        if !Bounds::SAFE.holds(value.bounds) {
            self.add(test(value.expr.clone()));
            value.bounds = value.bounds.meet(Bounds::SAFE);
        }
        value
    }

    fn require_int32(&mut self, value: &mut Native) {
        if !Bounds::INT32.holds(value.bounds) {
            self.add(Test::Int32(value.expr.clone()));
            value.bounds = value.bounds.meet(Bounds::INT32);
        }
    }
}

impl Native {
    fn new(expr: Expr, bounds: Bounds) -> Native {
        Native { expr, bounds, may_be_minus_zero: false, may_be_boxed: false }
    }

    /// In the one form that an `int` has.
    fn normalised(self) -> Expr {
        if (self.may_be_minus_zero || self.may_be_boxed) && Bounds::INT32.holds(self.bounds) {
            tree::binary(self.expr, op!("|"), tree::index(0))
        } else if self.may_be_minus_zero {
            tree::binary(self.expr, op!(bin, "+"), tree::index(0))
        } else {
            self.expr
        }
    }
}

impl Formula {
    pub fn write(self, module: &mut Module, style: Style, only_compared: bool) -> Expr {
        let mut tests = Tests::default();
        let native =
            self.native(&mut tests).filter(|_| style == Style::Inline || tests.0.is_empty());
        let Some(native) = native else { return self.by_helpers(module, style) };
        let fast =
            if only_compared && !native.may_be_boxed { native.expr } else { native.normalised() };
        let write_test = |test| match test {
            Test::Number(value) => tree::has_type(value, "number"),
            Test::Safe(value) => module.call_helper("$safe", [value]),
            Test::Int32(value) => tree::binary(
                tree::binary(value.clone(), op!("|"), tree::index(0)),
                op!("==="),
                value,
            ),
            Test::NotZero(value) => tree::binary(value, op!("!=="), tree::index(0)),
        };
        match tests
            .0
            .into_iter()
            .map(write_test)
            .reduce(|all, test| tree::binary(all, op!("&&"), test))
        {
            Some(test) => tree::conditional(test, fast, self.by_helpers(module, style)),
            None => fast,
        }
    }

    fn by_helpers(self, module: &mut Module, style: Style) -> Expr {
        let mut arguments: Vec<_> = (self.operands.into_iter())
            .map(|(term, _)| match term {
                Term::Leaf(expr) => expr,
                Term::Formula(formula) => formula.by_helpers(module, style),
            })
            .collect();
        let helper = helper_of(self.primitive).expect("a formula holds only arithmetic");
        let item = if style == Style::Helpers { Item::Helper } else { Item::WideHelper };
        let helper = tree::name(&module.need(item(Helper::named(helper))));
        let Some(span) = self.failure else { return tree::call(helper, arguments) };
        arguments.push(module.position(span));
        tree::call_at(module.marks.at(span), helper, arguments)
    }

    /// Whether JavaScript's own operators need a test to be exact, if they can be at all.
    pub fn needs_test(&self) -> Option<bool> {
        let mut tests = Tests::default();
        self.native(&mut tests).map(|_| !tests.0.is_empty())
    }

    pub fn operations(&self) -> usize {
        let inner = |(term, _): &(Term, Bounds)| match term {
            Term::Leaf(_) => 0,
            Term::Formula(formula) => formula.operations(),
        };
        1 + self.operands.iter().map(inner).sum::<usize>()
    }

    /// `None` if JavaScript's own operators are of no use here.
    fn native(&self, tests: &mut Tests) -> Option<Native> {
        let mut operand = |(term, bounds): &(Term, Bounds)| {
            let value = match term {
                Term::Leaf(expr) => {
                    tests.require_safe(Native::new(expr.clone(), *bounds), Test::Number)
                }
                Term::Formula(formula) => {
                    let value = formula.native(tests)?;
                    Native { bounds: value.bounds.meet(*bounds), ..value }
                }
            };
            (value.bounds.0 <= value.bounds.1).then_some(value)
        };
        let (left, right) = (operand(&self.operands[0])?, operand(&self.operands[1])?);
        let may_be_boxed = [&left, &right].iter().any(|value| value.may_be_boxed);
        let mut value = match self.primitive {
            Primitive::Divide | Primitive::Remainder => {
                if self.failure.is_some() && right.bounds.has(0) {
                    (right.bounds.magnitude() > 0).then_some(())?;
                    tests.add(Test::NotZero(right.expr.clone()));
                }
                if self.primitive == Primitive::Divide {
                    quotient(left, right)
                } else {
                    remainder(left, right)
                }
            }
            Primitive::BitAnd | Primitive::BitOr | Primitive::BitXor => {
                return Some(bitwise(self.primitive, left, right, tests));
            }
            Primitive::ShiftLeft | Primitive::ShiftRight => {
                shift(self.primitive, left, right, tests)?
            }
            Primitive::Multiply | Primitive::WrappingMultiply => product(left, right),
            _ => sum(self.primitive, left, right),
        };
        value.may_be_boxed |=
            may_be_boxed && value.expr.as_bin().is_none_or(|binary| binary.op != op!("|"));
        Some(tests.require_safe(value, Test::Safe))
    }
}

fn sum(primitive: Primitive, left: Native, right: Native) -> Native {
    let (a, b) = (left.bounds, right.bounds);
    let (op, bounds) = match primitive {
        Primitive::Add | Primitive::WrappingAdd => (op!(bin, "+"), Bounds(a.0 + b.0, a.1 + b.1)),
        _ => (op!(bin, "-"), Bounds(a.0 - b.1, a.1 - b.0)),
    };
    let may_be_minus_zero =
        left.may_be_minus_zero && (right.may_be_minus_zero || op == op!(bin, "-"));
    Native { may_be_minus_zero, ..Native::new(tree::binary(left.expr, op, right.expr), bounds) }
}

fn product(left: Native, right: Native) -> Native {
    let gives_minus_zero = |one: &Native, other: &Native| {
        one.may_be_minus_zero || one.bounds.has(0) && other.bounds.0 < 0
    };
    let may_be_minus_zero = gives_minus_zero(&left, &right) || gives_minus_zero(&right, &left);
    let bounds = left.bounds.times(right.bounds);
    Native {
        may_be_minus_zero,
        ..Native::new(tree::binary(left.expr, op!("*"), right.expr), bounds)
    }
}

/// The float nearest to a quotient of safe integers never crosses a whole number.
fn quotient(left: Native, right: Native) -> Native {
    let (a, b) = (left.bounds, right.bounds);
    let most = a.magnitude();
    let bounds =
        if b.0 > 0 { Bounds(a.0.min(0) / b.0, a.1.max(0) / b.0) } else { Bounds(-most, most) };
    let exact = tree::binary(left.expr, op!("/"), right.expr);
    if Bounds::INT32.holds(bounds) {
        return Native::new(tree::binary(exact, op!("|"), tree::index(0)), bounds);
    }
    let may_be_minus_zero = left.may_be_minus_zero || a.0 < 0 || b.0 < 0;
    let whole = tree::method(tree::name("Math"), "trunc", [exact]);
    Native { may_be_minus_zero, ..Native::new(whole, bounds) }
}

fn remainder(left: Native, right: Native) -> Native {
    let most = (right.bounds.magnitude() - 1).max(0);
    Native {
        bounds: Bounds(left.bounds.0.clamp(-most, 0), left.bounds.1.clamp(0, most)),
        may_be_minus_zero: left.may_be_minus_zero || left.bounds.0 < 0,
        may_be_boxed: !Bounds::INT32.holds(left.bounds),
        expr: tree::binary(left.expr, op!("%"), right.expr),
    }
}

/// JavaScript's bit operators give the low 32 bits of the result for any safe integers.
fn bitwise(primitive: Primitive, mut left: Native, mut right: Native, tests: &mut Tests) -> Native {
    let op: BinaryOp = match primitive {
        Primitive::BitAnd => op!("&"),
        Primitive::BitOr => op!("|"),
        _ => op!("^"),
    };
    let unsigned =
        [left.bounds, right.bounds].into_iter().filter(|&each| Bounds::UINT32.holds(each));
    let tops: Vec<i128> = unsigned.map(|each| each.1).collect();
    let bounds = match (primitive, &tops[..]) {
        (Primitive::BitAnd, [one, others @ ..]) => Bounds(0, *others.iter().fold(one, Ord::min)),
        (_, [one, other]) => Bounds(0, ((one | other) as u64 + 1).next_power_of_two() as i128 - 1),
        _ => {
            tests.require_int32(&mut left);
            tests.require_int32(&mut right);
            Bounds::INT32
        }
    };
    let low_bits = tree::binary(left.expr, op, right.expr);
    let is_signed = Bounds::INT32.holds(bounds);
    Native::new(
        if is_signed { low_bits } else { tree::binary(low_bits, op!(">>>"), tree::index(0)) },
        bounds,
    )
}

fn shift(
    primitive: Primitive,
    mut value: Native,
    count: Native,
    tests: &mut Tests,
) -> Option<Native> {
    let Bounds(fewest, most) = count.bounds.meet(Bounds(0, 63));
    let powers = Bounds(1 << fewest.min(63), 1 << most.max(0));
    let power = || {
        let two_to_the = |count| tree::binary(tree::index(2), op!("**"), count);
        (fewest == most && most < 53).then(|| Native::new(two_to_the(count.expr.clone()), powers))
    };
    if primitive == Primitive::ShiftLeft {
        let bounds = value.bounds.times(powers);
        if most < 32 && Bounds::INT32.holds(bounds) {
            return Some(Native::new(tree::binary(value.expr, op!("<<"), count.expr), bounds));
        }
        return Some(product(value, power()?));
    }
    let bounds =
        Bounds(value.bounds.0.min(0) >> fewest.min(63), value.bounds.1.max(0) >> fewest.min(63));
    let op = if Bounds::UINT32.holds(value.bounds) { op!(">>>") } else { op!(">>") };
    if most < 32 && (op == op!(">>>") || Bounds::INT32.holds(value.bounds) || fewest != most) {
        if op == op!(">>") {
            tests.require_int32(&mut value);
        }
        return Some(Native::new(tree::binary(value.expr, op, count.expr), bounds));
    }
    let floor = tree::method(
        tree::name("Math"),
        "floor",
        [tree::binary(value.expr, op!("/"), power()?.expr)],
    );
    Some(Native { may_be_minus_zero: value.may_be_minus_zero, ..Native::new(floor, bounds) })
}
