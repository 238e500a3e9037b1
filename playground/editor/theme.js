// How both editors look. The colours are style.css's, so they follow light and dark.
import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { EditorView } from "@codemirror/view";
import { tags } from "@lezer/highlight";

const colours = HighlightStyle.define([
  { tag: tags.keyword, class: "purple" },
  { tag: [tags.string, tags.special(tags.string)], class: "green" },
  { tag: [tags.number, tags.atom, tags.bool, tags.escape], class: "amber" },
  { tag: [tags.typeName, tags.namespace], class: "teal" },
  { tag: tags.definition(tags.variableName), class: "blue" },
  { tag: [tags.comment, tags.meta], class: "faint" },
]);

const frame = EditorView.theme({
  "&": { height: "100%", fontSize: "var(--code-size)" },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { fontFamily: "var(--mono)", lineHeight: "1.55" },
  ".cm-content": { padding: "12px 0" },
  ".cm-cursor": { borderLeft: "2px solid var(--accent)" },
  ".cm-gutters": { border: "none", background: "var(--paper)", color: "var(--faint)" },
  ".cm-lineNumbers .cm-gutterElement": { minWidth: "36px", paddingRight: "8px" },
  ".cm-activeLine": { background: "none" },
  "&.cm-focused .cm-activeLine": { background: "var(--wash)" },
  ".cm-selectionBackground, &.cm-focused > .cm-scroller > .cm-selectionLayer .cm-selectionBackground": {
    background: "var(--selection)",
  },
  "&.cm-focused .cm-matchingBracket": { background: "var(--selection)" },
  ".cm-tooltip, .cm-panels": { border: "1px solid var(--line)", background: "var(--raised)", color: "var(--text)" },
  ".cm-tooltip": { maxWidth: "min(38rem, 92vw)", borderRadius: "7px", boxShadow: "0 4px 14px #0003" },
  ".cm-tooltip-section:not(:first-child)": { borderTop: "1px solid var(--line)" },
  ".cm-tooltip-autocomplete ul li[aria-selected]": { background: "var(--accent)", color: "var(--paper)" },
  ".cm-diagnostic": { padding: "7px 10px" },
  ".cm-diagnosticAction": { background: "var(--accent)", color: "var(--paper)", minHeight: "24px", padding: "0 8px" },
  ".cm-textfield, .cm-button": { minHeight: "26px", border: "1px solid var(--line)", background: "var(--paper)" },
  ".hover": { padding: "7px 10px", whiteSpace: "pre-wrap" },
  ".hover code": { display: "block", fontFamily: "var(--mono)" },
  ".hover p": { margin: "6px 0 0", color: "var(--faint)" },
});

export const theme = [frame, syntaxHighlighting(colours)];
