//! Which parameters and results go in parts.
//!
//! Values flow from one *slot* (a parameter, or the result of a function or of a labelled block) to
//! another. A slot is split if some value that was just built flows into it, and if nothing that flows
//! out of it would have to be built again. The search starts from all slots and strikes out the others,
//! so a state that nested loops hand to each other is split everywhere at once.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::ir::{
    Atom, Block, CallGraph, Exit, Function, FunctionId, Label, Local, LocalInfo, Program,
    Statement, Value,
};
use crate::types::{Type, TypeKind, Types};

const PARAMETER_WIDTH_LIMIT: usize = 8;
const RESULT_WIDTH_LIMIT: usize = 4;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Slot {
    Parameter(FunctionId, usize),
    Result(FunctionId),
    Joined(FunctionId, Label, usize),
}

#[derive(Clone, Copy)]
enum Source {
    Built,
    Slot(Slot),
}

#[derive(Default)]
struct Flows {
    /// The type of each slot that could be split.
    candidates: FxHashMap<Slot, Type>,
    /// Where the values of each slot go.
    onward: FxHashMap<Slot, Vec<Slot>>,
    /// The slots that get a value just built.
    fed: Vec<Slot>,
    /// For a slot, those that must stay whole if it does.
    dependants: FxHashMap<Slot, Vec<Slot>>,
    struck: Vec<Slot>,
}

/// The parts of each slot that is to be split.
pub fn choose(program: &mut Program, graph: &CallGraph) -> FxHashMap<Slot, Vec<LocalInfo>> {
    let mut flows = Flows::default();
    for &id in &graph.bottom_up {
        let function = &program.functions[id];
        if function.locals.values().any(|local| width(&program.types, local.ty).is_some()) {
            let (types, sources) = (&program.types, FxHashMap::default());
            let (is_private, rebuilt) = (graph.is_private[id], FxHashSet::default());
            Survey { flows: &mut flows, types, id, function, sources, rebuilt }.run(is_private);
        }
    }
    let others = flows.dependants.keys().filter(|slot| !flows.candidates.contains_key(slot));
    flows.struck.extend(others);
    flows.strike();

    let mut fed = FxHashSet::default();
    while let Some(slot) = flows.fed.pop() {
        if flows.candidates.contains_key(&slot) && fed.insert(slot) {
            flows.fed.extend(flows.onward.remove(&slot).unwrap_or_default());
        }
    }
    flows.struck.extend(flows.candidates.keys().filter(|slot| !fed.contains(slot)));
    flows.strike();
    let mut chosen = Vec::from_iter(flows.candidates);
    chosen.sort_unstable_by_key(|(_, ty)| *ty);
    chosen.into_iter().map(|(slot, ty)| (slot, parts(&mut program.types, ty))).collect()
}

impl Flows {
    fn strike(&mut self) {
        while let Some(slot) = self.struck.pop() {
            self.candidates.remove(&slot);
            self.struck.extend(self.dependants.remove(&slot).unwrap_or_default());
        }
    }
}

/// The number of parts of a vector, a record or a variant with one constructor.
fn width(types: &Types, ty: Type) -> Option<usize> {
    if let TypeKind::Vector(parts) = types.kind(ty) {
        return Some(parts.len());
    }
    let [only] = &types.data_of(ty)?.constructors[..] else { return None };
    Some(only.fields.len()).filter(|&count| count > 0)
}

fn parts(types: &mut Types, ty: Type) -> Vec<LocalInfo> {
    let fields = types.fields(ty, 0);
    let name = |index: usize| types.data_of(ty)?.constructors[0].fields[index].name.clone();
    fields.iter().enumerate().map(|(index, &ty)| LocalInfo::new(name(index), ty)).collect()
}

/// Whether the function ends with this block.
pub fn is_last(block: &Block) -> bool {
    matches!(*block.exit, Exit::Return(_) | Exit::Fail(..))
}

struct Survey<'a> {
    flows: &'a mut Flows,
    types: &'a Types,
    id: FunctionId,
    function: &'a Function,
    sources: FxHashMap<Local, Source>,
    /// The parameters that change as the function loops. Building one of them once, when the loop
    /// ends, is cheaper than building it in each round.
    rebuilt: FxHashSet<Local>,
}

