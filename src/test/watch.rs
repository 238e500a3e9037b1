//! Decides when one run of a test has taken too much time or memory.

use std::cell::Cell;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use lambdascript_testing::Outcome;

use super::Progress;
use crate::system;

/// Recursion to the language's limits takes less, so this stops only data that grows without end.
const MOST_GIBIBYTES: u64 = 4;

pub struct Watch<'a> {
    time_limit: Duration,
    progress: &'a Progress,
    interrupt: Option<&'a AtomicBool>,
    start: Cell<Duration>,
    last_look: Cell<Duration>,
    /// At the first look in this run: an earlier test may have left the process large.
    first_bytes: Cell<Option<u64>>,
}

impl<'a> Watch<'a> {
    /// Asking the system for the memory in use is slow, so it is done no more often than this.
    pub const INTERVAL: Duration = Duration::from_millis(50);

    pub fn new(
        time_limit: Duration,
        progress: &'a Progress,
        interrupt: Option<&'a AtomicBool>,
    ) -> Self {
        let (start, last_look, first_bytes) = Default::default();
        Watch { time_limit, progress, interrupt, start, last_look, first_bytes }
    }

    pub fn restart(&self) {
        self.start.set(system::elapsed());
        self.last_look.set(self.start.get());
        self.first_bytes.set(None);
    }

    /// How the run ends, if it must be stopped now.
    pub fn verdict(&self, bytes_in_use: impl FnOnce() -> Option<u64>) -> Option<Outcome> {
        if self.interrupt.is_some_and(|it| it.load(Ordering::Relaxed)) {
            return Some(Outcome::Stopped("by Ctrl-C".into()));
        }
        let now = system::elapsed();
        if now - self.start.get() > self.time_limit {
            return Some(Outcome::out_of_time(self.time_limit));
        }
        if now - self.last_look.get() < Self::INTERVAL {
            return None;
        }
        self.last_look.set(now);
        self.progress.refresh();
        let bytes = bytes_in_use()?;
        let first = self.first_bytes.get().unwrap_or(bytes);
        self.first_bytes.set(Some(first));
        let reason = || format!("at {MOST_GIBIBYTES} GiB of memory, as it may never end");
        (bytes > first + (MOST_GIBIBYTES << 30)).then(|| Outcome::Stopped(reason()))
    }
}
