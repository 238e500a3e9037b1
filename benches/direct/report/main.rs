mod released;
mod rewritten;
#[path = "../timing.rs"]
mod timing;
mod twin;

use timing::{compare, input, version};

fn main() {
    let first: Vec<released::Sale> = input("report");
    let second: Vec<rewritten::Sale> = input("report");
    let direct: Vec<twin::Sale> = input("report");
    compare(
        "report",
        [
            version("released", || released::report(&first)),
            version("rewritten", || rewritten::report(&second)),
            version("twin", || twin::report(&direct)),
        ],
    );
}
