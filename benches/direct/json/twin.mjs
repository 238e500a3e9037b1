// examples/json.ls written directly in JavaScript, with the same shapes: recursive descent, without
// the engine's own JSON. It says only that a document is wrong, not why, and does not guard its stack.

/**
 * @typedef {{ tag: "Null" } | { tag: "Boolean", value: boolean } | { tag: "Number", value: number }
 *   | { tag: "Text", value: string } | { tag: "Array", value: Json[] }
 *   | { tag: "Object", value: [string, Json][] }} Json
 */

const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const [LETTERS, MEANINGS] = ['"\\/bfnrt', '"\\/\b\f\n\r\t'];
const NEEDS_ESCAPE = /["\\]|[^ -\uffff]/g;
let source = "";
let at = 0;

/** @param {string} text */
export function parse(text) {
  [source, at] = [text, 0];
  const json = value();
  return at === source.length ? { tag: "Ok", value: json } : wrong();
}

/** @param {string} text */
export const minify = (text) => ({ tag: "Ok", value: print(parse(text).value) });

/** @returns {never} */
function wrong() {
  throw new SyntaxError(`wrong JSON at ${at}`);
}

/** @param {string} word */
function eat(word) {
  if (!source.startsWith(word, at)) return false;
  at += word.length;
  return true;
}

function spaces() {
  for (; at < source.length; at++) {
    const code = source.charCodeAt(at);
    if (code !== 32 && code !== 10 && code !== 13 && code !== 9) break;
  }
}

/** @returns {Json} */
function value() {
  spaces();
  const json = bareValue();
  spaces();
  return json;
}

/** @returns {Json} */
function bareValue() {
  const first = source[at];
  if (first === '"') return { tag: "Text", value: string() };
  if (first === "[") return { tag: "Array", value: series("]", value) };
  if (first === "{") return { tag: "Object", value: series("}", member) };
  if (first === "t" && eat("true")) return { tag: "Boolean", value: true };
  if (first === "f" && eat("false")) return { tag: "Boolean", value: false };
  if (first === "n" && eat("null")) return { tag: "Null" };
  const start = (NUMBER.lastIndex = at);
  if (!NUMBER.test(source)) wrong();
  at = NUMBER.lastIndex;
  return { tag: "Number", value: Number(source.slice(start, at)) };
}

/**
 * @template T
 * @param {string} closer
 * @param {() => T} item
 */
function series(closer, item) {
  at++;
  spaces();
  const items = [];
  while (source[at] !== closer) {
    if (items.length > 0 && source[at++] !== ",") wrong();
    items.push(item());
  }
  at++;
  return items;
}

/** @returns {[string, Json]} */
function member() {
  spaces();
  const name = string();
  spaces();
  return source[at++] === ":" ? [name, value()] : wrong();
}

function string() {
  if (source[at++] !== '"') wrong();
  let text = "";
  for (let start = at; ; ) {
    const code = source.charCodeAt(at++);
    if (code === 34) return text + source.slice(start, at - 1);
    if (!(code >= 32)) wrong();
    if (code !== 92) continue;
    text += source.slice(start, at - 1);
    if (eat("u")) text += String.fromCharCode(parseInt(source.slice(at, (at += 4)), 16));
    else text += MEANINGS[LETTERS.indexOf(source[at++])] ?? wrong();
    start = at;
  }
}

/**
 * @param {Json} json
 * @returns {string}
 */
function print(json) {
  if (json.tag === "Null") return "null";
  if (json.tag === "Text") return quote(json.value);
  if (json.tag === "Array") return `[${json.value.map(print).join(",")}]`;
  if (json.tag !== "Object") return String(json.value);
  return `{${json.value.map(([name, held]) => `${quote(name)}:${print(held)}`).join(",")}}`;
}

/** @param {string} text */
const quote = (text) => `"${text.replace(NEEDS_ESCAPE, escape)}"`;

/** @param {string} character */
function escape(character) {
  const letter = LETTERS[MEANINGS.indexOf(character)];
  return `\\${letter ?? `u${character.charCodeAt(0).toString(16).padStart(4, "0")}`}`;
}
