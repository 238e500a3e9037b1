//! Rebuilds each function with what is known about its values, callees first.
//!
//! A match on a constructor that was just made picks its arm, a field of such a value is the value
//! that went in, a known closure is called directly, a repeated operation is done once, and calls
//! are inlined where `inlining` says that it pays. What that leaves unused, `dead_code` removes.

mod branches;
mod characters;
mod folding;
mod inlining;
mod joins;
mod knowledge;
mod values;

use rustc_hash::FxHashMap;

pub use self::inlining::Inliner;
use self::knowledge::Knowledge;
use super::{dead_code, rewrite_function, threading};
use crate::deep::deep;
use crate::index::{Table, id};
use crate::ir::build::Builder;
use crate::ir::{
    Atom, Block, CallGraph, Constant, ConstantId, Exit, Function, FunctionId, Label, Local,
    Program, Statement,
};
use crate::types::Types;

/// Each round acts on what the last one uncovered; few functions need more than two.
const ROUNDS: usize = 4;

pub fn run(program: &mut Program) {
    let graph = CallGraph::of(program);
    let mut inliner = Inliner::new(program, &graph);
    // A function that is as it was has nothing to gain, unless one that it could inline has changed.
    let mut has_changed = program.functions.map(|function| !function.is_tidy);
    for &id in &graph.bottom_up {
        if has_changed[id] || graph.mentioned[id].iter().any(|&callee| has_changed[callee]) {
            has_changed[id] |= simplify(program, id, &mut inliner);
        }
    }
}

/// Returns whether it found anything to inline, or a test to remove.
pub fn simplify(program: &mut Program, id: FunctionId, inliner: &mut Inliner) -> bool {
    program.functions[id].is_tidy = true;
    inliner.begin(&program.functions, id);
    for round in 1..=ROUNDS {
        let mut simplifier = Simplifier {
            functions: &program.functions,
            constants: &program.constants,
            types: &mut program.types,
            inliner,
            code: Builder::default(),
            knowledge: Knowledge::default(),
            frames: Table::default(),
            common_values: FxHashMap::default(),
            has_uncovered: false,
        };
        let (parameters, exit) = simplifier.function(id);
        let Simplifier { code, has_uncovered, .. } = simplifier;
        code.finish(&mut program.functions[id], parameters, exit);
        let has_threaded = rewrite_function(program, id, |function, program| {
            dead_code::sweep(function, program, &inliner.graph.risks);
            round < ROUNDS && threading::thread(function)
        });
        inliner.review(&program.functions, id);
        if !has_uncovered && !has_threaded {
            return round > 1;
        }
    }
    true
}

id!(FrameId);

/// A function whose body is being copied: the one being rebuilt, or one inlined into it.
struct Frame<'a> {
    id: FunctionId,
    function: &'a Function,
    caller: Option<FrameId>,
    /// What each of its locals has become.
    values: Table<Local, Option<Atom>>,
    /// The labels whose continuation moves to where the `Break` is.
    moving: Vec<bool>,
    targets: FxHashMap<Label, Target<'a>>,
    on_return: Jump,
}

#[derive(Clone, Copy)]
enum Jump {
    Return,
    Break(Label),
}

#[derive(Clone, Copy)]
enum Target<'a> {
    Jump(Jump),
    Continue(Continuation<'a>),
}

/// What is left of a block after one statement, and the locals that the statement binds.
#[derive(Clone, Copy)]
struct Continuation<'a> {
    results: &'a [Local],
    statements: &'a [Statement],
    exit: &'a Exit,
}

struct Simplifier<'a, 'g> {
    functions: &'a Table<FunctionId, Function>,
    constants: &'a Table<ConstantId, Constant>,
    types: &'a mut Types,
    inliner: &'a mut Inliner<'g>,
    code: Builder,
    knowledge: Knowledge,
    frames: Table<FrameId, Frame<'a>>,
    /// For each new label, the values on which all its breaks so far agree.
    common_values: FxHashMap<Label, Vec<Option<Atom>>>,
    /// Whether another round could find more to do.
    has_uncovered: bool,
}

/// An error is the exit that ends the open block, with the rest of the old one already dealt with.
type Flow = Result<(), Exit>;

impl<'a> Simplifier<'a, '_> {
    fn function(&mut self, id: FunctionId) -> (Vec<Local>, Exit) {
        let function = &self.functions[id];
        let frame = self.enter(id, None, Jump::Return);
        let parameters = self.copy_locals(frame, &function.parameters);
        (parameters, self.run(frame, &function.body.statements, &function.body.exit))
    }

    fn enter(&mut self, id: FunctionId, caller: Option<FrameId>, on_return: Jump) -> FrameId {
        let function = &self.functions[id];
        self.frames.push(Frame {
            id,
            function,
            caller,
            values: function.locals.map(|_| None),
            moving: joins::plan(id, function),
            targets: FxHashMap::default(),
            on_return,
        })
    }

    fn block(&mut self, build: impl FnOnce(&mut Self) -> Exit) -> Block {
        let (outer, mark) = (self.code.open(), self.knowledge.mark());
        let exit = build(self);
        self.knowledge.forget_since(mark);
        self.code.close(outer, exit)
    }

    fn run(&mut self, frame: FrameId, mut statements: &'a [Statement], exit: &'a Exit) -> Exit {
        deep(|| {
            while let Some((statement, later)) = statements.split_first() {
                statements = later;
                let rest = Continuation { results: statement.results(), statements, exit };
                if let Err(early) = self.statement(frame, statement, rest) {
                    return early;
                }
            }
            self.exit(frame, exit)
        })
    }

    fn statement(
        &mut self,
        frame: FrameId,
        statement: &'a Statement,
        rest: Continuation<'a>,
    ) -> Flow {
        match statement {
            Statement::Let(local, value) => self.value(frame, *local, value, rest),
            Statement::Call { function, arguments, span, .. } => {
                let arguments = self.atoms(frame, arguments);
                self.call(frame, *function, arguments, *span, rest)
            }
            Statement::Join { label, body, .. } => self.join(frame, *label, body, rest),
        }
    }

    fn local(&self, frame: FrameId, local: Local) -> Atom {
        let value = self.frames[frame].values[local].as_ref().expect("a local is bound before use");
        self.knowledge.resolve(value)
    }

    fn atom(&self, frame: FrameId, atom: &Atom) -> Atom {
        atom.local().map_or_else(|| atom.clone(), |local| self.local(frame, local))
    }

    fn atoms(&self, frame: FrameId, atoms: &[Atom]) -> Vec<Atom> {
        atoms.iter().map(|atom| self.atom(frame, atom)).collect()
    }

    /// A new local like `old`, which stands for it from now on.
    fn copy_local(&mut self, frame: FrameId, old: Local) -> Local {
        let frame = &mut self.frames[frame];
        let new = self.code.locals.push(frame.function.locals[old].clone());
        frame.values[old] = Some(new.into());
        new
    }

    fn copy_locals(&mut self, frame: FrameId, old: &[Local]) -> Vec<Local> {
        old.iter().map(|&local| self.copy_local(frame, local)).collect()
    }

    fn assign(&mut self, frame: FrameId, old: Local, value: Atom) {
        let frame = &mut self.frames[frame];
        if let Some(name) = &frame.function.locals[old].name {
            self.code.name(&value, name);
        }
        frame.values[old] = Some(value);
    }

    fn assign_all(&mut self, frame: FrameId, old: &[Local], values: Vec<Atom>) {
        old.iter().zip(values).for_each(|(&local, value)| self.assign(frame, local, value));
    }
}
