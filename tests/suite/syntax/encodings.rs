//! Files as people save them.

use transpile::source::decode;

use crate::support::{Folder, lambdascript};

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

/// Outside its strings, `text` has spaces only at the starts of lines and around `<-`.
fn variants(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let (marked, windows) = (format!("\u{feff}{text}"), text.replace('\n', "\r\n"));
    vec![
        ("plain", text.into()),
        ("UTF-8 mark", marked.clone().into()),
        ("UTF-16 LE with CRLF", utf16(&format!("\u{feff}{windows}"), u16::to_le_bytes)),
        ("UTF-16 BE", utf16(&marked, u16::to_be_bytes)),
        ("CRLF", windows.into()),
        ("CR", text.replace('\n', "\r").into()),
        ("tabs", text.replace("\n ", "\n\t").into()),
        ("no-break spaces", text.replace(" <- ", "\u{a0}<-\u{202f}").into()),
        ("no final line end", text.trim_end().into()),
    ]
}

#[test]
fn every_way_of_saving_gives_the_same_value() {
    let folder = Folder::new();
    for (name, bytes) in variants("// é\nlet größe <- \"a\nb😀\"\nlet main <-\n größe // last\n")
    {
        folder.write("my café/a file.ls", bytes);
        let finished = folder.run(lambdascript(), &["run", "my café/a file.ls"]);
        assert_eq!(finished.success(), "\"a\\nb😀\"\n", "{name}");
    }
}

#[test]
fn every_way_of_saving_gives_the_same_position() {
    let folder = Folder::new();
    for (name, bytes) in variants("let a <- )\nlet b <-\n (\"é😀\", ])\n") {
        folder.write("a.ls", bytes);
        let messages = folder.run(lambdascript(), &["check", "a.ls"]).failure(1);
        assert!(
            messages.contains("a.ls:1:10\n") && messages.contains("a.ls:3:9\n"),
            "{name}: {messages}"
        );
    }
}

#[test]
fn other_encodings_are_named() {
    for (bytes, expected) in [
        (
            b"1 +\r\n \"caf\xe9\"".to_vec(),
            "a.ls:2:6: the byte 0xE9 is not UTF-8; the file seems to be in a legacy encoding such as Windows-1252",
        ),
        (b"\"\xef\xf0\xe8\xe2\xe5\xf2\"".to_vec(), "Windows-1251"),
        (utf16("1 + 2", u16::to_le_bytes), "UTF-16 without a byte-order mark"),
        (utf16("1 + 2", u16::to_be_bytes), "UTF-16 without a byte-order mark"),
        (b"\xff\xfe1\0\x3d".to_vec(), "marked as UTF-16, but is damaged"),
        (b"\xff\xfe\x3d\xd81\0".to_vec(), "marked as UTF-16, but is damaged"),
        (b"\xff\xfe\0\x001\0\0\0".to_vec(), "UTF-32"),
        (b"\x89PNG\r\n\x1a\n\0\0".to_vec(), "binary file"),
    ] {
        let message = decode("a.ls", &bytes).unwrap_err().to_string();
        assert!(message.contains(expected), "{message}");
    }
}
