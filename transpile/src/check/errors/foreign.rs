//! Names that people bring from other languages, and what LambdaScript has instead.

/// What to write instead of a name.
pub enum Instead {
    /// This can take its place as it is.
    Name(&'static str),
    Advice(&'static str),
}

use Instead::{Advice, Name};

pub fn value(name: &str) -> Option<Instead> {
    Some(match name {
        "print" | "println" | "printf" | "print_endline" | "print_string" | "print_int"
        | "puts" | "putStrLn" | "console" | "log" => Advice(
            "a program is pure, and its value is printed; to debug, use `trace \"text\" value`",
        ),
        "string_of_int" | "string_of_float" | "string_of_bool" | "to_string" | "toString"
        | "int_to_string" | "int_to_str" | "str" => Name("show"),
        "int_of_string" | "parseInt" | "read" => Name("Str.to_int"),
        "float_of_string" | "parseFloat" => Name("Str.to_float"),
        "float_of_int" | "float" | "fromIntegral" | "to_float" | "toFloat" => Name("int_to_float"),
        "int_of_float" | "int" | "truncate" => Name("float_to_int"),
        "failwith" | "raise" | "error" | "panic" | "throw" => Name("fail"),
        "id" => Name("identity"),
        "len" => Name("List.length"),
        "foldl" | "fold_left" | "reduce" => Name("List.fold"),
        "foldr" => Name("List.fold_right"),
        "null" | "nil" | "undefined" => {
            Advice("write `None` for no value, or `[]` for no elements")
        }
        "mod" | "rem" => Advice("the remainder is written `a % b`"),
        "div" => Advice("`a / b` divides whole numbers"),
        "and" => {
            Advice("write `a && b`; definitions that use each other each start with `let rec`")
        }
        "or" => Advice("write `a || b`"),
        "format" | "sprintf" => Advice("a string with holes is written `$\"{count} items\"`"),
        "land" => Advice("write `Bits.and a b`"),
        "lor" => Advice("write `Bits.or a b`"),
        "lxor" => Advice("write `Bits.xor a b`"),
        "lsl" | "shl" => Advice("write `Bits.shift_left count value`"),
        "lsr" | "asr" | "shr" => Advice("write `Bits.shift_right count value`"),
        "now" | "today" => Advice("there is no clock: the host passes a `Date` or an `Instant` in"),
        "return" => Advice("a function's value is that of its body: leave `return` out"),
        "match" | "with" | "case" | "of" => {
            Advice("a match is written `switch value => | pattern -> result end`")
        }
        "fun" | "lambda" | "function" => Advice("a function is written `fn x -> body`"),
        _ if name.starts_with('λ') => Advice("a function is written `fn x -> body`"),
        "otherwise" => Advice("the arm that takes all other values is `| _ ->`"),
        _ => return None,
    })
}

/// For a name that stands right before a quote.
pub fn string_prefix(name: &str) -> Option<Instead> {
    match name {
        "f" | "s" => Some(Name("$")),
        "r" => Some(Advice("a raw string has a `#` on each side: `r#\"text\"#`")),
        _ => None,
    }
}

/// What a function of a library module may be called here. Not every module has each.
pub fn members(name: &str) -> &'static [&'static str] {
    match name {
        "fold_left" | "foldl" | "foldLeft" | "reduce" => &["fold"],
        "foldr" | "foldRight" | "reduceRight" => &["fold_right"],
        "rev" => &["reverse"],
        "hd" | "first" => &["head"],
        "tl" | "rest" => &["tail"],
        "len" | "size" | "length" | "cardinal" | "count" => &["length", "size"],
        "flatten" | "join" => &["concat"],
        "concat_map" | "concatMap" | "flat_map" | "flatMap" | "bind" => &["flat_map", "and_then"],
        "exists" | "some" => &["any"],
        "for_all" | "forall" | "every" => &["all"],
        "mem" | "elem" | "member" | "includes" | "has" | "contains_key" => &["contains"],
        "add" | "set" | "put" => &["insert"],
        "delete" => &["remove"],
        "find" | "find_opt" | "lookup" | "get" | "nth_opt" | "at" => &["get", "nth"],
        "combine" => &["zip"],
        "replicate" | "make" => &["repeat"],
        "skip" => &["drop"],
        "enumerate" => &["indexed"],
        "of_list" | "fromList" => &["from_list"],
        "bindings" | "elements" | "entries" => &["to_list"],
        "new" => &["empty"],
        "sub" | "substring" | "substr" => &["slice"],
        "uppercase_ascii" | "toUpperCase" | "to_uppercase" | "upper" => &["to_upper"],
        "lowercase_ascii" | "toLowerCase" | "to_lowercase" | "lower" => &["to_lower"],
        "split_on_char" => &["split"],
        "strip" => &["trim"],
        "value" | "unwrap_or" | "getOrElse" | "default" => &["with_default"],
        "map_error" => &["map_err"],
        "from_str" | "from_string" | "of_string" | "fromString" => &["parse"],
        "log" => &["ln"],
        "min" => &["minimum"],
        "max" => &["maximum"],
        _ => &[],
    }
}

pub fn constructor(name: &str) -> Option<Instead> {
    Some(match name {
        "True" => Name("true"),
        "False" => Name("false"),
        "Nothing" | "NONE" | "Null" => Name("None"),
        "Just" | "SOME" => Name("Some"),
        "Error" | "Left" => Name("Err"),
        "Right" => Name("Ok"),
        "Nil" => Name("[]"),
        "HalfEven" => Name("Decimal.HalfEven"),
        "HalfUp" => Name("Decimal.HalfUp"),
        "HalfDown" => Name("Decimal.HalfDown"),
        "Floor" => Name("Decimal.Floor"),
        "Ceiling" => Name("Decimal.Ceiling"),
        "Cons" => Advice("a list with a first element is written `head :: tail`"),
        _ => return None,
    })
}

pub fn ty(name: &str) -> Option<Instead> {
    Some(match name {
        "string" | "String" | "Str" | "Text" | "char" | "Char" => Name("str"),
        "Int" | "Integer" | "integer" | "i32" | "i64" | "u32" | "u64" | "usize" | "long" => {
            Name("int")
        }
        "Float" | "Double" | "double" | "real" | "f32" | "f64" => Name("float"),
        "Decimal" | "BigDecimal" | "numeric" => Name("decimal"),
        "Rounding" | "RoundingMode" => Name("Decimal.Rounding"),
        "number" | "Number" => Advice("numbers are `int`, `float` or `decimal`"),
        "date" | "NaiveDate" | "LocalDate" | "PlainDate" => Name("Date"),
        "DateTime" | "Timestamp" | "Time" => Name("Instant"),
        "RegExp" | "regex" => Name("Regex"),
        "Bool" | "Boolean" | "boolean" => Name("bool"),
        "unit" | "Unit" | "void" => Name("ng"),
        "array" | "Vec" => Name("Array"),
        "list" | "List" => Advice("a list of `int` is written `[int]`"),
        "Maybe" | "option" => Name("Option"),
        "Either" | "result" => Name("Result"),
        "Dict" | "HashMap" | "BTreeMap" => Name("Map"),
        _ => return None,
    })
}

pub fn module(name: &str) -> Option<Instead> {
    Some(match name {
        "String" | "Text" | "Char" => Name("Str"),
        "Seq" => Name("List"),
        "Vec" => Name("Array"),
        "RegExp" | "Re" => Name("Regex"),
        "Dict" | "HashMap" | "Hashtbl" => Name("Map"),
        "Maybe" => Name("Option"),
        "Either" => Name("Result"),
        "Float" => Name("Math"),
        "Int" => Advice("`abs`, `min`, `max`, `show` and `int_to_float` need no module"),
        "Printf" | "Console" | "IO" => Advice("a program is pure, and its value is printed"),
        _ => return None,
    })
}
