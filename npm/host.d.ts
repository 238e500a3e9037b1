// What the wasm build of the commands asks of JavaScript; src/system/wasm.rs is the other side.
// Every function answers at once. A failure is an `Error` whose `code` is one of Node's.

export type Command = "lambdascript" | "ls2js";

export type Host = Surroundings & Streams & Files & Programs;

export interface Surroundings {
  /** The arguments, after the command's own name. */
  commandLine(): string[];
  variable(name: string): string | undefined;
  /** Milliseconds, on a clock that never goes back. */
  now(): number;
  random(): number;
  sleep(milliseconds: number): void;
}

/** Standard output, or standard error. */
export type Stream = 1 | 2;

export interface Streams {
  write(stream: Stream, text: string): void;
  isTerminal(stream: Stream): boolean;
  /** Waits for standard input, and gives up to `limit` bytes of it; at its end, none. */
  readInput(limit: number): Uint8Array;
  hasInputWithin(milliseconds: number): boolean;
}

export type Kind = "file" | "folder" | "other";

/** A path has `/` between its steps, and starts with `/` if it is absolute. */
export interface Files {
  realPath(path: string): string;
  /** Follows symbolic links. `modified` is in milliseconds. */
  status(path: string): { kind: Kind; size: number; modified: number; isReadOnly: boolean };
  /** Does not follow symbolic links. */
  list(folder: string): { name: string; kind: Kind }[];
  read(path: string, limit: number): Uint8Array;
  /** `contents` is a view of the module's memory here and below, good only during the call. */
  append(path: string, contents: Uint8Array): void;
  /** Writes a file with a new name and the permissions of `like`, and gives its path. */
  create(folder: string, contents: Uint8Array, like: string | undefined): string;
  rename(from: string, to: string): void;
  /** Removes a file or a whole folder, if it is there. */
  remove(path: string): void;
  temporaryRoot(): string;
  createTemporaryFolder(): string;
}

/** A line from a program, or how it ended, or nothing if it has been silent. */
export interface Reply {
  line?: string;
  status?: number | null;
  signal?: string | null;
}

export interface Programs {
  /** Runs a program on our own standard streams, until it ends. */
  run(program: string, args: string[]): Reply;
  /** Starts a program to talk to in lines, and gives the number that names it below. */
  start(program: string, args: string[]): number;
  send(child: number, line: string): void;
  receive(child: number, milliseconds: number): Reply;
  kill(child: number): void;
  /** The memory that the child uses, or with none our own. */
  residentBytes(child: number | undefined): number | undefined;
}

/** The default export of the file that scripts/build-wasm writes beside a module. */
export type Glue = (host: object) => Record<Command, () => number> & {
  initSync(options: { module: WebAssembly.Module }): void;
};
