// The pane beside the editor: which view it shows, and starting and stopping that view's work.
import { Stopped, Thread, load } from "../compiler/thread.js";
import { byId, element, showTabs } from "./elements.js";
import { languageOf } from "./project.js";
import { VIEWS } from "./views.js";

/** @import { Project } from "./project.js" */
/** @import { Screen } from "./views.js" */

/** For a run that nobody asked for: half-typed code and a stranger's link may never end. */
const UNASKED_SECONDS = 10;

const threads = { "front-end": new Thread("front-end"), compiler: new Thread("compiler") };
const [panel, status, stopButton] = [byId("output"), byId("status"), byId("stop", HTMLButtonElement)];
const asJavaScript = /** @type {HTMLInputElement} */ (byId("engine").firstElementChild);

let selected = VIEWS[0];
/** @type {AbortController | undefined} */
let current;

/** @param {() => Project} project */
export function connectOutput(project) {
  byId("run").onclick = () => showOutput(project(), { wasAsked: true });
  asJavaScript.onchange = () => showOutput(project());
  stopButton.onclick = () => current?.abort(new Error("Stopped."));

  /**
   * Runs the selected view again. What it showed stays until there is something new.
   * @param {Project} shown
   */
  async function showOutput(shown, { wasAsked = false } = {}) {
    current?.abort(new Stopped());
    const controller = (current = new AbortController());
    const offered = VIEWS.filter(({ only }) => only === undefined || only === languageOf(shown.open));
    if (!offered.includes(selected)) selected = VIEWS[0];
    showTabs(byId("views"), offered.map(({ name }) => name), selected.name, (name) => {
      selected = offered.find((view) => view.name === name) ?? selected;
      panel.replaceChildren();
      showOutput(project());
    });
    byId("engine").hidden = selected !== VIEWS[0];
    panel.classList.add("stale");
    setBusy(true);

    /** @type {Screen["run"]} */
    const run = (job, onOutput) => runJob({ ...job, files: shown.files }, onOutput, controller, wasAsked);
    let ending = "Stopped";
    try {
      ending = await selected.show({ project: shown, asJavaScript: asJavaScript.checked, run, add });
    } catch (error) {
      if (current !== controller) return;
      dropStale();
      panel.prepend(element("p", "note", error instanceof Error ? error.message : String(error)));
    }
    if (current !== controller) return;
    dropStale();
    setBusy(false);
    status.textContent = ending;
  }
  return showOutput;
}

/**
 * @param {import("../compiler/thread.js").Job} job
 * @param {Parameters<Screen["run"]>[1]} onOutput
 * @param {AbortController} controller
 * @param {boolean} wasAsked
 */
async function runJob(job, onOutput, controller, wasAsked) {
  const { signal } = controller;
  const build = job.command === "ls2js" || job.args[0] === "rust" ? "compiler" : "front-end";
  signal.throwIfAborted();
  status.textContent = "Loading the compiler…";
  await Promise.race([load(build), new Promise((end) => signal.addEventListener("abort", end))]);
  signal.throwIfAborted();
  status.textContent = "Running…";
  signal.onabort = () => threads[build].stop(signal.reason);
  const giveUp = () => controller.abort(new Error(`Stopped after ${UNASKED_SECONDS} seconds. Press Run to let it go on for longer.`));
  const timer = wasAsked ? undefined : setTimeout(giveUp, UNASKED_SECONDS * 1000);
  return threads[build].run(job, onOutput).finally(() => clearTimeout(timer));
}

/** @param {Node} node */
function add(node) {
  dropStale();
  panel.append(node);
}

function dropStale() {
  if (!panel.classList.contains("stale")) return;
  panel.classList.remove("stale");
  panel.replaceChildren();
}

/** @param {boolean} isBusy */
function setBusy(isBusy) {
  panel.ariaBusy = `${isBusy}`;
  // A disabled button would lose the keyboard's place.
  if (!isBusy && document.activeElement === stopButton) byId("run").focus();
  stopButton.disabled = !isBusy;
}
