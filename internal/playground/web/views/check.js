// The view that checks and shortens PostScript.
import { button, copyButton, html } from "../dom.js";
import { Editor, ProblemList } from "../editor.js";
import { fileOpener } from "./check_file.js";
import { Shortenings } from "./check_shorten.js";

export { examples } from "./check_examples.js";

/** @import {Place, Problem} from "../editor.js" */
/** @import {Page} from "../main.js" */
/**
 * @typedef {{name: string, start: Place, status: string, effect: string, caveat: string}} Procedure
 * @typedef {Place & {stack: string}} StackFrom the stack from a place up to the next, or "" if it is not known
 * @typedef {{tally: string, problems: Problem[], procedures: Procedure[], stacks: StackFrom[], cuts: string[]}} Report
 */

export const title = "Check PostScript";
export const summary = "Paste or drop PostScript, and see where its stack goes wrong, without running it.";

/** @param {Page} page */
export function mount(page) {
  const editor = new Editor({ id: "check-text", field: "text", label: "PostScript", rows: 12, placeholder: "Paste PostScript, or drop a file here" }, change);
  const shortenings = new Shortenings(editor, change);
  const problems = new ProblemList("check-problems", editor);
  const tally = html("p", { id: "check-tally", role: "status" }, "The findings come when ps0c has loaded.");
  const cuts = html("p", { class: "soft small", hidden: true });
  const procedures = html("ul", { id: "check-procedures", class: "entries" });
  const stackLabel = html("h2", { id: "check-stack-label" }, "Stack at the cursor");
  const stack = html("output", { id: "check-stack", class: "well code", tabindex: 0, "aria-labelledby": stackLabel.id });
  /** @type {StackFrom[]} */
  let stacks = [];

  function showStack() {
    const { line, column } = editor.cursor;
    const known = stacks.findLast((from) => from.line < line || from.line === line && from.column <= column)?.stack;
    stackLabel.textContent = `Stack at the cursor, ${line}:${column}`;
    const text = known === "-" ? "(empty)" : known || "Not known here. Put the cursor after some code.";
    if (stack.textContent !== text) stack.textContent = text;
    stack.classList.toggle("soft", !known);
  }

  /** @param {Report} report */
  function draw(report) {
    stacks = report.stacks;
    tally.textContent = report.tally;
    cuts.textContent = report.cuts.join(" ");
    cuts.hidden = report.cuts.length === 0;
    problems.show(report.problems);
    procedures.replaceChildren(...report.procedures.map((procedure) => procedureElement(procedure, editor)));
    dim(false);
    showStack();
  }

  /** @param {boolean} stale says that what is shown answers an earlier text */
  function dim(stale) {
    for (const element of [tally, problems.element, procedures, stack]) element.classList.toggle("stale", stale);
  }

  async function answer() {
    const request = { text: editor.text };
    dim(true);
    shortenings.outdate();
    let checked = false;
    const outcome = await page.runner.run("check", request, (/** @type {Report} */ report) => {
      checked = true;
      draw({ ...report, tally: report.problems.length > 0 ? report.tally : `No findings. ${report.tally}` });
    });
    if (outcome.end === "replaced") return;
    if (!checked) draw({ tally: "The text was not checked.", problems: outcome.problems, procedures: [], stacks: [], cuts: [] });
    if (checked && outcome.end === "done") await shortenings.find(page.runner, request);
    else shortenings.clear("None were looked for.");
  }

  /** @param {string} text */
  function change(text) {
    page.save({ text });
    answer();
  }

  function refresh() {
    if (editor.text !== page.fields.text) shortenings.forget();
    editor.text = page.fields.text;
    opener.message.hidden = true;
    answer();
  }

  // Browsers differ on which of these tells that the cursor has moved.
  for (const type of ["selectionchange", "keyup", "pointerup", "focus"]) editor.input.addEventListener(type, showStack);

  const element = html("div", { class: "columns" });
  const opener = fileOpener(element, (text) => page.open("check", { text }));
  element.append(
    html("div", { class: "card" }, editor.element, stackLabel, stack,
      html("div", { class: "row" }, opener.control, copyButton(() => editor.text), html("span", { class: "soft small" }, "Or drop a file here.")),
      opener.message),
    html("div", { class: "pile" },
      html("div", { class: "card" }, html("h2", {}, "Findings"), tally, cuts, problems.element),
      shortenings.element,
      html("div", { class: "card" }, html("h2", {}, "Procedures"), procedures)));
  return { element, refresh };
}

/** @type {Record<string, string>} */
const badges = { proved: "badge good", agrees: "badge good", disagrees: "badge error" };

/**
 * @param {Procedure} procedure
 * @param {Editor} editor
 */
function procedureElement({ name, start, status, effect, caveat }, editor) {
  return html("li", {},
    html("div", {},
      name ? button(name, () => editor.reveal({ start, end: start }), { class: "link code" }) : html("span", { class: "soft" }, "The whole text"),
      effect && html("pre", {}, effect),
      caveat && html("p", { class: "soft small" }, caveat)),
    html("span", { class: badges[status] ?? "badge" }, status));
}
