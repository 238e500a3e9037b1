// run-modules.mjs for `jsc`. It has no `process`, so as in a browser a program throws its failure.

for (const path of globalThis.arguments) {
  let [status, stdout, stderr] = [0, "", ""];
  globalThis.console = { log: (line) => (stdout += `${line}\n`), error: (line) => (stderr += `${line}\n`) };
  try {
    await import(path);
  } catch (error) {
    status = error.name === "LambdaScriptFailure" ? 3 : 1;
    stderr += `${error.message}\n`;
  }
  print(JSON.stringify([status, stdout.toWellFormed(), stderr.toWellFormed()]));
}
