// The types of both packages and of an imported source, under each of TypeScript's module resolutions.
import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { join } from "node:path";
import { test } from "node:test";
import { build } from "esbuild";
import { ROOT, install, projectIn, succeed } from "./support.mjs";

const home = install("vite", "webpack", "rollup", "esbuild", "@types");
const lambdascript = createRequire(`${home}/`)("vite-plugin-lambdascript/esbuild");
const TSC = join(ROOT, "node_modules/.bin/tsc");

const USES = `import { compile, type Diagnostic } from "lambdascript";
import vite, { type Options } from "vite-plugin-lambdascript";
import rollup from "vite-plugin-lambdascript/rollup";
import webpack from "vite-plugin-lambdascript/webpack";
import esbuild from "vite-plugin-lambdascript/esbuild";
import { total } from "./shop.ls";

const options: Options = { bigint: true };
export const plugins = [vite(), rollup(options), webpack(options), esbuild({ dts: true })];
// @ts-expect-error
vite({ bigint: "yes" });
// @ts-expect-error
total("200");
export const sum: number = total(200);
compile("shop.ls", { sourceMap: true }).then((result): string | Diagnostic[] => {
  // @ts-expect-error
  result.code;
  return result.ok ? result.code : result.diagnostics;
});
`;

const CONFIGS = `import type { Plugin as ForEsbuild } from "esbuild";
import type { Plugin as ForRollup } from "rollup";
import { defineConfig } from "vite";
import type { WebpackPluginInstance } from "webpack";
import vite from "vite-plugin-lambdascript";
import rollup from "vite-plugin-lambdascript/rollup";
import webpack from "vite-plugin-lambdascript/webpack";
import esbuild from "vite-plugin-lambdascript/esbuild";

export const others: [ForRollup, WebpackPluginInstance, ForEsbuild] = [rollup(), webpack(), esbuild()];
export default defineConfig({ plugins: [vite()] });
`;

const SETTINGS = [
  ["module", { module: "preserve" }],
  ["module", { module: "esnext", moduleResolution: "bundler", allowArbitraryExtensions: true }],
  ["module", { module: "nodenext", allowArbitraryExtensions: true }],
  ["module", { module: "node16", allowArbitraryExtensions: true }],
  ["commonjs", { module: "node16" }],
  ["commonjs", { module: "nodenext", allowArbitraryExtensions: true }],
];

for (const [type, compilerOptions] of SETTINGS) {
  test(`${type}: ${JSON.stringify(compilerOptions)}`, async () => {
    const root = projectIn(home, {
      "package.json": JSON.stringify({ type }),
      "base.json": `// "allowArbitraryExtensions": true\n${JSON.stringify({ compilerOptions })}`,
      "tsconfig.json": '{ "extends": "./base", "compilerOptions": { "strict": true, "noEmit": true, "types": [], }, }',
      "src/shop.ls": "pub let total price <- price + 1",
      "src/uses.ts": USES,
    });
    await build({ absWorkingDir: root, entryPoints: ["src/shop.ls"], write: false, plugins: [lambdascript({ dts: true })] });
    assert.equal(succeed(root, TSC), "");
  });
}

test("each bundler's own types take the plugin", () => {
  const root = projectIn(home, { "vite.config.ts": CONFIGS });
  assert.equal(succeed(root, TSC, "--noEmit", "--strict", "--skipLibCheck", "--module", "preserve", "vite.config.ts"), "");
});
