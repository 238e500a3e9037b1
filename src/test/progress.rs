//! One line on a terminal that says what a long run is doing, and is rewritten in place.

use std::cell::{Cell, RefCell};
use std::time::Duration;

use crate::system::{self, Stream};

/// A run that is over by then shows nothing.
const DELAY: Duration = Duration::from_millis(400);
const INTERVAL: Duration = Duration::from_millis(100);
/// A line that wrapped could not be rewritten, and hardly any terminal is narrower.
const WIDTH: usize = 72;
const ERASE_LINE: &str = "\r\x1b[K";

pub struct Progress {
    is_wanted: bool,
    text: RefCell<String>,
    /// When the line may next be written.
    due: Cell<Duration>,
    is_shown: Cell<bool>,
}

impl Progress {
    /// It shows nothing unless it is wanted, and standard error is a terminal that can erase a line.
    pub fn new(is_wanted: bool) -> Self {
        let can_erase = Stream::Error.is_terminal() && system::variable("TERM") != "dumb";
        Progress {
            is_wanted: is_wanted && can_erase,
            text: RefCell::default(),
            due: Cell::new(system::elapsed() + DELAY),
            is_shown: Cell::new(false),
        }
    }

    pub fn set(&self, text: String) {
        self.text.replace(text);
        self.refresh();
    }

    /// For work that is long, and cannot refresh the line.
    pub fn set_at_once(&self, text: String) {
        self.due.set(Duration::ZERO);
        self.set(text);
    }

    pub fn refresh(&self) {
        if self.is_wanted && system::elapsed() >= self.due.get() {
            _ = Stream::Error.write(&format!("{ERASE_LINE}{:.WIDTH$}", self.text.borrow()));
            self.due.set(system::elapsed() + INTERVAL);
            self.is_shown.set(true);
        }
    }

    /// Call this before writing anything else.
    pub fn erase(&self) {
        if self.is_shown.replace(false) {
            _ = Stream::Error.write(ERASE_LINE);
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.erase();
    }
}
