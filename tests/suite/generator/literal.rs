//! Literals, often from where Rust and JavaScript differ by nature.

use super::{Code, Generator};

/// Where a back end changes representation, and where a product or a sum begins to.
const EDGES: [i64; 9] =
    [1 << 15, 46_341, 1 << 30, 1 << 31, 1 << 32, 94_906_266, 3_037_000_500, 1 << 53, 1 << 62];

const FLOATS: [&str; 16] = [
    "0.0",
    "1.0",
    "0.5",
    "1.5",
    "2.5",
    "0.1",
    "3.0",
    "0.49999999999999994",
    "1.0e21",
    "1.0e-7",
    "123456.789",
    "9007199254740993.0",
    "9223372036854775808.0",
    "1.7976931348623157e308",
    "5.0e-324",
    "2147483648.5",
];

const TEXTS: [&str; 22] = [
    "",
    "",
    "a",
    "b",
    "ab",
    "a,b",
    ",",
    " a ",
    "é",
    "😀",
    "a😀b",
    "\\u{FF5E}",
    "ßİΣ",
    "\\n",
    "\\\"\\\\",
    "\\0\\u{7f}\\u{85}",
    "\\u{FEFF}",
    "12",
    "-7",
    "1.5e3",
    "9223372036854775808",
    "${x}</script>",
];

impl Generator {
    pub(super) fn integer(&mut self) -> Code {
        let number = match self.random.u32(..100) {
            _ if self.dares(1) => self.pick(&[i64::MAX, i64::MAX - 1, -i64::MAX, i64::MIN]),
            0..70 => self.random.i64(-2..=6),
            70..82 => self.random.i64(-100..=300),
            82..97 => (self.pick(&EDGES) + self.random.i64(-2..=2)) * self.pick(&[1, 1, -1]),
            _ => self.random.i64(..) >> self.random.u32(1..60),
        };
        match number {
            i64::MIN => Code::Loose(format!("-{} - 1", i64::MAX)),
            0.. => Code::Atom(number.to_string()),
            _ if self.chance(50) => Code::Atom(format!("~{number}")),
            _ => Code::Loose(number.to_string()),
        }
    }

    pub(super) fn integer_pattern(&mut self) -> Code {
        match self.random.u32(..10) {
            0 => Code::Loose("-1".to_owned()),
            1 => Code::Atom(self.pick(&EDGES).to_string()),
            _ => Code::Atom(self.random.u32(..4).to_string()),
        }
    }

    pub(super) fn float(&mut self) -> Code {
        match self.random.u32(..20) {
            0 => Code::Atom(self.pick(&["Math.nan", "Math.inf"]).to_owned()),
            1..5 => Code::Loose(format!("-{}", self.pick(&FLOATS))),
            _ => Code::Atom(self.pick(&FLOATS).to_owned()),
        }
    }

    pub(super) fn text(&mut self) -> Code {
        let choices = self.pick(&[5, TEXTS.len()]);
        Code::Atom(format!("\"{}\"", self.pick(&TEXTS[..choices])))
    }
}
