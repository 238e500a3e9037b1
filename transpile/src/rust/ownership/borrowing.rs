//! Decides which parameters, and which results of joins, are references (after Ullrich and de Moura,
//! "Counting Immutable Beans", 2019).
//!
//! All start out borrowed. One becomes owned if it is kept whole, or if owning it lets a cell be
//! reused. A field that is merely kept does not make its parent owned, unlike in the paper: a lookup
//! then walks a tree without touching a count, and clones only what it finds.

use rustc_hash::{FxHashMap, FxHashSet};

use super::sharing::better_borrowed;
use super::{
    CellKind, Place, Places, SpareParameters, Use, exit_uses, filled_by_statement,
    is_recursive_call, made_by_exit, statement_uses,
};
use crate::graph::components;
use crate::index::Table;
use crate::ir::{
    Atom, CallGraph, Exit, Function, FunctionId, Label, Local, Program, Statement, Value,
};
use crate::rust::layout::Layouts;
use crate::rust::signature::Signature;

pub struct Borrowing {
    pub places: Places,
    demands: Table<Place, Demand>,
    /// The roots that are references for as long as nothing demands more.
    may_borrow: FxHashSet<Place>,
    /// The parameters that are cloned where they are kept; see `sharing`.
    better_borrowed: FxHashSet<Place>,
    /// A closure's captures stay in the closure, whatever is demanded of them.
    captures: FxHashSet<Place>,
    /// Parameters that can stay references when a `Repeat` gives them a new value, which the function
    /// then holds itself. An interpreter's term is one: mostly a part of the caller's, but not always.
    holdable: FxHashSet<Local>,
    /// Those of them that are given one.
    held: FxHashSet<Local>,
    parameters: Vec<Local>,
    join_results: FxHashMap<Label, Vec<Local>>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Demand {
    Read,
    /// A clone would do as well.
    Keep,
    /// It pays to be the only owner, and so to own whatever it is a part of.
    Reuse,
}

pub fn infer(
    program: &Program,
    graph: &CallGraph,
    layouts: &Layouts,
    signatures: &Table<FunctionId, Signature>,
    spares: &SpareParameters,
) -> Table<FunctionId, Borrowing> {
    let mut all: Table<FunctionId, Borrowing> = (program.functions.iter())
        .map(|(id, function)| {
            let mut borrowing = Borrowing::new(function, layouts, signatures[id].in_place);
            borrowing.better_borrowed =
                better_borrowed(program, function, layouts, &borrowing.places);
            borrowing.demand_reusable(id, function, layouts, spares);
            borrowing
        })
        .collect();
    for function in program.functions.values() {
        for (callee, index) in fresh_sequences_recursed_on(program, layouts, function) {
            let parameter = all[callee].places.of(all[callee].parameters[index]);
            all[callee].demand(parameter.expect("a sequence is not `Copy`"), Demand::Keep);
        }
    }
    for component in &graph.call_groups {
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for &id in component {
                // Backwards, so that demand runs up a chain of joins in one round.
                for (place, demand) in demands(&program.functions[id], id, &all).into_iter().rev() {
                    changed |= all[id].demand(place, demand);
                }
            }
        }
    }
    for (id, function) in program.functions.iter() {
        all[id].held = all[id].find_held(function);
    }
    all
}

/// The parameters that a recursive call gives a list or string that another call has just made. Were
/// they borrowed, each level would hold its own until the deepest had returned.
fn fresh_sequences_recursed_on(
    program: &Program,
    layouts: &Layouts,
    function: &Function,
) -> Vec<(FunctionId, usize)> {
    let (mut fresh, mut found) = (FxHashSet::default(), Vec::new());
    function.body.for_each_statement(|statement| {
        if is_recursive_call(program, function, statement) {
            statement_uses(statement, |local, usage| match usage {
                Use::Argument(callee, index) if fresh.contains(&local) => {
                    found.push((callee, index))
                }
                _ => {}
            });
        }
        if !matches!(
            statement,
            Statement::Let(_, Value::Make { .. } | Value::Field { .. } | Value::Constant(_))
        ) {
            let results = statement.results().iter().copied();
            fresh.extend(results.filter(|&local| layouts.is_sequence(function.locals[local].ty)));
        }
    });
    found
}

