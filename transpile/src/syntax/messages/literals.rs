//! The wording of errors in characters and literals.

use super::write;
use crate::diagnostic::{Diagnostic, abridge};
use crate::literal::{Decimal, DecimalError};
use crate::source::Span;
use crate::syntax::with_our_holes;

pub fn stray_character(span: Span, character: char) -> Diagnostic {
    let code = character as u32;
    let visible = character.escape_debug().len() == 1;
    let name =
        if visible { format!("`{character}` (U+{code:04X})") } else { format!("U+{code:04X}") };
    let error = Diagnostic::error(span, format!("the character {name} has no meaning here"));
    match character {
        '$' => error.help("write `f (g x)` or `x |> g |> f`; a string with holes is `$\"{name}\"`"),
        _ if visible => error.help("it can stand only in a string or a comment"),
        _ => error.help("it is invisible; delete it").fix("Delete it", span, ""),
    }
}

pub fn respell(span: Span, theirs: &str, ours: &str) -> Diagnostic {
    write(Diagnostic::error(span, format!("`{theirs}` is written `{ours}` in LambdaScript")), ours)
}

pub fn power_operator(span: Span) -> Diagnostic {
    Diagnostic::error(span, "there is no operator `**`").help(
        "write `Math.pow base exponent` for floats, or `Decimal.pow count x`; a power of two is `Bits.shift_left count 1`",
    )
}

pub fn bit_operator(span: Span, theirs: &str) -> Diagnostic {
    let error = Diagnostic::error(span, format!("there is no operator `{theirs}`"));
    match theirs {
        "&" => error.help("write `Bits.and a b` for bits, or `a && b` for truth values"),
        "|" => error.help(
            "write `Bits.or a b` for bits, or `a || b` for truth values; an arm needs its `switch`",
        ),
        "~" => error.help("write `Bits.not a` for bits, or `~-a` for a negative argument"),
        "<<" => error.help("write `Bits.shift_left count value`"),
        ">>>" => error.help("write `Bits.shift_right_unsigned count value`"),
        _ => error
            .help("write `Bits.shift_right count value`; to chain functions, write `x |> f |> g`"),
    }
}

pub fn keyword_as_field(span: Span, word: &str) -> Diagnostic {
    let message = format!("`{word}` is a keyword, so this field cannot be short for a variable");
    write(Diagnostic::error(span, message), &format!("{word}: {word}_"))
}

pub fn colour_code(span: Span) -> Diagnostic {
    Diagnostic::error(span, "this is a terminal's colour code, not source text")
        .help("delete it, or copy the text again without colour")
        .fix("Delete it", span, "")
}

pub fn foreign_comment(span: Span, mark: &str, ours: &str) -> Diagnostic {
    Diagnostic::error(span, format!("`{mark}` does not start a comment"))
        .help("write `// to the end of the line` or `/* between marks */`")
        .fix("Use a LambdaScript comment", span, ours)
}

pub fn unclosed_comment(opening: Span) -> Diagnostic {
    Diagnostic::error(opening, "this comment is never closed")
        .help("end it with `*/`; comments nest, so each `/*` inside needs its own")
}

pub fn unclosed_string(quote: Span) -> Diagnostic {
    Diagnostic::error(quote, "this string is never closed")
        .help("end it with `\"`; a quote inside it is written `\\\"`")
}

pub fn unclosed_raw_string(opening: Span, closing: &str) -> Diagnostic {
    Diagnostic::error(opening, "this string is never closed")
        .help(format!("end it with `{}`", abridge(closing)))
}

pub fn unclosed_hole(brace: Span, is_raw: bool) -> Diagnostic {
    Diagnostic::error(brace, "this hole is not closed before its string ends").help(match is_raw {
        true => "end it with `}`, or write `{{` for a brace",
        false => {
            "end it with `}`, or write `{{` for a brace; \
             only in a raw string can a hole hold a string: `$r#\"{f \"x\"}\"#`"
        }
    })
}

pub fn lone_brace(span: Span) -> Diagnostic {
    Diagnostic::error(span, "this `}` closes no hole").help("write `}}` for a brace").fix(
        "Write `}}`",
        span,
        "}}",
    )
}

pub fn escaped_brace(span: Span, brace: char) -> Diagnostic {
    let error = Diagnostic::error(span, format!("`\\{brace}` is not an escape"));
    write(error, &format!("{brace}{brace}"))
}

