// How the language server is started.
import { join } from "node:path";

/**
 * The extension carries the npm package, which VS Code's own executable runs as Node would.
 * @param {string} extensionFolder
 * @param {string} nativeCommand The setting `lambdascript.path`.
 * @returns {import("vscode-languageclient/node.js").Executable}
 */
export function serverCommand(extensionFolder, nativeCommand) {
  if (nativeCommand) return { command: nativeCommand, args: ["lsp"] };
  const script = join(extensionFolder, "dist", "compiler", "bin", "lambdascript.js");
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: "1" };
  return { command: process.execPath, args: [script, "lsp"], options: { env } };
}
