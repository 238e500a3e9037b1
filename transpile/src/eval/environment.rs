//! Environments: the local variables in scope, as a persistent list.
//!
//! Names are unique, so a variable always stands at the same level of the list. Each binding also
//! points to one farther out, which finds any level in logarithmic time (Myers, "An applicative
//! random-access stack"): the jumps from levels 1 to 7 have the lengths 1, 1, 3, 1, 1, 3, 7.

use std::cell::Cell;
use std::rc::Rc;

use super::value::{Garbage, Owner, Value};
use crate::core::VariableId;

/// Top-level definitions are not in it.
#[derive(Clone, Default)]
pub struct Environment<'p>(Option<Rc<Binding<'p>>>);

struct Binding<'p> {
    variable: VariableId,
    value: Value<'p>,
    level: u32,
    outer: Environment<'p>,
    jump: Environment<'p>,
    /// The last weighing of the stack that counted this binding.
    weighing: Cell<u32>,
}

impl<'p> Environment<'p> {
    /// Innermost first, shadowed ones included.
    pub fn bindings(&self) -> impl Iterator<Item = (VariableId, &Value<'p>)> {
        self.chain().map(|binding| (binding.variable, &binding.value))
    }

    fn chain(&self) -> impl Iterator<Item = &Binding<'p>> {
        std::iter::successors(self.0.as_deref(), |binding| binding.outer.0.as_deref())
    }

    /// The number of bindings, which is the level of the innermost.
    pub(super) fn level(&self) -> u32 {
        match &self.0 {
            Some(binding) => binding.level,
            None => 0,
        }
    }

    #[inline(always)]
    pub(super) fn with(self, variable: VariableId, value: Value<'p>) -> Self {
        let jump = match &self.0 {
            Some(outer) => match &outer.jump.0 {
                Some(far) if outer.level - far.level == far.level - far.jump.level() => &far.jump,
                _ => &self,
            },
            None => &self,
        };
        let (jump, level, weighing) = (jump.clone(), self.level() + 1, Cell::new(0));
        Environment(Some(Rc::new(Binding { variable, value, level, outer: self, jump, weighing })))
    }

    #[inline(always)]
    pub(super) fn at(&self, level: u32) -> &Value<'p> {
        let mut rest = self;
        while let Some(binding) = &rest.0 {
            if binding.level == level {
                return &binding.value;
            }
            rest = if binding.jump.level() >= level { &binding.jump } else { &binding.outer };
        }
        unreachable!("the checker has seen that each variable is in scope")
    }

    /// The bytes of the bindings that this weighing has not counted yet.
    pub(super) fn weigh(&self, weighing: u32) -> usize {
        const COUNTS_AND_ALLOCATOR: usize = 24;
        let new = self.chain().take_while(|binding| binding.weighing.replace(weighing) != weighing);
        new.count() * (size_of::<Binding>() + COUNTS_AND_ALLOCATOR)
    }
}

impl<'p> Owner<'p> for Environment<'p> {
    fn empty_into(&mut self, garbage: &mut Garbage<'p>) {
        while let Some(mut innermost) = self.0.take() {
            let Some(binding) = Rc::get_mut(&mut innermost) else { return };
            garbage.take(&mut binding.value);
            binding.jump.0 = None;
            self.0 = binding.outer.0.take();
        }
    }
}

impl<'p> Owner<'p> for Binding<'p> {
    fn empty_into(&mut self, garbage: &mut Garbage<'p>) {
        garbage.take(&mut self.value);
        // The target of the jump is also reached through `outer`, so this frees nothing.
        self.jump.0 = None;
        self.outer.empty_into(garbage);
    }
}

impl Drop for Binding<'_> {
    fn drop(&mut self) {
        // Most go as a call ends, and own little. Rust's own dropping then recurses only once.
        let is_near = |outer: &Rc<Binding>| outer.level == 1 && !outer.value.is_last_owner();
        if self.value.is_last_owner() || !self.outer.0.as_ref().is_none_or(is_near) {
            self.free();
        }
    }
}
