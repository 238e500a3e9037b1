use lambdascript::lambdascript;

fn rate(_region: &str) -> f64 {
    0.2
}

lambdascript! {
    extern rate [str -> int]
    extern missing [int -> int]
    pub let tax region <- missing (rate region)
}

fn main() {
    let text = "ten";
    lambdascript!(#text + #absent);
}
