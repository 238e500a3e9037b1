//! The parts of Standard ML that Mini-ML lacks, so that an error names its cause.
//!
//! Standard ML's other reserved words are ordinary names here. One counts as foreign only where the
//! program has not bound it.

use crate::diagnostic::Diagnostic;
use crate::dialects::common::cursor::Cursor;
use crate::dialects::common::lexer::TokenKind;
use crate::source::Span;

/// What Mini-ML has none of, and what to write instead.
#[derive(Clone, Copy)]
pub struct Lack(&'static str, &'static str);

impl Lack {
    pub fn at(self, span: Span) -> Diagnostic {
        Diagnostic::error(span, format!("Mini-ML has no {}", self.0)).help(self.1)
    }
}

const USE_IF: &str = "use `if` with `=`, `null`, `hd` and `tl`";
const ONLY_BUILT_IN_TYPES: &str = "the only types are `int`, `bool`, `string`, lists and functions";
const RETURN_A_VALUE: &str = "return a value that says what went wrong, such as an empty list";
const PLAIN_BINDINGS: &str = "write plain `val` and `fun` bindings";

pub const PATTERNS: Lack = Lack(
    "patterns or tuples",
    "write a plain name, and take a list apart with `null`, `hd` and `tl`",
);
const ANNOTATIONS: Lack = Lack("type annotations", "leave it out: every type is inferred");
const REFERENCES: Lack = Lack("references", "pass the new value to the next call instead");
const STRUCTURES: Lack = Lack("structures", "the standard names, such as `length`, stand alone");

/// For one of Standard ML's reserved words.
pub fn word(text: &str) -> Option<Lack> {
    Some(match text {
        "case" | "of" => Lack("`case` or patterns", USE_IF),
        "as" => PATTERNS,
        "datatype" => Lack("`datatype`", ONLY_BUILT_IN_TYPES),
        "abstype" => Lack("`abstype`", ONLY_BUILT_IN_TYPES),
        "type" | "eqtype" | "withtype" => Lack("`type` declarations", ONLY_BUILT_IN_TYPES),
        "exception" => Lack("`exception` declarations", RETURN_A_VALUE),
        "raise" => Lack("exceptions, and so no `raise`", RETURN_A_VALUE),
        "handle" => Lack("exceptions, and so no `handle`", RETURN_A_VALUE),
        "and" => Lack(
            "`and` between bindings",
            "to join conditions, write `andalso`; for mutual recursion, pass one function to the other",
        ),
        "rec" => Lack("`val rec`", "a recursive function is written `fun f x = body`"),
        "local" => Lack("`local`", "write `let ... in ... end` inside the binding"),
        "while" | "do" => Lack("`while` loops", "write a recursive function"),
        "op" => Lack("`op`", "write a function, as in `fn a => fn b => a + b`"),
        "infix" | "infixr" | "nonfix" => {
            Lack("`infix` declarations", "call the function as `f a b`")
        }
        "structure" | "struct" => Lack("`structure`", PLAIN_BINDINGS),
        "signature" | "sig" => Lack("`signature`", PLAIN_BINDINGS),
        "functor" => Lack("`functor`", PLAIN_BINDINGS),
        "open" => Lack("structures, and so no `open`", STRUCTURES.1),
        _ => return None,
    })
}

/// For a name of Standard ML's library that the program has not defined.
pub fn library_name(text: &str) -> Option<Lack> {
    Some(match text {
        "SOME" | "NONE" | "valOf" | "isSome" | "getOpt" => {
            Lack("`option` type", "use a list of one element or none")
        }
        "ref" => REFERENCES,
        "print" => Lack("`print`", "every binding at the top level is printed"),
        "o" => Lack("`o` operator", "compose functions as `fn x => f (g x)`"),
        "real" | "floor" | "ceil" | "round" | "trunc" => Lack("reals", "every number is an `int`"),
        "explode" | "implode" | "ord" | "chr" | "str" => Lack("characters", "use whole strings"),
        "map" | "foldl" | "foldr" | "rev" | "app" | "concat" => {
            Lack("library function of this name", "define it with `fun`, `null`, `hd` and `tl`")
        }
        _ => return None,
    })
}

/// The form of Standard ML that starts at the cursor, where parsing has stopped.
pub fn symbol(cursor: &Cursor) -> Option<Diagnostic> {
    let (before, token, after) = (cursor.previous(), cursor.peek(), cursor.ahead(1));
    let lack = match token.text {
        ":" if after.text == "=" => REFERENCES,
        ":" => ANNOTATIONS,
        "|" => Lack("clauses or patterns", USE_IF),
        "," => Lack("tuples", "a function takes its arguments one by one, as in `f x y`"),
        ")" if before.text == "(" => Lack("unit value `()`", "use any other value, such as `0`"),
        "{" => Lack("records", ONLY_BUILT_IN_TYPES),
        "#" if after.kind == TokenKind::Text => Lack("characters", "write a string"),
        "#" => Lack("tuples or records to select from", ONLY_BUILT_IN_TYPES),
        "." if before.kind == TokenKind::Number => Lack("reals", "every number is an `int`"),
        "." => STRUCTURES,
        "'" if ["val", "fun"].contains(&before.text) => ANNOTATIONS,
        _ => return None,
    };
    Some(lack.at(token.span))
}

/// For a `;` that stands where an expression should have ended.
pub const SEQUENCES: Lack = Lack("sequences of expressions", "bind the first in a `let`");
