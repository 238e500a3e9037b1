//! Walks a text by an offset, where the source walks the list of its characters or codes.
//!
//! A list from `Str.chars` or `Str.codes` need not exist if all that happens to it, and to its tails, is
//! to be matched on and to be passed to functions that do the same. Those functions are copied to take
//! the text and an offset, as in call-pattern specialisation (Peyton Jones, 2007):
//!
//! ```text
//! count(chars)    = match chars { [] => 0, c :: rest => f(c) + count(rest) }
//! count(at, text) = if at < size(text) then f(char_at(at, text)) + count(next(at, text), text) else 0
//! ```

use rustc_hash::{FxHashMap, FxHashSet};

use super::fresh::Fresh;
use crate::deep::deep;
use crate::ir::{
    Atom, Block, CallGraph, Exit, Function, FunctionId, Label, Local, LocalInfo, Program,
    Statement, Value,
};
use crate::literal::Literal;
use crate::primitive::{Primitive, TextPrimitive};
use crate::source::Span;
use crate::types::{DataId, Type, TypeKind, Types};

/// A function has a copy for each choice of the parameters that are offsets, so they must be few.
const PARAMETER_LIMIT: usize = 3;

/// Returns whether any list was replaced. If so, `simplify` should follow.
pub fn run(program: &mut Program) -> bool {
    let mut makers = Vec::new();
    for (id, function) in program.functions.iter() {
        function.body.for_each_statement(|it| makers.extend(listed_text(it).map(|_| id)));
    }
    if makers.is_empty() {
        return false;
    }
    let lists = Lists::of(program);
    makers.dedup();
    makers.retain(|id| lists.sources.get(id).is_some_and(|all| !all.is_empty()));

    let mut copier =
        Copier { program, lists: &lists, numbers: FxHashMap::default(), wanted: vec![] };
    let changed = Vec::from_iter(makers.iter().map(|&id| copier.rewritten(id, &[])));
    let mut copies = Vec::new();
    while let Some((id, offsets)) = copier.wanted.get(copies.len()).cloned() {
        copies.push(copier.rewritten(id, &offsets));
    }
    for (&id, function) in makers.iter().zip(changed) {
        program.functions[id] = function;
    }
    for copy in copies {
        program.functions.push(copy);
    }
    !makers.is_empty()
}

/// The list and the text, if `statement` lists the characters or the codes of one.
fn listed_text(statement: &Statement) -> Option<(Local, &Atom)> {
    use TextPrimitive::{Chars, Codes};
    match statement {
        Statement::Let(
            list,
            Value::Primitive { primitive: Primitive::Text(Chars | Codes), operands, .. },
        ) => Some((*list, &operands[0])),
        _ => None,
    }
}

/// `str` or `int`, if `ty` is a list of either.
fn element(types: &Types, ty: Type) -> Option<Type> {
    let TypeKind::Data(DataId::LIST, element) = types.kind(ty) else { return None };
    Some(element[0]).filter(|&it| it == Type::STR || it == Type::INT)
}

/// A parameter, or a list that is made from a text, in its function.
type Root = (FunctionId, Local);

#[derive(Default)]
struct Lists {
    /// For each function: the root that a list is, or is a tail of.
    roots: FxHashMap<FunctionId, FxHashMap<Local, Local>>,
    /// For each function: the lists that it makes from a text, and that need not exist.
    sources: FxHashMap<FunctionId, Vec<Local>>,
    /// For each parameter: the roots that are passed to it.
    givers: FxHashMap<Root, Vec<Root>>,
    /// The roots that must be real lists, and whose givers have not been told.
    needed: Vec<Root>,
}

