//! How the compiler reaches files, which it cannot read itself.

use std::path::{Component, Path, PathBuf};

/// Finds and reads imported files.
pub trait Loader {
    /// The clean text of the file with this name, or why it cannot be had.
    fn read(&mut self, name: &str) -> Result<String, String>;

    /// The name of the file that `path` means, when it is written in the file named `importer`.
    fn resolve(&mut self, importer: &str, path: &str) -> String {
        let mut resolved = PathBuf::new();
        let joined = Path::new(importer).parent().unwrap_or(Path::new("")).join(path);
        for component in joined.components() {
            match component {
                Component::CurDir => {}
                Component::ParentDir if resolved.file_name().is_some() => drop(resolved.pop()),
                other => resolved.push(other),
            }
        }
        resolved.to_string_lossy().into_owned()
    }

    /// Equal for all names of one file, so that it is checked once however it is reached.
    fn identity(&mut self, name: &str) -> String {
        self.resolve("", name)
    }
}

/// Files held in memory, as pairs of a name and a text.
#[derive(Clone, Copy, Debug, Default)]
pub struct MemoryLoader<'a>(pub &'a [(&'a str, &'a str)]);

impl Loader for MemoryLoader<'_> {
    fn read(&mut self, name: &str) -> Result<String, String> {
        let file = self.0.iter().find(|(known, _)| *known == name);
        file.map(|(_, text)| text.to_string()).ok_or_else(|| "there is no such file".into())
    }
}
