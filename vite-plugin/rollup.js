import { createRollupPlugin } from "unplugin";
import { definePlugin, withDefault } from "./src/plugin.js";

const lambdascript = withDefault(createRollupPlugin(definePlugin));
export { lambdascript as default, lambdascript as "module.exports" };
