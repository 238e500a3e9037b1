//! The runtime's own values, against plain models of them.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};

use lambdascript::internal::{Func, List, Shared, Str, text};

/// Strings share buffers, grow in place and remember a position, none of which may show.
#[test]
fn strings_that_share_buffers_behave_as_separate_ones() {
    let mut random = fastrand::Rng::with_seed(1);
    let pieces = ["", "a", "plain text, long enough", "é", " \u{85}🙂 x\u{2003}", "日本語"];
    let mut all: Vec<(Str, String)> =
        pieces.iter().map(|piece| (Str::literal(piece), piece.to_string())).collect();
    for _ in 0..20_000 {
        let [(left, left_model), (right, right_model)] =
            [(); 2].map(|()| &all[random.usize(..all.len())]);
        assert_eq!(text::equal(left, right), left_model == right_model);
        assert_eq!(text::compare(left, right), left_model.cmp(right_model) as i64);
        let (made, model) = match random.u8(..8) {
            0..4 if left.len() + right.len() < 600 => {
                (text::concat(left, right), format!("{left_model}{right_model}"))
            }
            4 => {
                let start = left.len() - left_model.trim_start().len();
                (text::rest(start as i64, left.clone()), left_model.trim_start().to_owned())
            }
            5 => (Str::from(&**left_model), left_model.clone()),
            _ => {
                let [from, to] = [(); 2].map(|()| random.i64(-2..text::length(left) + 3));
                let kept = left_model.chars().zip(0..).filter(|(_, at)| (from..to).contains(at));
                (text::slice(from, to, left), kept.map(|(scalar, _)| scalar).collect())
            }
        };
        assert_eq!((&*made, text::length(&made)), (&*model, model.chars().count() as i64));
        all.push((made, model));
        if all.len() > 30 {
            let (old, model) = all.swap_remove(random.usize(pieces.len()..all.len()));
            assert_eq!(&*old, model);
        }
    }
}

#[test]
fn lists_and_optional_cells_take_one_word() {
    assert_eq!(size_of::<List<Str>>(), size_of::<usize>());
    assert_eq!(size_of::<Option<Shared<i64>>>(), size_of::<usize>());
}

#[test]
fn a_closure_may_capture_what_is_strictly_aligned() {
    #[repr(align(64))]
    struct Aligned(String);
    let aligned = Aligned("kept".into());
    let function = Func::new(move |()| {
        let whole = &aligned;
        (std::ptr::from_ref(whole).addr() % 64, whole.0.len())
    });
    let copy = function.clone();
    drop(function);
    assert_eq!(copy.call(()), (0, 4));
}

#[test]
fn a_lent_callback_cannot_be_called_after_its_loan() {
    let calls = Cell::new(0);
    let kept = Func::scoped(&|step| calls.set(calls.get() + step), |function| {
        function.call(2);
        function
    });
    assert!(catch_unwind(AssertUnwindSafe(|| kept.call(5))).is_err());
    assert_eq!(calls.get(), 2);
}
