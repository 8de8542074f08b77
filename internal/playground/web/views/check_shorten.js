// The list of shortenings, each applied with a click.
import { button, html } from "../dom.js";
import { ProblemList } from "../editor.js";

/** @import {Editor, Place, Problem} from "../editor.js" */
/** @import {Runner} from "../runner.js" */
/**
 * @typedef {object} Shortening
 * @property {Place} start
 * @property {Place} end
 * @property {string} replacement
 * @property {string} old
 * @property {string} new
 * @property {number} old_size
 * @property {number} size
 * @property {boolean} optimal
 *
 * @typedef {{shortenings: Shortening[], text: string, problems: Problem[], cuts: string[]}} Found
 */

export class Shortenings {
  #editor;
  #onChange;
  /** @type {string[]} the text before each that was applied since the user last typed */
  #before = [];
  #allApplied = "";
  #list = html("ul", { id: "check-shortenings", class: "entries" });
  #status = html("p", { id: "check-shorten-status", class: "soft small" });
  #problems = new ProblemList("check-shorten-problems");
  #all = button("Apply all", () => this.#apply(this.#allApplied), { id: "check-apply-all", class: "primary", hidden: true });
  #undoButton = button("Undo", () => this.#undo(), { id: "check-undo", "aria-disabled": "true" });

  /**
   * @param {Editor} editor
   * @param {(text: string) => void} onChange
   */
  constructor(editor, onChange) {
    this.#editor = editor;
    this.#onChange = onChange;
    this.element = html("div", { class: "card" },
      html("div", { class: "row heading" }, html("h2", {}, "Shortenings"), this.#all, this.#undoButton),
      this.#list, this.#status, this.#problems.element);
    editor.input.addEventListener("input", () => this.forget());
    for (const element of /** @type {HTMLElement[]} */ ([this.element, editor.input])) {
      element.addEventListener("keydown", (event) => {
        if (event.key !== "z" || !(event.ctrlKey || event.metaKey) || event.shiftKey || this.#before.length === 0) return;
        event.preventDefault();
        this.#undo();
      });
    }
  }

  /** Leaves nothing to undo. */
  forget() {
    this.#before = [];
    this.#undoButton.setAttribute("aria-disabled", "true");
  }

  /** Keeps those of an earlier text from being applied. */
  outdate() {
    this.#setStale(true);
    this.#status.textContent = "Searching…";
  }

  /** @param {string} status */
  clear(status) {
    this.#draw({ shortenings: [], text: "", problems: [], cuts: [] });
    this.#status.textContent = status;
  }

  /**
   * @param {Runner} runner
   * @param {{text: string}} request
   */
  async find(runner, request) {
    /** @type {Found} */
    let found = { shortenings: [], text: "", problems: [], cuts: [] };
    const outcome = await runner.run("shorten", request, (/** @type {Found} */ reply) => {
      // Drawing the same again would take the focus from a button.
      if (reply.text !== found.text || JSON.stringify(reply.shortenings) !== JSON.stringify(found.shortenings)) this.#draw(reply);
      found = reply;
    });
    if (outcome.end === "replaced") return;
    if (found.shortenings.length === 0) this.clear("");
    this.#problems.show([...found.problems, ...outcome.problems].map((problem) =>
      problem.start.line > 0 ? { ...problem, message: `${problem.start.line}:${problem.start.column}: ${problem.message}` } : problem));
    const ended = outcome.end === "done" && outcome.problems.length === 0;
    const verdict = found.shortenings.length > 0 ? "Each leaves the same values as the code that it replaces." : "Nothing shorter was found.";
    this.#status.textContent = [ended ? verdict : "The search did not finish.", ...found.cuts].join(" ");
  }

  /** @param {boolean} stale */
  #setStale(stale) {
    for (const element of [this.#list, this.#all]) {
      element.classList.toggle("stale", stale);
      element.inert = stale;
    }
  }

  /** @param {Found} found */
  #draw({ shortenings, text }) {
    const focused = [...this.#list.querySelectorAll("button")].findIndex((element) => element === document.activeElement);
    this.#allApplied = text;
    this.#all.hidden = shortenings.length < 2;
    this.#list.replaceChildren(...shortenings.map((shortening) => this.#item(shortening)));
    this.#setStale(false);
    if (focused >= 0) (this.#list.querySelectorAll("button")[focused] ?? this.#undoButton).focus();
  }

  /** @param {Shortening} shortening */
  #item(shortening) {
    const { start, old, size, old_size: oldSize, optimal, replacement } = shortening;
    const apply = () => {
      const { from, to } = this.#editor.offsets(shortening), text = this.#editor.text;
      this.#apply(text.slice(0, from) + replacement + text.slice(to));
      this.#editor.input.setSelectionRange(from, from + replacement.length);
    };
    return html("li", {},
      html("div", {},
        html("pre", {}, html("del", {}, old), " → ", html("ins", {}, shortening.new || "(nothing)")),
        html("p", { class: "soft small" },
          button(`line ${start.line}`, () => this.#editor.reveal(shortening), { class: "link" }),
          ` · from ${oldSize} tokens to ${size}, ${optimal ? "proved shortest" : "best found"}`)),
      button("Apply", apply, { class: "apply", "aria-label": `Apply the shortening of ${old} on line ${start.line}` }));
  }

  /** @param {string} text */
  #apply(text) {
    this.#before.push(this.#editor.text);
    this.#undoButton.focus({ preventScroll: true });
    this.#setText(text);
  }

  #undo() {
    const text = this.#before.pop();
    if (text !== undefined) this.#setText(text);
  }

  /** @param {string} text */
  #setText(text) {
    this.#undoButton.setAttribute("aria-disabled", String(this.#before.length === 0));
    this.#editor.text = text;
    this.#onChange(text);
  }
}
