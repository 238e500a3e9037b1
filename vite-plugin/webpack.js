import { createWebpackPlugin } from "unplugin";
import { definePlugin, withDefault } from "./src/plugin.js";

const lambdascript = withDefault(createWebpackPlugin(definePlugin));
export { lambdascript as default, lambdascript as "module.exports" };
