//! The stack guard, used as generated code uses it.

use std::hint::black_box;
use std::thread;

use lambdascript::catch;
use lambdascript::internal::{Func, List, Shared, stack};

fn on_small_thread(work: fn()) {
    thread::Builder::new().stack_size(64 * 1024).spawn(work).unwrap().join().unwrap();
}

/// Calls `bottom` from under `levels` frames of at least `BYTES`.
fn descend<const BYTES: usize>(levels: u64, bottom: &dyn Fn()) -> u64 {
    if stack::is_low() {
        return stack::grow("deep.ls:2:3", || descend::<BYTES>(levels, bottom));
    }
    let frame = black_box([0_u8; BYTES]);
    if levels == 0 {
        bottom();
        return 0;
    }
    descend::<BYTES>(levels - 1, bottom) + 1 + u64::from(black_box(&frame)[0])
}

#[test]
fn a_million_large_frames_fit_on_a_small_thread() {
    on_small_thread(|| assert_eq!(descend::<200>(1_000_000, &|| ()), 1_000_000));
}

#[test]
fn endless_recursion_is_caught_and_the_thread_goes_on() {
    on_small_thread(|| {
        let failure = catch(|| descend::<8192>(u64::MAX, &|| ())).unwrap_err();
        assert_eq!(failure.to_string(), "stack overflow at deep.ls:2:3");
        assert_eq!((failure.file(), failure.line(), failure.column()), ("deep.ls", 2, 3));
        assert_eq!(descend::<8>(300_000, &|| ()), 300_000);
    });
}

#[test]
fn small_frames_overflow_by_their_number_long_before_a_gibibyte() {
    fn endless(depth: &mut u64) {
        if stack::is_low() {
            return stack::grow("deep.ls:1:1", || endless(depth));
        }
        *depth += 1;
        endless(black_box(depth));
        black_box(());
    }
    let mut depth = 0;
    assert_eq!(catch(|| endless(&mut depth)).unwrap_err().kind(), "stack overflow");
    assert!((2_000_000..5_000_000).contains(&depth), "{depth}");
}

#[test]
#[cfg(target_os = "linux")]
fn a_loop_across_the_edges_of_segments_maps_them_once() {
    let page_faults = || {
        let status = std::fs::read_to_string("/proc/thread-self/stat").unwrap();
        let fields = status.rsplit_once(") ").unwrap().1;
        fields.split(' ').nth(7).unwrap().parse::<u64>().unwrap()
    };
    let trip = || assert_eq!(descend::<16384>(1500, &|| ()), 1500);
    descend::<8>(0, &|| {
        let start = page_faults();
        trip();
        let after_one = page_faults();
        (0..10).for_each(|_| trip());
        assert!(page_faults() - after_one < (after_one - start) / 2);
    });
}

#[test]
fn a_panic_that_is_no_failure_passes_through_segments_and_catch() {
    let bottom = || std::panic::resume_unwind(Box::new(7_i32));
    let outcome = std::panic::catch_unwind(|| catch(|| descend::<1024>(20_000, &bottom)));
    assert_eq!(outcome.unwrap_err().downcast_ref(), Some(&7_i32));
}

#[test]
fn deep_data_is_freed_on_a_small_thread() {
    #[derive(Clone)]
    #[expect(dead_code, reason = "the fields are only dropped")]
    enum Nest {
        End,
        Left(Shared<(Nest, List<Nest>)>),
        Hidden(Func<(), usize>),
    }
    on_small_thread(|| {
        let witness = std::rc::Rc::new(());
        let held = witness.clone();
        let mut nest = Nest::Hidden(Func::new(move |()| std::rc::Rc::strong_count(&held)));
        for level in 0..600_000 {
            nest = match level % 3 {
                0 => Nest::Left(Shared::new((nest, List::of([Nest::End])))),
                1 => Nest::Left(Shared::new((Nest::End, List::of([nest])))),
                _ => Nest::Hidden(Func::new(move |()| size_of_val(&nest))),
            };
        }
        drop(nest);
        assert_eq!(std::rc::Rc::strong_count(&witness), 1);
    });
}
