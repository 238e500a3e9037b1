//! The statements of one function.
//!
//! The IR names every intermediate result. Here one that is used once waits, as a [`Code`], until its
//! use, and is written there. Code that can fail must keep its order, so those results wait on a
//! stack: a use may take only the top one, and any statement first declares all that are left.

mod control;
mod facts;
mod formula;
mod integers;
mod loops;
pub(super) mod primitives;
mod sharing;
mod tidying;
mod values;

use rustc_hash::FxHashMap;
use swc_ecma_ast::{Expr, Stmt};

use self::control::JoinTarget;
use self::facts::Facts;
pub use self::facts::{cannot_throw, leaves_early};
use self::formula::{Formula, Style};
use self::loops::Loop;
use super::depth::Caller;
use super::helpers::is_low_text;
use super::module::Module;
use super::names::{Name, Scope};
use super::tree;
use crate::index::Table;
use crate::ir::{Atom, Function, FunctionId, Label, Local};
use crate::literal::Literal;

/// An expression nested deeper than this gets a name, for the reader and for the engine's parser.
const DEEPEST_EXPRESSION: u32 = 8;

/// A frame with many more variables than this would not fit on the engine's stack.
const MOST_VARIABLES: usize = 10_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Plain,
    /// The generator of a recursive function.
    Deep,
    /// Builds a constant as the file loads.
    Static,
    /// Its result is the host's.
    Export,
    /// Its result is dropped.
    Main,
}

/// The parameters and the body of a function at the top level.
pub fn translate(module: &mut Module, function: FunctionId, role: Role) -> (Vec<Name>, Vec<Stmt>) {
    let mut scope = module.scope_of(function);
    translate_in(module, &mut scope, function, role)
}

pub fn translate_in(
    module: &mut Module,
    scope: &mut Scope,
    function: FunctionId,
    role: Role,
) -> (Vec<Name>, Vec<Stmt>) {
    Body::new(module, scope, function, role).run(Vec::new())
}

struct Body<'m, 'a> {
    module: &'m mut Module<'a>,
    scope: &'m mut Scope,
    function: &'a Function,
    role: Role,
    caller: Caller,
    arithmetic: Style,
    facts: Facts,
    bindings: Table<Local, Binding>,
    /// The waiting locals whose code must keep its order, oldest first.
    ordered: Vec<Local>,
    /// Paths that were given a name in an open block, and become paths again after it.
    renamed: Vec<(Local, Binding)>,
    /// The traits of all that was used since the innermost `Join` began.
    used: Traits,
    /// For some locals without a name, another whose name fits.
    namesakes: FxHashMap<Local, Local>,
    joins: FxHashMap<Label, JoinTarget>,
    repeat: Loop,
    /// The array that takes further variables of the open block, and how many it has.
    overflow: Option<(Name, usize)>,
    /// The statements of the innermost open block.
    out: Vec<Stmt>,
    /// The braces, and the arrow functions, that are open.
    block_nesting: usize,
    arrow_nesting: usize,
    captured_copies: usize,
}

#[derive(Default)]
enum Binding {
    #[default]
    Unbound,
    /// A name, a literal or a field, which is written again at each use.
    Path(Code),
    Waiting(Code),
    /// Integer arithmetic that may yet become part of a larger formula.
    Formula(Formula, Traits),
}

#[derive(Clone)]
struct Code {
    expr: Expr,
    traits: Traits,
}

#[derive(Clone, Copy, Default)]
struct Traits {
    /// Whether it can fail, has an effect or may not end.
    is_ordered: bool,
    depth: u32,
    /// A bit for each parameter that it reads and a loop assigns. The last bit stands for all the rest.
    reads: u64,
}

impl Traits {
    fn and(self, other: Traits) -> Traits {
        Traits {
            is_ordered: self.is_ordered || other.is_ordered,
            depth: self.depth.max(other.depth),
            reads: self.reads | other.reads,
        }
    }

    /// Those of an expression round this one.
    fn wrapped(self, is_ordered: bool) -> Traits {
        Traits { is_ordered: self.is_ordered || is_ordered, depth: self.depth + 1, ..self }
    }
}

impl Code {
    fn plain(expr: Expr) -> Code {
        Code { expr, traits: Traits::default() }
    }
}

