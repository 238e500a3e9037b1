//! LambdaScript names for a translated program's variables.
//!
//! A name keeps its spelling unless that would hide another that is in use.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::syntax::ast::{Definition, DefinitionKind, PatternKind};

/// What translated code names besides the definitions of its runtime: the preludes' functions, and
/// its own temporaries.
const RESERVED: &[&str] = &[
    "_", "main", "new_cell", "read", "write", "print", "fail", "show", "not", "left", "right",
    "found", "other", "callee", "code", "result", "again", "dividend", "divisor",
];

#[derive(Default)]
pub struct Names {
    taken: FxHashSet<Rc<str>>,
    /// The next number to try after each stem, so that a long run of one name stays linear.
    next_suffix: FxHashMap<Rc<str>, usize>,
    /// Each name with its stem, and the stem's next number as it was before.
    claimed: Vec<(Rc<str>, Rc<str>, usize)>,
}

impl Names {
    pub fn beside(runtime: &[Definition]) -> Self {
        let defined = runtime.iter().filter_map(|definition| match &definition.kind {
            DefinitionKind::Let(binding) => match &*binding.head.pattern.kind {
                PatternKind::Variable(name) => Some(name.text.clone()),
                _ => None,
            },
            _ => None,
        });
        let taken = RESERVED.iter().map(|&name| name.into()).chain(defined).collect();
        Names { taken, ..Names::default() }
    }

    pub fn claim(&mut self, wanted: &str) -> Rc<str> {
        let stem: Rc<str> = match wanted.strip_suffix('?') {
            Some(question) => format!("is_{question}").replace('?', "_").into(),
            None if wanted == "_" => "unnamed".into(),
            None => wanted.replace('?', "_").replace('\'', "_prime").into(),
        };
        let next = self.next_suffix.entry(stem.clone()).or_insert(2);
        let before = *next;
        let mut name = stem.clone();
        while is_numbered_temporary(&name) || !self.taken.insert(name.clone()) {
            name = format!("{stem}_{next}").into();
            *next += 1;
        }
        self.claimed.push((name.clone(), stem, before));
        name
    }

    pub fn mark(&self) -> usize {
        self.claimed.len()
    }

    /// Frees the names that were claimed since `mark`.
    pub fn release(&mut self, mark: usize) {
        for (name, stem, next) in self.claimed.drain(mark..).rev() {
            self.taken.remove(&name);
            self.next_suffix.insert(stem, next);
        }
    }
}

/// `call2` and `argument1`, which dispatchers use.
fn is_numbered_temporary(name: &str) -> bool {
    let number = name.strip_prefix("call").or_else(|| name.strip_prefix("argument"));
    number.is_some_and(|number| number.parse::<usize>().is_ok())
}
