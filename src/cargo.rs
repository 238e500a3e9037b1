//! Turns generated Rust into an executable, with Cargo, in a cache folder.
//!
//! The folder holds a copy of the runtime and is named for its contents, so the runtime is compiled
//! once for each version. A lock lets one build at a time use it.

use std::env;
use std::fs::{self, File};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

use crate::output::cannot_write;
use crate::report::{Outcome, Stop, reason};

const RUNTIME_SOURCES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/runtime_sources.rs"));

/// The runtime is this package's library, without the macros and so without the compiler. The
/// dependencies are those of runtime/Cargo.toml that are not optional.
const MANIFEST: &str = r#"[package]
name = "program"
edition = "2024"

[lib]
name = "lambdascript"
path = "runtime/lib.rs"

[[bin]]
name = "program"
path = "main.rs"

[dependencies]
floats = { path = "floats" }
stacker = "0.1.25"
unicode-normalization = "0.1.25"

[target.'cfg(unix)'.dependencies]
libc = "0.2.156"
psm = "0.1.7"

[lints.rust]
warnings = "allow"

[profile.release]
codegen-units = 1
lto = "fat"
panic = "abort"

[profile.tests]
inherits = "release"
codegen-units = 16
lto = "off"
opt-level = 1
panic = "unwind"

[workspace]
"#;

#[derive(Clone, Copy)]
pub enum Profile {
    Release,
    /// Quick to build, and a failure can be caught.
    Tests,
}

const FLOATS_MANIFEST: &str = r#"package = { name = "floats", edition = "2024" }
lib = { path = "lib.rs" }
"#;

/// The bytes of the executable whose `main.rs` is `source`.
pub fn build(source: &str, profile: Profile) -> Outcome<Vec<u8>> {
    // By default rustc follows no more than 128 types that hold each other.
    let source = &format!("#![recursion_limit = \"16384\"]\n{source}");
    let profile = match profile {
        Profile::Release => "--profile=release",
        Profile::Tests => "--profile=tests",
    };
    let mut hasher = DefaultHasher::new();
    (MANIFEST, RUNTIME_SOURCES).hash(&mut hasher);
    let folder = cache_folder()?.join(format!("{:016x}", hasher.finish()));
    let _lock = prepare(&folder, source).map_err(|error| cannot_write(&folder, &error))?;

    // Asking the registry is slow, and needless if Cargo has the packages already.
    let mut built = cargo(&folder, &[profile, "--offline"])?;
    if !built.status.success() && !String::from_utf8_lossy(&built.stderr).contains("not compile") {
        built = cargo(&folder, &[profile])?;
    }
    let Some(executable) = executable(&built) else {
        return Err(Stop::Problem(format!(
            "Cargo could not build the program in {}:\n{}",
            folder.display(),
            String::from_utf8_lossy(&built.stderr).trim_end()
        )));
    };
    fs::read(&executable).map_err(|error| {
        Stop::Problem(format!("cannot read {}: {}", executable.display(), reason(&error)))
    })
}

fn cache_folder() -> Outcome<PathBuf> {
    let variable = |name| env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
    let user_cache = || {
        let home_cache = || Some(env::home_dir()?.join(".cache"));
        variable("XDG_CACHE_HOME").or_else(|| variable("LOCALAPPDATA")).or_else(home_cache)
    };
    variable("LAMBDASCRIPT_CACHE")
        .or_else(|| Some(user_cache()?.join("lambdascript")))
        .and_then(|folder| std::path::absolute(folder).ok())
        .ok_or_else(|| Stop::Problem("there is no cache folder: set LAMBDASCRIPT_CACHE".to_owned()))
}

/// Writes the package, and gives the lock that guards it.
fn prepare(folder: &Path, source: &str) -> io::Result<File> {
    fs::create_dir_all(folder)?;
    let lock = File::create(folder.join("lock"))?;
    lock.lock()?;
    for (name, text) in RUNTIME_SOURCES {
        update(&folder.join(name), text)?;
    }
    update(&folder.join("floats/Cargo.toml"), FLOATS_MANIFEST)?;
    update(&folder.join("Cargo.toml"), MANIFEST)?;
    update(&folder.join("main.rs"), source)?;
    Ok(lock)
}

/// Leaves a file that is right untouched, as Cargo would compile it again.
fn update(path: &Path, text: &str) -> io::Result<()> {
    if fs::read(path).is_ok_and(|old| old == text.as_bytes()) {
        return Ok(());
    }
    path.parent().map_or(Ok(()), fs::create_dir_all)?;
    fs::write(path, text)
}

fn cargo(folder: &Path, flags: &[&str]) -> Outcome<Output> {
    Command::new("cargo")
        .args(["build", "--quiet", "--message-format=json-render-diagnostics"])
        .args(["--target-dir", "target"])
        .args(flags)
        .current_dir(folder)
        .stdin(Stdio::null())
        .output()
        .map_err(|error| {
            let reason = reason(&error);
            Stop::Problem(format!("cannot start `cargo`: {reason}; a native build needs Rust"))
        })
}

/// Where Cargo says that it put the executable, which depends on the user's configuration.
fn executable(built: &Output) -> Option<PathBuf> {
    let messages = String::from_utf8_lossy(&built.stdout);
    let path = |line| {
        let message: serde_json::Value = serde_json::from_str(line).ok()?;
        message["executable"].as_str().map(PathBuf::from)
    };
    messages.lines().find_map(path).filter(|_| built.status.success())
}
