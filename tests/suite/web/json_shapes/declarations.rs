//! Random declarations with random options, each written twice: in LambdaScript and for serde's derive.

use fastrand::Rng;

const SPELLINGS: [&str; 8] = [
    "lowercase",
    "UPPERCASE",
    "PascalCase",
    "camelCase",
    "snake_case",
    "SCREAMING_SNAKE_CASE",
    "kebab-case",
    "SCREAMING-KEBAB-CASE",
];
/// Each starts with ASCII, as serde's derive panics on any other in `camelCase`.
const FIELDS: [&str; 6] = ["id", "first_name", "line_2", "userName", "is__ok", "größe_über"];
const CONSTRUCTORS: [&str; 5] = ["Cash", "GiftCard", "HTTPError", "V2", "Half_Open"];
const RENAMES: [&str; 7] = ["content-type", "__proto__", "toString", "", "é😀", "0", "a\"b\\"];
const TAGS: [&str; 4] = ["type", "kind", "$t", "valueOf"];
const CONTENTS: [&str; 3] = ["data", "the content", "__proto__"];

#[derive(Clone)]
pub enum Type {
    Unit,
    Bool,
    Int,
    /// An `int` under `#[json(string)]`.
    IntText,
    Float,
    Str,
    Decimal,
    Date,
    Instant,
    Option(Box<Type>),
    List(Box<Type>),
    Array(Box<Type>),
    Pair(Box<[Type; 2]>),
    Result(Box<[Type; 2]>),
    /// Of `int`s.
    Set,
    /// From `str`s.
    Map(Box<Type>),
    /// The same under `#[json(object)]`.
    Object(Box<Type>),
    Declared(usize),
}

pub struct Declaration {
    pub is_record: bool,
    /// Fields, which have one type each, or constructors.
    pub members: Vec<(String, Vec<Type>)>,
}

pub struct File {
    pub source: String,
    /// The twins, and a function `run` that has each value judged.
    pub twin: String,
    pub(super) random: Rng,
    pub(super) declarations: Vec<Declaration>,
}

/// What holds for a type that does not say otherwise.
struct Defaults {
    fields: Option<String>,
    constructors: Option<String>,
    tagging: Option<Tagging>,
}

#[derive(Clone)]
enum Tagging {
    External,
    Internal(&'static str),
    Adjacent(&'static str, &'static str),
}

impl Tagging {
    fn options(&self) -> String {
        match self {
            Tagging::External => "external".into(),
            Tagging::Internal(tag) => format!("tag = {tag:?}"),
            Tagging::Adjacent(tag, content) => format!("tag = {tag:?}, content = {content:?}"),
        }
    }
}

/// Nothing if there are no options.
fn attribute(start: &str, options: impl IntoIterator<Item = String>) -> String {
    let options: Vec<_> = options.into_iter().collect();
    if options.is_empty() { String::new() } else { format!("{start}({})] ", options.join(", ")) }
}

impl Type {
    /// In LambdaScript, and in the twin.
    pub fn written(&self) -> [String; 2] {
        let plain = |ours: &str, twin: &str| [ours.to_owned(), twin.to_owned()];
        let around = |ours: &str, twin: &str, parts: &[Type]| {
            let fill = |form: &str, side: usize| {
                let put = |form: String, it: &Type| form.replacen('_', &it.written()[side], 1);
                parts.iter().fold(form.to_owned(), put)
            };
            [fill(ours, 0), fill(twin, 1)]
        };
        let one = std::slice::from_ref;
        match self {
            Type::Unit => plain("ng", "()"),
            Type::Bool => plain("bool", "bool"),
            Type::Int => plain("int", "i64"),
            Type::IntText => plain("int", "IntText"),
            Type::Float => plain("float", "f64"),
            Type::Str => plain("str", "String"),
            Type::Decimal => plain("decimal", "DecimalText"),
            Type::Date => plain("Date", "String"),
            Type::Instant => plain("Instant", "String"),
            Type::Option(part) => around("(Option _)", "Option<_>", one(part)),
            Type::List(part) => around("[_]", "Vec<_>", one(part)),
            Type::Array(part) => around("(Array _)", "Vec<_>", one(part)),
            Type::Pair(parts) => around("(_, _)", "(_, _)", &**parts),
            Type::Result(parts) => around("(Result _ _)", "Outcome<_, _>", &**parts),
            Type::Set => plain("(Set int)", "Vec<i64>"),
            Type::Map(part) => around("(Map str _)", "Vec<(String, _)>", one(part)),
            Type::Object(part) => around("(Map str _)", "BTreeMap<String, _>", one(part)),
            Type::Declared(index) => [(); 2].map(|()| format!("T{index}")),
        }
    }

