//! Random values of a file's types, each written twice: in LambdaScript and for the twin.

use super::declarations::{File, Type};

const VALUES_OF_A_TYPE: usize = 3;

/// Ascending, as are the keys.
const INTEGERS: [i64; 5] = [-9_007_199_254_740_991, -1, 0, 2_147_483_648, 9_007_199_254_740_991];
const KEYS: [&str; 8] = ["", "10", "9", "__proto__", "a\"\\", "constructor", "\u{fb01}", "😀"];

type Both = [String; 2];

fn same(text: impl ToString) -> Both {
    [text.to_string(), text.to_string()]
}

fn joined(parts: &[Both]) -> Both {
    [0, 1].map(|side| Vec::from_iter(parts.iter().map(|it| &*it[side])).join(", "))
}

fn text(text: &str) -> Both {
    [format!("{text:?}"), format!("{text:?}.into()")]
}

impl File {
    /// Adds `samples0`, `samples1` and so on, and the twin's `run`.
    pub(super) fn values(&mut self) {
        self.twin += "pub fn run(file: &str) {\n";
        for index in 0..self.declarations.len() {
            let values = [(); VALUES_OF_A_TYPE].map(|()| self.value(&Type::Declared(index), 3));
            let [ours, twins] = joined(&values);
            self.source += &format!("pub let samples{index} () <- [{ours}]\n");
            self.twin += &format!("judge(file, {index}, &[{twins}], &ours::samples{index}(()));\n");
        }
        self.twin += "}";
    }

    /// Some of `all`, in their order; none once the value is deep.
    fn some<T: Copy>(&mut self, all: &[T], depth: u32) -> Vec<T> {
        all.iter().copied().filter(|_| depth > 0 && self.random.usize(..all.len()) < 2).collect()
    }

    fn value(&mut self, ty: &Type, depth: u32) -> Both {
        let inner = depth.saturating_sub(1);
        match ty {
            Type::Unit => same("()"),
            Type::Bool => same(self.random.bool()),
            Type::Int => same(format!("({})", self.pick(&INTEGERS))),
            Type::IntText => {
                let number = self.pick(&[i64::MIN + 1, -7, 0, 1 << 53, i64::MAX]);
                [format!("({number})"), format!("IntText({number})")]
            }
            Type::Float => same(self.pick(&["0.0", "(-1.5)", "0.1", "1.0e21", "5.0e-324"])),
            Type::Str => text(self.pick(&KEYS)),
            Type::Decimal => {
                let digits = self.pick(&["0", "19.99", "-0.001", "12345678901234567890.123"]);
                [format!("({digits}d)"), format!("DecimalText({digits:?}.into())")]
            }
            Type::Date => {
                let (year, month, day) = self.pick(&[(1, 1, 1), (2024, 2, 29), (9999, 12, 31)]);
                let [_, twin] = text(&format!("{year:04}-{month:02}-{day:02}"));
                [format!("(Date.make {year} {month} {day})"), twin]
            }
            Type::Instant => {
                let (millis, written) = self.pick(&[
                    (-1_i64, "1969-12-31T23:59:59.999Z"),
                    (1_709_208_000_000, "2024-02-29T12:00:00.000Z"),
                ]);
                let [_, twin] = text(written);
                [format!("(Instant.from_millis ({millis}))"), twin]
            }
            Type::Option(_) if depth == 0 || self.random.u32(..3) == 0 => same("None"),
            Type::Option(part) => self.value(part, depth).map(|it| format!("(Some({it}))")),
            Type::List(part) | Type::Array(part) => {
                let items = self.some(&[(); 3], depth).into_iter();
                let [ours, twin] = joined(&Vec::from_iter(items.map(|()| self.value(part, inner))));
                let convert = if matches!(ty, Type::Array(_)) { "Array.from_list " } else { "" };
                [format!("({convert}[{ours}])"), format!("vec![{twin}]")]
            }
            Type::Pair(parts) => joined(&parts.each_ref().map(|it| self.value(it, inner)))
                .map(|it| format!("({it})")),
            Type::Result(parts) => {
                let (name, side) = self.pick(&[("Ok", 0), ("Err", 1)]);
                let [ours, twin] = self.value(&parts[side], inner);
                [format!("({name} {ours})"), format!("Outcome::{name}({twin})")]
            }
            Type::Set => {
                let items = self.some(&INTEGERS, depth);
                [format!("(Set.from_list {items:?})"), format!("vec!{items:?}")]
            }
            Type::Map(part) | Type::Object(part) => {
                let keys = self.some(&KEYS, depth).into_iter();
                let entry =
                    |key| joined(&[text(key), self.value(part, inner)]).map(|it| format!("({it})"));
                let [ours, twin] = joined(&Vec::from_iter(keys.map(entry)));
                [format!("(Map.from_list [{ours}])"), format!("[{twin}].into()")]
            }
            &Type::Declared(index) => self.declared_value(index, inner),
        }
    }

    fn declared_value(&mut self, index: usize, depth: u32) -> Both {
        let members = self.declarations[index].members.clone();
        if self.declarations[index].is_record {
            let field = |(name, ty): &(String, Vec<Type>)| {
                self.value(&ty[0], depth).map(|it| format!("{name}: {it}"))
            };
            let [ours, twin] = joined(&Vec::from_iter(members.iter().map(field)));
            return [format!("{{ {ours} }}"), format!("T{index} {{ {twin} }}")];
        }
        let (name, payload) = self.pick(&members);
        let parts = Vec::from_iter(payload.iter().map(|it| self.value(it, depth)));
        let [ours, twin] =
            joined(&parts).map(|it| if it.is_empty() { it } else { format!("({it})") });
        [format!("({name} {ours})"), format!("T{index}::{name}{twin}")]
    }
}
