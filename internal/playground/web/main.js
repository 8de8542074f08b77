// The frame of the page: its tabs, examples, status and address. Each view is a module in views.
import { readAddress, writeAddress } from "./address.js";
import { button, choice, html } from "./dom.js";
import { Runner } from "./runner.js";
import * as check from "./views/check.js";
import * as compile from "./views/compile.js";
import * as run from "./views/run.js";
import * as synth from "./views/synth.js";

/** @import {Fields} from "./address.js" */
/** @import {Activity} from "./runner.js" */

/**
 * What a view is given.
 * @typedef {object} Page
 * @property {Fields} fields the view's state, to be read
 * @property {(changes: Fields) => void} save changes that state, and so the address
 * @property {(view: string, fields: Fields) => void} open goes to a view, with these fields over those of its first example
 * @property {Runner} runner
 *
 * What a view makes of it.
 * @typedef {object} Mounted
 * @property {HTMLElement} element
 * @property {() => void} refresh shows the fields, and starts the job that answers them
 * @property {() => void} [leave] stops anything that moves
 *
 * @typedef {object} View
 * @property {string} title
 * @property {string} summary
 * @property {Record<string, Fields>} examples by title. The first has every field, and the others those that differ
 * @property {Record<string, Record<string, string>>} [choices] for a field that is picked from a list, the text for each value
 * @property {(page: Page) => Mounted} mount
 */

/** @type {Record<string, View>} */
const views = { synth, run, check, compile };

/** @param {string} id */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @type {Record<Activity, string>} */
const activityTexts = { loading: "Loading ps0c…", working: "Working…", ready: "Ready", stopped: "Stopped", failed: "Failed" };
let statusTimer = 0;

/** @param {Activity} activity */
function showActivity(activity) {
  const show = () => {
    byId("status").textContent = activityTexts[activity];
    byId("stop").hidden = activity !== "working";
  };
  byId("status").dataset.state = activity;
  clearTimeout(statusTimer);
  // Most jobs end at once, and should not make the status flicker.
  if (activity === "working") statusTimer = setTimeout(show, 300);
  else show();
}

const runner = new Runner(showActivity);
const panels = Object.entries(views).map(([id, view]) => newPanel(id, view));
let current = panels[0];

/**
 * @param {string} id
 * @param {View} view
 */
function newPanel(id, view) {
  const [defaults] = Object.values(view.examples), fields = { ...defaults };
  const titles = Object.fromEntries(Object.keys(view.examples).map((title) => [title, title]));
  const examples = choice(`${id}-example`, "Example", titles, (title) => open(id, view.examples[title]));
  examples.select.prepend(html("option", { value: "", disabled: true }, "Your own"));
  const showExample = () => {
    /** @param {string} title */
    const isShown = (title) => Object.entries({ ...defaults, ...view.examples[title] }).every(([name, value]) => fields[name] === value);
    examples.select.value = Object.keys(titles).find(isShown) ?? "";
  };
  /** @param {Fields} changes */
  const save = (changes) => {
    Object.assign(fields, changes);
    showExample();
    remember(false);
  };
  const mounted = view.mount({ fields, save, open, runner });
  const tab = button(view.title, () => select(id), { id: `tab-${id}`, role: "tab", "aria-controls": id });
  const section = html("section", { id, role: "tabpanel", "aria-labelledby": tab.id },
    html("div", { class: "intro" }, html("p", {}, view.summary), examples.element), mounted.element);
  return { id, view, defaults, fields, mounted, tab, section, showExample };
}

/** @param {string} id */
const panelOf = (id) => panels.find((panel) => panel.id === id);

/** @param {boolean} asNewEntry */
function remember(asNewEntry) {
  const changed = panels.flatMap(({ id, fields, defaults }) =>
    Object.entries(fields).filter(([name, value]) => value !== defaults[name]).map(([name, value]) => [`${id}.${name}`, value]));
  const fits = writeAddress(current.id, Object.fromEntries(changed), asNewEntry);
  notify(fits ? "" : "The text is too long for a link. A reload keeps it, but closing this tab does not.");
}

/** @param {string} text is empty for no notice */
function notify(text) {
  const notice = byId("notice");
  // A screen reader would say it again at each key.
  if (notice.textContent !== text) notice.textContent = text;
  notice.hidden = !text;
}

/** @param {string} id */
function show(id) {
  current.mounted.leave?.();
  current = panelOf(id) ?? panels[0];
  for (const { tab, section } of panels) {
    section.hidden = tab !== current.tab;
    tab.tabIndex = section.hidden ? -1 : 0;
    tab.setAttribute("aria-selected", String(!section.hidden));
  }
  document.title = `${current.view.title} · ps0c playground`;
  current.showExample();
  current.mounted.refresh();
}

/** @param {string} id */
function select(id) {
  show(id);
  remember(false);
}

/**
 * @param {string} id
 * @param {Fields} fields
 */
function open(id, fields) {
  const panel = panelOf(id) ?? current;
  Object.assign(panel.fields, panel.defaults, fields);
  show(id);
  remember(true);
}

function restore() {
  const { view, fields, damaged } = readAddress();
  let broken = damaged || view !== "" && !panelOf(view);
  for (const panel of panels) Object.assign(panel.fields, panel.defaults);
  for (const [key, value] of Object.entries(fields)) {
    const [id, name] = key.split(/\.(.*)/s), panel = panelOf(id), allowed = panel?.view.choices?.[name];
    if (panel && Object.hasOwn(panel.defaults, name) && (!allowed || Object.hasOwn(allowed, value))) panel.fields[name] = value;
    else broken = true;
  }
  show(view);
  notify(broken ? "This link is broken, or was cut short. The page shows as much of it as could be read." : "");
}

byId("tabs").append(...panels.map(({ tab }) => tab));
byId("views").append(...panels.map(({ section }) => section));
byId("tabs").addEventListener("keydown", (event) => {
  const at = panels.indexOf(current);
  const to = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
  if (to === undefined || event.altKey || event.metaKey) return;
  event.preventDefault();
  select(panels[(to + panels.length) % panels.length].id);
  current.tab.focus();
});
byId("stop").addEventListener("click", () => runner.stop());
addEventListener("keydown", (event) => {
  if (event.key === "Escape") runner.stop();
});
addEventListener("popstate", restore);
restore();
