// The reference evaluator beside CPython, on a plain recursive function. Times are of the whole process.
import assert from "node:assert/strict";
import { LS, call, leastSeconds, table } from "./support.mjs";

const OURS = "bind rec fib n <- if n < 2 then n else fib (n - 1) + fib (n - 2) in fib 34";
const PYTHON = "def fib(n): return n if n < 2 else fib(n - 1) + fib(n - 2)\nprint(fib(34))";

const commands = [[LS, "run", "-e", OURS], ["python3", "-c", PYTHON]];
const [ours, python] = leastSeconds(commands.map((command) => () => assert.equal(call(command), "5702887\n")));
const version = call(["python3", "--version"]).trim();
const cells = ["`fib 34`", ours.toFixed(2), python.toFixed(2), (ours / python).toFixed(2)];
console.log(table(["Program", "Evaluator, s", `${version}, s`, "Ratio"], [cells]));
