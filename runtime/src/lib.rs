/// Where the commands' build script finds these sources, which `lambdascript build` carries along.
#[doc(hidden)]
pub const SOURCE_FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/src");
