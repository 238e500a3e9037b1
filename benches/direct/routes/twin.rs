//! Dijkstra's algorithm in plain Rust.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

#[derive(serde::Deserialize)]
pub struct Road {
    from: usize,
    to: usize,
    minutes: i64,
}

pub fn travel_times(count: usize, roads: &[Road], start: usize) -> Vec<Option<i64>> {
    let mut exits = vec![Vec::new(); count];
    for road in roads {
        exits[road.from].push(road);
    }
    let mut best = vec![None; count];
    best[start] = Some(0);
    let mut queue = BinaryHeap::from([(Reverse(0), start)]);
    while let Some((Reverse(time), place)) = queue.pop() {
        if best[place] != Some(time) {
            continue;
        }
        for &&Road { to, minutes, .. } in &exits[place] {
            if best[to].is_none_or(|known| time + minutes < known) {
                best[to] = Some(time + minutes);
                queue.push((Reverse(time + minutes), to));
            }
        }
    }
    best
}