impl<'m, 'a> Body<'m, 'a> {
    fn new(module: &'m mut Module<'a>, scope: &'m mut Scope, id: FunctionId, role: Role) -> Self {
        let function = &module.program.functions[id];
        let facts = Facts::new(function);
        let caller = Caller { cycle: module.calls.cycle_of(id), is_deep: role == Role::Deep };
        Body {
            caller,
            arithmetic: Style::choose(function, &facts, caller, module.calls.is_hot(id)),
            module,
            scope,
            function,
            role,
            facts,
            overflow: None,
            bindings: function.locals.map(|_| Binding::Unbound),
            ordered: Vec::new(),
            renamed: Vec::new(),
            used: Traits::default(),
            namesakes: FxHashMap::default(),
            joins: FxHashMap::default(),
            repeat: Loop::default(),
            out: Vec::new(),
            block_nesting: 0,
            arrow_nesting: 0,
            captured_copies: 0,
        }
    }

    /// `captures` stand for the first parameters. The names of the others come back with the body.
    fn run(mut self, captures: Vec<Expr>) -> (Vec<Name>, Vec<Stmt>) {
        let (captured, own) = self.function.parameters.split_at(captures.len());
        for (&local, capture) in captured.iter().zip(captures) {
            self.bindings[local] = Binding::Path(Code::plain(capture));
        }
        let parameters: Vec<_> = own.iter().map(|&local| self.name(local)).collect();
        if self.facts.is_loop {
            self.whole_loop(&parameters);
        } else {
            self.block(&self.function.body, None);
        }
        if self.shares_variables() {
            self.out.iter_mut().for_each(sharing::declare_with_var);
        }
        (parameters, self.out)
    }

    /// Binds `local` to a new variable, which the caller declares.
    fn name(&mut self, local: Local) -> Name {
        let own = |local: Local| self.function.locals[local].name.as_deref();
        let wish = own(local).or_else(|| own(*self.namesakes.get(&local)?));
        let name = self.scope.fresh(wish.filter(|_| !self.shares_variables()));
        self.bindings[local] = Binding::Path(Code::plain(tree::name(&name)));
        name
    }

    /// Whether the reader knows it by a name.
    fn is_named(&self, local: Local) -> bool {
        self.function.locals[local].name.is_some()
            && !self.module.options.minify
            && !self.shares_variables()
            && self.scope.len() < MOST_VARIABLES
    }

    fn can_wait(&self, local: Local, traits: Traits) -> bool {
        let uses = self.facts.uses[local];
        uses.count == 1
            && !self.is_named(local)
            && traits.depth <= DEEPEST_EXPRESSION
            && !(traits.is_ordered && uses.in_inner_block)
    }

    fn wait(&mut self, local: Local, binding: Binding, traits: Traits) {
        self.bindings[local] = binding;
        if traits.is_ordered {
            self.ordered.push(local);
        }
    }

    fn bind(&mut self, local: Local, code: Code) {
        let traits = code.traits;
        if self.facts.uses[local].count == 0 {
            self.discard(code);
        } else if !self.is_named(local) && !traits.is_ordered && tree::is_path(&code.expr) {
            self.bindings[local] = Binding::Path(code);
        } else if self.can_wait(local, traits) {
            self.wait(local, Binding::Waiting(code), traits);
        } else {
            if traits.is_ordered {
                self.flush();
            }
            self.declare(local, code.expr);
        }
    }

    /// Keeps only the failures and effects of `code`.
    fn discard(&mut self, code: Code) {
        if code.traits.is_ordered {
            self.emit(tree::statement(code.expr));
        }
    }

    fn declare(&mut self, local: Local, value: Expr) {
        if self.scope.len() < MOST_VARIABLES {
            let name = self.name(local);
            return self.out.push(tree::constant(&name, value));
        }
        let (array, length) = self.overflow.get_or_insert_with(|| {
            let array = self.scope.named("$more");
            self.out.push(tree::constant(&array, tree::array([])));
            (array, 0)
        });
        let element = tree::element(tree::name(array), tree::index(*length));
        *length += 1;
        self.out.push(tree::assign(element.clone(), value));
        self.bindings[local] = Binding::Path(Code::plain(element));
    }

    /// Adds a statement that must come after all the ordered code so far.
    fn emit(&mut self, statement: Stmt) {
        self.flush();
        self.out.push(statement);
    }

    fn flush(&mut self) {
        self.flush_first(self.ordered.len());
    }

