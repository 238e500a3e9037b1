//! Running another program to its end.

use std::fmt;
use std::io::{Read, Seek, Write};
use std::process::Command;
use std::time::{Duration, Instant};

/// Far beyond what any test needs. It turns a hang into a failure that says what hung.
const PATIENCE: Duration = Duration::from_secs(900);

/// How a run ended, on any target.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Finished {
    /// `None` after a signal, or if the program could not be compiled.
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

pub trait Finish {
    /// A program that is not installed fails the test.
    fn finish_within(&mut self, patience: Duration, input: &[u8]) -> Finished;

    #[track_caller]
    fn finish_with_input(&mut self, input: impl AsRef<[u8]>) -> Finished {
        self.finish_within(PATIENCE, input.as_ref())
    }

    #[track_caller]
    fn finish(&mut self) -> Finished {
        self.finish_with_input("")
    }
}

impl Finish for Command {
    #[track_caller]
    fn finish_within(&mut self, patience: Duration, input: &[u8]) -> Finished {
        // Files, unlike pipes, never fill up and need no threads.
        let [mut stdin, stdout, stderr] = [(); 3].map(|()| tempfile::tempfile().unwrap());
        stdin.write_all(input).and_then(|()| stdin.rewind()).unwrap();
        self.stdin(stdin).stdout(stdout.try_clone().unwrap()).stderr(stderr.try_clone().unwrap());
        let mut child = match self.spawn() {
            Ok(child) => child,
            Err(error) => {
                panic!("cannot start {self:?} (scripts/test installs the tools): {error}")
            }
        };
        let start = Instant::now();
        while child.try_wait().unwrap().is_none() && start.elapsed() < patience {
            std::thread::sleep((start.elapsed() / 8).min(Duration::from_millis(50)));
        }
        let has_hung = child.try_wait().unwrap().is_none() && child.kill().is_ok();
        let status = child.wait().unwrap().code();
        let [stdout, mut stderr] = [stdout, stderr].map(|mut file| {
            let mut bytes = Vec::new();
            file.rewind().and_then(|()| file.read_to_end(&mut bytes)).unwrap();
            String::from_utf8_lossy(&bytes).into_owned()
        });
        if has_hung {
            stderr += &format!("no answer in {patience:?}");
        }
        Finished { status, stdout, stderr }
    }
}

impl Finished {
    pub(super) fn not_compiled(reason: String) -> Self {
        Finished { status: None, stdout: String::new(), stderr: reason }
    }

    /// Standard output, of a run that must have succeeded.
    #[track_caller]
    pub fn success(self) -> String {
        assert!(self.status == Some(0), "{self:#}");
        self.stdout
    }

    /// Standard error, of a run that must have ended with `status`.
    #[track_caller]
    pub fn failure(self, status: i32) -> String {
        assert!(self.status == Some(status), "expected exit {status}: {self:#}");
        self.stderr
    }
}

/// Long output is cut, except with `{:#}`.
impl fmt::Display for Finished {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.status {
            Some(status) => write!(formatter, "exit {status}")?,
            None => write!(formatter, "no exit status")?,
        }
        let most = if formatter.alternate() { 20_000 } else { 700 };
        for (name, text) in [("stdout", &self.stdout), ("stderr", &self.stderr)] {
            if !text.is_empty() {
                write!(formatter, "\n  {name}: {:.most$}", text.trim_end())?;
            }
        }
        Ok(())
    }
}
