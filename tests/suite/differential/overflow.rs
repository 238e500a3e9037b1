//! Changes to generated JavaScript that make the engine's stack seem to run out.

/// How a recursion is entered from outside.
pub const GUARDED_CALL: &str = "  try {\n    return ";
const THROW: &str = "throw new RangeError('call stack size');";

/// So only the form of each function that keeps its stack on the heap runs.
pub fn before_each_recursion(code: String) -> String {
    replace_guards(&code, &format!("  try {{\n    {THROW}\n    return "))
}

/// So each recursion runs twice, and the first run must have changed nothing that the second can see.
pub fn after_each_recursion(code: String) -> String {
    replace_guards(&code, &format!("  try {{\n    ({{ set result(_) {{ {THROW} }} }}).result = "))
}

/// Other code starts in the same way, but does not try again.
fn replace_guards(code: &str, new: &str) -> String {
    let mut pieces = code.split(GUARDED_CALL);
    let mut changed = pieces.next().unwrap().to_owned();
    for piece in pieces {
        let handler = piece.split_once("} catch (error) {").map_or("", |(_, rest)| rest);
        let retries = handler.trim_start().starts_with("return $retry(");
        changed.extend([if retries { new } else { GUARDED_CALL }, piece]);
    }
    changed
}
