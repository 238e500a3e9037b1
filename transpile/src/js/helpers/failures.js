// How a run ends badly.
//
// No helper uses a regular expression: V8 aborts if it has to compile one with the stack nearly full.

/**
 * @param {string} kind
 * @param {string} position
 */
export function $failure(kind, position) {
  const failure = new Error(`${kind} at ${position}`);
  return Object.assign(failure, { name: "LambdaScriptFailure", kind, position });
}

/**
 * Whether the engine ran out of stack. Firefox says so with an `InternalError`.
 * @param {any} error
 */
export function $isOverflow(error) {
  return error instanceof RangeError
    ? error.message.includes("call stack size")
    : error?.name === "InternalError";
}

/**
 * Turns the engine's own limits into failures, and leaves any other error as it is.
 * @param {any} error
 * @param {string} position
 */
export function $explain(error, position) {
  if ($isOverflow(error)) return $failure("stack overflow", position);
  return error?.message === "Invalid string length" ? $failure("out of memory", position) : error;
}

/**
 * Ends a program with a failure. Outside Node it is thrown on, for the console to show.
 * @param {any} error
 * @param {"message" | "stack"} detail
 */
export function $exit(error, detail) {
  if (error?.name !== "LambdaScriptFailure" || !globalThis.process) throw error;
  console.error(error[detail]);
  globalThis.process.exitCode = 3;
}

/**
 * Adds a line to the page of `--format html`, as text.
 * @param {string} line
 * @param {string} id
 */
export function $display(line, id) {
  document.getElementById(id)?.append(line, "\n");
}
