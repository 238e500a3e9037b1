//! Safe code does not crash where the host also grows or switches stacks.

use std::hint::black_box;
use std::thread;

use corosensei::{Coroutine, CoroutineResult};

use crate::rules::{sum, under};

/// A buffer that is freed once the thread runs leaves a gap, so new stacks lie above the thread's own.
fn below_a_gap(work: fn()) {
    let buffer = black_box(vec![0_u8; 512 << 20]);
    let thread = thread::Builder::new().stack_size(2 << 20).spawn(move || {
        drop(buffer);
        work();
    });
    thread.unwrap().join().unwrap();
}

/// The host's own recursion, with `bottom` at its end.
fn host_depth(levels: i64, bottom: fn() -> i64) -> i64 {
    stacker::maybe_grow(64 << 10, 1 << 20, || match levels {
        0 => bottom(),
        _ => 1 + black_box(host_depth(levels - 1, bottom)),
    })
}

#[test]
fn a_callback_may_grow_the_stack_and_call_back_in() {
    below_a_gap(|| {
        assert_eq!(under(|_| host_depth(200_000, || 0), 50_000), 250_000);
        assert_eq!(under(|_| host_depth(200_000, || sum(100_000)), 50_000), 5_000_300_000);
    });
}

#[test]
fn deep_recursion_runs_in_a_coroutine() {
    below_a_gap(|| {
        let mut coroutine = Coroutine::<(), (), i64>::new(|_, ()| sum(200_000));
        assert_eq!(coroutine.resume(()).as_return(), Some(20_000_100_000));
    });
}

#[test]
fn coroutines_may_be_suspended_inside_callbacks_and_end_in_any_order() {
    below_a_gap(|| {
        let mut coroutines = [100_000, 10, 200_000].map(|depth| {
            Coroutine::<i64, (), i64>::new(move |yielder, _| under(|_| yielder.suspend(()), depth))
        });
        for coroutine in &mut coroutines {
            assert_eq!(coroutine.resume(0), CoroutineResult::Yield(()));
            assert_eq!(sum(200_000), 20_000_100_000);
        }
        let results = coroutines.map(|mut coroutine| coroutine.resume(1).as_return());
        assert_eq!(results, [100_001, 11, 200_001].map(Some));
        assert_eq!(sum(200_000), 20_000_100_000);
    });
}
