//! From units to LambdaScript definitions.
//!
//! The file holds, in order: the type `Code`, the global cells, the runtime, and then one run of
//! `let rec` (which the runtime's last definitions open) with the units and their dispatchers.

mod terms;

use std::collections::BTreeMap;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::PRINTED_ELEMENTS;
use super::term::{Capture, MAIN, Part, Program, UnitId};
use crate::dialects::common::build::At;
use crate::dialects::common::dispatch::Dispatchers;
use crate::dialects::common::dynamic::Kind;
use crate::dialects::common::names::Names;
use crate::source::Sources;
use crate::syntax::ast::{Definition, Expr};

pub fn emit(program: &Program, runtime: Vec<Definition>, sources: &Sources) -> Vec<Definition> {
    let at = At(program.units[MAIN].body.span);
    let mut names = Names::beside(&runtime);
    let used = || program.units.iter().filter(|(_, unit)| unit.is_used);
    let mut dispatchers = Dispatchers::default();
    let unit_names = used().map(|(id, unit)| (id, names.claim(&unit.name))).collect();
    let globals = program.variables.iter().filter(|(_, it)| it.owner == MAIN && it.has_cell);
    let cells: BTreeMap<Capture, Rc<str>> = globals
        .map(|(id, variable)| ((id, Part::Cell), names.claim(&format!("{}_cell", variable.name))))
        .collect();
    dispatchers.reserve(0);
    let bound = cells.clone().into_iter().collect();
    let mut emitter = Emitter { program, sources, names, unit_names, bound, dispatchers };

    let mut definitions = vec![emitter.code_type(at)];
    definitions.extend(cells.values().map(|cell| at.define(at.value(cell, new_cell(at)))));
    definitions.extend(runtime);
    definitions.extend(used().map(|(id, _)| emitter.unit(id)));
    let main = emitter.main(at);
    for (id, _) in used().filter(|(_, unit)| unit.escapes) {
        emitter.add_to_dispatcher(id);
    }
    definitions.extend(emitter.dispatchers.definitions(at));
    definitions.push(at.define(at.value("main", main)));
    definitions
}

struct Emitter<'a> {
    program: &'a Program,
    sources: &'a Sources,
    names: Names,
    unit_names: FxHashMap<UnitId, Rc<str>>,
    /// The global cells, and the variables of the unit at hand.
    bound: FxHashMap<Capture, Rc<str>>,
    dispatchers: Dispatchers,
}

fn new_cell(at: At) -> Expr {
    at.call("new_cell", [at.construct("Unfinished", [])])
}

impl Emitter<'_> {
    fn main(&mut self, at: At) -> Expr {
        let result = self.term(&self.program.units[MAIN].body);
        let text = if result.kind == Kind::Any {
            let most = if self.program.mode.lazy_cons { PRINTED_ELEMENTS as i64 } else { -1 };
            at.call("written", [at.int(most), at.text(""), result.expr])
        } else {
            at.call("show", [result.expr])
        };
        at.call("print", [text])
    }

    fn unit(&mut self, id: UnitId) -> Definition {
        let unit = &self.program.units[id];
        let at = At(unit.body.span);
        let mark = self.names.mark();
        let own = unit.parameters.iter().map(|&parameter| (parameter, Part::Value));
        let parameters: Vec<Rc<str>> =
            unit.captures.iter().copied().chain(own).map(|capture| self.bind(capture)).collect();
        let body = self.term(&unit.body).value();
        self.names.release(mark);
        at.define(at.recursive(&self.unit_names[&id], &parameters, body))
    }

    fn bind(&mut self, capture @ (id, part): Capture) -> Rc<str> {
        let suffix = match part {
            Part::Value => "",
            Part::Cell => "_cell",
            Part::Tag => "_tag",
        };
        let name = self.names.claim(&format!("{}{suffix}", self.program.variables[id].name));
        self.bound.insert(capture, name.clone());
        name
    }

    fn captured(&self, at: At, unit: UnitId) -> Vec<Expr> {
        let captures = self.program.units[unit].captures.iter();
        captures.map(|capture| at.variable(&self.bound[capture])).collect()
    }

    fn constructor(&self, unit: UnitId) -> String {
        format!("Code_{}", self.unit_names[&unit])
    }

    fn code_type(&self, at: At) -> Definition {
        let value = || at.named_type("Value", Vec::new());
        let field = |(_, part): &Capture| match part {
            Part::Value => value(),
            Part::Cell => at.named_type("Cell", vec![value()]),
            Part::Tag => at.named_type("int", Vec::new()),
        };
        let escaping = self.program.units.iter().filter(|(_, unit)| unit.escapes);
        let constructors = escaping
            .map(|(id, unit)| (self.constructor(id), unit.captures.iter().map(field).collect()));
        // A type needs a constructor even where no function is a value.
        at.variants(
            "Code",
            [("NoCode".into(), Vec::new())].into_iter().chain(constructors).collect(),
        )
    }

    fn add_to_dispatcher(&mut self, id: UnitId) {
        let unit = &self.program.units[id];
        let at = At(unit.body.span);
        let mark = self.names.mark();
        let fields: Vec<_> =
            unit.captures.iter().map(|&part| at.binder(&self.bind(part))).collect();
        let (pattern, captured) = (at.case(&self.constructor(id), fields), self.captured(at, id));
        let function = &self.unit_names[&id];
        self.dispatchers.add(at, unit.parameters.len(), pattern, |arguments| {
            at.call(function, captured.into_iter().chain(arguments))
        });
        self.names.release(mark);
    }
}
