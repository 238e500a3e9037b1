//! What the tests share: the commands, scratch folders, and ways to run programs on each target.

mod jsc;
pub mod node;
mod process;
mod program;
pub mod rustc;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use tempfile::TempDir;

pub use self::process::{Finish, Finished};
pub use self::program::{Checked, Program, Target};
pub use self::rustc::{Build, libraries};

/// The root of the repository.
pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// The target folder of every Cargo build that a test starts, so that they share their dependencies.
pub fn scratch_target() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("target")
}

pub fn cargo() -> Command {
    let mut command = Command::new(env!("CARGO"));
    command.env("CARGO_TARGET_DIR", scratch_target()).env("CARGO_PROFILE_DEV_DEBUG", "false");
    command.env("CARGO_TERM_COLOR", "never");
    command
}

pub fn lambdascript() -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lambdascript"));
    command.env("LAMBDASCRIPT_CACHE", Path::new(env!("CARGO_TARGET_TMPDIR")).join("cache"));
    command
}

pub fn ls2js() -> Command {
    Command::new(env!("CARGO_BIN_EXE_ls2js"))
}

/// The files with one of these extensions, at any depth under a folder of the repository, sorted.
pub fn files_under(folder: impl AsRef<Path>, extensions: &[&str]) -> Vec<PathBuf> {
    let mut files = Vec::new();
    for entry in fs::read_dir(root().join(folder)).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() && !path.ends_with("target") && !path.ends_with("node_modules") {
            files.extend(files_under(&path, extensions));
        } else if extensions.iter().any(|wanted| path.extension() == Some(wanted.as_ref())) {
            files.push(path);
        }
    }
    files.sort();
    files
}

/// Fails with all the faults at once.
#[track_caller]
pub fn assert_no_faults(faults: &[String]) {
    assert!(faults.is_empty(), "{} faults:\n\n{}\n", faults.len(), faults.join("\n\n"));
}

/// A temporary folder outside the repository, removed when it is dropped.
pub struct Folder(TempDir);

impl Folder {
    pub fn new() -> Self {
        Folder(tempfile::tempdir().unwrap())
    }

    pub fn with(files: &[(&str, &str)]) -> Self {
        let folder = Folder::new();
        for (name, text) in files {
            folder.write(name, text);
        }
        folder
    }

    pub fn path(&self) -> &Path {
        self.0.path()
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> PathBuf {
        let path = self.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(&path, contents).unwrap();
        path
    }

    #[track_caller]
    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path().join(name)).unwrap()
    }

    /// Runs `command` here, to its end.
    #[track_caller]
    pub fn run(&self, mut command: Command, arguments: &[&str]) -> Finished {
        command.args(arguments).current_dir(self.path()).finish()
    }
}