/// What the function's uses demand, given what is known so far.
fn demands(
    function: &Function,
    id: FunctionId,
    all: &Table<FunctionId, Borrowing>,
) -> Vec<(Place, Demand)> {
    let this = &all[id];
    let mut found = Vec::new();
    function.body.for_each_block(&mut |block| {
        let mut note = |local, usage| {
            let may_clone =
                |place: &Place| matches!(usage, Use::Keep) && this.better_borrowed.contains(place);
            let place = this.places.of(local).filter(|place| !may_clone(place));
            found.extend(place.map(|place| (place, this.demand_of(usage, all))));
        };
        block.statements.iter().for_each(|statement| statement_uses(statement, &mut note));
        exit_uses(&block.exit, &mut note);
        // What a jump passes on must outlive the jump.
        for (target, value) in this.assignments(&block.exit) {
            if !this.outlives_call(value) {
                let owner =
                    if this.holdable.contains(&target) { value.local() } else { Some(target) };
                found.extend(
                    owner
                        .and_then(|local| this.places.of(local))
                        .map(|place| (place, Demand::Keep)),
                );
            }
        }
    });
    found
}

impl Borrowing {
    /// `in_place` is the number of captures, for a function that is printed as a closure.
    fn new(function: &Function, layouts: &Layouts, in_place: Option<usize>) -> Self {
        let places = Places::new(function, layouts);
        let mut join_results = FxHashMap::default();
        function.body.for_each_statement(|statement| {
            if let Statement::Join { label, results, .. } = statement {
                join_results.insert(*label, results.clone());
            }
        });
        let lent = &function.parameters[..in_place.unwrap_or(function.parameters.len())];
        let roots = lent.iter().chain(join_results.values().flatten());
        let captures = lent.iter().filter(|_| in_place.is_some());
        let mut borrowing = Borrowing {
            demands: places.all.map(|_| Demand::Read),
            may_borrow: roots.filter_map(|&local| places.of(local)).collect(),
            captures: captures.filter_map(|&local| places.of(local)).collect(),
            better_borrowed: FxHashSet::default(),
            holdable: FxHashSet::default(),
            held: FxHashSet::default(),
            parameters: function.parameters.clone(),
            places,
            join_results,
        };

        if function.recursion.is_some() && function.is_loop() {
            borrowing.holdable = borrowing.independent_parameters(function);
        }
        borrowing
    }

