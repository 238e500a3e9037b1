use lambdascript::lambdascript;

fn main() {
    let _: i64 = lambdascript!(if true then 1 else "one" ^ "two");
    let _ = lambdascript!((lenght [1], 1 + true));
    let _ = lambdascript!(let x = 1 in x);
    let _ = lambdascript!(1 +);
    let _ = lambdascript!(#(1 + 2));
}
