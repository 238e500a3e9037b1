//! Times the Rust versions of a task. `benches/direct.mjs` writes the inputs and reads the lines.

use std::hint::black_box;
use std::time::Instant;
use std::{env, fs};

use serde::Serialize;
use serde::de::DeserializeOwned;

pub fn input<T: DeserializeOwned>(name: &str) -> T {
    serde_json::from_str(&fs::read_to_string(format!("{name}.json")).unwrap()).unwrap()
}

/// One way to do a task.
pub struct Version<'a> {
    name: &'static str,
    result: serde_json::Value,
    run: Box<dyn Fn() + 'a>,
}

/// `DIRECT_ONLY` names one version to run alone, for a profiler.
pub fn version<'a, T: Serialize>(
    name: &'static str,
    task: impl Fn() -> T + 'a,
) -> Option<Version<'a>> {
    env::var("DIRECT_ONLY").map_or(true, |only| only == name).then(|| Version {
        name,
        result: serde_json::to_value(task()).unwrap(),
        run: Box::new(move || drop(black_box(task()))),
    })
}

/// Prints the result and the least time of each version, as a line of JSON. They take turns.
pub fn compare<const N: usize>(task: &str, versions: [Option<Version>; N]) {
    let rounds: usize = env::args().nth(1).map_or(1, |rounds| rounds.parse().unwrap());
    let mut timed = Vec::from_iter(versions.into_iter().flatten().map(|it| (it, f64::INFINITY)));
    for _ in 0..rounds {
        for (version, least) in &mut timed {
            let start = Instant::now();
            (version.run)();
            *least = least.min(start.elapsed().as_secs_f64());
        }
    }
    for (Version { name, result, .. }, seconds) in timed {
        let line =
            serde_json::json!({ "task": task, "name": name, "seconds": seconds, "result": result });
        println!("{line}");
    }
}
