// Holds our JavaScript to the verdicts of serde's derive, and writes the same calls out for tsc.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

/** The same text for the same value, with its keys in the same order. */
const normal = (json) => json && JSON.stringify(JSON.parse(json));

function outcome(call) {
  try {
    return JSON.stringify(call());
  } catch (error) {
    if (error instanceof TypeError && error.message.startsWith("value")) return null;
    throw error;
  }
}

Error.stackTraceLimit = 0;
const lines = new Set();
const counts = { accepted: 0, refused: 0 };
for (const line of readFileSync("verdicts.jsonl", "utf8").trim().split("\n")) {
  const { file, index, written, readings } = JSON.parse(line);
  const module = await import(pathToFileURL(`${file}.mjs`));
  const [type, echo] = [`${file}.T${index}`, `${file}.echo${index}`];
  assert.equal(JSON.stringify(module[`samples${index}`]()), normal(written), type);
  lines.add(`import * as ${file} from "./${file}.mjs";`);
  // Under a key that every object has, tsc widens a literal before it looks at the type of the map.
  lines.add(`{ const written: ${type}[] = ${written.replaceAll('"constructor":', '"another key":')}; }`);
  for (const { damage, input, output } of readings) {
    const ours = outcome(() => module[`echo${index}`](JSON.parse(input)));
    assert.equal(ours, normal(output), `${echo}(${input}) gives ${ours}, not ${output}`);
    counts[output ? "accepted" : "refused"] += 1;
    // A type cannot say whether unknown keys are allowed.
    if (damage === "extra") continue;
    const call = `{ const result: ${type} = ${echo}(${input} as const); }`.replace("(null as const)", "(null)");
    lines.add(output ? call : `// @ts-expect-error\n${call}`);
  }
}
assert.ok(counts.accepted > 0 && counts.refused > 0);
writeFileSync("calls.mts", [...lines].join("\n"));
