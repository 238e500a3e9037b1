// The compiler's help in the editor: errors, types and completions.
import { autocompletion } from "@codemirror/autocomplete";
import { linter } from "@codemirror/lint";
import { EditorView, hoverTooltip } from "@codemirror/view";
import { ask, diagnose } from "../compiler/service.js";
import { element } from "../page/elements.js";

/** @import { Diagnostic as Mark } from "@codemirror/lint" */
/** @import { Text } from "@codemirror/state" */
/** @import { Diagnostic, Place } from "../../npm/types.cjs" */
/** @import { Position } from "../compiler/service.js" */
/** @import { Project } from "../page/project.js" */

const PAUSE_MILLISECONDS = 200;

/** @param {() => Project} project */
export function errorsAsYouType(project) {
  /** @param {EditorView} view */
  async function marks({ state }) {
    const checked = project();
    /** @type {Diagnostic[]} */
    const diagnostics = await diagnose(checked).catch(({ message }) => [{ severity: "error", message }]);
    return diagnostics.flatMap((diagnostic) => toMarks(diagnostic, checked.open, state.doc));
  }
  return linter(marks, { delay: PAUSE_MILLISECONDS });
}

/**
 * @param {Diagnostic} diagnostic
 * @param {string} open
 * @param {Text} doc
 * @returns {Mark[]}
 */
function toMarks({ severity, message, help, fix, ...place }, open, doc) {
  if (place.file !== open) {
    const elsewhere = place.file ? `${place.file}:${place.line}: ${message}` : message;
    return severity === "error" ? [{ from: 0, to: 0, severity, message: elsewhere }] : [];
  }
  const range = toRange(/** @type {Place} */ (place), doc);
  /** @type {Mark} */
  const mark = { ...range, severity, message: help ? `${message}\n${help}` : message };
  if (fix?.file !== open) return [mark];
  const { from, to } = toRange(fix, doc);
  /** @type {(view: EditorView, movedTo: number) => void} */
  const apply = (view, movedTo) => {
    const shift = movedTo - range.from;
    view.dispatch({ changes: { from: from + shift, to: to + shift, insert: fix.replacement } });
  };
  return [{ ...mark, actions: [{ name: fix.title, apply }] }];
}

/**
 * The commands count a column in Unicode scalar values, and the editor in UTF-16.
 * @param {Place} place
 * @param {Text} doc
 */
function toRange({ line, column, end_line, end_column }, doc) {
  /** @type {(line: number, column: number) => number} */
  const offset = (line, column) => {
    if (line > doc.lines) return doc.length;
    const { from, text } = doc.line(line);
    return from + [...text].slice(0, column - 1).join("").length;
  };
  return { from: offset(line, column), to: offset(end_line, end_column) };
}

/**
 * @param {Text} doc
 * @param {number} offset
 * @returns {Position}
 */
function toPosition(doc, offset) {
  const line = doc.lineAt(offset);
  return { line: line.number - 1, character: offset - line.from };
}

/**
 * A hover is Markdown: the type in a fence, and then any doc comment.
 * @param {{ contents: { value: string } }} hover
 */
function readHover({ contents }) {
  const [, type = "", comment = contents.value] = /^```.*\n([^]*?)\n```([^]*)/.exec(contents.value) ?? [];
  return { type, comment: comment.replace(/^\s*---/, "").trim() };
}

/**
 * Types under the pointer, and for those who have none, at the cursor.
 * @param {() => Project} project
 * @param {(type: string) => void} showTypeAtCursor
 */
export function types(project, showTypeAtCursor) {
  const underPointer = hoverTooltip(async ({ state }, offset) => {
    const hover = await ask("hover", project(), toPosition(state.doc, offset));
    if (!hover) return null;
    const { type, comment } = readHover(hover);
    const dom = element("div", "hover", element("code", "", type), comment && element("p", "", comment));
    const word = state.wordAt(offset);
    return { pos: word?.from ?? offset, end: word?.to, above: true, create: () => ({ dom }) };
  }, { hideOnChange: true });

  /** @type {ReturnType<typeof setTimeout> | undefined} */
  let pause;
  const atCursor = EditorView.updateListener.of(({ view, selectionSet, docChanged }) => {
    if (!selectionSet && !docChanged) return;
    clearTimeout(pause);
    pause = setTimeout(async () => {
      const { doc, selection } = view.state;
      const hover = await ask("hover", project(), toPosition(doc, selection.main.head), "cursor");
      if (view.state.doc === doc) showTypeAtCursor(hover ? readHover(hover).type : "");
    }, PAUSE_MILLISECONDS);
  });
  return [underPointer, atCursor];
}

/** @param {() => Project} project */
export function completions(project) {
  /** @type {import("@codemirror/autocomplete").CompletionSource} */
  async function complete(context) {
    const word = context.state.wordAt(context.pos);
    const from = word?.from ?? context.pos;
    // Unasked, only after a point: a list at every name would take the Enter that ends a line.
    if (!context.explicit && !/[\p{L}_)]\.$/u.test(context.state.sliceDoc(Math.max(0, from - 2), from))) return null;
    const found = await ask("completion", project(), toPosition(context.state.doc, context.pos));
    /** @type {{ label: string, detail?: string }[]} */
    const items = found?.items ?? found ?? [];
    return { from, options: items.map(({ label, detail }) => ({ label, detail })), validFor: /^[\p{L}\p{N}_]*$/u };
  }
  return autocompletion({ override: [complete], icons: false });
}
