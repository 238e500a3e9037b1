mod released;
mod rewritten;
#[path = "../timing.rs"]
mod timing;
mod twin;

use timing::{compare, input, version};

fn main() {
    let first: Vec<released::Draft> = input("issue");
    let second: Vec<rewritten::Draft> = input("issue-rewritten");
    let direct: Vec<twin::Draft> = input("issue");
    compare(
        "issue",
        [
            version("released", || Vec::from_iter(first.iter().flat_map(released::issue))),
            version("rewritten", || Vec::from_iter(second.iter().flat_map(rewritten::issue))),
            version("twin", || Vec::from_iter(direct.iter().flat_map(twin::issue))),
        ],
    );
}
