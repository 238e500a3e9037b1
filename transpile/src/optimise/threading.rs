//! No value built only to be matched: where every break from a labelled block makes the value that
//! is tested right after it, each break goes straight to its arm.
//!
//! ```text
//! r = join { if c { break Some(x) } else { break None } }      join none {
//! match r { Some(y) => A, None => B }                     =>       y = join some { if c { break some(x) } else { break none } }
//!                                                                  A }
//!                                                              B
//! ```
//!
//! A vector or record that every break makes is likewise passed in parts.

use rustc_hash::{FxHashMap, FxHashSet};

use super::dead_code::bare_jump;
use crate::index::Table;
use crate::ir::{Arm, Atom, Block, Exit, Function, Label, Local, LocalInfo, Statement, Value};
use crate::literal::Literal;

/// Each arm costs a level of nesting until `simplify` has moved it.
const ARM_LIMIT: usize = 6;
const WIDTH_LIMIT: usize = 8;

/// What a break is known to carry.
#[derive(Clone)]
struct Carried {
    constructor: usize,
    fields: Vec<Atom>,
}

/// Where the breaks that carry one constructor go instead, and which of its fields they take along.
type Routes = FxHashMap<usize, (Label, Vec<usize>)>;

/// Returns whether anything changed. If so `simplify` must follow: a label may have lost its breaks.
pub fn thread(function: &mut Function) -> bool {
    let mut made: FxHashMap<Local, Carried> = FxHashMap::default();
    let mut breaks: FxHashMap<Label, Vec<Option<Carried>>> = FxHashMap::default();
    let carried = |made: &FxHashMap<Local, Carried>, values: &[Atom]| match values {
        [Atom::Local(local)] => made.get(local).cloned(),
        [Atom::Literal(Literal::Bool(holds))] => {
            Some(Carried { constructor: usize::from(*holds), fields: Vec::new() })
        }
        _ => None,
    };
    function.body.for_each_block(&mut |block| {
        for statement in &block.statements {
            if let Statement::Let(local, Value::Make { constructor, fields }) = statement {
                made.insert(*local, Carried { constructor: *constructor, fields: fields.clone() });
            }
        }
        if let Exit::Break(label, values) = &*block.exit {
            breaks.entry(*label).or_default().push(carried(&made, values));
        }
    });
    breaks.retain(|_, all| all.iter().all(Option::is_some));
    if breaks.is_empty() {
        return false;
    }
    let mut is_taken_apart = FxHashSet::default();
    function.body.for_each_statement(|statement| {
        if let Statement::Let(_, Value::Field { of, .. }) = statement {
            is_taken_apart.insert(*of);
        }
    });

    let mut threader = Threader {
        uses: function.use_counts(),
        next_label: function.next_label(),
        locals: &mut function.locals,
        breaks: breaks
            .into_iter()
            .map(|(l, all)| (l, all.into_iter().flatten().collect()))
            .collect(),
        is_taken_apart,
        routes: FxHashMap::default(),
    };
    function.body.for_each_block_mut(&mut |block| threader.split_results(block));
    function.body.for_each_block_mut(&mut |block| {
        while let Some(label) = threader.tested_join(block) {
            threader.skip_test(block, label);
        }
    });
    let routes = threader.routes;
    function.body.for_each_block_mut(&mut |block| {
        if let Exit::Break(label, values) = &mut *block.exit
            && let Some(routes) = routes.get(label)
            && let Some(Carried { constructor, fields }) = carried(&made, values)
        {
            let (target, taken) = &routes[&constructor];
            (*label, *values) = (*target, taken.iter().map(|&at| fields[at].clone()).collect());
        }
    });
    !routes.is_empty()
}

struct Threader<'a> {
    locals: &'a mut Table<Local, LocalInfo>,
    uses: Table<Local, u32>,
    next_label: Label,
    breaks: FxHashMap<Label, Vec<Carried>>,
    is_taken_apart: FxHashSet<Local>,
    routes: FxHashMap<Label, Routes>,
}

/// An arm of the test, with the constructors that reach it and the fields that it binds.
struct Landing {
    constructors: Vec<usize>,
    fields: Vec<(usize, Local)>,
    body: Block,
}

