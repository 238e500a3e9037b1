//! Prints the least seconds that the calls take: `price` and then `with_discount`, for each size.

use std::hint::black_box;
use std::time::Instant;

mod prices {
    include!("prices.rs");
}

fn seconds(calls: i64, call: impl Fn(i64)) -> f64 {
    let start = Instant::now();
    (0..calls).for_each(call);
    start.elapsed().as_secs_f64()
}

fn main() {
    let numbers: Vec<i64> = std::env::args().skip(1).map(|it| it.parse().unwrap()).collect();
    let &[calls, rounds, few, many] = &numbers[..] else { panic!("give CALLS ROUNDS FEW MANY") };
    let lists = [few, many].map(prices::make);
    let mut least = [[f64::INFINITY; 2]; 2];
    for _ in 0..rounds {
        for (size, list) in lists.iter().enumerate() {
            let read = seconds(calls, |at| _ = black_box(prices::price(black_box(list), at % few)));
            let make =
                seconds(calls, |at| drop(black_box(prices::with_discount(black_box(list), at))));
            least[0][size] = least[0][size].min(read);
            least[1][size] = least[1][size].min(make);
        }
    }
    println!("{least:?}");
}
