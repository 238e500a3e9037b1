mod released;
mod rewritten;
#[path = "../timing.rs"]
mod timing;
mod twin;

use timing::{compare, input, version};

fn main() {
    let (count, first, start): (i64, Vec<released::Road>, i64) = input("times");
    let (_, second, _): (i64, Vec<rewritten::Road>, i64) = input("times");
    let (_, direct, _): (i64, Vec<twin::Road>, i64) = input("times");
    compare(
        "times",
        [
            version("released", || released::travel_times(count, &first, start)),
            version("rewritten", || rewritten::travel_times(count, &second, start)),
            version("twin", || twin::travel_times(count as usize, &direct, start as usize)),
        ],
    );
}
