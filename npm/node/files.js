// The real file system, as the compiler's host offers it.
import { randomBytes } from "node:crypto";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { isAbsolute, join } from "node:path";

const IS_WINDOWS = process.platform === "win32";
const CHUNK_BYTES = 1 << 16;

/**
 * The compiler knows only `/`, so to it `C:\rules` is `/C:/rules`.
 * @param {string} path
 */
export function toCompilerPath(path) {
  return IS_WINDOWS ? path.replaceAll("\\", "/").replace(/^(?=[a-z]:\/)/i, "/") : path;
}

/** @param {string} path */
export function toSystemPath(path) {
  return IS_WINDOWS ? path.replace(/^\/(?=[a-z]:)/i, "") : path;
}

/**
 * @param {string} [workingFolder] Where relative paths start, if not where the process is.
 * @returns {import("../host.js").Files}
 */
export function realFiles(workingFolder) {
  /** @param {string} path */
  function locate(path) {
    const own = toSystemPath(path);
    // Not `resolve`: after a symbolic link, only the system knows where `..` leads.
    return workingFolder === undefined || isAbsolute(own) ? own : `${workingFolder}/${own}`;
  }

  return {
    realPath: (path) => toCompilerPath(fs.realpathSync.native(locate(path))),
    status(path) {
      const found = fs.statSync(locate(path));
      const isReadOnly = (found.mode & 0o222) === 0;
      return { kind: kindOf(found), size: found.size, modified: found.mtimeMs, isReadOnly };
    },
    list(folder) {
      const entries = fs.readdirSync(locate(folder), { withFileTypes: true });
      return entries.map((entry) => ({ name: entry.name, kind: kindOf(entry) }));
    },
    read: (path, limit) => readUpTo(locate(path), limit),
    append: (path, contents) => fs.appendFileSync(locate(path), contents),
    create(folder, contents, like) {
      fs.mkdirSync(locate(folder), { recursive: true });
      const path = `${folder}/.tmp${randomBytes(6).toString("hex")}`;
      try {
        fs.writeFileSync(locate(path), contents, { flag: "wx" });
        if (like !== undefined) fs.chmodSync(locate(path), fs.statSync(locate(like)).mode);
      } catch (error) {
        fs.rmSync(locate(path), { force: true });
        throw error;
      }
      return path;
    },
    rename: (from, to) => fs.renameSync(locate(from), locate(to)),
    remove: (path) => fs.rmSync(locate(path), { recursive: true, force: true }),
    temporaryRoot: () => toCompilerPath(tmpdir()),
    createTemporaryFolder: () => toCompilerPath(fs.mkdtempSync(join(tmpdir(), "lambdascript-"))),
  };
}

/** @param {fs.Stats | fs.Dirent} entry */
function kindOf(entry) {
  if (entry.isFile()) return "file";
  return entry.isDirectory() ? "folder" : "other";
}

/**
 * Unlike `readFileSync`, this comes back from an endless file.
 * @param {string} path
 * @param {number} limit
 */
function readUpTo(path, limit) {
  const file = fs.openSync(path, "r");
  try {
    const chunks = [];
    for (let left = limit; left > 0; ) {
      const chunk = Buffer.allocUnsafe(Math.min(left, CHUNK_BYTES));
      const count = fs.readSync(file, chunk);
      if (count === 0) break;
      chunks.push(chunk.subarray(0, count));
      left -= count;
    }
    return Buffer.concat(chunks);
  } finally {
    fs.closeSync(file);
  }
}
