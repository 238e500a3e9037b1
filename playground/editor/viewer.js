// Shows generated code. An editor draws only the lines in sight, so a long file costs nothing.
import { StreamLanguage } from "@codemirror/language";
import { javascript } from "@codemirror/legacy-modes/mode/javascript";
import { rust } from "@codemirror/legacy-modes/mode/rust";
import { searchKeymap } from "@codemirror/search";
import { EditorState } from "@codemirror/state";
import { standardKeymap } from "@codemirror/commands";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { theme } from "./theme.js";

const HIGHLIGHTING = { javascript: StreamLanguage.define(javascript), rust: StreamLanguage.define(rust) };

/** @type {EditorView | undefined} */
let viewer;

/**
 * @param {string} doc
 * @param {keyof typeof HIGHLIGHTING} language
 */
export function codeViewer(doc, language) {
  const extensions = [
    theme,
    lineNumbers(),
    HIGHLIGHTING[language],
    keymap.of([...standardKeymap, ...searchKeymap]),
    EditorState.readOnly.of(true),
    EditorView.contentAttributes.of({ "aria-label": "Generated code", inputmode: "none" }),
  ];
  viewer?.destroy();
  viewer = new EditorView({ doc, extensions });
  return viewer.dom;
}
