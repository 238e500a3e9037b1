//! Part of the crate that the test builds: holds our serde output to the twin's, and prints the twin's
//! verdicts as lines of JSON for `compare.mjs`.

pub use std::collections::BTreeMap;

use serde::de::DeserializeOwned;
pub use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

#[derive(Serialize, Deserialize)]
#[serde(tag = "tag", content = "value")]
pub enum Outcome<T, E> {
    Ok(T),
    Err(E),
}

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct IntText(pub i64);

impl TryFrom<String> for IntText {
    type Error = std::num::ParseIntError;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        text.parse().map(IntText)
    }
}

impl From<IntText> for String {
    fn from(number: IntText) -> String {
        number.0.to_string()
    }
}

#[derive(Serialize, Deserialize)]
pub struct DecimalText(pub String);

impl Default for DecimalText {
    fn default() -> Self {
        DecimalText("0".into())
    }
}

pub fn judge<Twin, Ours>(file: &str, index: usize, twins: &[Twin], ours: &[Ours])
where
    Twin: Serialize + DeserializeOwned,
    Ours: Serialize + DeserializeOwned,
{
    let written = serde_json::to_string(twins).unwrap();
    assert_eq!(serde_json::to_string(ours).unwrap(), written, "{file}: samples{index}");
    let mut readings = Vec::new();
    for value in serde_json::from_str::<Vec<Value>>(&written).unwrap() {
        for (damage, input) in [("none", value.clone())].into_iter().chain(damaged(&value)) {
            let input = input.to_string();
            let output = read::<Twin>(&input);
            assert_eq!(read::<Ours>(&input), output, "{file}: T{index} from {input}");
            readings.push(json!({ "damage": damage, "input": input, "output": output }));
        }
    }
    println!("{}", json!({ "file": file, "index": index, "written": written, "readings": readings }));
}

/// The value's JSON, or `None` if the input is refused.
fn read<T: Serialize + DeserializeOwned>(input: &str) -> Option<String> {
    serde_json::from_str::<T>(input).ok().map(|value| serde_json::to_string(&value).unwrap())
}

/// Each way to damage one place in `value`.
fn damaged(value: &Value) -> Vec<(&'static str, Value)> {
    let mut all = vec![("null", Value::Null), ("boolean", true.into())];
    let mut change = |damage, edit: &mut dyn FnMut(&mut Value)| {
        let mut copy = value.clone();
        edit(&mut copy);
        all.push((damage, copy));
    };
    if let Value::Object(object) = value {
        change("extra", &mut |copy| copy["an extra key"] = true.into());
        for (key, part) in object {
            change("missing", &mut |copy| drop(copy.as_object_mut().unwrap().remove(key)));
            for (damage, part) in damaged(part) {
                change(damage, &mut |copy| copy[key] = part.clone());
            }
        }
    }
    if let Value::Array(items) = value {
        for (index, item) in items.iter().enumerate().take(2) {
            for (damage, item) in damaged(item) {
                change(damage, &mut |copy| copy[index] = item.clone());
            }
        }
    }
    all
}
