// Small pieces of the page. Text always goes in as text: nothing here or elsewhere parses HTML.

/**
 * @template {HTMLElement} [T=HTMLElement]
 * @param {string} id
 * @param {new () => T} [type]
 * @returns {T}
 */
export function byId(id, type) {
  const element = document.getElementById(id);
  if (!(element instanceof (type ?? HTMLElement))) throw new TypeError(`the page lacks #${id}`);
  return /** @type {T} */ (element);
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {...(Node | string)} children
 */
export function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

const NOTICE_MILLISECONDS = 6000;
/** @type {ReturnType<typeof setTimeout> | undefined} */
let noticeTimer;

/** @param {string} text */
export function notify(text) {
  byId("notice").textContent = text;
  clearTimeout(noticeTimer);
  noticeTimer = setTimeout(() => byId("notice").replaceChildren(), NOTICE_MILLISECONDS);
}

/**
 * Fills a list of tabs, which is one stop for the Tab key; the arrow keys move within it.
 * @param {HTMLElement} list
 * @param {string[]} names
 * @param {string} selected
 * @param {(name: string) => void} select
 */
export function showTabs(list, names, selected, select) {
  const hadFocus = list.contains(document.activeElement);
  const tabs = names.map((name, at) => {
    const tab = element("button", "", name);
    Object.assign(tab, { role: "tab", ariaSelected: `${name === selected}`, tabIndex: name === selected ? 0 : -1 });
    tab.onclick = () => select(name);
    tab.onkeydown = (event) => {
      const next = { ArrowLeft: at - 1, ArrowRight: (at + 1) % names.length, Home: 0, End: -1 }[event.key];
      if (next === undefined || event.altKey) return;
      event.preventDefault();
      select(names.at(next) ?? name);
    };
    return tab;
  });
  list.replaceChildren(...tabs);
  const current = tabs[names.indexOf(selected)];
  if (hadFocus) current.focus();
  current.scrollIntoView({ block: "nearest", inline: "nearest" });
}

/** The classes of style.css for a terminal's eight colours. */
const COLOURS = ["faint", "red", "green", "amber", "blue", "purple", "teal", ""];

/**
 * A command's text, with the colours that it asks of a terminal.
 * @param {string} text
 */
export function coloured(text) {
  const result = document.createDocumentFragment();
  const style = { colour: "", weight: "", line: "" };
  // eslint-disable-next-line no-control-regex
  text.split(/\x1b\[([\d;]*)m/).forEach((part, at) => {
    if (at % 2 === 0) {
      const classes = Object.values(style).filter(Boolean).join(" ");
      if (part) result.append(classes ? element("span", classes, part) : part);
      return;
    }
    for (const code of part.split(";").map(Number)) {
      if (code === 0) Object.assign(style, { colour: "", weight: "", line: "" });
      else if (code === 1) style.weight = "bold";
      else if (code === 4) style.line = "underlined";
      else if (code >= 30) style.colour = COLOURS[code % 10] ?? "";
    }
  });
  return result;
}
