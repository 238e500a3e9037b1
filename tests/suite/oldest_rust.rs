//! No dependency needs a newer Rust than the one that we name. Clippy checks our own code.

use serde_json::Value;

use crate::support::{Finish, assert_no_faults, cargo, root};

/// Packages of the 2024 edition that name no Rust version, in the versions that have been built with
/// ours. Before you change one, run `cargo +1.89 check --workspace`.
const TRIED: &[&str] = &["lsp-server 0.10.0", "radix_trie 0.3.1", "rustyline 18.0.1"];

#[test]
fn every_locked_package_builds_with_it() {
    let version =
        |text: &str| Vec::from_iter(text.split('.').take(2).map(|it| it.parse::<u32>().unwrap()));
    let ours = version(env!("CARGO_PKG_RUST_VERSION"));
    let mut metadata = cargo();
    metadata.args(["metadata", "--format-version=1", "--locked", "--all-features"]);
    let metadata: Value =
        serde_json::from_str(&metadata.current_dir(root()).finish().success()).unwrap();
    let packages = metadata["packages"].as_array().unwrap();
    assert!(packages.iter().any(|package| package["name"] == "rustyline"));
    let fault = |package: &Value| {
        let name = format!("{} {}", package["name"].as_str()?, package["version"].as_str()?);
        match package["rust_version"].as_str() {
            Some(needed) => (version(needed) > ours).then(|| format!("{name} needs Rust {needed}")),
            None => (package["edition"] == "2024" && !TRIED.contains(&&*name))
                .then(|| format!("{name} names no Rust version, and has not been tried with ours")),
        }
    };
    assert_no_faults(&Vec::from_iter(packages.iter().filter_map(fault)));
}
