//! The spellings of `rename_all`, which give the same names as serde's derive does.
//!
//! serde takes a field to be in `snake_case` and a constructor in `PascalCase`, and changes the case
//! of ASCII letters only. So in `snake_case` the constructor `HTTPError` is `h_t_t_p_error`.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spelling {
    Lower,
    Upper,
    Pascal,
    Camel,
    Snake,
    ScreamingSnake,
    Kebab,
    ScreamingKebab,
}

pub const SPELLINGS: [(&str, Spelling); 8] = [
    ("lowercase", Spelling::Lower),
    ("UPPERCASE", Spelling::Upper),
    ("PascalCase", Spelling::Pascal),
    ("camelCase", Spelling::Camel),
    ("snake_case", Spelling::Snake),
    ("SCREAMING_SNAKE_CASE", Spelling::ScreamingSnake),
    ("kebab-case", Spelling::Kebab),
    ("SCREAMING-KEBAB-CASE", Spelling::ScreamingKebab),
];

impl Spelling {
    pub fn of_field(self, name: &str) -> String {
        match self {
            Spelling::Lower | Spelling::Snake => name.to_owned(),
            Spelling::Upper | Spelling::ScreamingSnake => name.to_ascii_uppercase(),
            Spelling::Pascal => {
                name.split('_').map(|word| with_first(word, char::to_ascii_uppercase)).collect()
            }
            Spelling::Camel => {
                with_first(&Spelling::Pascal.of_field(name), char::to_ascii_lowercase)
            }
            Spelling::Kebab => name.replace('_', "-"),
            Spelling::ScreamingKebab => name.to_ascii_uppercase().replace('_', "-"),
        }
    }

    pub fn of_constructor(self, name: &str) -> String {
        match self {
            Spelling::Lower => name.to_ascii_lowercase(),
            Spelling::Upper => name.to_ascii_uppercase(),
            Spelling::Pascal => name.to_owned(),
            Spelling::Camel => with_first(name, char::to_ascii_lowercase),
            Spelling::Snake
            | Spelling::ScreamingSnake
            | Spelling::Kebab
            | Spelling::ScreamingKebab => {
                let mut words = String::new();
                for (offset, letter) in name.char_indices() {
                    words.extend((offset > 0 && letter.is_uppercase()).then_some('_'));
                    words.push(letter.to_ascii_lowercase());
                }
                self.of_field(&words)
            }
        }
    }
}

fn with_first(word: &str, change: fn(&char) -> char) -> String {
    let mut letters = word.chars();
    letters.next().iter().map(change).chain(letters).collect()
}