impl Lists {
    fn of(program: &Program) -> Self {
        let mut lists = Lists::default();
        for id in CallGraph::of(program).bottom_up {
            let function = &program.functions[id];
            let is_list = |local: &LocalInfo| element(&program.types, local.ty).is_some();
            if !function.locals.values().any(is_list) {
                continue;
            }
            let parameters =
                function.parameters.iter().filter(|&&it| is_list(&function.locals[it]));
            let mut tracer = Tracer {
                program,
                id,
                lists: &mut lists,
                roots: parameters.map(|&it| (it, it)).collect(),
                sources: Vec::new(),
                breaks: FxHashMap::default(),
            };
            if tracer.roots.len() > PARAMETER_LIMIT {
                tracer.lists.needed.extend(tracer.roots.keys().map(|&it| (id, it)));
            }
            tracer.block(&function.body);
            let Tracer { roots, sources, .. } = tracer;
            lists.roots.insert(id, roots);
            lists.sources.insert(id, sources);
        }
        let mut needed = FxHashSet::default();
        while let Some(root) = lists.needed.pop() {
            needed.insert(root);
            lists.needed.extend(lists.givers.remove(&root).unwrap_or_default());
        }
        for (&id, sources) in &mut lists.sources {
            sources.retain(|&source| !needed.contains(&(id, source)));
        }
        lists
    }
}

/// Follows the lists of one function.
struct Tracer<'a> {
    program: &'a Program,
    id: FunctionId,
    lists: &'a mut Lists,
    roots: FxHashMap<Local, Local>,
    sources: Vec<Local>,
    /// The root of each value of each break.
    breaks: FxHashMap<Label, Vec<Vec<Option<Local>>>>,
}

impl Tracer<'_> {
    fn root(&self, atom: &Atom) -> Option<Local> {
        self.roots.get(&atom.local()?).copied()
    }

    fn need(&mut self, local: Local) {
        self.lists.needed.extend(self.roots.get(&local).map(|&root| (self.id, root)));
    }

    fn block(&mut self, block: &Block) {
        for statement in &block.statements {
            match statement {
                Statement::Call { function, arguments, .. } => self.call(*function, arguments),
                Statement::Join { label, results, body } => self.join(*label, results, body),
                Statement::Let(..) => statement.for_each_use(|local| self.need(local)),
            }
            if let Some((list, _)) = listed_text(statement) {
                self.roots.insert(list, list);
                self.sources.push(list);
            }
        }
        match &*block.exit {
            Exit::Match { subject, arms, .. } => {
                if let Some(&root) = self.roots.get(subject) {
                    let tails = arms.iter().filter_map(|arm| *arm.fields.last()?);
                    self.roots.extend(tails.map(|tail| (tail, root)));
                }
            }
            Exit::Break(label, values) => {
                let roots = values.iter().map(|value| self.root(value)).collect();
                self.breaks.entry(*label).or_default().push(roots);
            }
            exit => exit.for_each_use(|local| self.need(local)),
        }
        block.exit.branches().into_iter().for_each(|branch| deep(|| self.block(branch)));
    }

    fn call(&mut self, callee: FunctionId, arguments: &[Atom]) {
        for (argument, &parameter) in
            arguments.iter().zip(&self.program.functions[callee].parameters)
        {
            if let Some(root) = self.root(argument) {
                self.lists.givers.entry((callee, parameter)).or_default().push((self.id, root));
            }
        }
    }

    /// A result has a root if every break agrees on it, and its text is in scope after the block.
    fn join(&mut self, label: Label, results: &[Local], body: &Block) {
        let outer = self.sources.len();
        deep(|| self.block(body));
        let breaks = self.breaks.remove(&label).unwrap_or_default();
        for (index, &result) in results.iter().enumerate() {
            let given = || breaks.iter().map(|roots| roots[index]);
            match breaks[0][index].filter(|root| !self.sources[outer..].contains(root)) {
                Some(root) if given().all(|it| it == Some(root)) => {
                    self.roots.insert(result, root);
                }
                _ => given().flatten().for_each(|root| self.need(root)),
            }
        }
    }
}

/// A function, and the positions of its parameters that become offsets.
type Variant = (FunctionId, Vec<usize>);

struct Copier<'a> {
    program: &'a Program,
    lists: &'a Lists,
    numbers: FxHashMap<Variant, FunctionId>,
    /// In the order of their numbers.
    wanted: Vec<Variant>,
}

