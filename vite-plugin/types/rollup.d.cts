import type { Options as PluginOptions } from "./options.cjs";

/** Lets Vite or Rollup import `.ls`, `.sml`, `.jam` and `.bella` files. */
declare function lambdascript(options?: PluginOptions): { name: string };

declare namespace lambdascript {
  type Options = PluginOptions;
  export { type Options, lambdascript as default };
}

export = lambdascript;
