//! Function values: a code pointer, and a counted cell if the closure captures anything.

use std::cell::Cell;
use std::mem::{self, ManuallyDrop};
use std::ptr::NonNull;

use crate::failure::Place;
use crate::shared::{self, Counted, Shared, one_more};
use crate::stack;

/// A function from `A` to `R`. Several arguments are passed as a tuple.
pub struct Func<A, R> {
    code: unsafe fn(Captures, A) -> R,
    captures: Captures,
}

/// Points to a `Counted<Closure<F>>`, for the `F` that `code` was made for.
type Captures = Option<NonNull<Header>>;
type Header = Counted<Closure<()>>;

#[repr(C)]
struct Closure<F> {
    free: unsafe fn(NonNull<()>),
    run: F,
}

impl<A, R> Func<A, R> {
    #[inline]
    pub fn new<F: Fn(A) -> R + 'static>(run: F) -> Self {
        if size_of::<F>() == 0 && !mem::needs_drop::<F>() {
            return Func { code: run_without_captures::<F, A, R>, captures: None };
        }
        if align_of::<F>() > align_of::<Header>() {
            // Padding would come between the count and `free`.
            return Func::with_captures(Box::new(run));
        }
        Func::with_captures(run)
    }

    #[inline]
    fn with_captures<F: Fn(A) -> R + 'static>(run: F) -> Self {
        let cell = Shared::new(Closure { free: shared::free::<Closure<F>>, run });
        Func { code: run_with_captures::<F, A, R>, captures: Some(cell.into_raw().cast()) }
    }

    /// A call from generated code, which fails at `place` if it is too deep.
    #[inline]
    pub fn apply(&self, argument: A, place: Place) -> R {
        if stack::is_past_limit() {
            // A copy, so that `self` can stay in registers. It is never dropped.
            let copy = ManuallyDrop::new(Func { code: self.code, captures: self.captures });
            return copy.apply_deeper(argument, place);
        }
        self.run(argument)
    }

    #[cold]
    #[inline(never)]
    fn apply_deeper(&self, argument: A, place: Place) -> R {
        stack::grow(place, || {
            stack::resume();
            self.run(argument)
        })
    }

    /// A call from the host.
    #[inline]
    pub fn call(&self, argument: A) -> R {
        stack::deep(|| self.run(argument))
    }

    #[inline(always)]
    fn run(&self, argument: A) -> R {
        // SAFETY: `code` was made for these captures, which `self` keeps alive.
        unsafe { (self.code)(self.captures, argument) }
    }
}

impl<A: 'static, R: 'static> Func<A, R> {
    /// Lends a closure that borrows to `body`, as a function value.
    ///
    /// # Panics
    ///
    /// If the value is called after `body` has returned.
    pub fn scoped<T>(run: &dyn Fn(A) -> R, body: impl FnOnce(Self) -> T) -> T {
        type Lent<A, R> = NonNull<dyn Fn(A) -> R>;
        struct Loan<A: 'static, R: 'static>(Shared<Cell<Option<Lent<A, R>>>>);
        impl<A, R> Drop for Loan<A, R> {
            fn drop(&mut self) {
                self.0.set(None);
            }
        }
        // SAFETY: only the lifetime changes, and the loan is withdrawn before that ends.
        let run = unsafe { mem::transmute::<&dyn Fn(A) -> R, Lent<A, R>>(run) };
        let loan = Loan(Shared::new(Cell::new(Some(run))));
        let lent = loan.0.clone();
        body(Func::new(move |argument| {
            let run = lent.get().expect("a callback was kept after the call that it was passed to");
            // SAFETY: the loan stands, and the frame that withdraws it is further up this stack.
            unsafe { run.as_ref()(argument) }
        }))
    }
}

unsafe fn run_without_captures<F: Fn(A) -> R, A, R>(_: Captures, argument: A) -> R {
    // SAFETY: `F` has no bytes and no destructor, and `new` was given a value of it.
    unsafe { NonNull::<F>::dangling().as_ref()(argument) }
}

unsafe fn run_with_captures<F: Fn(A) -> R, A, R>(captures: Captures, argument: A) -> R {
    // SAFETY: `with_captures` pairs this code with a cell of this type.
    let cell = unsafe { captures.unwrap_unchecked().cast::<Counted<Closure<F>>>().as_ref() };
    (cell.value.run)(argument)
}

impl<A, R> Func<A, R> {
    #[inline(always)]
    fn header(&self) -> Option<&Header> {
        // SAFETY: the cell lives as long as `self`, and starts with the fields of a `Header`.
        self.captures.map(|cell| unsafe { cell.as_ref() })
    }
}

impl<A, R> Clone for Func<A, R> {
    #[inline]
    fn clone(&self) -> Self {
        if let Some(header) = self.header() {
            header.count.set(one_more(header.count.get()));
        }
        Func { code: self.code, captures: self.captures }
    }
}

impl<A, R> Drop for Func<A, R> {
    #[inline]
    fn drop(&mut self) {
        let (Some(cell), Some(header)) = (self.captures, self.header()) else { return };
        match header.count.get() {
            // SAFETY: this was the last owner, and `free` was made for this cell.
            1 => unsafe { (header.value.free)(cell.cast()) },
            count => header.count.set(count.wrapping_sub(1)),
        }
    }
}