pub fn empty_hole(span: Span) -> Diagnostic {
    Diagnostic::error(span, "this hole is empty")
        .help("put an expression in it, as in `{name}`, or write `{{}}` for the braces")
}

pub fn format_in_hole(span: Span) -> Diagnostic {
    Diagnostic::error(span, "a hole holds an expression, and no format").help(
        "call a function, as in `{Decimal.to_fixed 2 price}`, `{Math.to_fixed 2 x}` or `{show x}`",
    )
}

pub fn unclosed_rust_bracket(opening: Span) -> Diagnostic {
    Diagnostic::error(opening, "this bracket is never closed")
        .help("the brackets in `#[rust(...)]` must be balanced")
}

pub fn wrong_quotes(span: Span, opening: char, contents: Option<&str>) -> Diagnostic {
    let error = Diagnostic::error(span, "a string stands between straight double quotes");
    match contents {
        Some(contents) if opening == '`' && contents.contains("${") => {
            let holes = with_our_holes(contents);
            write(
                error,
                &if holes.contains('"') {
                    format!("$r#\"{holes}\"#")
                } else {
                    format!("$\"{holes}\"")
                },
            )
        }
        Some(contents) => write(error, &format!("\"{}\"", contents.replace('"', "\\\""))),
        None => error.help(format!("write \" in place of {opening}")),
    }
}

pub fn primed_name(span: Span) -> Diagnostic {
    Diagnostic::error(span, "a name cannot hold `'`").help("use a digit or `_`, as in `x2`")
}

pub fn bad_escape(span: Span, escape: &str) -> Diagnostic {
    let shown = abridge(escape.trim_end());
    let error = Diagnostic::error(span, format!("`{shown}` is not an escape"));
    if escape.starts_with("\\u") || escape.starts_with("\\x") {
        error.help("write a Unicode scalar value as `\\u{e9}`: up to 10FFFF, but not D800 to DFFF")
    } else {
        error.help(
            r##"the escapes are \" \' \\ \n \r \t \0 and \u{e9}; write `\\` for a backslash, or a raw string: `r#"\d+"#`"##,
        )
    }
}

pub fn bare_point(span: Span, fixed: &str) -> Diagnostic {
    write(Diagnostic::error(span, "a number needs a digit on each side of its point"), fixed)
}

pub fn bad_number(span: Span, text: &str) -> Diagnostic {
    let error = Diagnostic::error(span, format!("`{}` is not a number", abridge(text)));
    match text.get(..2) {
        Some("0X" | "0O" | "0B") => write(error, &(text[..2].to_lowercase() + &text[2..])),
        Some("0x") => error.help("after `0x` come the digits 0 to 9 and A to F"),
        Some("0o") => error.help("after `0o` come the digits 0 to 7"),
        Some("0b") => error.help("after `0b` come the digits 0 and 1"),
        _ => error
            .help("the only suffix is the `d` of a decimal, and a name cannot start with a digit"),
    }
}

pub fn too_many_bits(span: Span) -> Diagnostic {
    Diagnostic::error(span, "this number does not fit in an `int`").help("an `int` has 64 bits")
}

pub fn integer_too_large(span: Span) -> Diagnostic {
    Diagnostic::error(span, "this number does not fit in an `int`").help(format!(
        "an `int` runs from {} to {}; add `.0` for a float",
        i64::MIN,
        i64::MAX
    ))
}

pub fn float_too_large(span: Span) -> Diagnostic {
    Diagnostic::error(span, "this number does not fit in a `float`")
        .help("the greatest is about 1.8e308; `1.0 / 0.0` is infinity")
}

pub fn bad_decimal(span: Span, cause: DecimalError) -> Diagnostic {
    let (digits, range) = (Decimal::MOST_DIGITS, Decimal::RANGE);
    Diagnostic::error(span, "this number does not fit in a `decimal`").help(match cause {
        DecimalError::TooManyDigits => format!("a `decimal` has up to {digits} significant digits"),
        DecimalError::OutOfRange => {
            format!("its magnitude is under 1e{range} and, unless it is zero, at least 1e-{range}")
        }
    })
}

pub fn numbered_field(span: Span) -> Diagnostic {
    Diagnostic::error(span, "a vector has no numbered fields")
        .help("use `fst` or `snd`, or a pattern: `bind (a, b, c) <- vector in ...`")
}
