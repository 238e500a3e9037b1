//! Lexical scope: what each name means, with inner meanings hiding outer ones.

use std::rc::Rc;

use rustc_hash::FxHashMap;

pub struct Scope<T> {
    visible: FxHashMap<Rc<str>, T>,
    hidden: Vec<(Rc<str>, Option<T>)>,
}

impl<T> Default for Scope<T> {
    fn default() -> Self {
        Scope { visible: FxHashMap::default(), hidden: Vec::new() }
    }
}

impl<T> Scope<T> {
    pub fn get(&self, name: &str) -> Option<&T> {
        self.visible.get(name)
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.visible.keys().map(|name| &**name)
    }

    pub fn define(&mut self, name: &Rc<str>, meaning: T) {
        self.hidden.push((name.clone(), self.visible.insert(name.clone(), meaning)));
    }

    pub fn mark(&self) -> usize {
        self.hidden.len()
    }

    /// Forgets what was defined since `mark`.
    pub fn leave(&mut self, mark: usize) {
        for (name, outer) in self.hidden.drain(mark..).rev() {
            match outer {
                Some(meaning) => self.visible.insert(name, meaning),
                None => self.visible.remove(&name),
            };
        }
    }
}
