import type { Options as PluginOptions } from "./options.cjs";

/** Lets webpack import `.ls`, `.sml`, `.jam` and `.bella` files. */
declare function lambdascript(options?: PluginOptions): { apply(compiler: unknown): void };

declare namespace lambdascript {
  type Options = PluginOptions;
  export { type Options, lambdascript as default };
}

export = lambdascript;
