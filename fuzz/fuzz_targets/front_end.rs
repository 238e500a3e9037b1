//! Any bytes, in any of the four languages, give well-typed Core or an error that can be shown.
//! The first byte picks the language: see `language`.

#![no_main]

use transpile::driver::{self, Language, MemoryLoader, Options};
use transpile::source::{self, Sources};
use transpile::{core, diagnostic, explain};

/// What a source can import. It can also import itself, as `main.ls`.
const IMPORTS: [(&str, &str); 3] = [
    (
        "tax.ls",
        "pub type Region = | North | South int  pub type Rate 'a = { region: Region, rate: 'a }
         type Secret = { key: str }  let key <- { key: \"k\" }  pub let rate _ <- key",
    ),
    ("broken.ls", "pub let x <- (1 +"),
    ("cycle.ls", "import Main <- \"main.ls\""),
];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((&choice, bytes)) = bytes.split_first() else { return };
    let Ok(text) = source::decode("main.ls", bytes) else { return };
    let mut sources = Sources::default();
    let root = sources.add("main.ls", &text);
    let options = Options {
        language: language(choice),
        embedded: choice == b'e',
        index: choice == b'i',
        trace: choice == b't',
        signatures: true,
        ..Default::default()
    };
    let checked = driver::check(&mut sources, root, &mut MemoryLoader(&IMPORTS), &options);

    let has_error = checked.diagnostics.iter().any(|found| found.is_error());
    assert_eq!(checked.program.is_none(), has_error, "a refusal comes with a message");
    diagnostic::render_all(&checked.diagnostics, &sources, false);
    for found in checked.diagnostics.iter().take(10) {
        diagnostic::to_json(found, &sources);
    }
    explain::inference(&checked.steps, &sources);
    if let Some(program) = &checked.program {
        core::verify(program).unwrap();
    }
    if let Some(index) = &checked.index {
        for offset in (0..text.len() as u32).step_by(text.len() / 8 + 1) {
            index.occurrence_at(root, offset).map(|found| index.describe(found.symbol));
            index.type_at(root, offset);
            index.names_in_scope(offset);
            index.fields_after(offset);
        }
    }
});

fn language(choice: u8) -> Language {
    match choice {
        b'm' => Language::MiniMl,
        b'b' => Language::Bella,
        b'j' | b'n' | b'z' | b'N' => Language::Jam {
            by_name: matches!(choice, b'n' | b'N'),
            lazy_cons: matches!(choice, b'z' | b'N'),
        },
        _ => Language::LambdaScript,
    }
}
