//! Times compiled and direct Rust. `boundary.mjs` puts the compiled modules and the inputs beside it.
//!
//! Each line of output is the least seconds of the compiled version, and then of the direct one.

use std::fs::read_to_string;
use std::hint::black_box;
use std::time::Instant;

mod json_direct;
mod shop_direct;

include!("compiled.rs");

const ROUNDS: usize = 15;

fn compare<T: PartialEq>(compiled: impl Fn() -> T, direct: impl Fn() -> T) {
    assert!(compiled() == direct(), "the two versions disagree");
    let mut least = [f64::INFINITY; 2];
    for _ in 0..ROUNDS {
        for (least, task) in least.iter_mut().zip([&compiled as &dyn Fn() -> T, &direct]) {
            let start = Instant::now();
            drop(black_box(task()));
            *least = least.min(start.elapsed().as_secs_f64());
        }
    }
    println!("{} {}", least[0], least[1]);
}

fn main() {
    let document = &read_to_string("document.json").unwrap();
    let orders = read_to_string("orders.json").unwrap();
    let orders: Vec<shop::Order> = serde_json::from_str(&orders).unwrap();
    let calls: i64 = std::env::args().nth(1).unwrap().parse().unwrap();

    compare(|| json::parse(document).unwrap(), || json_direct::parse(document).unwrap());
    compare(|| json::minify(document).unwrap(), || json_direct::minify(document).unwrap());
    compare(
        || Vec::from_iter(orders.iter().map(shop::review)),
        || Vec::from_iter(orders.iter().map(shop_direct::review)),
    );
    let run = |step: fn(i64, i64) -> i64| (0..calls).fold(1, black_box(step));
    compare(|| run(numbers::step), || run(|seed, n| (seed * 31 + n) % 1_000_003));
}