    fn has_default(&self) -> bool {
        use Type::{Date, Declared, Instant, Pair, Result, Unit};
        !matches!(self, Unit | Date | Instant | Pair(_) | Result(_) | Declared(_))
    }
}

impl File {
    pub fn new(seed: u64) -> Self {
        let (source, twin, random) = (String::new(), String::new(), Rng::with_seed(seed));
        let mut file = File { source, twin, random, declarations: Vec::new() };
        let (fields, constructors) = (file.spelling(), file.spelling());
        let tagging = file.tagging();
        let options = [
            fields.as_ref().map(|it| format!("rename_all_fields = {it}")),
            constructors.as_ref().map(|it| format!("rename_all_variants = {it}")),
            tagging.as_ref().map(Tagging::options),
        ];
        file.source = attribute("#![json", options.into_iter().flatten()) + "\n";
        let defaults = Defaults { fields, constructors, tagging };
        file.record(&defaults);
        for _ in 0..4 {
            if file.random.bool() { file.record(&defaults) } else { file.variant(&defaults) }
        }
        file.values();
        file
    }

    pub(super) fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.random.usize(..choices.len())].clone()
    }

    fn one_in(&mut self, count: u32) -> bool {
        self.random.u32(..count) == 0
    }

    fn spelling(&mut self) -> Option<String> {
        self.random.bool().then(|| format!("{:?}", self.pick(&SPELLINGS)))
    }

    fn tagging(&mut self) -> Option<Tagging> {
        let (tag, content) = (self.pick(&TAGS), self.pick(&CONTENTS));
        let all = [Tagging::External, Tagging::Internal(tag), Tagging::Adjacent(tag, content)];
        (!self.one_in(3)).then(|| self.pick(&all))
    }

    /// Some of `names`, made this declaration's own, each perhaps with a `rename`.
    fn members(&mut self, names: &[&str]) -> Vec<(String, Option<String>)> {
        let (mut names, mut renames) = (names.to_vec(), RENAMES);
        self.random.shuffle(&mut names);
        self.random.shuffle(&mut renames);
        names.truncate(self.random.usize(1..=names.len()));
        let suffix = self.declarations.len();
        let member = |(name, rename)| {
            (format!("{name}{suffix}"), self.one_in(4).then(|| format!("rename = {rename:?}")))
        };
        names.into_iter().zip(renames).map(member).collect()
    }

    /// One that is never `null`.
    fn solid_type(&mut self, depth: u32) -> Type {
        use Type::{Bool, Date, Decimal, Float, Instant, Int, Set, Str};
        let own = self.declarations.len();
        match self.random.u32(..if depth == 0 { 5 } else { 11 }) {
            0 | 1 if own > 0 => Type::Declared(self.random.usize(..own)),
            0..5 => self.pick(&[Bool, Int, Int, Float, Str, Str, Decimal, Date, Instant, Set]),
            5 => Type::List(self.any_type(depth - 1).into()),
            6 => Type::Array(self.any_type(depth - 1).into()),
            7 => Type::Map(self.any_type(depth - 1).into()),
            8 => Type::Pair([self.any_type(depth - 1), self.any_type(depth - 1)].into()),
            9 => Type::Result([self.solid_type(depth - 1), self.solid_type(depth - 1)].into()),
            _ => Type::List(Type::Declared(own).into()),
        }
    }

    fn any_type(&mut self, depth: u32) -> Type {
        match self.random.u32(..12) {
            0 => Type::Unit,
            1..4 => Type::Option(self.solid_type(depth).into()),
            _ => self.solid_type(depth),
        }
    }

    /// `ty` inside some of what `object` and `string` reach through.
    fn contained(&mut self, mut ty: Type) -> Type {
        if self.one_in(3) {
            ty = if self.random.bool() { Type::List(ty.into()) } else { Type::Array(ty.into()) };
        }
        if self.one_in(3) { Type::Option(ty.into()) } else { ty }
    }

    /// A field's type, with the options that belong to it.
    fn field_type(&mut self) -> (Type, Vec<String>) {
        let (is_object, is_text) = (self.one_in(4), self.one_in(5));
        let mut ty = match is_text {
            true => self.contained(Type::IntText),
            false => self.any_type(if is_object { 1 } else { 2 }),
        };
        // `object` would reach a map inside too.
        while is_object && ty.written()[0].contains("Map") {
            ty = self.any_type(1);
        }
        if is_object {
            ty = self.contained(Type::Object(ty.into()));
        }
        let options = [is_object.then(|| "object".into()), is_text.then(|| "string".into())];
        (ty, options.into_iter().flatten().collect())
    }

    fn record(&mut self, defaults: &Defaults) {
        let (mut ours, mut twin, mut members) = (String::new(), String::new(), Vec::new());
        for (name, rename) in self.members(&FIELDS) {
            let (ty, mut options) = self.field_type();
            let mut serde = Vec::from_iter(rename.clone());
            options.extend(rename);
            let has_default = ty.has_default() && self.one_in(3);
            options.extend(has_default.then(|| "default".into()));
            // A missing field reads as `null`, which serde allows only for an `Option`.
            serde.extend((has_default || matches!(ty, Type::Unit)).then(|| "default".into()));
            if matches!(ty, Type::Option(_)) && self.random.bool() {
                options.push("skip_none".into());
                serde.push("skip_serializing_if = \"Option::is_none\"".into());
            }
            let [our_type, twin_type] = ty.written();
            ours += &format!("  {}{name}: {our_type},\n", attribute("#[json", options));
            twin += &format!("{}{name}: {twin_type},\n", attribute("#[serde", serde));
            members.push((name, vec![ty]));
        }
        let strict = self.one_in(4).then(|| "deny_unknown_fields".to_owned());
        let bodies = [format!("{{\n{ours}}}"), twin];
        let declaration = Declaration { is_record: true, members };
        self.declare(declaration, &defaults.fields, [strict.clone(), strict], bodies);
    }

    fn variant(&mut self, defaults: &Defaults) {
        let own = self.tagging();
        let tagging = own.clone().or(defaults.tagging.clone());
        let tagging = tagging.unwrap_or(Tagging::Adjacent("tag", "value"));
        let records = (0..self.declarations.len()).filter(|&it| self.declarations[it].is_record);
        let records: Vec<_> = records.collect();
        let (mut ours, mut twin, mut members) = (String::new(), String::new(), Vec::new());
        for (name, rename) in self.members(&CONSTRUCTORS) {
            let payload = match (self.random.u32(..4), &tagging) {
                (0, _) => Vec::new(),
                (_, Tagging::Internal(_)) => vec![Type::Declared(self.pick(&records))],
                (1, _) => vec![self.any_type(1), self.any_type(1)],
                (2, _) => vec![Type::Option(self.solid_type(1).into())],
                _ => vec![self.solid_type(2)],
            };
            let [our_parts, twin_parts] = [0, 1].map(|side| {
                let parts = Vec::from_iter(payload.iter().map(|it| it.written()[side].clone()));
                if parts.is_empty() { String::new() } else { format!("({})", parts.join(", ")) }
            });
            ours += &format!("\n  | {}{name} {our_parts}", attribute("#[json", rename.clone()));
            twin += &format!("{}{name}{twin_parts},\n", attribute("#[serde", rename));
            members.push((name, payload));
        }
        let serde = (!matches!(tagging, Tagging::External)).then(|| tagging.options());
        let options = [own.as_ref().map(Tagging::options), serde];
        let declaration = Declaration { is_record: false, members };
        self.declare(declaration, &defaults.constructors, options, [ours, twin]);
    }

    fn declare(
        &mut self,
        declaration: Declaration,
        default_spelling: &Option<String>,
        [our_option, twin_option]: [Option<String>; 2],
        [ours, twin]: [String; 2],
    ) {
        let own = self.spelling();
        let rename_all = |spelling: &String| format!("rename_all = {spelling}");
        let json = attribute("#[json", own.iter().map(rename_all).chain(our_option));
        let spelling = own.as_ref().or(default_spelling.as_ref());
        let serde = attribute("#[serde", spelling.map(rename_all).into_iter().chain(twin_option));
        let index = self.declarations.len();
        let keyword = if declaration.is_record { "struct" } else { "enum" };
        self.source += &format!("{json}\npub type T{index} = {ours}\n");
        self.source += &format!("pub let echo{index} value [T{index}] <- value\n");
        self.twin += &format!("#[derive(Serialize, Deserialize)] {serde}");
        self.twin += &format!("{keyword} T{index} {{ {twin} }}\n");
        self.declarations.push(declaration);
    }
}
