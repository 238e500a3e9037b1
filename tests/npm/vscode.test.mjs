// The packaged extension, on a machine that has nothing but the editor's own Node.
import { join } from "node:path";
import { test } from "node:test";
import { serverCommand } from "../../editors/vscode/server.js";
import { NATIVE, ROOT, checkLanguageServer, folderWith, succeed } from "./support.mjs";

const folder = folderWith({});
succeed(folder, "unzip", "-q", join(ROOT, "editors/vscode/lambdascript.vsix"));
const extension = join(folder, "extension");

test("its built-in server needs nothing on the PATH", () => {
  const server = serverCommand(extension, "");
  return checkLanguageServer({ ...server, options: { env: { ...server.options.env, PATH: "" } } });
});

test("the setting names a native server", () => checkLanguageServer(serverCommand(extension, join(NATIVE, "lambdascript"))));
