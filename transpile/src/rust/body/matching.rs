//! Patterns, and taking cells apart.
//!
//! The fields of a matched value are borrowed for as long as the value itself is needed. From the point
//! at which only its fields are, it is *opened*: they are moved out, and its memory is kept for the
//! next cell of its kind. Where that point is the start of the arm, the pattern does it.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

use super::Printer;
use super::moves::Binding;
use crate::ir::{Arm, Local};
use crate::rust::names::Case;
use crate::rust::ownership::{CellKind, Place, Track};
use crate::types::Type;

/// Only this many of the latest matches are looked at again before each statement, and only this many
/// spare cells are kept, so that a long chain takes linear time.
const WINDOW: usize = 12;

/// A pattern for one constructor. The statements that finish the job have been emitted.
pub(super) struct Pattern {
    pub tokens: TokenStream,
    /// The variables that `tokens` binds.
    pub names: Vec<Ident>,
}

/// How one field is bound.
#[derive(Clone)]
enum Binder {
    Skip,
    Value(Ident),
    Reference(Ident),
}

impl<'a> Printer<'a, '_> {
    /// Binds the fields of an arm. `subject` has no place if it is `Copy` or a temporary.
    pub(super) fn arm_pattern(&mut self, arm: &Arm, ty: Type, subject: Option<Place>) -> Pattern {
        let is_opened = subject.is_none_or(|place| {
            let is_first_match = self.holdings.states[place].constructor.is_none();
            self.holdings.edit(place).constructor = Some(arm.constructor);
            is_first_match && self.should_open(place, arm.constructor)
        });
        match subject {
            Some(place) if is_opened => self.bind(place, Binding::Opened),
            Some(place) => self.holdings.unopened.push(place),
            None => {}
        }
        let mut clones = Vec::new();
        let mut bind = |local: Local| {
            let name = self.name_for(local);
            let place = self.places.of(local).filter(|_| !is_opened);
            if place.is_some_and(|place| self.places.all[place].part.is_some()) {
                self.assign(local, name.clone(), Binding::Borrowed(name.clone()));
            } else {
                clones.extend(place.map(|_| quote!(let #name = #name.clone();)));
                self.assign(local, name.clone(), Binding::Owned(name.clone()));
            }
            if place.is_some() { Binder::Reference(name) } else { Binder::Value(name) }
        };
        let binders: Vec<_> =
            arm.fields.iter().map(|field| field.map_or(Binder::Skip, &mut bind)).collect();
        let (pattern, rest) = self.pattern(ty, arm.constructor, &binders, is_opened);
        self.statements.extend(rest.into_iter().chain(clones));
        pattern
    }

    /// Also gives the statement that reads the fields out of the cell, if there is one.
    fn pattern(
        &mut self,
        ty: Type,
        constructor: usize,
        binders: &[Binder],
        is_opened: bool,
    ) -> (Pattern, Option<TokenStream>) {
        let (content, names) = self.content_pattern(ty, constructor, binders);
        let Some(kind) = CellKind::of(self.layouts, ty, constructor) else {
            return (Pattern { tokens: content, names }, None);
        };
        let around = |cell| self.spelling.around_cell(ty, constructor, cell);
        if names.is_empty() {
            return (Pattern { tokens: around(quote!(_)), names }, None);
        }
        let cell = self.names.fresh("cell", Case::Lower);
        let tokens = around(if is_opened { quote!(#cell) } else { quote!(ref #cell) });
        let rest = match is_opened {
            true => self.empty_cell(kind, &content, &cell),
            false if binders.iter().any(|binder| matches!(binder, Binder::Value(_))) => {
                quote!(let #content = **#cell;)
            }
            false => {
                let plain = |binder: &Binder| match binder {
                    Binder::Reference(name) => Binder::Value(name.clone()),
                    other => other.clone(),
                };
                let binders: Vec<_> = binders.iter().map(plain).collect();
                let (content, _) = self.content_pattern(ty, constructor, &binders);
                quote!(let #content = &**#cell;)
            }
        };
        (Pattern { tokens, names: vec![cell] }, Some(rest))
    }

    fn content_pattern(
        &self,
        ty: Type,
        constructor: usize,
        binders: &[Binder],
    ) -> (TokenStream, Vec<Ident>) {
        let mut names = Vec::new();
        let mut field = |binder: &Binder| {
            let (Binder::Value(name) | Binder::Reference(name)) = binder else { return quote!(_) };
            names.push(name.clone());
            if matches!(binder, Binder::Value(_)) { quote!(#name) } else { quote!(ref #name) }
        };
        let fields: Vec<_> = binders.iter().map(&mut field).collect();
        (self.spelling.content(ty, constructor, &fields), names)
    }

    fn empty_cell(
        &mut self,
        kind: CellKind<'a>,
        content: &TokenStream,
        cell: &impl ToTokens,
    ) -> TokenStream {
        if !self.is_needed(Track::Made(kind)) {
            return quote!(let #content = #cell.take(););
        }
        let spare = self.names.fresh("spare", Case::Lower);
        if self.holdings.spares.len() == WINDOW {
            self.holdings.spares.remove(0);
        }
        self.holdings.spares.push((kind, spare.clone()));
        quote!(let (#content, #spare) = #cell.open();)
    }

    /// Parts that are needed after a join keep the bindings that they had before it.
    fn should_open(&mut self, place: Place, constructor: usize) -> bool {
        if !self.is_detachable(place)
            || self.is_needed(Track::Whole(place))
            || self.liveness.is_needed_after(Track::Part(place), self.point.block)
        {
            return false;
        }
        CellKind::of(self.layouts, self.places.all[place].ty, constructor).is_none_or(|kind| {
            self.is_needed(Track::OwnedPart(place)) || self.is_needed(Track::Made(kind))
        })
    }

    /// Opens what can be, among the latest matches and around the places that are about to be used.
    pub(super) fn open_what_is_free(&mut self, mentions: &[Place]) {
        let unopened = &self.holdings.unopened;
        let mut candidates = unopened[unopened.len().saturating_sub(WINDOW)..].to_vec();
        for &place in mentions {
            let outermost = candidates.len();
            candidates.extend(self.places.ancestors(place));
            candidates[outermost..].reverse();
        }
        for place in candidates {
            // Only a place with a part that is needed is sure not to have been moved.
            if let Some(constructor) = self.constructor_to_open(place)
                && self.is_needed(Track::Part(place))
                && self.should_open(place, constructor)
            {
                self.unpack(place, constructor, true);
            }
        }
    }

    /// Fields can be moved out of an inline product as it stands.
    fn constructor_to_open(&self, place: Place) -> Option<usize> {
        let layout = self.layouts.of(self.places.all[place].ty);
        match layout.is_product() {
            true => layout.variants[0].in_cell.then_some(0),
            false => self.holdings.states[place].constructor,
        }
    }

    /// Binds the needed fields of a place whose constructor is known, by moving or by borrowing.
    fn unpack(&mut self, place: Place, constructor: usize, is_opened: bool) {
        let (places, ty) = (self.places, self.places.all[place].ty);
        let subject = self.subject(place);
        let mut binders = vec![Binder::Skip; self.layouts.variant(ty, constructor).fields.len()];
        let mut bound = Vec::new();
        for &child in &places.all[place].children {
            let part = places.all[child].part.filter(|part| part.constructor == constructor);
            if let Some(part) = part
                && (self.is_needed(Track::Whole(child)) || self.is_needed(Track::Part(child)))
            {
                let name = match &self.holdings.states[child].binding {
                    Binding::Borrowed(name) => name.clone(),
                    _ => self.name_for(places.all[child].local),
                };
                let (binder, binding) = match is_opened {
                    true => (Binder::Value(name.clone()), Binding::Owned(name)),
                    false => (Binder::Reference(name.clone()), Binding::Borrowed(name)),
                };
                binders[part.index] = binder;
                self.bind(child, binding);
                bound.push(child);
            }
        }
        if self.layouts.of(ty).is_product() {
            let (content, _) = self.content_pattern(ty, 0, &binders);
            let statement = self.empty_cell(CellKind::Product(ty), &content, &subject);
            self.emit(statement);
        } else {
            let (Pattern { tokens, .. }, rest) = self.pattern(ty, constructor, &binders, is_opened);
            self.emit(quote!(let #tokens = #subject else { failure::unreachable() }; #rest));
        }
        if is_opened {
            self.bind(place, Binding::Opened);
        }
        bound.into_iter().for_each(|child| self.rebind_parts(child));
    }

    /// A place has moved, so the references to its parts are made again.
    pub(super) fn rebind_parts(&mut self, place: Place) {
        if !self.is_needed(Track::Part(place)) {
            return;
        }
        let info = &self.places.all[place];
        if self.layouts.of(info.ty).is_product() {
            for &child in &info.children {
                self.bind(child, Binding::Field);
                self.rebind_parts(child);
            }
        } else if let Some(constructor) = self.holdings.states[place].constructor {
            let is_opened = self.should_open(place, constructor);
            self.unpack(place, constructor, is_opened);
        }
    }

    /// The place itself, to match on.
    pub(super) fn subject(&self, place: Place) -> TokenStream {
        let path = self.path(place);
        if self.is_reference(place) { quote!(*#path) } else { quote!(#path) }
    }
}
