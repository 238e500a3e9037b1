//! Times one loop of loops.ls beside its twin on a `Vec`, and prints its result and their ratio.

use std::hint::black_box;
use std::time::{Duration, Instant};

mod loops;

fn sieve(limit: usize) -> i64 {
    let (mut marks, mut count) = (vec![true; limit + 1], 0);
    for n in 2..=limit {
        if marks[n] {
            count += 1;
            let mut multiple = n * n;
            while multiple <= limit {
                marks[multiple] = false;
                multiple += n;
            }
        }
    }
    count
}

fn knapsack(capacity: usize) -> i64 {
    let mut best = vec![0; capacity + 1];
    for thing in 1..=200 {
        let (weight, value) = (thing * 37 % 401 + 1, (thing * 91 % 503) as i64);
        for room in (weight..capacity + 1).rev() {
            best[room] = best[room].max(best[room - weight] + value);
        }
    }
    best[capacity]
}

fn paths(size: usize) -> i64 {
    let mut table = vec![1; size * size];
    for y in 1..size {
        for x in 1..size {
            let at = y * size + x;
            table[at] = (table[at - 1] + table[at - size]) % 1_000_003;
        }
    }
    table[size * size - 1]
}

fn paths_in_rows(size: usize) -> i64 {
    let mut table = vec![vec![1; size]; size];
    for y in 1..size {
        for x in 1..size {
            table[y][x] = (table[y][x - 1] + table[y - 1][x]) % 1_000_003;
        }
    }
    table[size - 1][size - 1]
}

fn main() {
    let [name, size, rounds] = [1, 2, 3].map(|index| std::env::args().nth(index).unwrap());
    let (ours, twin): (fn(i64) -> i64, fn(usize) -> i64) = match &*name {
        "sieve" => (loops::sieve, sieve),
        "knapsack" => (loops::knapsack, knapsack),
        "paths" => (loops::paths, paths),
        _ => (loops::paths_in_rows, paths_in_rows),
    };
    let size: usize = size.parse().unwrap();
    let expected = twin(size);
    let runs: [&dyn Fn() -> i64; 2] = [&|| ours(black_box(size as i64)), &|| twin(black_box(size))];
    let mut least = [Duration::MAX; 2];
    for _ in 0..rounds.parse().unwrap() {
        for (run, least) in runs.iter().zip(&mut least) {
            let start = Instant::now();
            assert_eq!(run(), expected);
            *least = start.elapsed().min(*least);
        }
    }
    println!("{expected} {}", least[0].div_duration_f64(least[1]));
}
