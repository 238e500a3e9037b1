//! The host's handle to a value of an opaque type that has parameters.
//!
//! The module has one Rust type for `Stack int` and another for `Stack 'a`, where the host has one
//! `Stack<i64>`. So a handle hides which of them it holds. A function that wants the other gets it by
//! way of [`Loose`], a form that all instances share, and the handle keeps that copy for the next call.

use std::any::Any;
use std::cell::RefCell;
use std::marker::PhantomData;
use std::rc::Rc;
use std::vec;

/// `P` is a tuple of the host's types for the parameters.
pub struct Handle<P>(Rc<dyn Held>, PhantomData<fn(P) -> P>);

struct Instances<T> {
    original: T,
    loosen: fn(&T) -> Loose,
    copies: RefCell<Vec<Box<dyn Any>>>,
}

trait Held: Any {
    fn loosen(&self) -> Loose;
    fn copies(&self) -> &RefCell<Vec<Box<dyn Any>>>;
}

impl<T: 'static> Held for Instances<T> {
    fn loosen(&self) -> Loose {
        (self.loosen)(&self.original)
    }

    fn copies(&self) -> &RefCell<Vec<Box<dyn Any>>> {
        &self.copies
    }
}

impl<P> Handle<P> {
    pub fn new<T: 'static>(original: T, loosen: fn(&T) -> Loose) -> Self {
        Handle(Rc::new(Instances { original, loosen, copies: RefCell::default() }), PhantomData)
    }

    pub fn get<T: Clone + 'static>(&self, tighten: fn(Loose) -> T) -> T {
        let held: &dyn Any = &*self.0;
        if let Some(instances) = held.downcast_ref::<Instances<T>>() {
            return instances.original.clone();
        }
        let copies = self.0.copies();
        let known = copies.borrow().iter().find_map(|copy| copy.downcast_ref::<T>()).cloned();
        known.unwrap_or_else(|| {
            let copy = tighten(self.0.loosen());
            copies.borrow_mut().push(Box::new(copy.clone()));
            copy
        })
    }
}

impl<P> Clone for Handle<P> {
    fn clone(&self) -> Self {
        Handle(self.0.clone(), PhantomData)
    }
}

/// A value in a form that does not depend on its type's arguments.
pub struct Loose(Box<dyn Any>);

struct Constructed(usize, Vec<Loose>);

impl Loose {
    /// What has one Rust type in every instance: the host's value for a parameter, or a part of the
    /// module's whose declared type has none.
    pub fn leaf<T: 'static>(value: T) -> Self {
        Loose(Box::new(value))
    }

    /// A constructor with its fields, or constructor 0 with a sequence's elements.
    pub fn node(constructor: usize, parts: impl IntoIterator<Item = Loose>) -> Self {
        Loose::leaf(Constructed(constructor, parts.into_iter().collect()))
    }

    pub fn function(function: impl Fn(Loose) -> Loose + 'static) -> Self {
        Loose::leaf::<Box<dyn Fn(Loose) -> Loose>>(Box::new(function))
    }

    pub fn into_leaf<T: 'static>(self) -> T {
        *self.0.downcast().expect("all instances of a type have one loose form")
    }

    pub fn into_node(self) -> (usize, Parts) {
        let Constructed(constructor, parts) = self.into_leaf();
        (constructor, Parts(parts.into_iter()))
    }

    pub fn into_elements(self) -> vec::IntoIter<Loose> {
        self.into_node().1.0
    }

    pub fn into_function(self) -> Box<dyn Fn(Loose) -> Loose> {
        self.into_leaf()
    }
}

pub struct Parts(vec::IntoIter<Loose>);

impl Parts {
    pub fn take(&mut self) -> Loose {
        self.0.next().expect("a node has a part for each field")
    }
}
