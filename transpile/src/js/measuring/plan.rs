//! Decides which strings are measured.

use super::HostStrings;
use super::flow::{Change, Graph, Node, Nodes, Route, Routes, read_at_offset, reads_an_end};
use crate::ir::{Atom, Program, Statement, Value};
use crate::js::calls::Calls;
use crate::literal::Literal;
use crate::primitive::{Primitive, TextPrimitive as P};
use crate::types::Type;

pub struct Plan {
    /// Those that may have an astral character.
    pub astral: Nodes,
    /// Those that are measured, and may be objects for it.
    pub measured: Nodes,
    /// All that may be objects. That includes copies of measured ones, which nothing goes on to count.
    pub objects: Nodes,
    /// The results of the `^` that must keep their parts.
    pub growing: Nodes,
    /// Those that may come from one of them.
    pub grown: Nodes,
    pub host_strings: HostStrings,
}

pub fn is_astral_literal(atom: &Atom) -> bool {
    matches!(atom, Atom::Literal(Literal::Str(text)) if text.chars().any(|it| it.len_utf16() > 1))
}

/// The graph, and the nodes at which its searches start.
#[derive(Default)]
struct Survey {
    graph: Graph,
    /// Astral characters come in here.
    sources: Vec<Node>,
    /// The parameters of exports, and the results of externs.
    from_host: Vec<Node>,
    /// This and the rest have only what can happen any number of times.
    counted: Vec<Node>,
    read_at_end: Vec<Node>,
    walked: Vec<Node>,
    joined: Nodes,
    cut: Nodes,
}

impl Plan {
    /// `copy` is the same as `program`, and stays so.
    pub fn new(program: &Program, copy: &mut Program) -> Self {
        let Survey { graph, mut sources, from_host, counted, mut read_at_end, walked, joined, cut } =
            Survey::new(program, copy);
        let has_host = !program.exports.is_empty() || !program.externs.is_empty();
        let in_host_data = Vec::from_iter(graph.insides().filter(|_| has_host));
        sources.extend(from_host.iter().chain(&in_host_data));
        let astral = graph.after(sources, Change::Remade);

        let in_loops = graph.growing_by(&[&joined]);
        read_at_end.retain(|node| in_loops.contains(node));
        // Most walks come after the last round. Where the rounds also cut, as by `Str.trim`, each walks.
        let in_cutting_loops = graph.growing_by(&[&joined, &cut]);
        read_at_end.extend(walked.into_iter().filter(|node| in_cutting_loops.contains(node)));
        let watched = graph.before(read_at_end.iter().copied(), Change::Part);
        let mut growing = joined;
        growing.retain(|node| in_loops.contains(node) && watched.contains(node));
        let grown = graph.after(growing.iter().copied(), Change::Part);
        let counted = counted.into_iter().filter(|node| astral.contains(node));
        let mut measured = graph.before(counted.chain(read_at_end), Change::Part);
        measured.retain(|node| astral.contains(node) || grown.contains(node));

        // The boundary converts by type alone, so it measures all strings or none.
        let measure = in_host_data.iter().any(|node| measured.contains(node));
        let from_boundary = from_host.into_iter().chain(in_host_data).filter(|_| measure);
        let objects = graph.after(measured.iter().copied().chain(from_boundary), Change::None);
        let make_plain = measure || objects.iter().any(|node| matches!(node, Node::Inside(_)));
        Plan {
            astral,
            measured,
            objects,
            growing,
            grown,
            host_strings: HostStrings { measure, make_plain },
        }
    }
}

impl Survey {
    fn new(program: &Program, copy: &mut Program) -> Self {
        let (mut survey, calls) = (Survey::default(), Calls::new(program));
        let host_can_loop = host_keeps_strings(program);
        for id in program.functions.ids() {
            let routes = Routes::new(program, id);
            copy.functions[id].body.for_each_block_mut(&mut |block| {
                routes.of_loads(block, |from, to| survey.graph.add(from, to, Change::None));
                for statement in &mut block.statements {
                    routes.of_statement(statement, |atom, route| survey.add(&routes, atom, route));
                    survey.note(&routes, statement, host_can_loop || calls.is_hot(id));
                }
                routes.of_exit(&mut block.exit, |atom, route| survey.add(&routes, atom, route));
            });
        }
        for export in &program.exports {
            let parameters = program.functions[export.function].parameters.iter();
            survey.from_host.extend(parameters.map(|&local| Node::Local(export.function, local)));
        }
        survey
    }

    fn add(&mut self, routes: &Routes, operand: &Atom, route: Route) {
        let Some((to, change)) = route else { return };
        match operand.local().filter(|&local| routes.ty(local) == Type::STR) {
            Some(local) => self.graph.add(routes.node(local), to, change),
            None => self.sources.extend(is_astral_literal(operand).then_some(to)),
        }
    }

    fn note(&mut self, routes: &Routes, statement: &Statement, is_repeated: bool) {
        let Statement::Let(local, value) = statement else { return };
        let result = routes.holder(*local);
        let (primitive, operands) = match value {
            Value::Primitive { primitive, operands, .. } => (*primitive, operands),
            Value::Extern { .. } => return self.from_host.push(result),
            _ => return,
        };
        let text = operands.last().and_then(Atom::local).map(|local| routes.node(local));
        match primitive {
            // A few ideographs under U+10000 have an astral normal form.
            Primitive::Text(P::FromCodes | P::ToNfc | P::ToNfd) => self.sources.push(result),
            _ if !is_repeated => {}
            Primitive::Text(P::Length) => self.counted.extend(text),
            Primitive::Text(P::Slice) => {
                self.counted.extend(text);
                self.read_at_end.extend(text);
            }
            _ if reads_an_end(primitive, operands) => self.read_at_end.extend(text),
            _ if read_at_offset(primitive).is_some() => self.walked.extend(text),
            Primitive::Text(P::Cut | P::Rest) => _ = self.cut.insert(result),
            Primitive::Concat => _ = self.joined.insert(result),
            _ => {}
        }
    }
}

/// Whether a string can outlive a call, in a handle or a function value. The host's own loop can then
/// count it again and again.
fn host_keeps_strings(program: &Program) -> bool {
    let mut keeps = program.types.data.values().any(|data| data.host.opaque);
    for function in program.functions.values() {
        function.body.for_each_statement(|statement| {
            keeps |= matches!(statement, Statement::Let(_, Value::Closure { .. }));
        });
    }
    keeps && !program.exports.is_empty()
}
