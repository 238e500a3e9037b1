//! Branches and joins.
//!
//! The output stays flat however deep the IR is: every branch exits, so a large one is written after
//! the others and not inside them. Only small code gets `else`, or falls off its end where the IR
//! would `break` or `continue`.

use swc_ecma_ast::{Expr, Stmt, VarDeclKind, YieldExpr, op};

use super::tidying::{assigned, assigned_value, common_ending, if_else, merge_returns};
use super::{Body, Code, Role, Traits};
use crate::ir::{Arm, Atom, Block, Exit, Failure, Label, Local};
use crate::js::names::Name;
use crate::js::shapes::{Shape, positional};
use crate::js::tree;
use crate::literal::Literal;
use crate::types::Type;

/// A branch up to this size, in statements of the IR, is written where the source has it.
const SMALL_BRANCH: usize = 150;
/// No `else` is opened inside this many braces.
const DEEPEST_ELSE: usize = 8;

/// Where control goes if it reaches the end of the statements being written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum End {
    After(Label),
    Repeat,
}

pub struct JoinTarget {
    /// `None` for one that is never used.
    results: Vec<Option<Name>>,
    /// Made by the first `break` that has to be written.
    label: Option<Name>,
}

/// A block, with the fields that it takes from a matched value.
struct Branch<'a> {
    block: &'a Block,
    fields: Option<(Type, Code, &'a [Option<Local>])>,
}

impl<'a> From<&'a Block> for Branch<'a> {
    fn from(block: &'a Block) -> Self {
        Branch { block, fields: None }
    }
}

enum Next<'a> {
    /// Whether control can reach the end of what was written.
    Done(bool),
    /// This follows what was written, in the same braces.
    Follow(Branch<'a>),
}

