import type { Options as PluginOptions } from "./options.cjs";

/** Lets esbuild import `.ls`, `.sml`, `.jam` and `.bella` files. */
declare function lambdascript(options?: PluginOptions): { name: string; setup(build: unknown): Promise<void> };

declare namespace lambdascript {
  type Options = PluginOptions;
  export { type Options, lambdascript as default };
}

export = lambdascript;
