// Fills dist/ with the extension as one file, and the compiler as it is published on npm.
import { execFileSync } from "node:child_process";
import { cpSync, rmSync } from "node:fs";
import { build } from "esbuild";

rmSync("dist", { recursive: true, force: true });
cpSync("../../npm", "dist/compiler", { recursive: true });
execFileSync("bash", ["../../scripts/build-wasm", "compiler", "dist/compiler/dist"], { stdio: "inherit" });
await build({
  entryPoints: ["extension.js"],
  outfile: "dist/extension.cjs",
  bundle: true,
  minify: true,
  platform: "node",
  external: ["vscode"],
});
