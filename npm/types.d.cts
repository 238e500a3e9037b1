/** Each of `format` to `lazyCons` is the `ls2js` flag of that name. */
export interface CompileOptions {
  /** The text of `file`, in place of what is on the disk. Its imports still come from there. */
  source?: string;
  /** Where `file` is looked for, and what messages and failures name files from. */
  cwd?: string;
  format?: "esm" | "cjs" | "iife" | "html";
  /** The global that `iife` sets, or the title of an `html` page. */
  name?: string;
  /** The language, if not the one that the file's extension names. */
  lang?: "ls" | "sml" | "jam" | "bella";
  /** The module that supplies each `extern`. A file is imported by its path from `file`. */
  externs?: string;
  /** Exchange `int` as `bigint`. */
  bigint?: boolean;
  minify?: boolean;
  /** Also give TypeScript declarations. */
  dts?: boolean;
  /** Also give a source map. */
  sourceMap?: boolean;
  /** Core Jam: pass arguments unevaluated. */
  byName?: boolean;
  /** Core Jam: leave the arguments of `cons` unevaluated. */
  lazyCons?: boolean;
}

/** Counts start at 1, a column is a Unicode scalar value, and the end is exclusive. */
export interface Place {
  file: string;
  line: number;
  column: number;
  end_line: number;
  end_column: number;
}

/** A line of `--message-format json`. One with no place has only `severity` and `message`. */
export interface Diagnostic extends Partial<Place> {
  severity: "error" | "warning";
  /** What is wrong, in one line. */
  message: string;
  /** The whole message, as it is written for people. */
  rendered?: string;
  /** What to write instead. */
  help?: string | null;
  labels?: (Place & { message: string })[];
  fix?: (Place & { title: string; replacement: string }) | null;
}

export interface SourceMap {
  version: 3;
  /** Absolute paths, and names such as `<library>/list.ls` for the standard library. */
  sources: string[];
  sourcesContent: string[];
  ignoreList: number[];
  names: string[];
  mappings: string;
}

interface Attempt {
  /** Warnings, and errors if it is not `ok`. */
  diagnostics: Diagnostic[];
  /** The absolute path of each source that was read or looked for: the files to watch. */
  files: string[];
}

export interface Compiled extends Attempt {
  ok: true;
  code: string;
  dts: string | null;
  map: SourceMap | null;
}

export interface Rejected extends Attempt {
  ok: false;
}

export type CompileResult = Compiled | Rejected;

/**
 * Compiles `file` and its imports to JavaScript, as `ls2js` does, but writes nothing.
 *
 * An error in a source gives a result that is not `ok`. Wrong options reject with a `TypeError`.
 */
export function compile(file: string, options?: CompileOptions): Promise<CompileResult>;
