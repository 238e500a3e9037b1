mod released;
mod rewritten;
#[path = "../timing.rs"]
mod timing;
mod twin;

use timing::{compare, input, version};

fn main() {
    let first: Vec<released::Order> = input("review");
    let second: Vec<rewritten::Order> = input("review-rewritten");
    let direct: Vec<twin::Order> = input("review");
    compare(
        "review",
        [
            version("released", || Vec::from_iter(first.iter().map(released::review))),
            version("rewritten", || Vec::from_iter(second.iter().map(rewritten::review))),
            version("twin", || Vec::from_iter(direct.iter().map(twin::review))),
        ],
    );
}
