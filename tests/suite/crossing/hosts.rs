//! The callers of a random library. They spell its types and values as the two guides say.

use super::library::{Library, Route, Way};
use super::types::{Type, Types, Value};

pub fn with_rust_caller(library: &Library, code: &str) -> String {
    let rust = Rust { types: &library.types, argument: None, owner: None };
    let calls = library.routes.iter().map(|&Route { value: number, way }| {
        let (ty, value) = &library.values[number];
        let lend = if is_lent(ty) { "&" } else { "" };
        let through =
            |name| format!("see_{number}({lend}{name}_{number}({lend}make_{number}(())))");
        let call = match (way, ty) {
            (Way::Written, Type::Function(..)) => {
                format!("see_{number}({})", rust.closure(ty, value))
            }
            (Way::Written, _) => {
                let (spelled, value) = (rust.owned(ty), rust.value(ty, value));
                format!("{{ let x: {spelled} = {value}; see_{number}({lend}x) }}")
            }
            (Way::Echoed, _) => through("echo"),
            (Way::ThroughCallback, _) => format!("via_{number}(|x| echo_{number}(x))"),
            (Way::Generic, _) => through("same"),
        };
        format!("println!(\"{{}}\", {call});\n")
    });
    format!("{code}\n#[allow(unused)]\npub fn main() {{\n{}}}", String::from_iter(calls))
}

pub fn with_javascript_caller(library: &Library, code: &str) -> String {
    let calls = library.routes.iter().map(|&Route { value: number, way }| {
        let (ty, value) = &library.values[number];
        let through = |name| format!("m.see_{number}(m.{name}_{number}(m.make_{number}(null)))");
        let call = match way {
            Way::Written => {
                format!("m.see_{number}({})", javascript(&library.types, ty, value, None))
            }
            Way::Echoed => through("echo"),
            // A function's arguments are taken all at once, so `int -> 'a` would gain those of `'a`.
            Way::Generic if matches!(ty, Type::Declared(_, Some(it)) if matches!(**it, Type::Function(..))) => {
                through("echo")
            }
            Way::ThroughCallback => format!("m.via_{number}((x) => m.echo_{number}(x))"),
            Way::Generic => through("same"),
        };
        format!("console.log({call});\n")
    });
    let code = serde_json::to_string(code).unwrap();
    let import = format!("import(`data:text/javascript,${{encodeURIComponent({code})}}`)");
    format!("const m = await {import};\n{}", String::from_iter(calls))
}

/// A parameter for every arrow, and the result with its value.
fn arrows<'a>(
    mut ty: &'a Type,
    mut value: Option<&'a Value>,
) -> (Vec<&'a Type>, &'a Type, Option<&'a Value>) {
    let mut parameters = Vec::new();
    while let Type::Function(parameter, result) = ty {
        parameters.push(&**parameter);
        ty = result;
        value = if let Some(Value::Function(inner)) = value { Some(inner) } else { None };
    }
    (parameters, ty, value)
}

fn is_lent(ty: &Type) -> bool {
    matches!(ty, Type::List(_) | Type::Array(_) | Type::Declared(..)) || ty.to_string() == "str"
}

#[derive(Clone, Copy)]
struct Rust<'a> {
    types: &'a Types,
    /// What the parameter stands for, inside a generic declaration.
    argument: Option<&'a Type>,
    /// The declaration in whose field this stands, outside any collection or function.
    owner: Option<usize>,
}

