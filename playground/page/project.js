// What the page edits, and the link that carries it.

/**
 * @typedef {object} Project
 * @property {Record<string, string>} files
 * @property {string} open The file in the editor, which is also the one that is run.
 * @property {string[]} modes Core Jam's flags.
 */
/** @typedef {keyof typeof LANGUAGES} Language A language, by its extension. */

export const LANGUAGES = { ls: "LambdaScript", sml: "Mini-ML", jam: "Core Jam", bella: "Bella" };
export const FILE_NAME = /^(\w[\w-]*\/)*\w[\w.-]*\.(ls|sml|jam|bella)$/;
const MODES = ["--by-name", "--lazy-cons"];
/** A short link can unpack to gigabytes. */
const LINK_LIMITS = { bytes: 1 << 20, files: 100 };

/** @param {string} name */
export const languageOf = (name) => /** @type {Language} */ (name.slice(name.lastIndexOf(".") + 1));

/**
 * How a command is told of the open file.
 * @param {Project} project
 */
export function sourceArguments({ open, modes }) {
  return [...(languageOf(open) === "jam" ? modes : []), open];
}

/**
 * Anyone can write a link, so nothing in it is trusted.
 * @param {any} given
 * @returns {Project | null}
 */
export function validProject(given) {
  const entries = Object.entries(given?.files ?? {});
  const isValid =
    entries.length <= LINK_LIMITS.files &&
    entries.every(([name, text]) => FILE_NAME.test(name) && typeof text === "string") &&
    entries.some(([name]) => name === given.open);
  if (!isValid) return null;
  // The editor knows one kind of line end, and its positions must be the compiler's.
  const files = Object.fromEntries(entries.map(([name, text]) => [name, text.replace(/\r\n?/g, "\n")]));
  return { files, open: given.open, modes: MODES.filter((mode) => Array.isArray(given.modes) && given.modes.includes(mode)) };
}

/**
 * The part of a link after `#`, which a browser sends to no server.
 * @param {Project} project
 */
export async function toFragment(project) {
  const json = new Blob([JSON.stringify(project)]);
  if (json.size > LINK_LIMITS.bytes) throw new Error("This is too large for a link, which holds at most 1 MiB.");
  const packed = await new Response(json.stream().pipeThrough(new CompressionStream("deflate-raw"))).arrayBuffer();
  const base64 = btoa(Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(""));
  return base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/**
 * @param {string} fragment
 * @returns {Promise<Project | null>} null if it is damaged
 */
export async function fromFragment(fragment) {
  try {
    const binary = atob(fragment.replaceAll("-", "+").replaceAll("_", "/"));
    const packed = new Blob([Uint8Array.from(binary, (character) => character.charCodeAt(0))]);
    const reader = packed.stream().pipeThrough(new DecompressionStream("deflate-raw")).getReader();
    const chunks = [];
    for (let size = 0, next; !(next = await reader.read()).done; chunks.push(next.value)) {
      if ((size += next.value.length) > LINK_LIMITS.bytes) return null;
    }
    return validProject(JSON.parse(await new Blob(chunks).text()));
  } catch {
    return null;
  }
}
