//! Reads included and imported files, and makes Cargo watch them.
//!
//! Names are relative to the package's `Cargo.toml`, so failures show no path of the build machine.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use proc_macro2::TokenStream;
use quote::quote;
use transpile::driver::Loader;
use transpile::source::{MAX_FILE_BYTES, decode};

pub struct Files {
    package: PathBuf,
    read: Vec<PathBuf>,
}

impl Files {
    pub fn new() -> Files {
        let package = std::env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from);
        let package = package.or_else(|| std::env::current_dir().ok()).unwrap_or_default();
        Files { package, read: Vec::new() }
    }

    /// Those that have been read.
    pub fn names(&self) -> impl Iterator<Item = &Path> {
        self.read.iter().map(PathBuf::as_path)
    }

    /// Items that make rustc list every file that was read among the crate's sources.
    pub fn dependencies(&self) -> TokenStream {
        let paths = self.read.iter().map(|path| path.to_string_lossy());
        quote!(#(const _: () = { let _ = ::core::include_bytes!(#paths); };)*)
    }
}

impl Loader for Files {
    fn read(&mut self, name: &str) -> Result<String, String> {
        let path = self.package.join(name);
        let mut bytes = Vec::new();
        // One byte past the limit is enough for `decode` to refuse the file.
        File::open(&path)
            .and_then(|file| file.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes))
            .map_err(|error| error.to_string())?;
        self.read.push(path);
        decode(name, &bytes).map_err(|error| error.to_string())
    }

    fn identity(&mut self, name: &str) -> String {
        let path = self.package.join(name);
        path.canonicalize().unwrap_or(path).to_string_lossy().into_owned()
    }
}
