// Writes all of the playground but the wasm modules.
// usage: node playground/build/bundle.js FOLDER
import { copyFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { collectExamples } from "./examples.js";

const source = fileURLToPath(new URL("..", import.meta.url));
const folder = resolve(process.argv[2]);

await build({
  absWorkingDir: source,
  entryPoints: { main: "page/main.js", worker: "compiler/worker.js", style: "style.css" },
  outdir: folder,
  bundle: true,
  format: "esm",
  minify: true,
  logLevel: "warning",
});
for (const name of ["index.html", "icon.svg"]) copyFileSync(join(source, name), join(folder, name));
writeFileSync(join(folder, "examples.json"), JSON.stringify(collectExamples(join(source, ".."))));
