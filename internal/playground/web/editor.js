// A field of text with marks in it, and the list of problems that goes with it.
import { button, html } from "./dom.js";

/** @typedef {{line: number, column: number}} Place counts from 1, in characters; line 0 is nowhere */
/** @typedef {{field: string, start: Place, end: Place, severity: string, rule: string, message: string}} Problem */

export class Editor {
  #copy = html("pre", { "aria-hidden": "true" });

  /**
   * @param {{id: string, field: string, label: string, rows: number, placeholder?: string}} options
   *   field is the name that Go gives this text
   * @param {(text: string) => void} onInput
   */
  constructor({ id, field, label, rows, placeholder }, onInput) {
    this.field = field;
    this.input = html("textarea", { id, rows, placeholder, spellcheck: "false", autocapitalize: "off", autocomplete: "off", autocorrect: "off" });
    this.input.addEventListener("input", () => {
      this.mark([]);
      onInput(this.text);
    });
    this.element = html("div", { class: "field" },
      html("label", { for: id, class: "label" }, label),
      html("div", { class: "editor" }, html("div", {}, this.#copy, this.input)));
  }

  get text() { return this.input.value; }

  set text(text) {
    if (text === this.text) return;
    this.input.value = text;
    this.mark([]);
  }

  /** @returns {Place} */
  get cursor() {
    const { selectionStart, selectionEnd, selectionDirection } = this.input;
    const lines = this.text.slice(0, selectionDirection === "backward" ? selectionStart : selectionEnd).split("\n");
    return { line: lines.length, column: [...lines[lines.length - 1]].length + 1 };
  }

  /**
   * Returns the offsets in the text of a stretch. One that is empty gets the word that starts there.
   * @param {{start: Place, end: Place}} stretch
   * @param {number[]} lineStarts
   */
  offsets({ start, end }, lineStarts = this.#lineStarts()) {
    const text = this.text;
    /** @param {Place} place */
    const offsetOf = ({ line, column }) => {
      let offset = lineStarts[line - 1] ?? text.length;
      for (; column > 1 && offset < text.length; column--) offset += (text.codePointAt(offset) ?? 0) > 0xffff ? 2 : 1;
      return offset;
    };
    const from = offsetOf(start), to = offsetOf(end);
    const word = /^(?:[^\s{}()[\];]+|\S)/.exec(text.slice(from, from + 80))?.[0] ?? "";
    return { from, to: to > from ? to : from + word.length };
  }

  #lineStarts() {
    return [0, ...Array.from(this.text.matchAll(/\n/g), (match) => match.index + 1)];
  }

  /**
   * Marks those of some problems that are in this field.
   * @param {Problem[]} problems
   */
  mark(problems) {
    const own = problems.filter((problem) => problem.field === this.field && problem.start.line > 0);
    const lineStarts = own.length > 0 ? this.#lineStarts() : [];
    const marks = own.map((problem) => ({ ...this.offsets(problem, lineStarts), severity: problem.severity }));
    const text = this.text, parts = document.createDocumentFragment();
    let done = 0;
    for (const { from, to, severity } of marks.sort((a, b) => a.from - b.from)) {
      if (from < done) continue;
      // Where something is missing at the end of a line, a space stands for it.
      parts.append(text.slice(done, from), html("mark", { class: severity }, text.slice(from, to) || " "));
      done = to;
    }
    this.#copy.replaceChildren(parts, text.slice(done) + "\n");
    this.input.setAttribute("aria-invalid", String(own.some((problem) => problem.severity === "error")));
  }

  /**
   * Selects a stretch, and brings it into view.
   * @param {{start: Place, end: Place}} stretch
   */
  reveal(stretch) {
    const { from, to } = this.offsets(stretch);
    this.input.focus({ preventScroll: true });
    this.input.setSelectionRange(from, to);
    const marked = [...this.#copy.childNodes], spot = html("span");
    this.#copy.replaceChildren(this.text.slice(0, from), spot, this.text.slice(from) + "\n");
    spot.scrollIntoView({ block: "center" });
    this.#copy.replaceChildren(...marked);
  }
}

export class ProblemList {
  #editors;

  /**
   * @param {string} id
   * @param {Editor[]} editors in which the problems are marked too
   */
  constructor(id, ...editors) {
    this.#editors = editors;
    this.element = html("ul", { id, class: "problems", "aria-label": "Problems", "aria-live": "polite" });
  }

  /** @param {Problem[]} problems */
  show(problems) {
    for (const editor of this.#editors) editor.mark(problems);
    this.element.replaceChildren(...problems.map((problem) => this.#item(problem)));
  }

  /** @param {Problem} problem */
  #item(problem) {
    const { severity, start, rule } = problem;
    const editor = start.line > 0 && this.#editors.find(({ field }) => field === problem.field);
    const heading = editor
      ? button(`${severity} at ${start.line}:${start.column}`, () => editor.reveal(problem), { class: "place" })
      : html("strong", {}, severity);
    return html("li", { class: severity }, heading, html("pre", {}, problem.message.replace(/$/m, () => rule && ` [${rule}]`)));
  }
}
