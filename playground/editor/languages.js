// Highlighting for the four languages. It only colours tokens; all else is asked of the compiler.
import { StreamLanguage } from "@codemirror/language";

/** @import { StringStream } from "@codemirror/language" */

/**
 * @typedef {object} Grammar
 * @property {string} keywords
 * @property {string} constants
 * @property {string} [types]
 * @property {string} definers The keywords that a defined name follows.
 * @property {RegExp} name
 * @property {string} [line] What starts a comment.
 * @property {[string, string]} [block] The ends of a comment, which nests.
 * @property {RegExp} [quote] What starts a string.
 */
/** @typedef {{ kind: "comment" } | { kind: "hole" } | { kind: "string", end: string, hasHoles: boolean }} Open */
/** @typedef {{ open: Open[], defines: boolean }} State */

const NUMBER = /^(0x[\da-fA-F_]+|0b[01_]+|\d[\d_]*(\.\d[\d_]*)?([eE][+-]?\d[\d_]*)?d?)/;

export const HIGHLIGHTING = {
  ls: define({
    keywords: "fn bind bind? rec in if then else switch end let pub opaque type import extern",
    constants: "true false",
    types: "int float decimal bool str ng",
    definers: "let bind bind? rec extern",
    name: /^(bind\?|[\p{L}_][\p{L}\p{N}_]*)/u,
    line: "//",
    block: ["/*", "*/"],
    quote: /^\$?(r#+)?"/,
  }),
  sml: define({
    keywords: "andalso div else end fn fun if in let mod orelse then val",
    constants: "true false nil",
    definers: "fun val",
    name: /^[a-zA-Z_][\w']*/,
    block: ["(*", "*)"],
  }),
  jam: define({
    keywords: "if then else let in map to",
    constants: "true false empty null",
    definers: "let",
    name: /^[a-zA-Z_?][\w?]*/,
    line: "//",
  }),
  bella: define({
    keywords: "let function func fun while print",
    constants: "true false",
    definers: "let function func fun",
    name: /^[\p{L}_][\p{L}\p{N}_]*/u,
    line: "//",
  }),
};

/** @param {Grammar} grammar */
function define(grammar) {
  const [open, close] = grammar.block ?? [];
  return StreamLanguage.define({
    startState: () => /** @type {State} */ ({ open: [], defines: false }),
    copyState: (state) => ({ ...state, open: [...state.open] }),
    token(stream, state) {
      const inside = state.open.at(-1);
      if (inside?.kind === "string") return inString(stream, state, inside);
      if (open && stream.match(open)) state.open.push({ kind: "comment" });
      else if (inside?.kind !== "comment") return inCode(stream, state, grammar);
      else if (close && stream.match(close)) state.open.pop();
      else stream.next();
      return "comment";
    },
    languageData: {
      commentTokens: grammar.line ? { line: grammar.line } : { block: { open, close } },
      closeBrackets: { brackets: ["(", "[", "{", '"'] },
    },
  });
}

/**
 * @param {StringStream} stream
 * @param {State} state
 * @param {Extract<Open, { kind: "string" }>} string
 */
function inString(stream, state, { end, hasHoles }) {
  if (end === '"' && stream.match(/^\\(u\{\w*\}|.)/)) return "escape";
  if (hasHoles && stream.match(/^(\{\{|\}\})/)) return "escape";
  if (hasHoles && stream.eat("{")) {
    state.open.push({ kind: "hole" });
    return "keyword";
  }
  if (stream.match(end)) state.open.pop();
  else stream.next();
  return "string";
}

/**
 * @param {StringStream} stream
 * @param {State} state
 * @param {Grammar} grammar
 */
function inCode(stream, state, grammar) {
  if (stream.eatSpace()) return null;
  const followsDefiner = state.defines;
  state.defines = false;
  if (grammar.line && stream.match(grammar.line)) {
    stream.skipToEnd();
    return "comment";
  }
  if (grammar.quote && stream.match(grammar.quote)) {
    const start = stream.current();
    state.open.push({ kind: "string", end: `"${start.replace(/[^#]/g, "")}`, hasHoles: start[0] === "$" });
    return "string";
  }
  if (stream.match(/^#!?\[[^\]]*\]/)) return "meta";
  if (stream.match(/^'\w+/)) return "typeName";
  if (stream.match(NUMBER)) return "number";
  if (stream.match(grammar.name)) {
    const word = stream.current();
    const isIn = (words = "") => words.split(" ").includes(word);
    state.defines = isIn(grammar.definers);
    if (isIn(grammar.keywords)) return "keyword";
    if (isIn(grammar.constants)) return "atom";
    if (isIn(grammar.types) || /^\p{Lu}/u.test(word)) return "typeName";
    return followsDefiner ? "variableName.definition" : null;
  }
  const sign = stream.next();
  if (state.open.length === 0) return null;
  // In a hole, braces are counted to find its end.
  if (sign === "{") state.open.push({ kind: "hole" });
  else if (sign === "}") state.open.pop();
  return sign === "{" || sign === "}" ? "keyword" : null;
}
