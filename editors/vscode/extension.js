// Starts `lambdascript lsp`, which does all the work.
import { commands, window, workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node.js";

/** @type {LanguageClient | undefined} */
let client;

/**
 * @param {import("vscode").ExtensionContext} context
 * @returns {Promise<void>}
 */
export async function activate(context) {
  const restart = () => deactivate().then(start);
  context.subscriptions.push(
    commands.registerCommand("lambdascript.restart", restart),
    workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration("lambdascript.path")) await restart();
    }),
  );
  await start();
}

/** @returns {Promise<void>} */
export async function deactivate() {
  if (client?.isRunning()) await client.stop();
  client = undefined;
}

/** @returns {Promise<void>} */
async function start() {
  const command = workspace.getConfiguration("lambdascript").get("path", "lambdascript");
  const documentSelector = ["file", "untitled"].map((scheme) => ({
    scheme,
    language: "lambdascript",
  }));
  const options = { documentSelector };
  client = new LanguageClient("lambdascript", "LambdaScript", { command, args: ["lsp"] }, options);
  try {
    await client.start();
  } catch {
    window.showErrorMessage(`Cannot run "${command} lsp". Install it, or set "lambdascript.path".`);
  }
}
