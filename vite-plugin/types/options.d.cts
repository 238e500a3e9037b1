export interface Options {
  /**
   * A native `ls2js` command to run for each file. By default the package `lambdascript` compiles
   * them all in one thread; only if that is not installed is `ls2js` looked for on the PATH.
   */
  compiler?: string;
  /** Exchange `int` as `bigint`. */
  bigint?: boolean;
  /** The module that supplies each `extern`: a package, or a path from the project's root that starts with `.`. */
  externs?: string;
  /** Write TypeScript declarations beside each source that is imported. */
  dts?: boolean;
}
