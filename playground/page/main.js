// Joins the header's controls, the editor and the output to one project.
//
// The project is kept in the browser's history, so a reload keeps it, and Back undoes the choice of
// an example.
import { load } from "../compiler/thread.js";
import { createEditor } from "../editor/editor.js";
import { byId, element, notify, showTabs } from "./elements.js";
import { connectOutput } from "./output.js";
import { FILE_NAME, LANGUAGES, fromFragment, languageOf, toFragment, validProject } from "./project.js";

/** @import { Group } from "../build/examples.js" */
/** @import { Language, Project } from "./project.js" */

/** A pause in typing that is long enough to start a run. */
const PAUSE_MILLISECONDS = 400;

// The first job reports a failure.
load("front-end").catch(() => {});
/** @type {Group[]} */
const groups = await fetch("examples.json").then((response) => response.json()).catch(() => []);
const examples = groups.flatMap((group) => group.examples);
const [exampleMenu, languageMenu] = [byId("examples", HTMLSelectElement), byId("language", HTMLSelectElement)];
const modeBoxes = [...byId("modes").querySelectorAll("input")];

/** @type {Project} */
let project = examples[0]?.project ?? { files: { "main.ls": "" }, open: "main.ls", modes: [] };
/** @type {ReturnType<typeof setTimeout> | undefined} */
let pause;

const showOutput = connectOutput(() => project);
const editor = createEditor(byId("editor"), () => project, (text) => {
  project = { ...project, files: { ...project.files, [project.open]: text } };
  exampleMenu.value = "";
  clearTimeout(pause);
  pause = setTimeout(() => (remember(), showOutput(project)), PAUSE_MILLISECONDS);
});

/** Drops a link's fragment from the address, as it may no longer be what the page shows. */
function remember() {
  clearTimeout(pause);
  history.replaceState(project, "", location.pathname + location.search);
}

/** @param {Project} next */
function show(next, { keepsEdits = false } = {}) {
  clearTimeout(pause);
  project = next;
  const [names, language] = [Object.keys(project.files), languageOf(project.open)];
  showTabs(byId("files"), names, project.open, (open) => change({ open }));
  byId("add-file").hidden = byId("format").hidden = language !== "ls";
  byId("remove-file").hidden = names.length === 1;
  byId("modes").hidden = language !== "jam";
  for (const box of modeBoxes) box.checked = project.modes.includes(box.value);
  languageMenu.value = language;
  const at = examples.findIndex((example) => JSON.stringify(example.project.files) === JSON.stringify(project.files));
  exampleMenu.value = at < 0 ? "" : `${at}`;
  editor.open(keepsEdits);
  showOutput(project);
}

/** @param {Partial<Project>} changes */
function change(changes) {
  show({ ...project, ...changes }, { keepsEdits: true });
  remember();
}

/**
 * Back returns to what was there before.
 * @param {Project} next
 */
function replace(next) {
  remember();
  history.pushState(next, "");
  show(next);
}

async function followAddress() {
  const kept = validProject(history.state);
  const linked = !kept && location.hash.length > 1 ? await fromFragment(location.hash.slice(1)) : undefined;
  if (linked === null) notify("This link is damaged or cut short, so its source cannot be shown.");
  show(kept ?? linked ?? project);
}

for (const { title, examples: members } of groups) {
  const options = members.map((example) => new Option(example.title, `${examples.indexOf(example)}`));
  exampleMenu.append(Object.assign(element("optgroup", "", ...options), { label: title }));
}
exampleMenu.onchange = () => exampleMenu.value && replace(examples[Number(exampleMenu.value)].project);

languageMenu.append(...Object.entries(LANGUAGES).map(([extension, name]) => new Option(name, extension)));
languageMenu.onchange = () => {
  const language = /** @type {Language} */ (languageMenu.value);
  const starter = examples.find((example) => languageOf(example.project.open) === language);
  const open = `main.${language}`;
  // What somebody has typed or pasted stays.
  const isExample = exampleMenu.value !== "";
  replace(isExample && starter ? starter.project : { files: { [open]: project.files[project.open] }, open, modes: [] });
};

byId("modes").onchange = () => change({ modes: modeBoxes.filter((box) => box.checked).map((box) => box.value) });

const dialog = byId("new-file", HTMLDialogElement);
const nameField = /** @type {HTMLInputElement} */ (dialog.querySelector("input"));
const newName = () => nameField.value.trim().replace(/(\.ls)?$/, ".ls");
byId("add-file").onclick = () => ((nameField.value = ""), dialog.showModal());
nameField.oninput = () => {
  if (Object.hasOwn(project.files, newName())) nameField.setCustomValidity("There is a file of that name already.");
  else nameField.setCustomValidity(FILE_NAME.test(newName()) ? "" : "Use letters, digits, - and _, as in tax.ls.");
};
dialog.onreset = () => dialog.close();
dialog.onsubmit = () => {
  change({ files: { ...project.files, [newName()]: "" }, open: newName() });
  setTimeout(editor.focus);
};
byId("remove-file").onclick = () => {
  const others = Object.entries(project.files).filter(([name]) => name !== project.open);
  notify(`Removed ${project.open}. The browser's Back button brings it back.`);
  replace({ ...project, files: Object.fromEntries(others), open: others[0][0] });
  editor.focus();
};

byId("format").onclick = editor.format;
byId("share").onclick = async () => {
  try {
    remember();
    history.replaceState(project, "", `#${await toFragment(project)}`);
  } catch (error) {
    return notify(/** @type {Error} */ (error).message);
  }
  const copied = await navigator.clipboard?.writeText(location.href).then(() => true, () => false);
  notify(copied ? "Link copied. It holds the whole source." : "The address bar now has a link that holds the whole source.");
};

const theme = byId("theme");
const system = matchMedia("(prefers-color-scheme: dark)");
const followSystem = () => document.documentElement.dataset.theme ?? (theme.ariaPressed = `${system.matches}`);
system.onchange = followSystem;
followSystem();
theme.onclick = () => {
  const isDark = theme.ariaPressed !== "true";
  theme.ariaPressed = `${isDark}`;
  document.documentElement.dataset.theme = isDark ? "dark" : "light";
};

/** @param {KeyboardEvent} event */
function shortcut(event) {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) (remember(), byId("run").click());
  else if (event.code === "KeyF" && event.shiftKey && event.altKey) editor.format();
  else return;
  event.preventDefault();
  event.stopPropagation();
}
addEventListener("keydown", shortcut, { capture: true });
addEventListener("beforeunload", () => history.replaceState(project, ""));
addEventListener("popstate", followAddress);
await followAddress();
