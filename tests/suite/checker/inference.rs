//! The typing rules, each with a program that it admits and one that it refuses.

use transpile::core::Entry;
use transpile::driver::{self, MemoryLoader, Options};
use transpile::source::Sources;

use super::{assert_refused, assert_types, check};

#[test]
fn types_print_with_only_the_parentheses_that_they_need() {
    assert_types(&[
        ("fn f -> fn x -> f (f x)", "(t1 -> t1) -> t1 -> t1"),
        ("Some (Some [not])", "Option (Option [bool -> bool])"),
        ("Some not", "Option (bool -> bool)"),
        ("[Ok (1, Map.empty)]", "[Result (int, Map t1 t2) t3]"),
        (
            "type Pair 'a = ('a, 'a) let swap (a, b) [Pair 'x] <- (b, a)",
            "swap : (t1, t1) -> (t1, t1)",
        ),
    ]);
}

#[test]
fn a_bind_generalises_what_its_surroundings_do_not_hold() {
    assert_types(&[
        ("fn x -> bind pair y <- (x, y) in (pair 1, pair true)", "t1 -> ((t1, int), (t1, bool))"),
        (
            "type Box 'a = { f: 'a } let { f } <- { f: fn x -> x } let a <- (f 1, f ())",
            "f : t1 -> t1\na : (int, ng)",
        ),
        ("bind? id <- Ok (fn x -> x) in Ok (id 1, id true)", "Result (int, bool) t1"),
    ]);
    assert_refused(&[
        ("fn f -> bind g x <- f x in (g 1, g true)", "expected `int`, found `bool`"),
        ("switch fn x -> x => | id -> (id 1, id true) end", "expected `int`, found `bool`"),
        ("[(id 1, id true) | id <- [fn x -> x]]", "expected `int`, found `bool`"),
    ]);
}

#[test]
fn a_function_applied_on_the_spot_generalises_one_parameter_for_each_argument() {
    assert_types(&[
        ("(fn y -> fn f -> (f y, f true)) 1 (fn x -> x)", "(int, bool)"),
        ("((fn y -> (fn f -> (f y, f true))) 1) (fn x -> x)", "(int, bool)"),
        ("(bind y <- 1 in fn f -> (f y, f true)) (fn x -> x)", "(int, bool)"),
        ("(fn f -> f) (fn x -> x) 1", "int"),
        ("bind x <- true in (fn x -> fn y -> y) 1 x", "bool"),
    ]);
    assert_refused(&[("(fn y -> fn f -> (f y, f true)) 1", "expected `int`, found `bool`")]);
}

#[test]
fn a_recursive_function_is_monomorphic_only_in_its_own_group() {
    assert_types(&[
        (
            "let rec a _ <- (id 1, id true) let rec id x <- x",
            "a : t1 -> (int, bool)\nid : t1 -> t1",
        ),
        (
            "let rec id x <- bind both <- 1 in (fn _ -> x) both let rec both _ <- (id 1, id ())",
            "id : t1 -> t1\nboth : t1 -> (int, ng)",
        ),
        (
            "let rec f x <- 1 let rec f x <- true let y <- f 0",
            "f : t1 -> int\nf : t1 -> bool\ny : bool",
        ),
    ]);
    assert_refused(&[
        ("bind rec f x <- f 1 + f true in f", "expected `int`, found `bool`"),
        (
            "let rec id x <- (fn _ -> x) b let rec b _ <- (id 1, id true)",
            "expected `int`, found `bool`",
        ),
        ("let rec n <- f 1 let rec f x <- x + n", "`n` is needed for its own value"),
        ("bind n <- 1 in bind rec n <- n + 1 in n", "`n` is needed for its own value"),
        ("let rec f x <- g x let k <- 1 let rec g x <- x", "unknown name `g`"),
    ]);
}

#[test]
fn arithmetic_is_on_int_unless_something_decides_before_generalisation() {
    assert_types(&[
        ("fn a -> fn b -> a < b", "int -> int -> bool"),
        ("fn a -> bind twice _ <- a + a in twice () * 2.0", "float -> float"),
        ("bind add a [float] b <- a + b in add", "float -> float -> float"),
        ("(fn add [float -> 'a] -> add 1.0 2.0) (+)", "float"),
        ("fn a -> (a == a, a < a, -a)", "int -> (bool, bool, int)"),
    ]);
    assert_refused(&[
        ("bind twice a <- a + a in twice 1.0", "expected `int`, found `float`"),
        ("fn a -> (a < \"m\", a + 1)", "expected a number, found `str`"),
        ("(1, not) < (1, not)", "holds a function"),
    ]);
}

