//! What follows from data types that name each other: whether their instances are finitely many,
//! as the back ends need, and whether a value can hold a function, which forbids comparing it.

use rustc_hash::FxHashMap;

use crate::check::Checker;
use crate::check::declarations::{MemberId, Place};
use crate::check::infer::terms::{Head, Term};
use crate::graph::components;
use crate::index::{Id, Table};
use crate::types::DataId;

impl Checker<'_> {
    /// Refuses recursion that changes its arguments, and finds what each type can hold.
    pub fn analyse_recursion(&mut self, data: &[DataId]) {
        let places: FxHashMap<DataId, Place> = data
            .iter()
            .enumerate()
            .map(|(place, &data)| (data, Place::from_index(place)))
            .collect();
        let mentions: Table<Place, Vec<Mention>> =
            data.iter().map(|&data| self.mentions(data, &places)).collect();
        let edges = mentions.map(|found| found.iter().map(|mention| mention.place).collect());
        let mut groups = edges.map(|_| usize::MAX);
        for (group, component) in components(&edges, edges.ids()).into_iter().enumerate() {
            component.iter().for_each(|&place| groups[place] = group);
            for &place in &component {
                let mut recursive = mentions[place].iter().filter(|to| groups[to.place] == group);
                if let Some(mention) = recursive.find(|to| !self.keeps_arguments(to)) {
                    self.error(|checker| checker.changed_arguments(mention.from, mention.ty));
                }
            }
            // Both orders, so that a fact crosses a long cycle in few rounds.
            let mut has_learnt = true;
            while std::mem::take(&mut has_learnt) {
                for place in component.iter().chain(component.iter().rev()) {
                    has_learnt |= self.learn_contents(data[place.index()]);
                }
            }
        }
    }

    fn mentions(&mut self, data: DataId, places: &FxHashMap<DataId, Place>) -> Vec<Mention> {
        let mut found = Vec::new();
        self.terms.begin_walk();
        for (position, member) in self.known.declared[data].members.iter().enumerate() {
            let mut pending: Vec<Term> = member.ty.into_iter().collect();
            while let Some(ty) = pending.pop() {
                if !self.terms.first_visit(ty) {
                    continue;
                }
                pending.extend(self.terms.parts(ty));
                if let Some(Head::Data(named)) = self.terms.head(ty) {
                    let from = MemberId { data, position };
                    found.extend(places.get(&named).map(|&place| Mention { from, place, ty }));
                }
            }
        }
        found
    }

    /// A type passes itself exactly its own parameters. It passes a partner parameters or fixed
    /// types, so a program still has finitely many instances.
    fn keeps_arguments(&self, mention: &Mention) -> bool {
        let arguments = self.terms.parts(mention.ty);
        if self.terms.head(mention.ty) == Some(Head::Data(mention.from.data)) {
            let parameters = self.terms.parts(self.known.declared[mention.from.data].ty);
            let mut pairs = arguments.iter().zip(parameters);
            return pairs.all(|(&given, &own)| given == own || self.terms.is_error(given));
        }
        arguments.iter().all(|&ty| self.terms.head(ty).is_none() || !self.terms.is_generic(ty))
    }

    /// Updates `holds_function` and `held` from the members, and answers whether either changed.
    fn learn_contents(&mut self, data: DataId) -> bool {
        let declared = &self.known.declared[data];
        let mut holds_function = false;
        let mut pending: Vec<Term> =
            declared.members.iter().filter_map(|member| member.ty).collect();
        self.terms.begin_walk();
        while let Some(ty) = pending.pop() {
            if !self.terms.first_visit(ty) {
                continue;
            }
            match self.terms.head(ty) {
                Some(Head::Function | Head::Slot) => holds_function = true,
                Some(Head::Data(inner)) => {
                    holds_function |= self.known.declared[inner].holds_function;
                    let arguments =
                        self.terms.parts(ty).iter().zip(&self.known.declared[inner].held);
                    pending.extend(arguments.filter(|(_, held)| **held).map(|(&ty, _)| ty));
                }
                _ => pending.extend(self.terms.parts(ty)),
            }
        }
        let parameters = self.terms.parts(declared.ty).to_vec();
        let held: Vec<bool> =
            parameters.into_iter().map(|ty| !self.terms.first_visit(ty)).collect();
        let declared = &mut self.known.declared[data];
        let changed = holds_function != declared.holds_function || held != declared.held;
        (declared.holds_function, declared.held) = (holds_function, held);
        changed
    }
}

/// A member's type names `ty`, a type of the same file.
struct Mention {
    from: MemberId,
    place: Place,
    ty: Term,
}
