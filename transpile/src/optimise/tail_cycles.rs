//! Merges functions that tail-call each other into one loop.
//!
//! `even n` and `odd n` become `even_odd state n`, which matches on `state` to find the body to run.
//! Arguments travel in parameters that the functions share where they can, and in `state` otherwise.

use rustc_hash::FxHashMap;

use super::tail_calls;
use super::variants::declare_variant;
use crate::index::Table;
use crate::ir::build::Builder;
use crate::ir::{
    Arm, Atom, Exit, Function, FunctionId, Label, Local, LocalInfo, Origin, Program, Statement,
    Value,
};
use crate::literal::{Float, Literal};
use crate::types::{Field, Type, Types};

/// Every member passes every slot, so a cycle of many types keeps most of them in `state`.
const SLOT_LIMIT: usize = 16;

/// What a member that has no use for a slot puts there.
enum Filler {
    Literal(Literal),
    /// A constructor without fields, such as `[]` or `None`.
    Bare(usize),
}

struct Layout {
    /// The type of each shared parameter, and its filler.
    slots: Vec<(Type, Option<Filler>)>,
    state: Type,
    /// Each member's constructor, and the slot of each of its parameters that has one.
    members: FxHashMap<FunctionId, (usize, Vec<Option<usize>>)>,
}

pub fn merge(program: &mut Program, members: &[FunctionId]) {
    let names: Vec<_> = members.iter().take(2).map(|&it| &*program.functions[it].name).collect();
    let name = names.join("_or_");
    let layout = Layout::new(program, members, &name);
    let first = &program.functions[members[0]];
    let is_derived = members.iter().any(|&it| program.functions[it].origin == Origin::Derived);
    let origin = if is_derived { Origin::Derived } else { Origin::Named };
    let mut merged = Function::declare(name.into(), origin, first.results.clone(), first.span);
    let id = program.functions.next_id();

    let state = merged.locals.push(LocalInfo::new(Some("state".into()), layout.state));
    let slots: Vec<Local> =
        layout.slots.iter().map(|&(ty, _)| merged.locals.push(LocalInfo::new(None, ty))).collect();
    merged.parameters = std::iter::once(state).chain(slots.iter().copied()).collect();
    let mut labels = 0;
    let arms = members.iter().map(|&member| {
        let entry = layout.entry(member, &program.functions[member], id);
        let original = std::mem::replace(&mut program.functions[member], entry);
        layout.arm(member, original, &slots, &mut merged.locals, &mut labels)
    });
    *merged.body.exit = Exit::Match { subject: state, arms: arms.collect(), default: None };

    merged.body.for_each_block_mut(&mut |block| {
        if let Some(call) = tail_calls::find(block, &merged.locals)
            && layout.members.contains_key(&call.function)
        {
            let callee = call.function;
            let (arguments, around) = call.remove_from(block);
            let (made, arguments) = layout.pass(callee, arguments, &mut merged.locals);
            block.statements.extend(made);
            *block.exit = Exit::Repeat { arguments, around };
        }
    });
    program.functions.push(merged);
}

/// `None` if the type has no value to spare.
fn filler(types: &Types, ty: Type) -> Option<Filler> {
    if let Some(data) = types.data_of(ty) {
        return data.constructors.iter().position(|it| it.fields.is_empty()).map(Filler::Bare);
    }
    let all = [
        Literal::Bool(false),
        Literal::Int(0),
        Literal::Float(Float(0.0)),
        Literal::Str("".into()),
        Literal::Unit,
    ];
    all.into_iter().find(|literal| literal.ty() == ty).map(Filler::Literal)
}