impl Rust<'_> {
    fn owned(self, ty: &Type) -> String {
        let parts = Vec::from_iter(ty.parts().into_iter().map(|part| self.owned(part))).join(", ");
        match ty {
            Type::Scalar(scalar) => scalar.rust.into(),
            Type::Parameter => self.owned(self.argument.unwrap()),
            Type::List(_) | Type::Array(_) => format!("Vec<{parts}>"),
            Type::Set(_) => format!("std::collections::BTreeSet<{parts}>"),
            Type::Map(..) => format!("std::collections::BTreeMap<{parts}>"),
            Type::Option(_) => format!("Option<{parts}>"),
            Type::Result(..) => format!("Result<{parts}>"),
            Type::Vector(_) => format!("({parts})"),
            Type::Declared(index, _) => format!("T{index}<{parts}>"),
            Type::Function(..) => {
                let (parameters, result, _) = arrows(ty, None);
                let parameters = Vec::from_iter(parameters.into_iter().map(|it| self.passed(it)));
                format!("std::rc::Rc<dyn Fn({}) -> {}>", parameters.join(", "), self.owned(result))
            }
        }
    }

    fn passed(self, ty: &Type) -> String {
        match ty {
            Type::List(element) | Type::Array(element) => format!("&[{}]", self.owned(element)),
            Type::Declared(..) => format!("&{}", self.owned(ty)),
            _ if is_lent(ty) => "&str".into(),
            _ => self.owned(ty),
        }
    }

    fn closure(self, ty: &Type, value: &Value) -> String {
        let (parameters, result, value) = arrows(ty, Some(value));
        let parameters = parameters.into_iter().map(|it| format!("_: {}", self.passed(it)));
        let (parameters, spelled) = (Vec::from_iter(parameters).join(", "), self.owned(result));
        let body = Rust { owner: None, ..self }.value(result, value.unwrap());
        format!("|{parameters}| -> {spelled} {{ {body} }}")
    }

    fn value(self, ty: &Type, value: &Value) -> String {
        match (ty, value) {
            (Type::Parameter, _) => {
                Rust { argument: None, owner: None, ..self }.value(self.argument.unwrap(), value)
            }
            (_, Value::Scalar([_, rust, _])) => (*rust).into(),
            (_, Value::Handle(number)) => format!("handle_{number}(())"),
            (_, Value::Function(_)) => {
                format!("(std::rc::Rc::new({}) as {})", self.closure(ty, value), self.owned(ty))
            }
            (_, Value::Made(constructor, parts)) => self.made(ty, *constructor, parts),
        }
    }

    fn made(self, ty: &Type, constructor: usize, parts: &[Value]) -> String {
        let actual = ty.with(self.argument);
        let inside = match &actual {
            Type::Declared(index, argument) => {
                Rust { argument: argument.as_deref(), owner: Some(*index), ..self }
            }
            Type::Option(_) | Type::Result(..) | Type::Vector(_) => self,
            _ => Rust { owner: None, ..self },
        };
        let types = self.types.parts_of(ty, constructor, parts.len());
        let parts =
            Vec::from_iter(types.iter().zip(parts).map(|(ty, part)| inside.value(ty, part)));
        let all = parts.join(", ");
        let made = match ty {
            Type::List(_) | Type::Array(_) => return format!("vec![{all}]"),
            Type::Set(_) => return format!("std::collections::BTreeSet::from([{all}])"),
            Type::Map(..) => return format!("std::collections::BTreeMap::from([{all}])"),
            Type::Option(_) if parts.is_empty() => return "None".into(),
            Type::Option(_) => return format!("Some({all})"),
            Type::Result(..) => return format!("{}({all})", ["Ok", "Err"][constructor]),
            Type::Declared(index, _) if self.types.declarations[*index].is_record => {
                let fields =
                    parts.iter().enumerate().map(|(at, part)| format!("f{index}_{at}: {part}, "));
                format!("T{index} {{ {} }}", String::from_iter(fields))
            }
            Type::Declared(index, _) if parts.is_empty() => {
                format!("T{index}::C{index}x{constructor}")
            }
            Type::Declared(index, _) => format!("T{index}::C{index}x{constructor}({all})"),
            _ => return format!("({all})"),
        };
        let is_owner =
            |part: &Type| matches!(part, Type::Declared(index, _) if Some(*index) == self.owner);
        if ty.any(&is_owner) { format!("lambdascript::Boxed::new({made})") } else { made }
    }
}

fn javascript(types: &Types, ty: &Type, value: &Value, argument: Option<&Type>) -> String {
    let (constructor, parts) = match (ty, value) {
        (Type::Parameter, _) => return javascript(types, argument.unwrap(), value, None),
        (_, Value::Scalar([.., spelled])) => return (*spelled).into(),
        (_, Value::Handle(number)) => return format!("m.handle_{number}(null)"),
        (_, Value::Function(_)) => {
            let (_, result, value) = arrows(ty, Some(value));
            let written = javascript(types, result, value.unwrap(), argument);
            let takes_more = matches!(result.with(argument), Type::Function(..));
            return if takes_more { written } else { format!("() => ({written})") };
        }
        (_, Value::Made(constructor, parts)) => (*constructor, parts),
    };
    let actual = ty.with(argument);
    let argument = if let Type::Declared(_, own) = &actual { own.as_deref() } else { argument };
    let declared = types.parts_of(ty, constructor, parts.len());
    let parts = declared.iter().zip(parts).map(|(ty, part)| javascript(types, ty, part, argument));
    let parts = Vec::from_iter(parts);
    let tagged = |tag: &str| match &parts[..] {
        [] => format!("{{ tag: \"{tag}\" }}"),
        [only] => format!("{{ tag: \"{tag}\", value: {only} }}"),
        _ => format!("{{ tag: \"{tag}\", value: [{}] }}", parts.join(", ")),
    };
    match ty {
        Type::Option(_) => parts.first().map_or("null", |content| content).into(),
        Type::Result(..) => tagged(["Ok", "Err"][constructor]),
        Type::Declared(index, _) if types.declarations[*index].is_record => {
            let fields =
                parts.iter().enumerate().map(|(at, part)| format!("f{index}_{at}: {part}, "));
            format!("{{ {} }}", String::from_iter(fields))
        }
        Type::Declared(index, _) => tagged(&format!("C{index}x{constructor}")),
        _ => format!("[{}]", parts.join(", ")),
    }
}