    fn flush_first(&mut self, count: usize) {
        let later = self.ordered.split_off(count);
        for local in std::mem::replace(&mut self.ordered, later) {
            let code = self.read(local, false);
            self.declare(local, code.expr);
        }
    }

    /// The traits of a local's code, if that is still to be written.
    fn waiting(&self, local: Local) -> Option<Traits> {
        match self.bindings[local] {
            Binding::Waiting(Code { traits, .. }) | Binding::Formula(_, traits) => Some(traits),
            _ => None,
        }
    }

    /// Lets the caller have the code of `local` next, from right to left, with the order kept.
    fn claim(&mut self, local: Local) {
        let is_ordered = self.waiting(local).is_some_and(|traits| traits.is_ordered);
        if is_ordered && self.ordered.pop_if(|last| *last == local).is_none() {
            self.flush();
        }
    }

    /// Where the value is only compared, an integer may be -0.
    fn read(&mut self, local: Local, only_compared: bool) -> Code {
        let code = match &self.bindings[local] {
            Binding::Path(code) => code.clone(),
            _ => match std::mem::take(&mut self.bindings[local]) {
                Binding::Waiting(code) => code,
                Binding::Formula(formula, traits) => {
                    Code { expr: formula.write(self.module, Style::Inline, only_compared), traits }
                }
                _ => unreachable!("a local is bound before it is used"),
            },
        };
        self.used = self.used.and(code.traits);
        code
    }

    fn take(&mut self, atom: &Atom, only_compared: bool) -> Code {
        match atom {
            Atom::Literal(literal) => {
                self.module.has_high_text |=
                    matches!(literal, Literal::Str(text) if !is_low_text(text));
                Code::plain(tree::literal(literal))
            }
            Atom::Local(local) => {
                self.claim(*local);
                self.read(*local, only_compared)
            }
        }
    }

    /// The code of operands that will be evaluated from left to right.
    fn take_each<'o>(
        &mut self,
        atoms: impl DoubleEndedIterator<Item = &'o Atom>,
        only_compared: bool,
    ) -> Vec<Code> {
        let mut codes: Vec<_> = atoms.rev().map(|atom| self.take(atom, only_compared)).collect();
        codes.reverse();
        codes
    }

    fn take_all<'o>(
        &mut self,
        atoms: impl IntoIterator<Item = &'o Atom, IntoIter: DoubleEndedIterator>,
    ) -> (Vec<Expr>, Traits) {
        join_codes(self.take_each(atoms.into_iter(), false))
    }

    /// Makes `local` safe to write twice.
    fn settle(&mut self, local: Local) {
        match self.waiting(local) {
            Some(traits) if traits.is_ordered => {
                let place = self.ordered.iter().rposition(|&other| other == local);
                self.flush_first(place.map_or(0, |place| place + 1));
            }
            Some(_) => {
                let code = self.read(local, false);
                self.declare(local, code.expr);
            }
            None => {}
        }
    }

    /// `local` as a name or a literal; with `is_fixed`, as one that no loop assigns.
    fn variable(&mut self, local: Local, is_fixed: bool) -> Code {
        self.settle(local);
        let code = self.read(local, false);
        let needs_name = code.expr.is_member() || is_fixed && code.traits.reads != 0;
        if !needs_name {
            return code;
        }
        self.renamed.push((local, std::mem::take(&mut self.bindings[local])));
        self.declare(local, code.expr);
        self.read(local, false)
    }

    /// The statements that `write` adds. The names that it declares stay in scope.
    fn collect<R>(&mut self, write: impl FnOnce(&mut Self) -> R) -> (Vec<Stmt>, R) {
        let (outer, renamed) = (std::mem::take(&mut self.out), self.renamed.len());
        let overflow = self.overflow.take();
        self.block_nesting += 1;
        let result = crate::deep::deep(|| write(self));
        self.block_nesting -= 1;
        self.overflow = overflow;
        for (local, binding) in self.renamed.drain(renamed..).rev() {
            self.bindings[local] = binding;
        }
        (std::mem::replace(&mut self.out, outer), result)
    }
}

fn join_codes(codes: Vec<Code>) -> (Vec<Expr>, Traits) {
    let traits = codes.iter().fold(Traits::default(), |all, code| all.and(code.traits));
    (codes.into_iter().map(|code| code.expr).collect(), traits)
}
