//! What a closure learns from the name that it is bound to, and from the place where it is named.

use std::ptr;
use std::rc::Rc;

use super::value::{Closure, Value};
use crate::core::{Binding, Expr, Program};

/// Lets the closure that `binding` has just made see its own name.
pub(super) fn tie<'p>(binding: &Binding, value: Value<'p>) -> Value<'p> {
    match (binding.function_name(), value) {
        (itself @ Some(_), Value::Closure(closure)) => {
            let environment = closure.environment.clone();
            Value::Closure(Rc::new(Closure { environment, itself, ..*closure }))
        }
        (_, value) => value,
    }
}

/// The top-level function `global`, as the expression `name` means it in code whose site is `site`.
///
/// A failure inside the library is placed where the user's code named the library function, so such a
/// function carries that place, and hands it on to those that it names in turn. The latest copy is
/// kept in `global`, since a loop asks for the same one again.
pub(super) fn named_at<'p>(
    global: &mut Rc<Closure<'p>>,
    name: &'p Expr,
    site: Option<&'p Expr>,
    program: &Program,
) -> Rc<Closure<'p>> {
    if program.is_library(global.body.span.file) {
        let site = if program.is_library(name.span.file) { site } else { Some(name) };
        if global.site.map(ptr::from_ref) != site.map(ptr::from_ref) {
            *global =
                Rc::new(Closure { environment: global.environment.clone(), site, ..**global });
        }
    }
    global.clone()
}
