mod released;
mod rewritten;
#[path = "../timing.rs"]
mod timing;
mod twin;

use timing::{compare, input, version};

fn main() {
    let text: String = input("parse");
    compare(
        "parse",
        [
            version("released", || released::parse(&text).unwrap()),
            version("rewritten", || rewritten::parse(&text).unwrap()),
            version("twin", || twin::parse(&text).unwrap()),
        ],
    );
    compare(
        "minify",
        [
            version("released", || released::minify(&text).unwrap()),
            version("rewritten", || rewritten::minify(&text).unwrap()),
            version("twin", || twin::minify(&text).unwrap()),
        ],
    );
}
