//! Which places hold a rest.
//!
//! A string that is passed on by itself can be converted on the way. One inside another value cannot, so
//! its two places are *tied*, and tied places form a class that changes as one. A class is chosen if it
//! lies on a cycle that takes a rest, or if it is a variable through which such a cycle is read.

use super::operations::{Lengths, Operation};
use super::places::{Holder, Place, Places, Shape};
use crate::graph::components;
use crate::index::Table;
use crate::ir::{Atom, Block, Exit, ExportedType, FunctionId, Local, Program, Statement, Value};
use crate::optimise::retyping::fixed_types;
use crate::primitive::{Primitive, TextPrimitive as P};
use crate::types::TypeKind;

type Edge = (Place, Place);

#[derive(Default)]
struct Flows {
    ties: Vec<Edge>,
    copies: Vec<Edge>,
    /// From a text to its rest.
    cuts: Vec<Edge>,
    /// From a text to any other string that shares its memory.
    shares: Vec<Edge>,
    /// The results of `^`.
    joined: Vec<Place>,
    /// The operands of an [`Operation`].
    read: Vec<Place>,
    /// Those that the host or a primitive sees, and which must therefore stay strings.
    fixed: Vec<Place>,
}

pub fn choose(program: &mut Program, places: &Places) -> Table<Place, bool> {
    let mut flows = Flows { fixed: fixed_places(program, places), ..Flows::default() };
    for (id, function) in program.functions.iter() {
        let mut survey =
            Survey { flows: &mut flows, program, places, id, lengths: Lengths::default() };
        function.body.for_each_block(&mut |block| survey.block(block));
    }
    let classes = Classes::new(places, &flows.ties);
    let having = |holder| places.holders.ids().filter(move |&it| places.holders[it] == holder);
    let is_fixed = classes.set(flows.fixed.iter().copied().chain(having(Holder::Collection)));
    let is_held = classes.set(having(Holder::Other).chain(having(Holder::Collection)));

    // JavaScript reads the start of a growing string cheaply, but copies all of it to read further in.
    let sharing = classes.graph([&flows.copies, &flows.cuts, &flows.shares], |_| true);
    let is_joined = classes.set(flows.joined.iter().copied());
    let growing = cycles(&sharing).filter(|cycle| cycle.iter().any(|&it| is_joined[it]));
    let is_growing = reach(&sharing, growing.flatten(), |class| !is_held[class]);

    let may_change = |class| !is_fixed[class] && !is_growing[class];
    let passing = classes.graph([&flows.copies, &flows.cuts], may_change);
    let is_cut = classes.set(flows.cuts.iter().map(|&(_, rest)| rest));
    let loops = cycles(&passing).filter(|cycle| cycle.iter().any(|&it| is_cut[it]));
    let loops = Vec::from_iter(loops.flatten());
    let is_given = reach(&passing, loops.iter().copied(), |class| !is_held[class]);
    let read = flows.read.iter().map(|&place| classes.of[place]).chain(loops);
    let is_wanted = reach(&reversed(&passing), read, |class| is_given[class]);
    classes.of.map(|&class| is_given[class] && is_wanted[class])
}

/// Those in the signatures and the declarations that the host knows.
fn fixed_places(program: &mut Program, places: &Places) -> Vec<Place> {
    let fixed = fixed_types(program);
    let used = fixed.iter().filter_map(|&ty| match program.types.kind(ty) {
        TypeKind::Data(data, _) => Some(*data),
        _ => None,
    });
    let exported = program.exported_types.iter().filter_map(|exported| match exported {
        ExportedType::Data(data) => Some(*data),
        ExportedType::Alias { .. } => None,
    });
    let fields = used.chain(exported).flat_map(|data| places.declared[data].iter().flatten());
    let roots = program.roots().into_iter();
    let signatures =
        roots.flat_map(|root| places.parameters[root].iter().chain(&places.results[root]));
    fields.chain(signatures).flat_map(Shape::places).collect()
}

type Graph = Table<Place, Vec<Place>>;

/// One of its places stands for each class.
struct Classes {
    of: Table<Place, Place>,
}

impl Classes {
    fn new(places: &Places, ties: &[Edge]) -> Self {
        let mut tied: Graph = places.holders.map(|_| Vec::new());
        for &(one, other) in ties {
            tied[one].push(other);
            tied[other].push(one);
        }
        let mut of: Table<Place, Place> = tied.ids().collect();
        for class in components(&tied, tied.ids()) {
            class.iter().for_each(|&place| of[place] = class[0]);
        }
        Classes { of }
    }

    /// Whether each class has one of these places.
    fn set(&self, places: impl Iterator<Item = Place>) -> Table<Place, bool> {
        let mut has = self.of.map(|_| false);
        places.for_each(|place| has[self.of[place]] = true);
        has
    }

    /// The edges between the classes that are kept.
    fn graph<const N: usize>(&self, edges: [&[Edge]; N], keep: impl Fn(Place) -> bool) -> Graph {
        let mut graph = self.of.map(|_| Vec::new());
        for (from, to) in edges.concat().into_iter().map(|(from, to)| (self.of[from], self.of[to]))
        {
            if keep(from) && keep(to) {
                graph[from].push(to);
            }
        }
        graph
    }
}

fn cycles(graph: &Graph) -> impl Iterator<Item = Vec<Place>> {
    components(graph, graph.ids()).into_iter().filter(|members| members.len() > 1)
}

