//! A function that repeats is a `while` loop that assigns to its parameters.
//!
//! One that repeats under a constructor builds its result from the outside in: `last` is the cell
//! whose hole is still open, and `first` is a stand-in cell whose hole takes the whole result.

use swc_ecma_ast::{Expr, Stmt, op};

use super::control::End;
use super::{Binding, Body, Code, Traits, join_codes};
use crate::ir::{Atom, Cell, Exit, MOST_WAITING_CELLS};
use crate::js::names::Name;
use crate::js::tree;
use crate::types::Type;

#[derive(Default)]
pub struct Loop {
    parameters: Vec<Name>,
    cells: Option<Cells>,
}

#[derive(Clone)]
struct Cells {
    first: Name,
    last: Name,
    /// Each field that can be the open hole. The first is that of `first`.
    holes: Vec<usize>,
    /// The variable that says which one is open, if there is a choice.
    open: Option<Name>,
    /// The variable that counts down the cells that may still be made.
    room: Option<Name>,
}

fn hole(cell: &Cell) -> usize {
    cell.fields.iter().position(Option::is_none).expect("a cell has a hole")
}

fn bit(parameter: usize) -> u64 {
    1 << parameter.min(63)
}

impl Body<'_, '_> {
    pub(super) fn whole_loop(&mut self, parameters: &[Name]) {
        let function = self.function;
        let mut innermost_cells = Vec::new();
        let mut changes = vec![false; parameters.len()];
        function.body.for_each_block(&mut |block| {
            if let Exit::Repeat { arguments, around } = &*block.exit {
                innermost_cells.extend(around.last());
                for (index, argument) in arguments.iter().enumerate() {
                    changes[index] |= argument.local() != Some(function.parameters[index]);
                }
            }
        });
        for (index, &local) in function.parameters.iter().enumerate() {
            if let (Binding::Path(code), true) = (&mut self.bindings[local], changes[index]) {
                code.traits.reads = bit(index);
            }
        }
        self.repeat =
            Loop { parameters: parameters.to_vec(), cells: self.open_cells(&innermost_cells) };
        let (body, _) = self.collect(|this| this.block(&function.body, Some(End::Repeat)));
        self.out.push(tree::forever(body));
    }

    fn open_cells(&mut self, cells: &[&Cell]) -> Option<Cells> {
        let (model, ty) = (cells.first()?, *self.function.results.first()?);
        let mut holes = Vec::new();
        for cell in cells {
            if !holes.contains(&hole(cell)) {
                holes.push(hole(cell));
            }
        }
        // The engine keeps a field unboxed for as long as it has only held small integers.
        let blank = |ty| if ty == Type::INT { tree::index(0) } else { tree::null() };
        let fields =
            self.module.types.fields(ty, model.constructor).into_iter().map(blank).collect();
        let (first, last) = (self.scope.named("$first"), self.scope.named("$last"));
        self.out.push(tree::constant(&first, self.module.make(ty, model.constructor, fields)));
        self.out.push(tree::variable(&last, Some(tree::name(&first))));
        let open = (holes.len() > 1).then(|| self.scope.named("$hole"));
        self.out
            .extend(open.as_ref().map(|open| tree::variable(open, Some(tree::index(holes[0])))));
        let room = self.function.counts_cells.then(|| self.scope.named("$room"));
        let most = || Some(tree::index(MOST_WAITING_CELLS));
        self.out.extend(room.as_ref().map(|room| tree::variable(room, most())));
        Some(Cells { first, last, holes, open, room })
    }