#[test]
fn an_annotation_variable_is_one_type_until_its_function_or_definition_ends() {
    assert_types(&[
        ("fn a ['a] -> a + 1", "int -> int"),
        ("fn a ['a] -> bind f b ['a] <- b in f", "t1 -> t1 -> t1"),
        ("(fn a ['a] -> a, fn b ['a] -> b)", "(t1 -> t1, t2 -> t2)"),
        ("bind f a ['a] <- a in bind g b ['a] <- not b in (f 1, g true)", "(int, bool)"),
        ("(fn f ['a -> 'a] -> (f 1, f true)) (fn x -> x)", "(int, bool)"),
        ("(fn f ['a] -> f 1) (fn x ['a] -> x)", "int"),
    ]);
    assert_refused(&[
        ("fn a ['a] -> bind f b ['a] <- b in (f 1, f true)", "expected `int`, found `bool`"),
        ("(fn a ['a] -> fn b ['a] -> b) 1 true", "expected `int`, found `bool`"),
    ]);
}

#[test]
fn functions_are_never_compared() {
    assert_types(&[
        ("fn a -> fn b -> a == b", "t1 -> t1 -> bool"),
        (
            "type Id 'a = | Id int let same a [Id (int -> int)] <- a == a",
            "same : Id (int -> int) -> bool",
        ),
        ("Map.get 1 (Map.from_list [(1, not)])", "Option (bool -> bool)"),
    ]);
    assert_refused(&[
        ("List.sort [not]", "cannot be compared"),
        ("Set.insert (1, not) Set.empty", "cannot be compared"),
        ("fn f -> (f == f, f 1)", "cannot be compared"),
        ("bind has x <- List.contains [x] [] in has (Some not)", "cannot be compared"),
        ("bind m <- Map.from_list [(1, not)] in m == m", "cannot be compared"),
        (
            "type A = | A B | End  type B = { a: [A], f: int -> int } let x <- End == End",
            "holds a function",
        ),
        (
            "type Box 'a = | Box 'a  type T = Box (int -> int) let f x [T] <- compare x",
            "holds a function",
        ),
    ]);
}

#[test]
fn a_record_is_the_known_one_or_else_the_last_with_those_fields() {
    let types = "type A = { name: str, a: int } type B = { name: int, b: int } type C = { name: ng, a: int, c: int }";
    let cases = [
        ("let f r <- r.name", "f : C -> ng"),
        ("let f r [A] <- r.name", "f : A -> str"),
        ("let f { name, b } <- name", "f : B -> int"),
        ("let f r <- { ..r, b: 1 }", "f : B -> B"),
        ("let x <- { a: 1, name: \"a\" }", "x : A"),
        ("let f rs [[A]] <- rs |> List.map (fn r -> r.name)", "f : [A] -> [str]"),
        ("let f rs [[B]] <- List.map (fn r -> r.name) rs", "f : [B] -> [int]"),
        ("let f r [A] <- r |> fn s -> s.name", "f : A -> str"),
        (
            "let f o [Option B] <- switch o => | Some { name } -> name | None -> 0 end",
            "f : Option B -> int",
        ),
    ];
    for (definition, signature) in cases {
        assert_types(&[(&format!("{types} {definition}"), signature)]);
    }
}

#[test]
fn the_types_of_a_file_see_each_other_and_shadow_the_built_in_ones() {
    assert_types(&[
        ("let x [Late] <- [Leaf] type Late = [Tree] type Tree = | Leaf | Node Late", "x : [Tree]"),
        ("type Option = | None | Many int let x <- (None, Some 1)", "x : (Option, Option int)"),
        ("type Set = [int] let x [Set] <- [1]", "x : [int]"),
        ("type A 'a = | A (B 'a) | E  type B 'b = | B (A 'b, A int) let x <- E", "x : A t1"),
    ]);
    assert_refused(&[
        ("type T 'a 'b = | T (T 'b 'a)", "changes its own arguments"),
        ("type A 'a = | A (B ['a])  type B 'b = | B (A 'b)", "changes its own arguments"),
        ("type Twice 'a = T ('a, 'a)  type T 'a = | T (Twice 'a)", "changes its own arguments"),
        ("type A = [B]  type B = (A, int)", "contains itself"),
    ]);
}

#[test]
fn only_the_library_reaches_the_primitives() {
    assert_refused(&[
        ("Primitive.print \"x\"", "unknown module `Primitive`"),
        ("fn s [Slot int] -> s", "unknown type `Slot`"),
        ("Map.Empty", "`Map` has no constructor `Empty`"),
    ]);
}

#[test]
fn a_host_variable_has_one_type_in_the_whole_expression() {
    let embedded = |source: &str| {
        let mut sources = Sources::default();
        let root = sources.add("main.rs", source);
        let options = Options { embedded: true, ..Default::default() };
        driver::check(&mut sources, root, &mut MemoryLoader(&[]), &options).program
    };
    let program = embedded("bind m <- #n in (#n + m, #flag && true)").unwrap();
    let Entry::Embedded { host_variables, .. } = &program.entry else { panic!("not embedded") };
    let variables = host_variables.iter().map(|&it| &program.variables[it]);
    let found: Vec<_> =
        variables.map(|it| format!("{} {:?}", it.name, program.types.kind(it.ty))).collect();
    assert_eq!(found, ["n Int", "flag Bool"]);
    assert!(embedded("bind m <- #n in (m + 1, not m)").is_none());
    assert!(embedded("let x <- #n").is_none());
    assert!(check("#n").core.is_none());
}
