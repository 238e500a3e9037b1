use lambdascript::lambdascript;

lambdascript! { pub let largest a b <- max a b }
lambdascript! { pub let distinct numbers [[float]] <- Set.from_list numbers }
lambdascript! { pub type Row = { cells: (int, int, int, int, int, int, int, int, int, int, int, int, int) } }
lambdascript! { pub type Who = { self: int, self_: int } }
lambdascript! { #[derive(Default)] pub type Empty = | Empty }

fn main() {}
