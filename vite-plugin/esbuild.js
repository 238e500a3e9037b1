import { createEsbuildPlugin } from "unplugin";
import { definePlugin, withDefault } from "./src/plugin.js";

const lambdascript = withDefault(createEsbuildPlugin(definePlugin));
export { lambdascript as default, lambdascript as "module.exports" };