impl Copier<'_> {
    /// The function, with offsets for its own sources and for these parameters. Their texts come last.
    fn rewritten(&mut self, id: FunctionId, offsets: &[usize]) -> Function {
        let mut function = self.program.functions[id].clone();
        function.is_tidy = false;
        let (roots, sources) = (&self.lists.roots[&id], &self.lists.sources[&id]);
        let mut texts: FxHashMap<Local, Atom> = FxHashMap::default();
        for &index in offsets {
            let text = function.locals.push(LocalInfo::new(Some("text".into()), Type::STR));
            texts.insert(function.parameters[index], text.into());
            function.parameters.push(text);
        }
        let sources = FxHashSet::from_iter(sources);
        function.body.for_each_statement(|statement| {
            let source = listed_text(statement).filter(|(list, _)| sources.contains(list));
            texts.extend(source.map(|(list, text)| (list, text.clone())));
        });
        let text_of = |local: Local| texts.get(roots.get(&local)?);

        let span = function.span;
        let (mut fresh, body) = Fresh::of(&mut function);
        body.for_each_block_mut(&mut |block| {
            for statement in &mut block.statements {
                if let Statement::Call { function, arguments, .. } = statement {
                    let text =
                        |(index, it): (_, &Atom)| Some((index, text_of(it.local()?)?.clone()));
                    let (offsets, texts): (Vec<_>, Vec<_>) =
                        arguments.iter().enumerate().filter_map(text).unzip();
                    *function = self.number((*function, offsets));
                    arguments.extend(texts);
                } else if let Some((list, _)) = listed_text(statement)
                    && sources.contains(&list)
                {
                    *statement = fresh.binding(vec![list], vec![Atom::Literal(Literal::Int(0))]);
                }
            }
            if let Exit::Match { subject, .. } = *block.exit
                && let Some(text) = text_of(subject)
            {
                read_in_place(block, subject, text, span, &mut fresh);
            }
        });
        for &list in roots.keys().filter(|&&list| text_of(list).is_some()) {
            let name = function.locals[list].name.as_ref().map(|name| format!("{name}_at").into());
            function.locals[list] = LocalInfo::new(name, Type::INT);
        }
        function
    }

    fn number(&mut self, variant: Variant) -> FunctionId {
        if variant.1.is_empty() {
            return variant.0;
        }
        let next = FunctionId(self.program.functions.next_id().0 + self.wanted.len() as u32);
        *self.numbers.entry(variant).or_insert_with_key(|variant| {
            self.wanted.push(variant.clone());
            next
        })
    }
}

/// Replaces the match that ends `block` by a test of the offset `at`.
fn read_in_place(block: &mut Block, at: Local, text: &Atom, span: Span, fresh: &mut Fresh) {
    let (fields, mut on_cell, on_end) = block.exit.take_list_arms();
    let of_text = |primitive, operands| {
        Value::primitive(Primitive::Text(primitive), operands, Type::INT, span)
    };
    let here = || vec![at.into(), text.clone()];
    let head = fields[0].map(|head| {
        let is_code = fresh.locals[head].ty == Type::INT;
        (head, if is_code { TextPrimitive::CodeAt } else { TextPrimitive::CharAt })
    });
    let reads = head.into_iter().chain(fields[1].map(|tail| (tail, TextPrimitive::Next)));
    let reads = reads.map(|(local, primitive)| Statement::Let(local, of_text(primitive, here())));
    on_cell.statements.splice(0..0, reads);

    let (size, condition) = (fresh.local(Type::INT), fresh.local(Type::BOOL));
    let test = Value::primitive(Primitive::Less, vec![at.into(), size.into()], Type::INT, span);
    block.statements.extend([
        Statement::Let(size, of_text(TextPrimitive::Size, vec![text.clone()])),
        Statement::Let(condition, test),
    ]);
    *block.exit = Exit::If { condition, then: on_cell, otherwise: on_end };
}
