import { below, letters, pick, several } from "../inputs.mjs";

const lines = several(3000, () => letters(40));
const changed = lines.flatMap((line) => [[], [letters(40)], [line, letters(40)]][below(40)] ?? [line]);
/** @param {number} id */
const row = (id) =>
  [id, letters(8), `"${letters(6)}, ${pick("", '""')}${letters(9)}"`, below(9999) / 100, letters(12)];

/** @type {import("../inputs.mjs").Task["run"]} */
const distances = (rules, pairs) =>
  pairs.map((/** @type {string[]} */ [a, b]) => rules.levenshtein(a, b));

/** @type {import("../inputs.mjs").Task[]} */
export default [
  {
    id: "words",
    title: "`levenshtein`, 5,000 pairs of words",
    input: several(5000, () => [letters(5 + below(10)), letters(5 + below(10))]),
    run: distances,
  },
  {
    id: "long",
    title: "`levenshtein`, 1,000 letters",
    input: [[letters(1000), letters(1000)]],
    run: distances,
  },
  {
    id: "diff",
    title: "`diff`, 3,000 lines",
    input: [lines.join("\n"), changed.join("\n")],
    run: (rules, [old, now]) => rules.diff(old, now),
  },
  {
    id: "csv",
    title: "`csv`, 10,000 rows",
    input: several(10_000, (id) => `${row(id).join(",")}\n`).join(""),
    run: (rules, text) => rules.csv(text).value,
  },
];
