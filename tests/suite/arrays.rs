//! Arrays against a plain model, which copies at every change and keeps every old version.

use fastrand::Rng;
use transpile::optimise::Passes;

use crate::differential::overflow;
use crate::support::{Checked, Program, Target, assert_no_faults};

const PRELUDE: &str = "let digest a <- Array.fold (fn sum item -> (sum * 31 + item) % 1000003) (Array.length a) a
let rec on_the_way_down n a <- if n == 0 then (0, a) else
  bind (count, a) <- on_the_way_down (n - 1) (Array.update (n % Array.length a) ((+) 1) a) in (count + 1, a)
let rec on_the_way_up n a <- if n == 0 then a else
  bind b <- on_the_way_up (n - 1) a in Array.set (n % Array.length a) (a.[0] + n) b
let rec in_a_loop n a <- if n == 0 then a else in_a_loop (n - 1) (Array.set (n % Array.length a) n a)
let in_a_row index value a <- Array.update 1 (Array.set index value) (Array.repeat 2 a)
";

/// A program that makes many versions from each other and reads some, and what it must print.
fn script(seed: u64) -> (String, String) {
    let mut random = Rng::with_seed(seed);
    // Short arrays are copied, and long ones hand their items on.
    let length = [3, 40, 100, 200][seed as usize % 4];
    let mut versions = vec![Vec::from_iter(0..length)];
    let mut source =
        format!("{PRELUDE}let main <-\n  bind a0 <- Array.init {length} identity in\n");
    let (mut readings, mut expected) = (Vec::new(), Vec::new());
    for number in 1..=40 {
        let mut pick = |newest: u32| match random.u32(..100) < newest {
            true => versions.len() - 1,
            false => random.usize(..versions.len()),
        };
        let (from, other, read) = (pick(75), pick(0), pick(30));
        let mut items = versions[from].clone();
        let change = change(&mut random, &mut items, (other, &versions[other]));
        source += &format!("  bind a{number} <- {} in\n", change.replace('@', &format!("a{from}")));
        if number == 40 || random.u32(..4) == 0 {
            source += &format!("  bind r{number} <- digest a{read} in\n");
            readings.push(format!("r{number}"));
            expected.push(digest(&versions[read]));
        }
        versions.push(items);
    }
    expected.push(digest(&versions[40]));
    (format!("{source}  [{}, digest a40]\n", readings.join(", ")), format!("{expected:?}\n"))
}

fn digest(items: &[i64]) -> i64 {
    items.iter().fold(items.len() as i64, |sum, item| (sum * 31 + item) % 1_000_003)
}

/// Changes `items`, and returns the source that does so to the array `@`.
fn change(random: &mut Rng, items: &mut Vec<i64>, (number, other): (usize, &[i64])) -> String {
    let (length, value) = (items.len(), random.i64(0..1000));
    let (index, second, count) =
        (random.usize(..length), random.usize(..length), random.usize(1..40));
    match random.u32(..12) {
        0..3 => {
            items[index] = value;
            format!("Array.set {index} {value} @")
        }
        3 | 4 => {
            items.push(value);
            format!("Array.push {value} @")
        }
        5 => {
            items.swap(index, second);
            format!("Array.swap {index} {second} @")
        }
        6 => {
            items[index] += other[0];
            format!("Array.update {index} (fn item -> item + a{number}.[0]) @")
        }
        7 => {
            items.extend(&other[..2]);
            format!("Array.append @ (Array.slice 0 2 a{number})")
        }
        8 => {
            (1..=count).for_each(|n| items[n % length] += 1);
            format!("snd (on_the_way_down {count} @)")
        }
        9 => {
            let first = items[0];
            (1..=count).for_each(|n| items[n % length] = first + n as i64);
            format!("on_the_way_up {count} @")
        }
        10 => {
            (1..=count).rev().for_each(|n| items[n % length] = n as i64);
            format!("in_a_loop {count} @")
        }
        _ => {
            let row = random.usize(..2);
            items[index] = [items[index], value][row];
            format!("(in_a_row {index} {value} @).[{row}]")
        }
    }
}

fn assert_as_the_model(target: Target, count: u64, change: fn(String) -> String) {
    let scripts = Vec::from_iter((0..count).map(script));
    let check = |(source, _): &(String, String)| Program::new("versions.ls", source).check();
    let programs: Vec<Checked> = scripts.iter().map(check).collect();
    let ends = scripts.iter().zip(target.run_changed(&Vec::from_iter(&programs), change));
    let wrong = ends.filter(|((_, expected), end)| end.stdout != *expected);
    let describe =
        |((source, expected), end): (&(_, _), _)| format!("{source}{end}\nnot {expected}");
    assert_no_faults(&Vec::from_iter(wrong.map(describe)));
}

#[test]
fn the_evaluator_keeps_old_versions() {
    assert_as_the_model(Target::Eval, 8, |code| code);
}

#[test]
fn javascript_keeps_old_versions() {
    assert_as_the_model(Target::Node(Passes::ALL), 12, |code| code);
    assert_as_the_model(Target::Node(Passes::NONE), 4, |code| code);
}

#[test]
fn javascript_keeps_them_when_recursion_moves_to_the_heap() {
    assert_as_the_model(Target::Node(Passes::ALL), 4, overflow::before_each_recursion);
    assert_as_the_model(Target::Node(Passes::ALL), 12, overflow::after_each_recursion);
}

#[test]
fn rust_keeps_old_versions() {
    assert_as_the_model(Target::Rust(Passes::ALL), 8, |code| code);
}
