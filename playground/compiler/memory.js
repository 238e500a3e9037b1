// A project's files, as the compiler's host offers them. They lie in `/`, the working folder.

/**
 * @param {Record<string, string>} files
 * @returns {Partial<import("../../npm/host.js").Files>}
 */
export function filesInMemory(files) {
  const texts = new Map(Object.entries(files).map(([name, text]) => [`/${name}`, text]));
  /** @param {string} path */
  const isFolder = (path) => path === "/" || [...texts.keys()].some((name) => name.startsWith(`${path}/`));

  /** @param {string} given */
  function realPath(given) {
    const path = normalise(given);
    if (texts.has(path) || isFolder(path)) return path;
    throw Object.assign(new Error(`there is no ${given}`), { code: "ENOENT" });
  }

  return {
    realPath,
    status(path) {
      const text = texts.get(realPath(path));
      return { kind: text === undefined ? "folder" : "file", size: text?.length ?? 0, modified: 0, isReadOnly: true };
    },
    read(path, limit) {
      const text = texts.get(realPath(path));
      if (text === undefined) throw Object.assign(new Error(`${path} is a folder`), { code: "EISDIR" });
      return new TextEncoder().encode(text).subarray(0, limit);
    },
  };
}

/** @param {string} path */
function normalise(path) {
  const steps = [];
  for (const step of path.split("/")) {
    if (step === "..") steps.pop();
    else if (step !== "" && step !== ".") steps.push(step);
  }
  return `/${steps.join("/")}`;
}