impl Survey<'_> {
    fn run(&mut self, is_private: bool) {
        let (id, function) = (self.id, self.function);
        for (index, &parameter) in function.parameters.iter().enumerate() {
            self.sources.insert(parameter, Source::Slot(Slot::Parameter(id, index)));
            if is_private {
                let ty = function.locals[parameter].ty;
                self.offer(Slot::Parameter(id, index), ty, PARAMETER_WIDTH_LIMIT);
            }
        }
        if let ([ty], true) = (&function.results[..], is_private) {
            self.offer(Slot::Result(id), *ty, RESULT_WIDTH_LIMIT);
        }
        function.body.for_each_block(&mut |block| {
            if let Exit::Repeat { arguments, .. } = &*block.exit {
                let pairs = function.parameters.iter().zip(arguments);
                let changed = pairs.filter(|(old, new)| new.local() != Some(**old));
                self.rebuilt.extend(changed.map(|(old, _)| *old));
            }
        });
        function.body.for_each_block(&mut |block| self.block(block));
    }

    fn offer(&mut self, slot: Slot, ty: Type, limit: usize) {
        if width(self.types, ty).is_some_and(|width| width <= limit) {
            self.flows.candidates.insert(slot, ty);
        }
    }

    fn block(&mut self, block: &Block) {
        let (id, is_last) = (self.id, is_last(block));
        for statement in &block.statements {
            match statement {
                Statement::Let(_, Value::Field { .. }) => {}
                Statement::Let(local, value) => {
                    value.for_each_use(|used| self.need_whole(used, is_last));
                    if matches!(value, Value::Make { .. }) {
                        self.sources.insert(*local, Source::Built);
                    }
                }
                Statement::Call { results, function, arguments, .. } => {
                    self.flow(arguments, |index| Slot::Parameter(*function, index), is_last);
                    if let [result] = results[..] {
                        self.sources.insert(result, Source::Slot(Slot::Result(*function)));
                    }
                }
                Statement::Join { label, results, .. } => {
                    for (index, &result) in results.iter().enumerate() {
                        let slot = Slot::Joined(id, *label, index);
                        self.offer(slot, self.function.locals[result].ty, PARAMETER_WIDTH_LIMIT);
                        self.sources.insert(result, Source::Slot(slot));
                    }
                }
            }
        }
        match &*block.exit {
            Exit::Return(values) if values.len() == 1 => {
                self.flow(values, |_| Slot::Result(id), true)
            }
            Exit::Break(label, values) => {
                self.flow(values, |index| Slot::Joined(id, *label, index), false);
            }
            Exit::Repeat { arguments, around } => {
                self.flow(arguments, |index| Slot::Parameter(id, index), false);
                for cell in around {
                    self.flows.struck.push(Slot::Result(id));
                    let stored = cell.fields.iter().flatten().filter_map(Atom::local);
                    stored.for_each(|local| self.need_whole(local, false));
                }
            }
            exit => exit.for_each_use(|local| self.need_whole(local, is_last)),
        }
    }

    fn is_product(&self, local: Local) -> bool {
        width(self.types, self.function.locals[local].ty).is_some()
    }

    fn need_whole(&mut self, local: Local, is_last: bool) {
        if let Some(&Source::Slot(slot)) = self.sources.get(&local)
            && self.is_product(local)
            && !(is_last && self.rebuilt.contains(&local))
        {
            self.flows.struck.push(slot);
        }
    }

    fn flow(&mut self, values: &[Atom], target: impl Fn(usize) -> Slot, is_last: bool) {
        for (index, value) in values.iter().enumerate() {
            let Some(local) = value.local().filter(|&it| self.is_product(it)) else { continue };
            let to = target(index);
            // JavaScript returns several results in a new object, which must replace another.
            let must_be_new = matches!(to, Slot::Result(_));
            match self.sources.get(&local) {
                Some(Source::Built) => self.flows.fed.push(to),
                Some(&Source::Slot(from)) => {
                    self.flows.onward.entry(from).or_default().push(to);
                    if !(is_last && self.rebuilt.contains(&local)) {
                        self.flows.dependants.entry(to).or_default().push(from);
                    }
                    if must_be_new {
                        self.flows.dependants.entry(from).or_default().push(to);
                    }
                }
                None => self.flows.struck.extend(must_be_new.then_some(to)),
            }
        }
    }
}
