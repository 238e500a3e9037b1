//! Embeds the sources of the runtime and of the crate that it uses, so that `lambdascript build` needs
//! no checkout. Each says where its sources are, wherever Cargo has put that package.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

const CRATES: [(&str, &str); 2] =
    [("runtime", lambdascript::SOURCE_FOLDER), ("floats", lambdascript::FLOATS_SOURCE_FOLDER)];

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut table = String::from("&[\n");
    for (name, folder) in CRATES {
        // Cargo does not rebuild a crate when a checkout is moved, so there its answer can be stale.
        let in_checkout = env::current_dir()?.join(name).join("src");
        let root = if in_checkout.is_dir() { &in_checkout } else { Path::new(folder) };
        println!("cargo::rerun-if-changed={}", root.display());
        for file in files_under(root)? {
            let copy = Path::new(name).join(file.strip_prefix(root)?);
            writeln!(table, "({copy:?}, include_str!({file:?})),")?;
        }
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
