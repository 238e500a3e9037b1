//! Data of any depth crosses, and is cloned, compared, printed and dropped, on a small stack.

use std::fmt::Debug;
use std::hash::{BuildHasher, Hash, RandomState};

use lambdascript::lambdascript;

lambdascript! {
    pub type Chain 'a = | End 'a | Link (Chain 'a)
    pub type Nest = | Nest [Nest] | Keyed (Option (Map int Nest), int)

    let rec wrap count around value <- if count == 0 then value else wrap (count - 1) around (around value)
    pub let chain count <- wrap count Link (End 0)
    pub let nest count <-
      wrap (count / 2) (fn inner -> Nest [Keyed (Some (Map.singleton 1 inner), 0)]) (Nest [])
    pub let same_chain chain [Chain int] <- chain
    pub let same_nest nest [Nest] <- nest
    pub let same_list list [[int]] <- list
}

const DEPTH: i64 = 20_000;

fn on_a_small_stack(test: fn()) {
    std::thread::Builder::new().stack_size(256 * 1024).spawn(test).unwrap().join().unwrap();
}

fn exercise<T: Clone + Debug + Hash + Ord + lambdascript::boundary::json::Serialize>(
    value: &T,
    crossed: &T,
    other: &T,
) {
    assert!(value == crossed && value != other && *value == value.clone());
    assert!(value.cmp(crossed).is_eq() && value.partial_cmp(other) == Some(value.cmp(other)));
    let hasher = RandomState::new();
    assert_eq!(hasher.hash_one(value), hasher.hash_one(crossed));
    let levels = usize::try_from(DEPTH).unwrap();
    assert!(format!("{value:?}").matches('(').count() > levels);
    assert!(serde_json::to_string(value).unwrap().matches("tag").count() > levels);
}

#[test]
fn data_nests_through_boxes() {
    on_a_small_stack(|| exercise(&chain(DEPTH), &same_chain(&chain(DEPTH)), &chain(DEPTH + 1)));
}

#[test]
fn data_nests_through_collections() {
    on_a_small_stack(|| exercise(&nest(DEPTH), &same_nest(&nest(DEPTH)), &nest(DEPTH + 2)));
}

#[test]
fn a_long_list_crosses() {
    on_a_small_stack(|| {
        let list: Vec<_> = (0..1_000_000).collect();
        assert!(same_list(&list) == list);
    });
}
