//! Failures: how an evaluation ends without a value, and how the host gets to see that.

use std::borrow::Cow;
use std::cell::Cell;
use std::io::{self, Write};
use std::panic::{self, AssertUnwindSafe};
use std::thread::LocalKey;
use std::{error, fmt, process};

/// Runs `evaluate`, and turns a LambdaScript failure inside it into an `Err`, printing nothing.
///
/// Any other panic passes through. With `panic = "abort"` a failure cannot be caught.
///
/// A failure unwinds as a panic does, so it poisons a `Mutex` whose guard was taken inside `evaluate`.
/// Take the guard outside.
///
/// # Errors
///
/// The first failure of any LambdaScript code that `evaluate` calls on this thread.
pub fn catch<T>(evaluate: impl FnOnce() -> T) -> Result<T, Failure> {
    let _scope = Scope::enter(&CATCHES);
    // LambdaScript values are immutable, so a failure leaves none of them half changed.
    panic::catch_unwind(AssertUnwindSafe(evaluate)).map_err(|payload| {
        payload.downcast().map_or_else(|other| panic::resume_unwind(other), |failure| *failure)
    })
}

/// Why and where an evaluation ended. It prints as `KIND at FILE:LINE:COLUMN`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Failure {
    kind: Cow<'static, str>,
    place: Place,
}

/// `FILE:LINE:COLUMN`.
pub(crate) type Place = &'static str;

impl Failure {
    /// `division by zero`, `integer overflow`, `no match`, `stack overflow`, or the text given to
    /// `fail`. A string that grows past 1 GiB is `out of memory`, which has no place.
    #[must_use]
    pub fn kind(&self) -> &str {
        &self.kind
    }

    /// The source file, named as it was when it was compiled.
    #[must_use]
    pub fn file(&self) -> &str {
        self.part_of_place(2)
    }

    /// The line, counted from 1.
    #[must_use]
    pub fn line(&self) -> u32 {
        self.part_of_place(1).parse().unwrap_or(0)
    }

    /// The column, counted from 1 in Unicode scalar values.
    #[must_use]
    pub fn column(&self) -> u32 {
        self.part_of_place(0).parse().unwrap_or(0)
    }

    fn part_of_place(&self, from_end: usize) -> &str {
        self.place.rsplitn(3, ':').nth(from_end).unwrap_or("")
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.place {
            "" => formatter.write_str(&self.kind),
            place => write!(formatter, "{} at {place}", self.kind),
        }
    }
}

impl error::Error for Failure {}

// Who is waiting for a failure on this thread. They are counted, as coroutines end in any order.
thread_local! {
    static CATCHES: Cell<usize> = const { Cell::new(0) };
    static PROGRAMS: Cell<usize> = const { Cell::new(0) };
}

/// Adds one to a count while it lives.
struct Scope(&'static LocalKey<Cell<usize>>);

impl Scope {
    #[inline]
    fn enter(count: &'static LocalKey<Cell<usize>>) -> Self {
        count.set(count.get() + 1);
        Scope(count)
    }
}

impl Drop for Scope {
    #[inline]
    fn drop(&mut self) {
        self.0.set(self.0.get() - 1);
    }
}

/// Runs a program's entry. Unless a `catch` waits, a failure is printed and ends the process.
pub fn run_main(main: impl FnOnce()) {
    let _scope = Scope::enter(&PROGRAMS);
    let _slots = crate::slot::EmptyAtEnd;
    main();
}

#[cold]
#[inline(never)]
pub(crate) fn fail(kind: &'static str, place: Place) -> ! {
    deliver(Failure { kind: kind.into(), place })
}

/// The source's `fail`.
#[cold]
#[inline(never)]
pub fn raise(message: &str, place: Place) -> ! {
    deliver(Failure { kind: message.to_owned().into(), place })
}

#[cold]
#[inline(never)]
pub fn no_match(place: Place) -> ! {
    fail("no match", place)
}

/// For the other side of a pattern that has matched before.
#[cold]
#[inline(never)]
pub fn unreachable() -> ! {
    unreachable!("a LambdaScript value changed its constructor")
}

fn deliver(failure: Failure) -> ! {
    const EXIT_STATUS: i32 = 3;
    match (CATCHES.get(), PROGRAMS.get()) {
        // This way of panicking skips the hook that prints.
        (1.., _) if cfg!(panic = "unwind") => panic::resume_unwind(Box::new(failure)),
        (0, 1..) => {
            // There is nowhere left to report that standard error is closed.
            let _ = writeln!(io::stderr(), "{failure}");
            process::exit(EXIT_STATUS)
        }
        _ => panic!("{failure}"),
    }
}