impl Threader<'_> {
    fn fresh_label(&mut self) -> Label {
        self.next_label.0 += 1;
        Label(self.next_label.0 - 1)
    }

    fn split_results(&mut self, block: &mut Block) {
        if !block.statements.iter().any(|statement| self.splits(statement)) {
            return;
        }
        for mut statement in std::mem::take(&mut block.statements) {
            let splits = self.splits(&statement);
            let (true, Statement::Join { label, results, .. }) = (splits, &mut statement) else {
                block.statements.push(statement);
                continue;
            };
            let whole = results[0];
            let part = |atom: &Atom| {
                let ty = match atom {
                    Atom::Local(local) => self.locals[*local].ty,
                    Atom::Literal(literal) => literal.ty(),
                };
                self.locals.push(LocalInfo::new(None, ty))
            };
            *results = self.breaks[label][0].fields.iter().map(part).collect();
            let route = (*label, (0..results.len()).collect());
            self.routes.insert(*label, [(0, route)].into_iter().collect());
            let fields = results.iter().copied().map(Atom::from).collect();
            block.statements.push(statement);
            block.statements.push(Statement::Let(whole, Value::Make { constructor: 0, fields }));
        }
    }

    fn splits(&self, statement: &Statement) -> bool {
        let Statement::Join { label, results, .. } = statement else { return false };
        let (Some(breaks), &[whole]) = (self.breaks.get(label), &results[..]) else { return false };
        (1..=WIDTH_LIMIT).contains(&breaks[0].fields.len()) && self.is_taken_apart.contains(&whole)
    }

    /// The label of the block's last statement, if the exit tests its result and nothing else uses it.
    fn tested_join(&self, block: &Block) -> Option<Label> {
        let Statement::Join { label, results, .. } = block.statements.last()? else { return None };
        let (breaks, &[result]) = (self.breaks.get(label)?, &results[..]) else { return None };
        let count = |constructor| breaks.iter().filter(|it| it.constructor == constructor).count();
        let is_worth_it = match &*block.exit {
            Exit::Match { subject, arms, .. } => *subject == result && arms.len() <= ARM_LIMIT,
            // Otherwise the block reads better as `a && b`.
            Exit::If { condition, then, otherwise } => {
                let stays_plain =
                    |(holds, branch)| count(holds) <= 1 || bare_jump(branch).is_some();
                *condition == result && [(1, then), (0, otherwise)].into_iter().all(stays_plain)
            }
            _ => false,
        };
        (is_worth_it && self.uses[result] == 1).then_some(*label)
    }

    fn skip_test(&mut self, block: &mut Block, label: Label) {
        let test = std::mem::replace(&mut *block.exit, Exit::Return(Vec::new()));
        let reached = self.breaks[&label].iter().map(|each| each.constructor).collect();
        let mut landings = landings(test, reached);
        // The rest of a chain goes last, outside the other arms' blocks.
        landings.sort_by_cached_key(|landing| size_up_to(&landing.body, 64));

        let Some(Statement::Join { body, .. }) = block.statements.pop() else { return };
        let mut inner = body.into_inner();
        let mut routes = Routes::default();
        for Landing { constructors, fields, mut body } in landings {
            let target = self.fresh_label();
            let (taken, results): (Vec<_>, Vec<_>) = fields.into_iter().unzip();
            routes.extend(constructors.into_iter().map(|each| (each, (target, taken.clone()))));
            body.statements
                .insert(0, Statement::Join { label: target, results, body: inner.into() });
            inner = body;
        }
        self.routes.insert(label, routes);
        block.statements.append(&mut inner.statements);
        block.exit = inner.exit;
    }
}

/// The branches of `test` that one of the `reached` constructors takes.
fn landings(test: Exit, mut reached: FxHashSet<usize>) -> Vec<Landing> {
    let (arms, default) = match test {
        Exit::Match { arms, default, .. } => (arms, default),
        Exit::If { then, otherwise, .. } => {
            (vec![Arm { constructor: 1, fields: Vec::new(), body: then }], Some(otherwise))
        }
        _ => unreachable!("only these two are threaded"),
    };
    let mut landings = Vec::new();
    for Arm { constructor, fields, body } in arms {
        if reached.remove(&constructor) {
            let fields = fields.into_iter().enumerate().filter_map(|(at, it)| Some((at, it?)));
            landings.push(Landing {
                constructors: vec![constructor],
                fields: fields.collect(),
                body,
            });
        }
    }
    if let Some(body) = default.filter(|_| !reached.is_empty()) {
        landings.push(Landing { constructors: Vec::from_iter(reached), fields: Vec::new(), body });
    }
    landings
}

/// The size of `block`, or `limit` if that is less.
fn size_up_to(block: &Block, limit: usize) -> usize {
    let (mut size, mut pending) = (0, vec![block]);
    while let Some(block) = pending.pop().filter(|_| size < limit) {
        size += 1 + block.statements.len();
        block.exit.add_branches(&mut pending);
        pending.extend(block.statements.iter().take(limit).filter_map(
            |statement| match statement {
                Statement::Join { body, .. } => Some(&**body),
                _ => None,
            },
        ));
    }
    size.min(limit)
}
