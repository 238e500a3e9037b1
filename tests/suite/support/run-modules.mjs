// Imports each module named on the command line, and writes a line of JSON for each:
// [exit status, standard output, standard error].

import { format } from "node:util";
import { pathToFileURL } from "node:url";

for (const path of process.argv.slice(2)) {
  let stdout = "";
  let stderr = "";
  console.log = (...values) => (stdout += `${format(...values)}\n`);
  console.error = (...values) => (stderr += `${format(...values)}\n`);
  process.exitCode = 0;
  try {
    await import(pathToFileURL(path).href);
  } catch (error) {
    stderr += String(error);
    process.exitCode = 1;
  }
  const line = JSON.stringify([process.exitCode, stdout.toWellFormed(), stderr.toWellFormed()]);
  process.stdout.write(`${line}\n`);
}
process.exitCode = 0;
