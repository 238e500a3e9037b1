//! Whatever the formatter accepts, it turns into text that parses and that it leaves as it is.
//! The first byte is skipped, so that the corpus of `front_end` serves here too.

#![no_main]

use transpile::source::{self, Sources};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(text) = source::decode("main.ls", bytes.get(1..).unwrap_or_default()) else { return };
    if let Some(formatted) = format(&text) {
        assert_eq!(format(&formatted).as_ref(), Some(&formatted));
    }
});

fn format(text: &str) -> Option<String> {
    let mut sources = Sources::default();
    let file = sources.add("main.ls", text);
    transpile::format::format(&sources, file).ok()
}
