#![deny(warnings)]

lambdascript::lambdascript! {
    pub let first list <- switch list => | head :: _ -> head + 0 end
}

#[allow(deprecated)]
fn main() {
    lambdascript::lambdascript!(switch 1 => | _ -> 1 | 0 -> 2 end);
}
