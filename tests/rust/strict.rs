//! A library that forbids every ordinary lint. `tests/suite/rust_host.rs` gives it to clippy and rustdoc.

#![deny(clippy::all, clippy::pedantic, clippy::nursery)]
#![forbid(warnings, unsafe_code, deprecated, missing_docs, missing_debug_implementations)]
#![forbid(unused, nonstandard_style, rust_2018_idioms, future_incompatible, let_underscore)]
#![forbid(unreachable_pub, unused_results, unused_qualifications, unused_lifetimes)]
#![forbid(trivial_casts, trivial_numeric_casts, non_ascii_idents, single_use_lifetimes)]
#![forbid(rustdoc::all)]
#![forbid(clippy::unwrap_used, clippy::expect_used, clippy::panic, clippy::indexing_slicing)]
#![forbid(clippy::print_stdout, clippy::todo, clippy::unreachable, clippy::dbg_macro)]

fn rate(name: &str) -> i64 {
    i64::from(name.is_empty())
}

lambdascript::lambdascript! {
    /// A tree of [int], as in Vec<Tree> or <b>bold, and see https://example.com/a_b.
    ///
    ///     this is indented, and no Rust
    ///
    /// ```
    /// neither is this
    /// ```
    ///
    /// ```rust,should_panic
    /// nor this
    /// ```
    /// - a list with a [`missing`] link and a ` stray mark
    ///   ~~~
    ///   with a fence inside, left open
    pub type Tree = | Leaf | Node (Tree, float, Tree) | Many [Tree]

    pub type Order 'a = { firstName: str, items: Map str 'a, unit: ng }
    pub type Names = [str]
    pub opaque type Table = | Table (Array (str -> int))

    extern rate [str -> int]

    /// > A quotation.
    /// >
    /// >     with code inside
    pub let rec size tree <-
      switch tree =>
      | Leaf -> 0
      | Node (left, x, right) -> size left + size right + (if x == x * 1.0 then 1 else 0)
      | Many trees -> List.sum (List.map size trees)
      end

    pub let renamed change order <- { ..order, firstName: change order.firstName ^ "!" }
    pub let table <- Table (Array.from_list [rate, Str.length])
    pub let look_up index name (Table functions) <- functions.[index] name
    pub let unused size _second <- size / 0
}

/// The modules of several files.
pub mod several {
    lambdascript::include_lambdascript!("tests/rust/files/tax.ls", "tests/rust/files/money.ls");
}

/// An expression.
#[must_use]
pub fn doubled(numbers: &[i64]) -> Vec<i64> {
    lambdascript::lambdascript!(List.map (fn n -> n * 2) #numbers)
}
