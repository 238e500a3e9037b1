#![deny(warnings)]

mod rules {
    lambdascript::lambdascript! {
        pub type Item = { name: str, price: int }
        pub type Tree 'a = | Leaf | Node (Tree 'a, 'a)
        pub let total items <- List.sum (List.map (fn item [Item] -> item.prize) items)
    }
}

mod half_typed {
    lambdascript::lambdascript! {
        pub let double n <- n * * 2
        pub let (low, high) <- (1, 2)
    }
}

use half_typed::{double, high};
use rules::{Item, Tree, total};

// None of these uses is an error of its own.
fn main() {
    let total = total(&[Item { name: "pen".into(), price: double(high()) }]);
    let _: Tree<i64> = Tree::Node(Tree::Leaf.into(), total);
}
