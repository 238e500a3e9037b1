//! Calls work.ls under an allocator that counts. Its argument names the check to make.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::RefCell;
use std::sync::Barrier;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::thread;

mod lazy;
mod work;

static BYTES: AtomicUsize = AtomicUsize::new(0);
static PEAK: AtomicUsize = AtomicUsize::new(0);
static ALLOCATIONS: AtomicUsize = AtomicUsize::new(0);

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

// SAFETY: every call is passed on unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        PEAK.fetch_max(BYTES.fetch_add(layout.size(), Relaxed) + layout.size(), Relaxed);
        ALLOCATIONS.fetch_add(1, Relaxed);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, memory: *mut u8, layout: Layout) {
        BYTES.fetch_sub(layout.size(), Relaxed);
        unsafe { System.dealloc(memory, layout) }
    }
}

fn main() {
    match &*std::env::args().nth(1).unwrap() {
        "many_calls" => many_calls(),
        "finished_thread" => finished_thread(),
        "large_call" => large_call(),
        "late_destructor" => late_destructor(),
        "other_sizes" => other_sizes(),
        "copies" => copies(),
        "lazy_lists" => lazy_lists(),
        "reuse" => reuse(),
        other => panic!("no check is named {other}"),
    }
}

fn many_calls() {
    const THREADS: usize = 8;
    let calls = |count: i64| {
        for call in 0..count {
            let outcome = lambdascript::catch(|| work::request(call % 1000, call % 50));
            assert_eq!(outcome.is_err(), call % 50 == 0);
        }
    };
    let barrier = Barrier::new(THREADS);
    let bytes_of_all = || {
        barrier.wait();
        let bytes = BYTES.load(Relaxed);
        barrier.wait();
        bytes
    };
    let work = || {
        calls(1000);
        let warm = bytes_of_all();
        calls(125_000);
        (warm, bytes_of_all())
    };
    thread::scope(|scope| {
        for worker in [(); THREADS].map(|()| scope.spawn(work)) {
            let (warm, after) = worker.join().unwrap();
            assert!(after <= warm + 1024, "{warm} bytes grew to {after}");
        }
    });
}

/// In bytes. Stack segments are mapped, so the allocator does not see them.
fn resident() -> usize {
    let pages = std::fs::read_to_string("/proc/self/statm").unwrap();
    pages.split(' ').nth(1).unwrap().parse::<usize>().unwrap() * 4096
}

fn on_small_thread(work: fn()) {
    thread::Builder::new().stack_size(256 * 1024).spawn(work).unwrap().join().unwrap();
}

fn finished_thread() {
    on_small_thread(|| assert_eq!(work::tree(1), 1));
    let (bytes, before) = (BYTES.load(Relaxed), resident());
    for _ in 0..8 {
        on_small_thread(|| assert_eq!(work::recurse(200_000), 20_000_100_006));
    }
    assert!(resident() < before + (4 << 20), "{before} resident bytes grew to {}", resident());
    on_small_thread(|| assert_eq!(work::tree(17) + work::request(1, 1), 131_077));
    assert!(PEAK.load(Relaxed) > 4 << 20);
    assert_eq!(BYTES.load(Relaxed), bytes);
}

fn large_call() {
    assert_eq!(work::request(1, 1), 6);
    let before = resident();
    assert_eq!(work::tree(21), 2_097_151);
    // A value that the host keeps holds its own pages, and no others.
    let count = work::counter(1000).unwrap();
    assert_eq!(work::recurse(900_000), 405_000_450_006);
    assert_eq!(work::tree(21), 2_097_151);
    assert!(PEAK.load(Relaxed) > 60 << 20);
    assert!(resident() < before + (28 << 20), "{before} resident bytes grew to {}", resident());

    let allocations = ALLOCATIONS.load(Relaxed);
    (0..100).for_each(|_| assert_eq!(work::tree(12) + count(0), 5095));
    assert_eq!(ALLOCATIONS.load(Relaxed), allocations);
}

/// A thread-local of the host's holds cells, and calls into the module, after the pool has ended.
fn late_destructor() {
    struct Last(Box<dyn Fn(i64) -> i64>);
    impl Drop for Last {
        fn drop(&mut self) {
            assert_eq!((self.0(1), work::request(1, 1), work::tree(10)), (5001, 6, 1023));
        }
    }
    thread_local!(static LAST: RefCell<Option<Last>> = const { RefCell::new(None) });
    on_small_thread(|| {
        LAST.take();
        let count = work::counter(5000).unwrap();
        assert_eq!(work::request(1, 1), 6);
        LAST.set(Some(Last(Box::new(move |n| count(n)))));
    });
}

fn other_sizes() {
    assert_eq!(work::tree(18), 262_143);
    let after_tree = BYTES.load(Relaxed);
    assert_eq!(work::list(300_000), 300_000);
    assert!(BYTES.load(Relaxed) < after_tree + after_tree / 4);
}

fn copies() {
    assert_eq!(work::copies(1000), 1000);
    assert!(PEAK.load(Relaxed) < 1 << 20);
}

fn lazy_lists() {
    lazy::main();
    let after_one = BYTES.load(Relaxed);
    lazy::main();
    assert_eq!(BYTES.load(Relaxed), after_one);
    assert!(PEAK.load(Relaxed) < 1 << 20);
}

/// Needs the unpooled runtime, in which every cell is an allocation.
fn reuse() {
    let allocations = |work: fn(i64) -> i64, rounds| {
        let before = ALLOCATIONS.load(Relaxed);
        work(rounds);
        ALLOCATIONS.load(Relaxed) - before
    };
    for work in [work::update_list, work::update_map, work::update_table] {
        assert!(allocations(work, 1) >= 100);
        assert_eq!(allocations(work, 50), allocations(work, 1));
    }
    assert!(allocations(work::append, 10_000) < 20);
}