impl<'a> Body<'_, 'a> {
    /// Returns whether control can reach the end of the statements, which it only does for `end`.
    pub(super) fn block(&mut self, block: &'a Block, end: Option<End>) -> bool {
        self.branch(block.into(), end)
    }

    fn branch(&mut self, mut branch: Branch<'a>, end: Option<End>) -> bool {
        loop {
            if let Some((ty, subject, fields)) = &branch.fields {
                self.bind_fields(*ty, subject, fields, branch.block);
            }
            branch.block.statements.iter().for_each(|statement| self.statement(statement));
            match self.exit(&branch.block.exit, end) {
                Next::Follow(next) => branch = next,
                Next::Done(reaches_end) => {
                    merge_returns(&mut self.out);
                    return reaches_end;
                }
            }
        }
    }

    /// A branch in braces of its own.
    fn nested(&mut self, branch: Branch<'a>, end: Option<End>) -> (Vec<Stmt>, bool) {
        let mark = self.scope.mark();
        let written = self.collect(|body| body.branch(branch, end));
        self.scope.release(mark);
        written
    }

    fn exit(&mut self, exit: &'a Exit, end: Option<End>) -> Next<'a> {
        match exit {
            Exit::Return(values) => self.leave(values),
            Exit::Fail(failure, span) => {
                let kind = match failure {
                    Failure::NoMatch => tree::string("no match"),
                    Failure::Message(message) => self.take(message, false).expr,
                };
                let position = self.module.position(*span);
                let failure = self.module.call_helper_at(*span, "$failure", [kind, position]);
                self.emit(tree::throw(failure));
            }
            Exit::Break(label, values) => return Next::Done(self.break_to(*label, values, end)),
            Exit::Repeat { arguments, around } => {
                self.repeat(arguments, around);
                if end == Some(End::Repeat) {
                    return Next::Done(true);
                }
                self.emit(tree::continuing());
            }
            Exit::If { condition, then, otherwise } => {
                let test = self.take(&Atom::Local(*condition), false).expr;
                return self.two_ways(test, then.into(), otherwise.into(), end);
            }
            Exit::Match { subject, arms, default } => {
                return self.arms(*subject, arms, default.as_ref(), end);
            }
            Exit::Switch { subject, cases, default } => {
                return self.cases(*subject, cases, default, end);
            }
        }
        Next::Done(false)
    }

    fn leave(&mut self, values: &[Atom]) {
        if let (Role::Main, [value], 0) = (self.role, values, self.block_nesting) {
            let code = self.take(value, false);
            self.discard(code);
            return self.flush();
        }
        let (mut values, _) = self.take_all(values);
        self.flush();
        let mut value = match values.len() {
            1 => values.remove(0),
            _ => tree::object(
                values.into_iter().enumerate().map(|(index, value)| (positional(index), value)),
            ),
        };
        value = self.complete_cells(value);
        if let Expr::Yield(YieldExpr { arg: Some(call), .. }) = &mut value {
            **call = tree::object([("instead", std::mem::take(&mut **call))]);
        }
        if self.role == Role::Export {
            value = self.module.write(self.function.results[0], value);
        }
        self.out.push(tree::returning(value));
    }

    fn two_ways(
        &mut self,
        mut test: Expr,
        mut first: Branch<'a>,
        mut second: Branch<'a>,
        end: Option<End>,
    ) -> Next<'a> {
        self.flush();
        let (mut one, mut other) = (self.facts.of(first.block), self.facts.of(second.block));
        let is_lopsided = one.size > SMALL_BRANCH.max(other.size);
        // A loop reads best with its way out first, and any function with its short cases first.
        let ends_loop = one.repeats && !other.repeats && other.size <= SMALL_BRANCH;
        let is_early_exit = other.size <= 2 && one.size > 3 && one.repeats >= other.repeats;
        if is_lopsided || ends_loop || is_early_exit {
            test = if self.facts.has_floats { tree::not(test) } else { tree::opposite(test) };
            (first, second, one, other) = (second, first, other, one);
        }
        let allows_else =
            one.size.max(other.size) <= SMALL_BRANCH && self.block_nesting < DEEPEST_ELSE;
        let (mut then, reaches_end) = self.nested(first, end.filter(|_| allows_else));
        if !reaches_end {
            self.out.push(tree::branch(test, then, Vec::new()));
            return Next::Follow(second);
        }
        let (mut otherwise, _) = self.nested(second, end);
        let ending = common_ending(&mut then, &mut otherwise, self.scope);
        self.out.push(if_else(test, then, otherwise));
        self.out.extend(ending);
        Next::Done(true)
    }

    /// Each case has its values, but for the last, which takes all the rest.
    fn many_ways(
        &mut self,
        subject: Expr,
        mut cases: Vec<(Vec<Expr>, Branch<'a>)>,
        end: Option<End>,
    ) -> Next<'a> {
        self.flush();
        let sizes = cases.iter().map(|(_, branch)| self.facts.of(branch.block).size).enumerate();
        let largest = sizes.max_by_key(|&(_, size)| size).filter(|&(_, size)| size > SMALL_BRANCH);
        let following = largest.map(|(index, _)| {
            let (values, branch) = cases.remove(index);
            (index, values, branch)
        });
        let end = end.filter(|_| following.is_none());
        let mut any_reaches_end = false;
        let mut written: Vec<(Vec<Expr>, Vec<Stmt>)> = Vec::new();
        for (values, branch) in cases {
            let (mut body, reaches_end) = self.nested(branch, end);
            body.extend(reaches_end.then(|| tree::breaking(None)));
            any_reaches_end |= reaches_end;
            match written.last_mut() {
                Some((earlier, same))
                    if following.is_none() && *same == body && body.len() <= 2 =>
                {
                    if values.is_empty() { earlier.clear() } else { earlier.extend(values) }
                }
                _ => written.push((values, body)),
            }
        }
        let mut next = Next::Done(any_reaches_end);
        if let Some((index, values, branch)) = following {
            written.insert(index, (values, vec![tree::breaking(None)]));
            next = Next::Follow(branch);
        }
        self.out.push(tree::switch(subject, written));
        next
    }

    fn arms(
        &mut self,
        local: Local,
        arms: &'a [Arm],
        default: Option<&'a Block>,
        end: Option<End>,
    ) -> Next<'a> {
        let ty = self.function.locals[local].ty;
        if let Some(label) = numbers_constructors(arms, default)
            && self.module.shape(ty) == Shape::Enumeration
        {
            return Next::Done(self.break_to(label, &[local.into()], end));
        }
        let takes_fields = arms.iter().any(|arm| arm.fields.iter().any(Option::is_some));
        // Where a value is its own field, it takes that field's name.
        let only_field = arms.iter().find_map(|arm| *arm.fields.first()?);
        if let Some(field) = only_field.filter(|_| self.module.key(ty, 0).is_none()) {
            self.namesakes.insert(local, field);
        }
        let subject = if takes_fields {
            self.variable(local, false)
        } else {
            self.take(&Atom::Local(local), false)
        };
        let branch = |arm: &'a Arm| {
            let fields = takes_fields.then(|| (ty, subject.clone(), &arm.fields[..]));
            Branch { block: &arm.body, fields }
        };
        let (first, second) = match (arms, default) {
            ([], Some(default)) => {
                self.discard(subject);
                return Next::Follow(default.into());
            }
            ([first], Some(default)) => (branch(first), default.into()),
            ([first, second], None) => (branch(first), branch(second)),
            _ => {
                let mut cases: Vec<_> = arms
                    .iter()
                    .map(|arm| (vec![self.module.tag(ty, arm.constructor)], branch(arm)))
                    .collect();
                cases.extend(default.map(|default| (Vec::new(), default.into())));
                let discriminant = self.module.discriminant(ty, subject.expr);
                return self.many_ways(discriminant, cases, end);
            }
        };
        let test = self.module.is_constructor(ty, subject.expr, arms[0].constructor);
        self.two_ways(test, first, second, end)
    }

    fn cases(
        &mut self,
        local: Local,
        cases: &'a [(Vec<Literal>, Block)],
        default: &'a Block,
        end: Option<End>,
    ) -> Next<'a> {
        let subject = self.take(&Atom::Local(local), true).expr;
        if let [(literals, body)] = cases
            && let [literal] = &literals[..]
        {
            let test = tree::binary(subject, op!("==="), tree::literal(literal));
            return self.two_ways(test, body.into(), default.into(), end);
        }
        let cases = cases
            .iter()
            .map(|(literals, body)| (literals.iter().map(tree::literal).collect(), body.into()));
        self.many_ways(subject, cases.chain([(Vec::new(), default.into())]).collect(), end)
    }

    /// Returns whether control is left to reach the end of the statements.
    fn break_to(&mut self, label: Label, values: &[Atom], end: Option<End>) -> bool {
        let codes = self.take_each(values.iter(), false);
        self.flush();
        for (index, code) in codes.into_iter().enumerate() {
            match &self.joins[&label].results[index] {
                Some(result) => self.out.push(tree::assign(tree::name(result), code.expr)),
                None => self.discard(code),
            }
        }
        if end == Some(End::After(label)) {
            return true;
        }
        let target = self.joins.get_mut(&label).expect("a break stands inside its join");
        let name = target.label.get_or_insert_with(|| format!("join{}", label.0).into());
        self.out.push(tree::breaking(Some(name)));
        false
    }

    pub(super) fn join(&mut self, label: Label, results: &[Local], body: &'a Block) {
        // What waits would otherwise be named after the body is written, perhaps as one of its `var`s.
        if self.shares_variables() {
            self.flush();
        }
        let before_results = self.scope.mark();
        let name = |&local: &Local| (self.facts.uses[local].count > 0).then(|| self.name(local));
        let names: Vec<_> = results.iter().map(name).collect();
        self.joins.insert(label, JoinTarget { results: names.clone(), label: None });

        let before_body = self.scope.mark();
        let (ordered, used) = (std::mem::take(&mut self.ordered), std::mem::take(&mut self.used));
        let (mut statements, _) = self.collect(|this| this.block(body, Some(End::After(label))));
        let traits = self.used;
        (self.ordered, self.used) = (ordered, used.and(traits));
        let label = self.joins.remove(&label).and_then(|target| target.label);

        if let ([Some(name)], None) = (&names[..], &label)
            && statements.last().and_then(assigned).is_some_and(|target| target == &**name)
            && let Some(expr) = statements.pop().and_then(assigned_value)
        {
            if statements.is_empty() {
                self.scope.release(before_results);
                let traits = Traits { depth: traits.depth + 1, ..traits }.wrapped(false);
                return self.bind(results[0], Code { expr, traits });
            }
            self.flush();
            self.out.extend(statements);
            return self.out.push(tree::constant(name, expr));
        }
        if label.is_some() {
            self.scope.release(before_body);
        }
        self.flush();
        let variables: Vec<_> =
            names.iter().flatten().map(|name| (tree::pattern(name), None)).collect();
        if !variables.is_empty() {
            self.out.push(tree::declaration(VarDeclKind::Let, variables).into());
        }
        match label {
            None => self.out.extend(statements),
            Some(label) => self.out.push(tree::labelled(&label, statements)),
        }
    }
}

/// The label to which each arm hands the number of its constructor, if that is all they do. The derived
/// comparisons start so.
fn numbers_constructors(arms: &[Arm], default: Option<&Block>) -> Option<Label> {
    let label = |arm: &Arm| match &*arm.body.exit {
        Exit::Break(label, values) if arm.body.statements.is_empty() => {
            let number = Atom::Literal(Literal::Int(arm.constructor as i64));
            (values[..] == [number]).then_some(*label)
        }
        _ => None,
    };
    let first = label(arms.first()?)?;
    (default.is_none() && arms.iter().all(|arm| label(arm) == Some(first))).then_some(first)
}