impl Layout {
    fn new(program: &mut Program, members: &[FunctionId], name: &str) -> Self {
        let signatures: Vec<Vec<Type>> =
            members.iter().map(|&member| program.functions[member].parameter_types()).collect();
        let count = |types: &[Type], ty: Type| types.iter().filter(|&&each| each == ty).count();
        let mut slots = Vec::new();
        for signature in &signatures {
            for &ty in signature {
                let has_room = |other: &Vec<Type>| count(other, ty) > count(&slots, ty);
                let can_fill = slots.len() < SLOT_LIMIT && filler(&program.types, ty).is_some();
                if has_room(signature) && (can_fill || signatures.iter().all(has_room)) {
                    slots.push(ty);
                }
            }
        }

        let mut layouts = FxHashMap::default();
        let mut constructors = Vec::new();
        for (&member, signature) in members.iter().zip(&signatures) {
            let mut free: Vec<Option<Type>> = slots.iter().copied().map(Some).collect();
            let take =
                |&ty: &Type| free.iter_mut().position(|it| it.take_if(|t| *t == ty).is_some());
            let places: Vec<_> = signature.iter().map(take).collect();
            let carried = signature.iter().zip(&places).filter(|(_, place)| place.is_none());
            let fields = carried.map(|(&ty, _)| Field::unnamed(ty)).collect();
            layouts.insert(member, (constructors.len(), places));
            constructors.push((program.functions[member].name.clone(), fields));
        }
        let state = declare_variant(&mut program.types, &format!("{name}_state"), constructors);
        let slots = slots.into_iter().map(|ty| (ty, filler(&program.types, ty))).collect();
        Layout { slots, state, members: layouts }
    }

    /// The statements that make the state and the fillers, and all the merged function's arguments.
    fn pass(
        &self,
        member: FunctionId,
        arguments: Vec<Atom>,
        locals: &mut Table<Local, LocalInfo>,
    ) -> (Vec<Statement>, Vec<Atom>) {
        let (constructor, places) = &self.members[&member];
        let mut slots = vec![None; self.slots.len()];
        let mut fields = Vec::new();
        for (argument, place) in arguments.into_iter().zip(places) {
            match place {
                Some(slot) => slots[*slot] = Some(argument),
                None => fields.push(argument),
            }
        }
        let mut statements = Vec::new();
        let mut make = |ty, constructor, fields| {
            let local = locals.push(LocalInfo::new(None, ty));
            statements.push(Statement::Let(local, Value::Make { constructor, fields }));
            Atom::from(local)
        };
        let mut all = vec![make(self.state, *constructor, fields)];
        all.extend(slots.into_iter().zip(&self.slots).map(|slot| match slot {
            (Some(argument), _) => argument,
            (None, (_, Some(Filler::Literal(literal)))) => Atom::Literal(literal.clone()),
            (None, &(ty, Some(Filler::Bare(constructor)))) => make(ty, constructor, Vec::new()),
            (None, (_, None)) => unreachable!("every member uses a slot that has no filler"),
        }));
        (statements, all)
    }

    /// What is left of a member: a call of the merged function.
    fn entry(&self, member: FunctionId, original: &Function, merged: FunctionId) -> Function {
        let Function { name, origin, results, span, .. } = original;
        let mut code = Builder::default();
        let parameters: Vec<Local> = original
            .parameters
            .iter()
            .map(|&it| code.locals.push(original.locals[it].clone()))
            .collect();
        let arguments = parameters.iter().copied().map(Atom::from).collect();
        let (made, arguments) = self.pass(member, arguments, &mut code.locals);
        code.statements.extend(made);
        let result = code.call(merged, arguments, results[0], *span);
        let mut entry = Function::declare(name.clone(), *origin, results.clone(), *span);
        code.finish(&mut entry, parameters, Exit::Return(vec![result.into()]));
        entry
    }

    fn arm(
        &self,
        member: FunctionId,
        mut original: Function,
        slots: &[Local],
        locals: &mut Table<Local, LocalInfo>,
        labels: &mut u32,
    ) -> Arm {
        let (constructor, places) = &self.members[&member];
        let mut moved = original.locals.map(|info| locals.push(info.clone()));
        let mut fields = Vec::new();
        for (&parameter, place) in original.parameters.iter().zip(places) {
            let Some(slot) = place else {
                fields.push(Some(moved[parameter]));
                continue;
            };
            moved[parameter] = slots[*slot];
            let name = &mut locals[slots[*slot]].name;
            *name = name.take().or(original.locals[parameter].name.clone());
        }
        let first_label = *labels;
        *labels += original.next_label().0;
        original.body.rename(|local| moved[local], |label| Label(first_label + label.0));
        Arm { constructor: *constructor, fields, body: original.body }
    }
}
