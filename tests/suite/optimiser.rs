//! What each pass does to small programs, as snapshots, and that the programs still end rightly.

use transpile::optimise::Passes;

use crate::support::{Checked, Program, Target, assert_no_faults};

struct Example {
    name: &'static str,
    /// The passes that make the snapshot.
    passes: &'static str,
    source: &'static str,
    /// What it prints, or how it fails.
    ending: &'static str,
}

const EXAMPLES: &[Example] = &[
    Example {
        name: "lowering_copies_a_function_for_each_type",
        passes: "none",
        source: "bind pair x <- (x, x) in (fst (pair 1) == 1) == snd (pair true)",
        ending: "true",
    },
    Example {
        name: "lowering_writes_a_repeated_subtree_once",
        passes: "simplify",
        source: "let rec f a b <-
  switch (a, b) =>
  | (Some 0, _) -> 0
  | (_, Some 1) -> f None None + 1
  | (_, Some n) -> f None None + n
  | _ -> 7
  end
let main <- f (Some 1) (Some 2)",
        ending: "9",
    },
    Example {
        name: "dead_code_keeps_what_can_fail",
        passes: "none",
        source: "let f n <- bind unused <- (n, [n]) in bind risky <- 1 / n in 2\nlet main <- f 0",
        ending: "division by zero at example.ls:1:55",
    },
    Example {
        name: "tail_calls_fill_holes",
        passes: "none",
        source: "let rec twice n <- if n == 0 then [] else n :: n :: twice (n - 1)
let main <- twice 2 == [2, 2, 1, 1]",
        ending: "true",
    },
    Example {
        name: "tail_cycles_share_one_loop",
        passes: "none",
        source: "let rec count n <- if n == 0 then 0 else skip n \"left\"
let rec skip n text <- if n == 1 then Str.length text else count (n - 2)
let main <- count 7 + skip 2 \"\"",
        ending: "4",
    },
    Example {
        name: "simplify_builds_no_vector_to_match_it",
        passes: "simplify",
        source: "let divide a b <- (a / b, a % b)
let rec digits n <- if n == 0 then 0 else bind (rest, last) <- divide n 10 in last + digits rest
let main <- digits 1234",
        ending: "10",
    },
    Example {
        name: "simplify_leaves_a_failing_operation_unfolded",
        passes: "simplify",
        source: "(2 * 3 + 1) + (9223372036854775807 + 1)",
        ending: "integer overflow at example.ls:1:36",
    },
    Example {
        name: "threading_skips_an_option",
        passes: "simplify",
        source: "let half n <- if n % 2 == 0 then Some (n / 2) else None
let rec halvings n <- switch half n => | Some m -> 1 + halvings m | None -> 0 end
let main <- halvings 48",
        ending: "4",
    },
    Example {
        name: "specialise_calls_a_closure_directly",
        passes: "simplify,specialise",
        source: "let rec repeat f n x <- if n == 0 then x else repeat f (n - 1) (f x)
let rec powers base <- if base == 1 then 1 else repeat (fn x -> x * base) 3 1 + powers (base - 1)
let main <- powers 3",
        ending: "36",
    },
    Example {
        name: "specialise_stops_at_a_growing_closure",
        passes: "simplify,specialise",
        source: "let rec total n next <- if n == 0 then next 0 else total (n - 1) (fn sum -> next (sum + n))
let main <- total 4 (fn sum -> sum)",
        ending: "10",
    },
    Example {
        name: "uncurry_passes_two_arguments_at_once",
        passes: "simplify,uncurry",
        source: "let rec run steps x <- switch steps => | [] -> x | f :: rest -> run rest (f x (x + 1)) end
let main <- run [(+), (*)] 1",
        ending: "12",
    },
    Example {
        name: "uncurry_keeps_the_order_of_failures",
        passes: "simplify,uncurry",
        source: "let rec run steps x <- switch steps => | [] -> x | f :: rest -> run rest (f x (1 / x)) end
let main <- run [fn a -> if a == 0 then fail \"first\" else fn b -> b] 0",
        ending: "first at example.ls:2:41",
    },
    Example {
        name: "continuations_become_data",
        passes: "simplify,continuations",
        source: "let rec total n next <- if n == 0 then next 0 else total (n - 1) (fn sum -> next (sum + n))
let main <- total 4 (fn sum -> sum)",
        ending: "10",
    },
    Example {
        name: "hoisting_puts_a_call_under_its_constructor",
        passes: "none",
        source: "type T = | L | N (T, int)
let rec go n <- if n == 0 then L else N (go (n - 1), 6 / (n - 1) + 1 / (n - 3))
let main <- go 3 == L",
        ending: "division by zero at example.ls:2:56",
    },
    Example {
        name: "fusion_builds_no_list_between_stages",
        passes: "simplify,specialise,fusion,ranges",
        source: "[1 ... 9] |> List.map (fn n -> n * n) |> List.filter (fn n -> n % 2 == 0) |> List.length",
        ending: "4",
    },
    Example {
        name: "fusion_keeps_the_order_of_failures",
        passes: "simplify,specialise,fusion",
        source: "List.sum (List.map (fn n -> 9223372036854775807 / n) [1, 1, 0])",
        ending: "division by zero at example.ls:1:49",
    },
    Example {
        name: "fusion_finishes_a_producer_that_can_fail",
        passes: "simplify,specialise,fusion",
        source: "List.contains 6 (List.map (fn n -> 6 / n) [1, 0])",
        ending: "division by zero at example.ls:1:38",
    },
    Example {
        name: "fusion_adds_up_nested_loops",
        passes: "simplify,specialise,fusion,unpack,ranges",
        source: "List.length [x | x <- [1 ... 4], y <- [x ... 4], y % x == 0]",
        ending: "8",
    },
    Example {
        name: "fusion_puts_off_a_failure_until_nested_loops_end",
        passes: "simplify,specialise,fusion",
        source: "List.sum [9223372036854775807 / y | x <- [1, 0], y <- [1, x]]",
        ending: "division by zero at example.ls:1:31",
    },
    Example {
        name: "cursors_walk_a_text_by_its_codes",
        passes: "simplify,specialise,cursors",
        source: "List.count (fn c -> c >= \"é\") (Str.chars \"aé😀\")",
        ending: "2",
    },
    Example {
        name: "cursors_leave_a_list_that_is_kept",
        passes: "simplify,cursors",
        source: "List.length (List.drop 1 (Str.codes \"abc\"))",
        ending: "2",
    },
    Example {
        name: "rests_become_offsets",
        passes: "simplify,rests,unpack",
        source: "let rec count text <- switch text => | \"a\" ^ rest -> 1 + count rest | _ -> 0 end
let main <- count \"aab\"",
        ending: "2",
    },
    Example {
        name: "rests_leave_a_text_that_grows",
        passes: "simplify,rests,unpack",
        source: "let rec turn text <- switch text => | \"a\" ^ rest -> turn (rest ^ \"b\") | _ -> text end
let main <- turn \"aac\"",
        ending: "\"cbb\"",
    },
    Example {
        name: "unpack_follows_a_state_through_nested_loops",
        passes: "simplify,unpack",
        source: "let rec inner n (a, b) <- if n == 0 then (a, b) else inner (n - 1) (b, a + b)
let rec outer n state <- if n == 0 then state else outer (n - 1) (inner n state)
let main <- fst (outer 4 (0, 1))",
        ending: "55",
    },
    Example {
        name: "ranges_bound_a_counter_by_the_size_of_memory",
        passes: "simplify,ranges",
        source: "let rec score n xs <- switch xs => | [] -> n * 100 | x :: rest -> score (if x then n + 2 else n - 1) rest end
let main <- score 0 [true, false]",
        ending: "100",
    },
    Example {
        name: "unpack_keeps_a_loop_state_in_parts",
        passes: "simplify,unpack",
        source: "let rec fib n unused (a, b) <- if n == 0 then (a, b) else fib (n - 1) unused (b, a + b)
let main <- fst (fib 10 \"\" (0, 1))",
        ending: "55",
    },
    Example {
        name: "base_cases_are_tested_by_the_caller",
        passes: "simplify,base-cases",
        source: "let rec ways n <- if n < 2 then 1 else ways (n - 1) + ways (n - 2)\nlet main <- ways 10",
        ending: "89",
    },
    Example {
        name: "sinking_builds_a_value_where_it_is_used",
        passes: "simplify,sinking",
        source: "let rec f n <- bind last <- [Some n] in if n == 0 then last else f (n - 1)
let main <- f 3 == [Some 0]",
        ending: "true",
    },
    Example {
        name: "ranges_remove_checks_in_a_bounded_loop",
        passes: "simplify,ranges",
        source: "let rec hash n sum <- if n == 0 then sum else hash (n - 1) ((sum * 31 + n) % 1009)
let main <- hash 3 0",
        ending: "928",
    },
    Example {
        name: "ranges_keep_a_check_that_can_fail",
        passes: "simplify,ranges",
        source: "let rec grow n x <- if n == 0 then x else grow (n - 1) (x * 2)\nlet main <- grow 63 1",
        ending: "integer overflow at example.ls:1:59",
    },
    Example {
        name: "constant_data_is_built_once",
        passes: "simplify,constant-data",
        source: "let rec f n <- if n == 0 then 0 else bind table <- [1, 2, 3] in List.length (n :: table) + f (n - 1)
let main <- f 2",
        ending: "8",
    },
];

fn check(example: &Example) -> Checked {
    Program::new("example.ls", example.source).check()
}

#[test]
fn each_pass_does_what_its_snapshots_show() {
    for example in EXAMPLES {
        let checked = check(example);
        let core = checked.core.as_ref().unwrap_or_else(|| panic!("{}", checked.messages()));
        let program = transpile::compile(core, example.passes.parse().unwrap()).unwrap();
        let shown = format!("{}\n\n--- with passes: {}\n{program}", example.source, example.passes);
        insta::assert_snapshot!(example.name, shown);
    }
}

#[test]
fn the_examples_end_rightly_with_any_one_pass_and_with_all() {
    let checked: Vec<_> = EXAMPLES.iter().map(check).collect();
    let programs: Vec<_> = checked.iter().collect();
    let single = Passes::NAMES.map(|name| Target::Node(name.parse().unwrap()));
    let mut faults = Vec::new();
    for target in Target::USUAL.into_iter().chain(single) {
        for (example, end) in EXAMPLES.iter().zip(target.run(&programs)) {
            let ending = format!("{}{}", end.stdout, end.stderr);
            if ending.trim_end() != example.ending {
                faults.push(format!("{} in {target:?}: {ending}", example.name));
            }
        }
    }
    assert_no_faults(&faults);
}
