// How a run ends badly.
//
// No helper uses a regular expression: V8 aborts if it has to compile one with the stack nearly full.

/** Stands for the name of the program's own file, which the compiler fills in. */
export const $file = "";

/**
 * @param {string} kind
 * @param {string} at `FILE:LINE:COLUMN`, with no FILE where that is `$file`.
 */
export function $failure(kind, at) {
  const position = at[0] === ":" ? $file + at : at;
  const failure = new Error(`${kind} at ${position}`);
  return Object.assign(failure, { name: "LambdaScriptFailure", kind, position });
}

/**
 * Whether the engine ran out of stack. V8 and JavaScriptCore say so in one way, and Firefox in another.
 * @param {any} error
 */
export function $isOverflow(error) {
  return error instanceof RangeError
    ? error.message.includes("call stack size")
    : error?.message === "too much recursion";
}

/**
 * Turns the engine's own limits into failures, and leaves any other error as it is.
 * @param {any} error
 * @param {string} position
 */
export function $explain(error, position) {
  if ($isOverflow(error)) return $failure("stack overflow", position);
  // What V8, Firefox and JavaScriptCore say of a string that is too long.
  const tooLong = ["Invalid string length", "allocation size overflow", "Out of memory"];
  return tooLong.includes(error?.message) ? $failure("out of memory", position) : error;
}

/** What a callback or an extern has thrown, while that is on its way back to the host. */
export const $host = { error: /** @type {unknown} */ (null) };

/**
 * Notes an error as the host's own, however like one of the engine's it looks.
 * @param {unknown} error
 */
export function $fromHost(error) {
  $host.error = error;
  return error;
}

/**
 * Takes the place of `$explain` in a program that calls its host.
 * @param {unknown} error
 * @param {string} position
 */
export function $explainOwn(error, position) {
  const isFromHost = error === $host.error;
  $host.error = null;
  return isFromHost ? error : $explain(error, position);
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
 * Prints a line of a program that may go on for ever, and ends it if nothing can be written.
 * @param {string} line
 */
export function $print(line) {
  console.log(line);
  /** @type {NodeJS.ErrnoException | null} */
  const error = globalThis.process?.stdout?.errored;
  if (!error) return;
  if (error.code !== "EPIPE") console.error(`cannot write to standard output: ${error.message}`);
  globalThis.process.exit(error.code === "EPIPE" ? 0 : 1);
}

/**
 * Adds a line to the page of `--format html`, as text.
 * @param {string} line
 * @param {string} id
 */
export function $display(line, id) {
  document.getElementById(id)?.append(line, "\n");
}
