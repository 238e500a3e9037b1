mod released;
mod rewritten;
#[path = "../timing.rs"]
mod timing;
mod twin;

use timing::{compare, input, version};

fn main() {
    let first: Vec<released::Form> = input("check");
    let second: Vec<rewritten::Form> = input("check");
    let direct: Vec<twin::Form> = input("check");
    compare(
        "check",
        [
            version("released", || Vec::from_iter(first.iter().map(released::check))),
            version("rewritten", || Vec::from_iter(second.iter().map(rewritten::check))),
            version("twin", || Vec::from_iter(direct.iter().map(twin::check))),
        ],
    );
}
