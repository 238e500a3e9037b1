// Starts `lambdascript lsp`, which does all the work.
import { commands, window, workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node.js";
import { serverCommand } from "./server.js";

/** @type {LanguageClient | undefined} */
let client;

/**
 * @param {import("vscode").ExtensionContext} context
 * @returns {Promise<void>}
 */
export async function activate(context) {
  const restart = () => deactivate().then(() => start(context.extensionPath));
  context.subscriptions.push(
    commands.registerCommand("lambdascript.restart", restart),
    workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration("lambdascript.path")) await restart();
    }),
  );
  await start(context.extensionPath);
}

/** @returns {Promise<void>} */
export async function deactivate() {
  if (client?.isRunning()) await client.stop();
  client = undefined;
}

/**
 * @param {string} extensionFolder
 * @returns {Promise<void>}
 */
async function start(extensionFolder) {
  const native = workspace.getConfiguration("lambdascript").get("path", "");
  const documentSelector = ["file", "untitled"].map((scheme) => ({
    scheme,
    language: "lambdascript",
  }));
  const options = { documentSelector };
  client = new LanguageClient("lambdascript", "LambdaScript", serverCommand(extensionFolder, native), options);
  try {
    await client.start();
  } catch (error) {
    const advice = `Cannot run "${native} lsp". Correct "lambdascript.path", or clear it to use the built-in server.`;
    window.showErrorMessage(native ? advice : `Cannot start LambdaScript's language server: ${error}`);
  }
}