    pub(super) fn repeat(&mut self, arguments: &[Atom], around: &[Cell]) {
        let fields = around.iter().flat_map(|cell| cell.fields.iter().flatten());
        let mut codes = self.take_each(fields.chain(arguments), false);
        self.flush();
        let values = codes.split_off(codes.len() - arguments.len());
        let mut fields = join_codes(codes).0.into_iter();
        if let Some(cells) = self.repeat.cells.clone() {
            if let Some(room) = cells.room.as_ref().filter(|_| !around.is_empty()) {
                self.count_down(room);
            }
            for (index, cell) in around.iter().enumerate() {
                let value = |field: &Option<Atom>| field.as_ref().and_then(|_| fields.next());
                let values =
                    cell.fields.iter().map(value).map(|value| value.unwrap_or_else(tree::null));
                let made =
                    self.module.make(self.function.results[0], cell.constructor, values.collect());
                let filling = match index.checked_sub(1) {
                    Some(outer) => self.fill(&cells, hole(&around[outer]), made),
                    None => self.fill_open(&cells, made),
                };
                self.out.push(tree::assign(tree::name(&cells.last), filling));
            }
            if let (Some(open), Some(cell)) = (&cells.open, around.last()) {
                self.out.push(tree::assign(tree::name(open), tree::index(hole(cell))));
            }
        }
        self.assign_parameters(arguments, values);
    }

    fn count_down(&mut self, room: &str) {
        let span = self.function.span;
        let left = tree::update(tree::name(room), op!("-="), tree::index(1));
        let arguments = [tree::string("stack overflow"), self.module.position(span)];
        let failure = tree::throw(self.module.call_helper_at(span, "$failure", arguments));
        let is_spent = tree::binary(left, op!("<"), tree::index(0));
        self.out.push(tree::branch(is_spent, vec![failure], Vec::new()));
    }

    /// All at once: a parameter that a later value still reads is assigned at the end.
    fn assign_parameters(&mut self, arguments: &[Atom], values: Vec<Code>) {
        let is_new = |(index, _): &(usize, Code)| {
            arguments[*index].local() != Some(self.function.parameters[*index])
        };
        let changes: Vec<(usize, Code)> = values.into_iter().enumerate().filter(is_new).collect();
        let mut later = vec![Traits::default(); changes.len()];
        for place in (1..changes.len()).rev() {
            later[place - 1] = later[place].and(changes[place].1.traits);
        }
        let mut postponed: Vec<Stmt> = Vec::new();
        for ((index, code), later) in changes.into_iter().zip(later) {
            let parameter = self.repeat.parameters[index].clone();
            if later.reads & bit(index) == 0 {
                self.out.push(tree::assign(tree::name(&parameter), code.expr));
            } else if code.traits.reads == 0 && !code.traits.is_ordered {
                postponed.push(tree::assign(tree::name(&parameter), code.expr));
            } else {
                let next = self.scope.named(&format!("{parameter}$next"));
                self.out.push(tree::constant(&next, code.expr));
                postponed.push(tree::assign(tree::name(&parameter), tree::name(&next)));
            }
        }
        self.out.extend(postponed);
    }

    /// What the function returns when this turn of its loop gives `value`.
    pub(super) fn complete_cells(&mut self, value: Expr) -> Expr {
        let Some(cells) = self.repeat.cells.clone() else { return value };
        if !value.is_null() {
            let filling = self.fill_open(&cells, value);
            self.out.push(tree::statement(filling));
        }
        self.module.field(self.function.results[0], tree::name(&cells.first), cells.holes[0])
    }

    fn fill(&mut self, cells: &Cells, hole: usize, value: Expr) -> Expr {
        tree::assignment(
            self.module.field(self.function.results[0], tree::name(&cells.last), hole),
            value,
        )
    }

    fn fill_open(&mut self, cells: &Cells, value: Expr) -> Expr {
        let Some(open) = &cells.open else { return self.fill(cells, cells.holes[0], value) };
        let part = self.scope.named("$part");
        self.out.push(tree::constant(&part, value));
        let mut filling = self.fill(cells, cells.holes[0], tree::name(&part));
        for &hole in &cells.holes[1..] {
            let is_open = tree::binary(tree::name(open), op!("==="), tree::index(hole));
            filling =
                tree::conditional(is_open, self.fill(cells, hole, tree::name(&part)), filling);
        }
        filling
    }
}
