//! Names in the output.
//!
//! No source name holds a `$`, so every name of the compiler's own does: `$add` is a helper, `$1` an
//! intermediate result, `rest$1` a second `rest`, and `fib$deep` belongs to `fib`. Minified, names at
//! the top level start with a capital and all others do not, so the two kinds never meet.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

pub type Name = Rc<str>;

/// The names at the top level of the file.
pub struct Globals {
    minify: bool,
    is_reserved: fn(&str) -> bool,
    taken: FxHashSet<Name>,
    /// The next suffix to try for each wish.
    suffixes: FxHashMap<Name, usize>,
}

impl Globals {
    pub fn new(minify: bool) -> Self {
        Globals { minify, is_reserved, taken: FxHashSet::default(), suffixes: FxHashMap::default() }
    }

    /// For TypeScript's types, which hide no value. Hosts import them, so a `Date` keeps its name.
    pub fn of_types() -> Self {
        Globals { is_reserved: is_reserved_for_types, ..Globals::new(false) }
    }

    /// An unused name, as like `wish` as can be.
    pub fn fresh(&mut self, wish: &str) -> Name {
        let base: Name = if self.minify { "".into() } else { sanitise(wish) };
        let suffix = self.suffixes.entry(base.clone()).or_default();
        loop {
            let name = if self.minify { short(*suffix, b'A') } else { numbered(&base, *suffix) };
            *suffix += 1;
            if !(self.is_reserved)(&name) && self.taken.insert(name.clone()) {
                return name;
            }
        }
    }
}

/// The names in scope at one point of a function. None of them shadows another.
pub struct Scope {
    minify: bool,
    /// Also the top-level names that the function mentions.
    visible: FxHashSet<Name>,
    suffixes: FxHashMap<Name, usize>,
    /// Each name, with its wish and that wish's suffix before it.
    declared: Vec<(Name, Name, usize)>,
}

/// A point in a [`Scope`] to go back to.
#[derive(Clone, Copy)]
pub struct ScopeMark(usize);

impl Scope {
    pub fn new(minify: bool, mentioned: FxHashSet<Name>) -> Self {
        Scope { minify, visible: mentioned, suffixes: FxHashMap::default(), declared: Vec::new() }
    }

    /// With no wish, it names an intermediate result.
    pub fn fresh(&mut self, wish: Option<&str>) -> Name {
        let base: Name = wish.filter(|_| !self.minify).map_or("".into(), sanitise);
        let suffix = self.suffixes.entry(base.clone()).or_default();
        let before = *suffix;
        loop {
            let name = match &*base {
                _ if self.minify => short(*suffix, b'a'),
                "" => numbered("", *suffix + 1),
                _ => numbered(&base, *suffix),
            };
            *suffix += 1;
            if !is_reserved(&name) && self.visible.insert(name.clone()) {
                self.declared.push((name.clone(), base, before));

                return name;
            }
        }
    }

    pub fn named(&mut self, wish: &str) -> Name {
        self.fresh(Some(wish))
    }

    pub fn has(&self, name: &str) -> bool {
        self.visible.contains(name)
    }

    pub fn len(&self) -> usize {
        self.declared.len()
    }

    pub fn mark(&self) -> ScopeMark {
        ScopeMark(self.declared.len())
    }

    /// Frees the names declared since `mark`.
    pub fn release(&mut self, mark: ScopeMark) {
        for (name, base, suffix) in self.declared.drain(mark.0..).rev() {
            self.visible.remove(&name);
            self.suffixes.insert(base, suffix);
        }
    }
}

fn numbered(base: &str, suffix: usize) -> Name {
    if suffix == 0 { base.into() } else { format!("{base}${suffix}").into() }
}

/// `a` to `z`, then `aa`, `ba`, and so on.
pub fn short(mut number: usize, first_letter: u8) -> Name {
    const REST: &[u8] = b"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";
    let mut name = String::from(char::from(first_letter + (number % 26) as u8));
    number /= 26;
    while number > 0 {
        name.push(char::from(REST[(number - 1) % REST.len()]));
        number = (number - 1) / REST.len();
    }
    name.into()
}

fn continues_identifier(character: char) -> bool {
    character == '$' || unicode_ident::is_xid_continue(character)
}

/// Whether it can follow a dot. A reserved word can.
pub fn is_identifier(name: &str) -> bool {
    name.starts_with(|first| matches!(first, '$' | '_') || unicode_ident::is_xid_start(first))
        && name.chars().all(continues_identifier)
}

/// The other languages allow names such as `empty?` and `x'`.
fn sanitise(wish: &str) -> Name {
    if is_identifier(wish) {
        return wish.into();
    }
    let name: String =
        wish.chars().map(|c| if continues_identifier(c) { c } else { '_' }).collect();
    if is_identifier(&name) { name.into() } else { format!("_{name}").into() }
}

/// JavaScript's own words, and each global that the output or a module loader uses.
#[rustfmt::skip]
fn is_reserved(name: &str) -> bool {
    is_reserved_for_types(name) || matches!(
        name,
        "ArrayBuffer" | "BigInt64Array" | "BigUint64Array" | "Boolean" | "DataView" | "Date"
        | "Float32Array" | "Float64Array" | "Int8Array" | "Int16Array" | "Int32Array" | "Map"
        | "Reflect" | "RegExp" | "Set" | "Symbol" | "Uint8Array" | "Uint16Array" | "Uint32Array"
        | "WeakMap" | "WeakSet" | "atob" | "isFinite" | "isNaN" | "parseFloat" | "parseInt"
    )
}

/// A longer list would rename types that hosts already import.
#[rustfmt::skip]
fn is_reserved_for_types(name: &str) -> bool {
    matches!(
        name,
        "arguments" | "await" | "break" | "case" | "catch" | "class" | "const" | "continue"
        | "debugger" | "default" | "delete" | "do" | "else" | "enum" | "eval" | "export" | "extends"
        | "false" | "finally" | "for" | "function" | "if" | "implements" | "import" | "in"
        | "instanceof" | "interface" | "let" | "new" | "null" | "package" | "private" | "protected"
        | "public" | "return" | "static" | "super" | "switch" | "this" | "throw" | "true" | "try"
        | "typeof" | "var" | "void" | "while" | "with" | "yield" | "async"
        | "Array" | "BigInt" | "Error" | "Infinity" | "JSON" | "Math" | "NaN" | "Number" | "Object"
        | "RangeError" | "String" | "TypeError" | "undefined" | "globalThis" | "console" | "document"
        | "exports" | "module" | "require" | "__dirname" | "__filename" | "__proto__"
    )
}
