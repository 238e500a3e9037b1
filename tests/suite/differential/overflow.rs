//! Changes to generated JavaScript that make the engine's stack seem to run out.

/// How a recursion is entered from outside.
pub const GUARDED_CALL: &str = "  try {\n    return ";
const THROW: &str = "throw new RangeError('call stack size');";

/// So only the form of each function that keeps its stack on the heap runs.
pub fn before_each_recursion(code: String) -> String {
    code.replace(GUARDED_CALL, &format!("  try {{\n    {THROW}\n    return "))
}

/// So each recursion runs twice, and the first run must have changed nothing that the second can see.
pub fn after_each_recursion(code: String) -> String {
    code.replace(
        GUARDED_CALL,
        &format!("  try {{\n    ({{ set result(_) {{ {THROW} }} }}).result = "),
    )
}