    /// Each variable that a jump sets, with its new value.
    fn assignments<'a>(&'a self, exit: &'a Exit) -> impl Iterator<Item = (Local, &'a Atom)> {
        let (targets, values): (&[Local], &[Atom]) = match exit {
            Exit::Repeat { arguments, .. } => (&self.parameters, arguments),
            Exit::Break(label, values) => (&self.join_results[label], values),
            _ => (&[], &[]),
        };
        targets.iter().copied().zip(values)
    }

    /// The parameters that change, and share no value with another parameter, even through a join.
    fn independent_parameters(&self, function: &Function) -> FxHashSet<Local> {
        let mut links = self.places.all.map(|_| Vec::new());
        let mut changing = FxHashSet::default();
        function.body.for_each_block(&mut |block| {
            for (target, value) in self.assignments(&block.exit) {
                changing.extend((value.local() != Some(target)).then_some(target));
                let source = value.local().and_then(|local| self.places.of(local));
                let source = source.map(|place| self.places.root(place));
                if let (Some(target), Some(source)) = (self.places.of(target), source)
                    && self.may_borrow.contains(&source)
                {
                    links[target].push(source);
                    links[source].push(target);
                }
            }
        });
        let parameters: FxHashMap<Place, Local> = (self.parameters.iter())
            .filter_map(|&local| Some((self.places.of(local)?, local)))
            .collect();
        let alone = |group: Vec<Place>| {
            let mut members = group.iter().filter_map(|place| parameters.get(place).copied());
            members.next().filter(|first| members.next().is_none() && changing.contains(first))
        };
        components(&links, parameters.keys().copied()).into_iter().filter_map(alone).collect()
    }

    fn find_held(&self, function: &Function) -> FxHashSet<Local> {
        let mut held = FxHashSet::default();
        function.body.for_each_block(&mut |block| {
            let fresh =
                self.assignments(&block.exit).filter(|(_, value)| !self.outlives_call(value));
            held.extend(
                fresh.map(|(target, _)| target).filter(|each| self.holdable.contains(each)),
            );
        });
        held
    }

    /// The roots with a part that is both kept and recursed on. The recursion then meets shared cells,
    /// which cannot be reused.
    fn shared_roots(&self, function: &Function, id: FunctionId) -> FxHashSet<Place> {
        let mut roots = FxHashSet::default();
        function.body.for_each_block(&mut |block| {
            let (mut kept, mut recursed) = (FxHashSet::default(), Vec::new());
            for statement in &block.statements {
                statement_uses(statement, |local, usage| match usage {
                    Use::Keep => kept.extend(self.places.of(local)),
                    Use::Argument(callee, _) if callee == id => {
                        recursed.extend(self.places.of(local))
                    }
                    _ => {}
                });
            }
            recursed
                .retain(|&place| kept.contains(&place) && self.places.all[place].part.is_some());
            roots.extend(recursed.into_iter().map(|place| self.places.root(place)));
        });
        roots
    }

    /// Demands each value that is taken apart by a function that also builds its like.
    fn demand_reusable(
        &mut self,
        id: FunctionId,
        function: &Function,
        layouts: &Layouts,
        spares: &SpareParameters,
    ) {
        let shared = self.shared_roots(function, id);
        let kind = |(ty, constructor)| match layouts.of(ty).is_product() {
            true => Some(CellKind::Product(ty)),
            false => CellKind::of(layouts, ty, constructor),
        };
        let (mut made, mut opened) = (FxHashSet::default(), Vec::new());
        function.body.for_each_block(&mut |block| {
            for statement in &block.statements {
                made.extend(filled_by_statement(function, statement, spares).and_then(kind));
            }
            made.extend(made_by_exit(function, &block.exit).into_iter().filter_map(kind));
        });
        for (place, info) in self.places.all.iter() {
            let parts = info.children.iter().filter_map(|&child| self.places.all[child].part);
            let mut kinds = parts.filter_map(|part| kind((info.ty, part.constructor)));
            if kinds.any(|kind| made.contains(&kind)) && !shared.contains(&self.places.root(place))
            {
                opened.push(place);
            }
        }
        for place in opened {
            self.demand(place, Demand::Reuse);
        }
    }

    /// Returns whether that changed how anything is passed.
    fn demand(&mut self, place: Place, demand: Demand) -> bool {
        let place = if demand == Demand::Reuse { self.places.root(place) } else { place };
        let is_new = self.demands[place] < demand && self.may_borrow.contains(&place);
        if is_new {
            self.demands[place] = demand;
        }
        is_new
    }

    fn demand_of(&self, usage: Use, all: &Table<FunctionId, Borrowing>) -> Demand {
        let (owner, target) = match usage {
            Use::Read => return Demand::Read,
            Use::Keep => return Demand::Keep,
            Use::Change => return Demand::Reuse,
            Use::Argument(callee, index) => (&all[callee], all[callee].parameters[index]),
            Use::Repeat(index) => (self, self.parameters[index]),
            Use::Break(label, index) => (self, self.join_results[&label][index]),
        };
        owner.places.of(target).map_or(Demand::Read, |place| owner.demands[place])
    }

    /// Whether a use needs a value of its own.
    pub(super) fn takes(&self, usage: Use, all: &Table<FunctionId, Borrowing>) -> bool {
        self.demand_of(usage, all) > Demand::Read
    }

    fn is_lent(&self, root: Place) -> bool {
        self.captures.contains(&root)
            || (self.may_borrow.contains(&root) && self.demands[root] == Demand::Read)
    }

    /// Whether a value is a part of what the caller has lent.
    pub fn outlives_call(&self, value: &Atom) -> bool {
        let place = value.local().and_then(|local| self.places.of(local));
        place.is_some_and(|place| self.is_lent(self.places.root(place)))
    }

    /// Whether a parameter, or a result of a join, is a reference.
    pub fn is_borrowed(&self, local: Local) -> bool {
        self.places.of(local).is_some_and(|place| self.is_lent(place))
    }

    /// Whether the result may well be a part of an argument, and so have another owner.
    pub fn may_share_result(&self) -> bool {
        self.better_borrowed.iter().any(|&place| self.is_lent(place))
    }

    /// Whether a borrowed parameter may come to refer to a value that the function holds.
    pub fn is_held(&self, parameter: Local) -> bool {
        self.held.contains(&parameter) && self.is_borrowed(parameter)
    }

    pub fn join_results(&self, label: Label) -> &[Local] {
        &self.join_results[&label]
    }
}