fn reversed(graph: &Graph) -> Graph {
    let mut reversed = graph.map(|_| Vec::new());
    for (from, all) in graph.iter() {
        all.iter().for_each(|&to| reversed[to].push(from));
    }
    reversed
}

/// `starts`, and what they reach through the classes that may be entered.
fn reach(
    graph: &Graph,
    starts: impl Iterator<Item = Place>,
    may_enter: impl Fn(Place) -> bool,
) -> Table<Place, bool> {
    let (mut is_reached, mut pending) = (graph.map(|_| false), Vec::from_iter(starts));
    while let Some(class) = pending.pop() {
        if !std::mem::replace(&mut is_reached[class], true) {
            pending.extend(graph[class].iter().filter(|&&next| may_enter(next)));
        }
    }
    is_reached
}

struct Survey<'a> {
    flows: &'a mut Flows,
    program: &'a Program,
    places: &'a Places,
    id: FunctionId,
    lengths: Lengths,
}

impl<'a> Survey<'a> {
    fn shape(&self, local: Local) -> &'a Shape {
        &self.places.locals[self.id][local]
    }

    fn places_of(&self, atom: &Atom) -> Vec<Place> {
        atom.local().map_or_else(Vec::new, |local| self.shape(local).places())
    }

    fn kind(&self, local: Local) -> &'a TypeKind {
        self.program.types.kind(self.program.functions[self.id].locals[local].ty)
    }

    fn fields(&self, whole: Local, constructor: usize) -> Vec<Shape> {
        self.places.fields(self.kind(whole), self.shape(whole), constructor)
    }

    fn tie(&mut self, one: &Shape, other: &Shape) {
        self.flows.ties.extend(one.places().into_iter().zip(other.places()));
    }

    fn tie_all(&mut self, locals: &[Local], shapes: &[Shape]) {
        locals.iter().zip(shapes).for_each(|(&local, shape)| self.tie(self.shape(local), shape));
    }

    fn pass(&mut self, operands: Vec<&Atom>, targets: &[Shape]) {
        let given =
            operands.into_iter().zip(targets).filter_map(|(it, to)| Some((it.local()?, to)));
        for (local, target) in given {
            match (self.shape(local), target) {
                (Shape::Text(from), Shape::Text(to)) => self.flows.copies.push((*from, *to)),
                (shape, _) => self.tie(shape, target),
            }
        }
    }

    fn block(&mut self, block: &Block) {
        block.statements.iter().for_each(|statement| self.statement(statement));
        let result = self.program.types.kind(self.program.functions[self.id].results[0]);
        self.pass(block.exit.operands(), &self.places.of_exit(self.id, &block.exit, result));
        match (&*block.exit, block.statements.last()) {
            (Exit::Match { subject, arms, .. }, _) => {
                for arm in arms {
                    for (field, shape) in
                        arm.fields.iter().zip(self.fields(*subject, arm.constructor))
                    {
                        self.tie_all(field.as_slice(), &[shape]);
                    }
                }
            }
            // No conversion may follow a tail call.
            (
                Exit::Return(values),
                Some(call @ (Statement::Call { .. } | Statement::Let(_, Value::Apply { .. }))),
            ) if crate::ir::are_locals(values, call.results()) => {
                self.tie_all(call.results(), &self.places.results[self.id]);
            }
            _ => {}
        }
    }

    fn statement(&mut self, statement: &Statement) {
        match self.places.of_statement(self.id, statement, |local| self.kind(local)) {
            Some(targets) => self.pass(statement.operands(), &targets),
            None => return self.primitive(statement),
        }
        let (places, results) = (self.places, statement.results());
        match statement {
            Statement::Call { function, .. } => self.tie_all(results, &places.results[*function]),
            Statement::Let(_, Value::Field { of, index }) => {
                self.tie_all(results, &self.fields(*of, 0)[*index..]);
            }
            Statement::Let(_, Value::Apply { function, arguments, .. }) => {
                self.tie_all(results, &[self.shape(*function).part(arguments.len())]);
            }
            Statement::Let(_, Value::Closure { function, captures }) => {
                let own =
                    [&places.parameters[*function][captures.len()..], &places.results[*function]];
                self.tie_all(results, &[Shape::Parts(own.concat().into())]);
            }
            Statement::Let(_, Value::Constant(constant)) => {
                self.tie_all(
                    results,
                    &places.results[self.program.constants[*constant].initialiser],
                );
            }
            _ => {}
        }
    }

    /// Also a call of the host.
    fn primitive(&mut self, statement: &Statement) {
        let (operands, result) = (statement.operands(), statement.results()[0]);
        let made = self.shape(result).places();
        for local in operands.iter().filter_map(|operand| operand.local()).chain([result]) {
            if let shape @ Shape::Parts(_) = self.shape(local) {
                self.flows.fixed.extend(shape.places());
            }
        }
        if let Some(operation) = Operation::of(statement, &mut self.lengths) {
            let text = self.places_of(operands[operation.text_among(operands.len())]);
            self.flows.read.extend(&text);
            if operation.gives_rest() {
                return self.flows.cuts.extend(text.into_iter().zip(made));
            }
        }
        let Statement::Let(_, Value::Primitive { primitive, .. }) = statement else { return };
        if let Primitive::Concat | Primitive::Text(P::Cut | P::Slice) | Primitive::Array(_) =
            primitive
        {
            for operand in operands {
                self.flows.shares.extend(self.places_of(operand).into_iter().zip(made.clone()));
            }
            self.flows.joined.extend(made.into_iter().filter(|_| *primitive == Primitive::Concat));
        }
    }
}
