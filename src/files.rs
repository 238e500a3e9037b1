//! Reading source files, and remembering which were read: no output may replace one of them, and
//! `--watch` follows them all.

use std::io::{self, Read};
use std::path::{Component, Path, PathBuf};

use transpile::driver::Loader;
use transpile::source;

use crate::report::{Stop, reason};
use crate::system::{self, Kind, Metadata};

/// Just enough to see that a file is too large, so an endless one is refused too.
const READ_LIMIT: usize = source::MAX_FILE_BYTES + 1;

#[derive(Debug, Default)]
pub struct Files {
    /// Also those that could not be read. Each is stamped before it is read, so no change is missed.
    inputs: Vec<(PathBuf, Option<Metadata>)>,
}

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
        decode(&path.to_string_lossy(), system::read_file(path, READ_LIMIT))
    }

    pub fn read_standard_input(&mut self, name: &str) -> Result<String, Unreadable> {
        self.read_standard_input_as_saved(name).map(|(text, _)| text)
    }

    /// The clean text, and the bytes that it came from.
    pub fn read_standard_input_as_saved(
        &mut self,
        name: &str,
    ) -> Result<(String, Vec<u8>), Unreadable> {
        // The shell may have connected it to a file.
        self.remember(Path::new("/dev/stdin"));
        let mut bytes = Vec::new();
        let read = system::standard_input().take(READ_LIMIT as u64).read_to_end(&mut bytes);
        Ok((decode(name, read.map(|_| bytes.clone()))?, bytes))
    }

    pub fn remember(&mut self, path: &Path) {
        self.inputs.push((path.to_owned(), stamp(path)));
    }

    /// Whether `path` is an input, under any name.
    pub fn contains(&self, path: &Path) -> bool {
        let path = real_path(path);
        system::is_file(&path) && self.inputs.iter().any(|(input, _)| real_path(input) == path)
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
        system::canonicalize(Path::new(name))
            .map_or(name.to_owned(), |real| real.to_string_lossy().into_owned())
    }
}

/// The `.ls` files under `folder`, in order. Links are not followed, and hidden folders and those
/// of build tools are left out.
pub fn sources_under(folder: &Path) -> impl Iterator<Item = Result<PathBuf, String>> + use<> {
    let is_searched = |path: &Path| {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        !(name.starts_with('.') || name == "target" || name == "node_modules")
    };
    let is_source = |path: &PathBuf| path.extension().is_some_and(|extension| extension == "ls");
    walk(folder, is_searched).filter(move |found| found.as_ref().map_or(true, is_source))
}

/// The files under `folder`, in order, without the files and folders that are not `wanted`. Links
/// are not followed. A folder that cannot be read gives a message, and the walk goes on.
fn walk<Wanted: Fn(&Path) -> bool>(
    folder: &Path,
    wanted: Wanted,
) -> impl Iterator<Item = Result<PathBuf, String>> + use<Wanted> {
    let mut waiting = vec![(folder.to_owned(), Kind::Folder)];
    std::iter::from_fn(move || {
        loop {
            match waiting.pop()? {
                (path, Kind::File) => return Some(Ok(path)),
                (path, Kind::Folder) => match system::list_folder(&path) {
                    Ok(mut entries) => {
                        entries.sort_by(|(a, _), (b, _)| b.cmp(a));
                        waiting.extend(entries.into_iter().filter(|(entry, _)| wanted(entry)));
                    }
                    Err(error) => {
                        return Some(Err(format!(
                            "cannot read {}: {}",
                            path.display(),
                            reason(&error)
                        )));
                    }
                },
                (_, Kind::Other) => {}
            }
        }
    })
}

/// Absolute and without links, also if some of its folders do not exist yet.
pub fn real_path(path: &Path) -> PathBuf {
    let mut real = system::working_folder().unwrap_or_default();
    for step in path.components() {
        match step {
            Component::ParentDir => _ = real.pop(),
            _ => real.push(step),
        }
        real = system::canonicalize(&real).unwrap_or(real);
    }
    real
}

fn stamp(path: &Path) -> Option<Metadata> {
    system::metadata(path).ok()
}

fn decode(name: &str, bytes: io::Result<Vec<u8>>) -> Result<String, Unreadable> {
    let bytes = bytes
        .map_err(|error| Unreadable::System { name: name.to_owned(), reason: reason(&error) })?;
    source::decode(name, &bytes).map_err(Unreadable::Encoding)
}
