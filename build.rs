//! Embeds the runtime's sources, so that `lambdascript build` needs no checkout.
//!
//! The runtime says where its sources are, wherever Cargo has put that package.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // Cargo does not rebuild the runtime when a checkout is moved, so there its answer can be stale.
    let in_checkout = env::current_dir()?.join("runtime/src");
    let root =
        if in_checkout.is_dir() { &in_checkout } else { Path::new(lambdascript::SOURCE_FOLDER) };
    println!("cargo::rerun-if-changed={}", root.display());
    let mut table = String::from("&[\n");
    for file in files_under(root)? {
        writeln!(table, "({:?}, include_str!({file:?})),", file.strip_prefix(root)?)?;
    }
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("runtime_sources.rs"), table + "]")?)
}

fn files_under(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.is_dir() {
            files.extend(files_under(&path)?);
        } else if path.extension().is_some_and(|extension| extension == "rs" || extension == "md") {
            files.push(path);
        }
    }
    files.sort();
    Ok(files)
}
