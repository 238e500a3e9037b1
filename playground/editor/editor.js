// The editor of the open file, and the line under it. Tab is not bound, so it leaves the editor.
import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { forEachDiagnostic, lintKeymap, nextDiagnostic } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { EditorState } from "@codemirror/state";
import { EditorView, drawSelection, highlightActiveLine, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";
import { format } from "../compiler/service.js";
import { byId, notify } from "../page/elements.js";
import { languageOf } from "../page/project.js";
import { completions, errorsAsYouType, types } from "./assistance.js";
import { HIGHLIGHTING } from "./languages.js";
import { theme } from "./theme.js";

/**
 * @param {HTMLElement} parent
 * @param {() => import("../page/project.js").Project} project
 * @param {(text: string) => void} onEdit
 */
export function createEditor(parent, project, onEdit) {
  const view = new EditorView({ parent });
  const [typeLine, problems] = [byId("type"), byId("problems")];
  /**
   * Each file keeps its cursor and what can be undone.
   * @type {Map<string, EditorState>}
   */
  const states = new Map();

  const common = [
    theme,
    lineNumbers(),
    history(),
    drawSelection(),
    highlightActiveLine(),
    highlightSpecialChars(),
    bracketMatching(),
    closeBrackets(),
    keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap, ...searchKeymap, ...lintKeymap]),
    errorsAsYouType(project),
    EditorView.contentAttributes.of({ "aria-label": "Source" }),
    EditorView.updateListener.of(({ state, docChanged }) => {
      states.set(project().open, state);
      if (docChanged) onEdit(state.doc.toString());
      countProblems(state, problems);
    }),
  ];
  const forLambdaScript = [types(project, (type) => (typeLine.textContent = typeLine.title = type)), completions(project)];
  problems.onclick = () => (view.focus(), nextDiagnostic(view));

  return {
    focus: () => view.focus(),

    /**
     * Shows the project's open file.
     * @param {boolean} keepsEdits Whether it is still the same project.
     */
    open(keepsEdits) {
      const { files, open } = project();
      const language = languageOf(open);
      if (!keepsEdits) states.clear();
      const extensions = [common, HIGHLIGHTING[language], language === "ls" ? forLambdaScript : []];
      view.setState(states.get(open) ?? EditorState.create({ doc: files[open], extensions }));
      if (!keepsEdits) view.scrollDOM.scrollTo(0, 0);
      typeLine.textContent = "";
      countProblems(view.state, problems);
    },

    async format() {
      if (languageOf(project().open) !== "ls") return;
      const { doc } = view.state;
      const text = doc.toString();
      const formatted = await format(text).catch(() => null);
      if (formatted === null) notify("This cannot be formatted until its syntax is right.");
      else if (formatted === text) notify("This is already formatted.");
      else if (view.state.doc === doc) view.dispatch({ changes: difference(text, formatted), userEvent: "format" });
    },
  };
}

/**
 * The one change that leaves the most of both ends alone, so that the cursor mostly stays.
 * @param {string} old
 * @param {string} text
 */
function difference(old, text) {
  const shortest = Math.min(old.length, text.length);
  let [from, kept] = [0, 0];
  while (from < shortest && old[from] === text[from]) from++;
  while (from + kept < shortest && old.at(-1 - kept) === text.at(-1 - kept)) kept++;
  return { from, to: old.length - kept, insert: text.slice(from, text.length - kept) };
}

/**
 * @param {EditorState} state
 * @param {HTMLElement} button
 */
function countProblems(state, button) {
  const counts = { error: 0, warning: 0 };
  forEachDiagnostic(state, ({ severity }) => counts[severity === "error" ? "error" : "warning"]++);
  const found = Object.entries(counts).filter(([, count]) => count > 0);
  button.textContent = found.map(([kind, count]) => `${count} ${kind}${count === 1 ? "" : "s"}`).join(", ");
  button.hidden = found.length === 0;
  button.classList.toggle("error", counts.error > 0);
}
