//! What has to be known about a function before any of it is written.

use rustc_hash::FxHashMap;

use crate::deep::deep;
use crate::index::Table;
use crate::ir::{Atom, Block, Exit, Function, Local, Statement, Value};
use crate::js::module::Module;
use crate::literal::Literal;
use crate::primitive::Primitive;
use crate::types::Type;

pub struct Facts {
    pub uses: Table<Local, Uses>,
    pub is_loop: bool,
    pub has_floats: bool,
    /// Whether its arithmetic looks like hashing.
    pub expects_wide_values: bool,
    blocks: FxHashMap<*const Block, Summary>,
}

#[derive(Clone, Copy, Default)]
pub struct Uses {
    pub count: u32,
    /// Whether one is in another block than the binding.
    pub in_inner_block: bool,
    /// How many only hand it to a join, where it gets another name.
    pub breaks: u32,
    bound_in: Option<*const Block>,
}

/// Of a block, with all that is inside it.
#[derive(Clone, Copy, Default)]
pub struct Summary {
    pub size: usize,
    pub repeats: bool,
}

impl Facts {
    pub fn new(function: &Function) -> Self {
        let uses = function.locals.map(|_| Uses::default());
        let mut facts = Facts {
            uses,
            is_loop: false,
            has_floats: function.locals.values().any(|local| local.ty == Type::FLOAT),
            expects_wide_values: false,
            blocks: FxHashMap::default(),
        };
        facts.is_loop = facts.visit(&function.body).repeats;
        facts
    }

    pub fn of(&self, block: &Block) -> Summary {
        self.blocks[&std::ptr::from_ref(block)]
    }

    fn visit(&mut self, block: &Block) -> Summary {
        let here = Some(std::ptr::from_ref(block));
        let mut inner = block.exit.branches();
        let count = |uses: &mut Uses| {
            uses.count += 1;
            uses.in_inner_block |= uses.bound_in != here;
        };
        for statement in &block.statements {
            statement.for_each_use(|local| count(&mut self.uses[local]));
            statement.results().iter().for_each(|&local| self.uses[local].bound_in = here);
            self.expects_wide_values |= suggests_wide_values(statement);
            if let Statement::Join { body, .. } = statement {
                inner.push(body);
            }
        }
        block.exit.for_each_use(|local| count(&mut self.uses[local]));
        if let Exit::Break(..) = *block.exit {
            block.exit.for_each_use(|local| self.uses[local].breaks += 1);
        }
        let repeats = matches!(*block.exit, Exit::Repeat { .. });
        let mut summary = Summary { size: 1 + block.statements.len(), repeats };
        for inner in inner {
            let inner = deep(|| self.visit(inner));
            summary = Summary {
                size: summary.size + inner.size,
                repeats: summary.repeats || inner.repeats,
            };
        }
        self.blocks.insert(std::ptr::from_ref(block), summary);
        summary
    }
}

/// V8 keeps an integer unboxed, and its operators fast, up to 31 bits with the sign (32 in Node). A
/// literal of this many bits passes that if it is doubled, as the modulus 1,000,000,007 is by one sum.
const WIDE_TERM_BITS: u32 = 29;

/// The same for a product of two numbers like the literal. The multipliers of hashes and random
/// numbers, such as 48,271, are past it, and factors such as 100 and 10,000 are not.
const WIDE_FACTOR_BITS: u32 = 15;

/// A guess, which changes only the speed: see `formula` for why wide values are kept apart.
fn suggests_wide_values(statement: &Statement) -> bool {
    let Statement::Let(_, Value::Primitive { primitive, operands, .. }) = statement else {
        return false;
    };
    let has_literal_of = |bits: u32| {
        let is_large = |atom: &Atom| matches!(atom, Atom::Literal(Literal::Int(value)) if value.unsigned_abs() >> bits != 0);
        operands.iter().any(is_large)
    };
    match primitive {
        // Few programs have another use for these than mixing bits.
        Primitive::WrappingMultiply | Primitive::BitXor | Primitive::ShiftLeft => true,
        Primitive::Multiply => has_literal_of(WIDE_FACTOR_BITS),
        _ => has_literal_of(WIDE_TERM_BITS),
    }
}

/// Whether it has a `return` that is not its last statement.
pub fn leaves_early(function: &Function) -> bool {
    let mut returns = 0;
    function.body.for_each_block(&mut |block| {
        returns += usize::from(matches!(*block.exit, Exit::Return(_)))
    });
    returns > usize::from(matches!(*function.body.exit, Exit::Return(_)))
}

/// Whether it can meet neither a failure nor a limit of the engine.
pub fn cannot_throw(module: &Module, function: &Function) -> bool {
    let is_harmless = |statement: &Statement| match statement {
        // A string that it makes could be too long for the engine, unless it shows a number.
        Statement::Let(local, Value::Primitive { primitive, operands, checked, .. }) => {
            let is_text = |local: Local| function.locals[local].ty == Type::STR;
            let is_short =
                *primitive == Primitive::Show && !operands[0].local().is_some_and(is_text);
            !checked && (is_short || !is_text(*local))
        }
        Statement::Let(_, Value::Constant(constant)) => module.is_static(*constant),
        Statement::Join { .. } => true,
        _ => statement.is_harmless(),
    };
    let mut harmless = !function.counts_cells;
    function.body.for_each_block(&mut |block| {
        harmless &=
            block.statements.iter().all(is_harmless) && !matches!(*block.exit, Exit::Fail(..));
    });
    harmless
}
