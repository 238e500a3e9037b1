// What the macro adds to a cold debug build, in CPU time, beside the crates that any such macro needs.
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, call, scratch, table } from "./support.mjs";

/**
 * The CPU seconds of building a crate from nothing, with the versions that the project locks.
 * @param {string} name
 * @param {string} dependencies
 * @param {string} main
 * @returns {number}
 */
function coldBuild(name, dependencies, main) {
  const cwd = scratch(name);
  mkdirSync(join(cwd, "src"), { recursive: true });
  const manifest = `[package]\nname = "${name}"\nedition = "2024"\n[workspace]\n[dependencies]\n`;
  writeFileSync(join(cwd, "Cargo.toml"), manifest + dependencies);
  writeFileSync(join(cwd, "src", "main.rs"), main);
  copyFileSync(join(ROOT, "Cargo.lock"), join(cwd, "Cargo.lock"));
  call(["cargo", "fetch"], { cwd });
  const timed = "TIMEFORMAT='%U %S'; { time cargo build --target-dir target 2>&3; } 3>&2 2>seconds";
  rmSync(join(cwd, "target"), { recursive: true, force: true });
  call(["bash", "-c", timed], { cwd, env: { ...process.env, LC_ALL: "C" } });
  const [user, system] = readFileSync(join(cwd, "seconds"), "utf8").split(" ").map(Number);
  return user + system;
}

const baseline = coldBuild(
  "build-baseline",
  'syn = { version = "3", features = ["full"] }\nquote = "1"\nstacker = "0.1"\n',
  "fn main() {}",
);
const ours = coldBuild(
  "build-with-macro",
  `lambdascript-runtime = { path = ${JSON.stringify(join(ROOT, "runtime"))} }\n`,
  'fn main() { println!("{}", lambdascript::lambdascript!(List.sum [1 ... 10])); }',
);
console.log(
  table(
    ["Cold debug build", "CPU seconds", "Ratio"],
    [
      ["syn (`full`), quote and stacker", baseline.toFixed(1), "1.00"],
      ["a crate that uses `lambdascript!`", ours.toFixed(1), (ours / baseline).toFixed(2)],
    ],
  ),
);
