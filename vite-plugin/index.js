// The plugin for Vite.
//
// unplugin's hooks are Vite's own, so this entry does without its adapter. That matters when the
// plugin is installed from its folder: npm then makes a link, and installs none of its dependencies.
import { withDefault } from "./src/plugin.js";
import { vitePlugin } from "./src/vite.js";

const lambdascript = withDefault(vitePlugin);
export { lambdascript as default, lambdascript as "module.exports" };
