//! The library functions that programs call.

use transpile::source::Sources;
use transpile::syntax::{self, ast};

use super::types::Type;
use super::{Recursion, Variable};

/// A type variable that starts with `'e` is compared.
const SIGNATURES: &str = "
    not : bool -> bool
    fst : ('a, 'b) -> 'a
    snd : ('a, 'b) -> 'b
    abs : int -> int
    min : 'e -> 'e -> 'e
    max : 'e -> 'e -> 'e
    compare : 'e -> 'e -> int
    show : 'a -> str
    int_to_float : int -> float
    float_to_int : float -> int
    (+) : int -> int -> int
    (*) : int -> int -> int
    (<) : int -> int -> bool
    (==) : 'e -> 'e -> bool
    (&&) : bool -> bool -> bool
    (^) : str -> str -> str
    (::) : 'a -> ['a] -> ['a]
    (++) : ['a] -> ['a] -> ['a]
    List.length : ['a] -> int
    List.reverse : ['a] -> ['a]
    List.map : ('a -> 'b) -> ['a] -> ['b]
    List.filter : ('a -> bool) -> ['a] -> ['a]
    List.filter_map : ('a -> Option 'b) -> ['a] -> ['b]
    List.flat_map : ('a -> ['b]) -> ['a] -> ['b]
    List.concat : [['a]] -> ['a]
    List.sum : [int] -> int
    List.any : ('a -> bool) -> ['a] -> bool
    List.all : ('a -> bool) -> ['a] -> bool
    List.find : ('a -> bool) -> ['a] -> Option 'a
    List.contains : 'e -> ['e] -> bool
    List.take : int -> ['a] -> ['a]
    List.drop : int -> ['a] -> ['a]
    List.head : ['a] -> Option 'a
    List.nth : int -> ['a] -> Option 'a
    List.zip : ['a] -> ['b] -> [('a, 'b)]
    List.partition : ('a -> bool) -> ['a] -> (['a], ['a])
    List.sort : ['e] -> ['e]
    List.sort_by : ('a -> 'e) -> ['a] -> ['a]
    List.fold : ('a -> 'b -> 'a) -> 'a -> ['b] -> 'a
    List.fold_right : ('a -> 'b -> 'b) -> 'b -> ['a] -> 'b
    Str.length : str -> int
    Str.slice : int -> int -> str -> str
    Str.chars : str -> [str]
    Str.codes : str -> [int]
    Str.from_codes : [int] -> str
    Str.join : str -> [str] -> str
    Str.split : str -> str -> [str]
    Str.contains : str -> str -> bool
    Str.starts_with : str -> str -> bool
    Str.ends_with : str -> str -> bool
    Str.replace : str -> str -> str -> str
    Str.trim : str -> str
    Str.to_upper : str -> str
    Str.to_lower : str -> str
    Str.to_int : str -> Option int
    Str.to_float : str -> Option float
    Option.map : ('a -> 'b) -> Option 'a -> Option 'b
    Option.and_then : ('a -> Option 'b) -> Option 'a -> Option 'b
    Option.with_default : 'a -> Option 'a -> 'a
    Option.to_result : 'b -> Option 'a -> Result 'a 'b
    Result.map : ('a -> 'b) -> Result 'a 'c -> Result 'b 'c
    Result.map_err : ('a -> 'b) -> Result 'c 'a -> Result 'c 'b
    Map.insert : 'e -> 'a -> Map 'e 'a -> Map 'e 'a
    Map.remove : 'e -> Map 'e 'a -> Map 'e 'a
    Map.get : 'e -> Map 'e 'a -> Option 'a
    Map.to_list : Map 'e 'a -> [('e, 'a)]
    Map.update : 'e -> (Option 'a -> Option 'a) -> Map 'e 'a -> Map 'e 'a
    Map.group_by : ('a -> 'e) -> ['a] -> Map 'e ['a]
    Array.get : int -> Array 'a -> Option 'a
    Array.push : 'a -> Array 'a -> Array 'a
    Array.set : int -> 'a -> Array 'a -> Array 'a
    Array.append : Array 'a -> Array 'a -> Array 'a
    Array.map : ('a -> 'b) -> Array 'a -> Array 'b
    Array.fold : ('a -> 'b -> 'a) -> 'a -> Array 'b -> 'a
    Array.to_list : Array 'a -> ['a]
    Set.insert : 'e -> Set 'e -> Set 'e
    Set.union : Set 'e -> Set 'e -> Set 'e
    Set.size : Set 'e -> int
    Math.sqrt : float -> float
    Math.exp : float -> float
    Math.ln : float -> float
    Math.log2 : float -> float
    Math.log10 : float -> float
    Math.sin : float -> float
    Math.cos : float -> float
    Math.tan : float -> float
    Math.asin : float -> float
    Math.acos : float -> float
    Math.atan : float -> float
    Math.atan2 : float -> float -> float
    Math.pow : float -> float -> float
    Math.floor : float -> float
    Math.ceil : float -> float
    Math.round : float -> float
    Bits.and : int -> int -> int
    Bits.or : int -> int -> int
    Bits.xor : int -> int -> int
    Bits.shift_left : int -> int -> int
    Bits.shift_right : int -> int -> int
    Bits.wrapping_add : int -> int -> int
    Bits.wrapping_multiply : int -> int -> int
";

thread_local! {
    pub(super) static FUNCTIONS: Vec<Variable> =
        SIGNATURES.lines().filter_map(|line| line.trim().split_once(" : ")).map(function).collect();
}

fn function((name, signature): (&str, &str)) -> Variable {
    let mut sources = Sources::default();
    let file = sources.add(name, &format!("extern f [{signature}]"));
    let ast::File::Definitions(definitions) = syntax::parse(&sources, file).file else {
        unreachable!("`extern` starts a definition")
    };
    let ast::DefinitionKind::Extern { ty, .. } = &definitions[0].kind else { unreachable!() };
    let ty = convert(ty);
    Variable { name: name.to_owned(), generic: ty.variables(), ty, recursion: Recursion::None }
}

fn convert(ty: &ast::Type) -> Type {
    match &*ty.kind {
        ast::TypeKind::Variable(name) => Type::Variable(name.text.to_string()),
        ast::TypeKind::Named { path, arguments } => match &*path.name.text {
            "bool" => Type::Bool,
            "int" => Type::Int,
            "float" => Type::Float,
            "str" => Type::Str,
            name => Type::Named(name.to_owned(), arguments.iter().map(convert).collect()),
        },
        ast::TypeKind::List(element) => Type::list(convert(element)),
        ast::TypeKind::Vector(parts) => Type::Vector(parts.iter().map(convert).collect()),
        ast::TypeKind::Function { parameter, result } => {
            Type::function(&[convert(parameter)], convert(result))
        }
        ast::TypeKind::Error => panic!("a signature does not parse"),
    }
}
