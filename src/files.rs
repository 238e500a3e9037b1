//! Reading source files, and remembering which were read: no output may replace one of them, and
//! `--watch` follows them all.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Component, Path, PathBuf};
use std::time::SystemTime;

use transpile::driver::Loader;
use transpile::source;
use walkdir::{DirEntry, WalkDir};

use crate::report::{Stop, reason};

#[derive(Debug, Default)]
pub struct Files {
    /// Also those that could not be read. Each is stamped before it is read, so no change is missed.
    inputs: Vec<(PathBuf, Option<Stamp>)>,
}

type Stamp = (SystemTime, u64);

#[derive(Debug)]
pub enum Unreadable {
    System { name: String, reason: String },
    Encoding(source::DecodeError),
}

impl From<Unreadable> for Stop {
    fn from(unreadable: Unreadable) -> Stop {
        Stop::Problem(match unreadable {
            Unreadable::System { name, reason } => format!("cannot read {name}: {reason}"),
            Unreadable::Encoding(error) => error.to_string(),
        })
    }
}

impl Files {
    /// The clean text of a file.
    pub fn read_path(&mut self, path: &Path) -> Result<String, Unreadable> {
        self.remember(path);
        decode(&path.to_string_lossy(), File::open(path))
    }

    pub fn read_standard_input(&mut self, name: &str) -> Result<String, Unreadable> {
        // The shell may have connected it to a file.
        self.remember(Path::new("/dev/stdin"));
        decode(name, Ok(io::stdin()))
    }

    pub fn remember(&mut self, path: &Path) {
        self.inputs.push((path.to_owned(), stamp(path)));
    }

    /// Whether `path` is an input, under any name.
    pub fn contains(&self, path: &Path) -> bool {
        let path = real_path(path);
        path.is_file() && self.inputs.iter().any(|(input, _)| real_path(input) == path)
    }

    pub fn have_changed(&self) -> bool {
        self.inputs.iter().any(|(path, then)| stamp(path) != *then)
    }
}

impl Loader for Files {
    fn read(&mut self, name: &str) -> Result<String, String> {
        self.read_path(Path::new(name)).map_err(|unreadable| match unreadable {
            Unreadable::System { reason, .. } => reason,
            Unreadable::Encoding(error) => error.to_string(),
        })
    }

    fn identity(&mut self, name: &str) -> String {
        fs::canonicalize(name).map_or(name.to_owned(), |real| real.to_string_lossy().into_owned())
    }
}

/// The `.ls` files under `folder`, in order. Links are not followed, and hidden folders and those
/// of build tools are left out.
pub fn sources_under(folder: &Path) -> impl Iterator<Item = Result<PathBuf, String>> + use<> {
    let is_searched = |entry: &DirEntry| {
        let name = entry.file_name().to_string_lossy();
        entry.depth() == 0 || !(name.starts_with('.') || name == "target" || name == "node_modules")
    };
    let entries = WalkDir::new(folder).sort_by_file_name().into_iter().filter_entry(is_searched);
    entries.filter_map(|entry| match entry {
        Ok(entry) => {
            let is_source = entry.path().extension().is_some_and(|extension| extension == "ls");
            (is_source && entry.file_type().is_file()).then(|| Ok(entry.into_path()))
        }
        Err(error) => Some(Err(error.to_string())),
    })
}

/// Absolute and without links, also if some of its folders do not exist yet.
pub fn real_path(path: &Path) -> PathBuf {
    let mut real = std::env::current_dir().unwrap_or_default();
    for step in path.components() {
        match step {
            Component::ParentDir => _ = real.pop(),
            _ => real.push(step),
        }
        real = fs::canonicalize(&real).unwrap_or(real);
    }
    real
}

fn stamp(path: &Path) -> Option<Stamp> {
    let metadata = fs::metadata(path).ok()?;
    Some((metadata.modified().ok()?, metadata.len()))
}

/// Reads just enough to see that a file is too large, so an endless one is refused too.
fn decode(name: &str, reader: io::Result<impl Read>) -> Result<String, Unreadable> {
    let mut bytes = Vec::new();
    reader
        .and_then(|reader| reader.take(source::MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes))
        .map_err(|error| Unreadable::System { name: name.to_owned(), reason: reason(&error) })?;
    source::decode(name, &bytes).map_err(Unreadable::Encoding)
}
