mod released;
mod rewritten;
#[path = "../timing.rs"]
mod timing;
mod twin;

use timing::{compare, input, version};

fn main() {
    for task in ["words", "long"] {
        let pairs: Vec<(String, String)> = input(task);
        let all = |distance: fn(&str, &str) -> i64| {
            Vec::from_iter(pairs.iter().map(|(a, b)| distance(a, b)))
        };
        compare(
            task,
            [
                version("released", || all(released::levenshtein)),
                version("rewritten", || all(rewritten::levenshtein)),
                version("twin", || all(twin::levenshtein)),
            ],
        );
    }
    let (old, new): (String, String) = input("diff");
    compare(
        "diff",
        [
            version("released", || released::diff(&old, &new)),
            version("rewritten", || rewritten::diff(&old, &new)),
            version("twin", || twin::diff(&old, &new)),
        ],
    );
    let text: String = input("csv");
    compare(
        "csv",
        [
            version("released", || released::csv(&text).unwrap()),
            version("rewritten", || rewritten::csv(&text).unwrap()),
            version("twin", || twin::csv(&text).unwrap()),
        ],
    );
}
