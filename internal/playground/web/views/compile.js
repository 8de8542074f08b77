// The view that compiles arithmetic, and steps through it.
import { button, choice, copyButton, download, html } from "../dom.js";
import { Editor, ProblemList } from "../editor.js";
import { Machine } from "./compile_machine.js";

/** @import {Problem} from "../editor.js" */
/** @import {Page} from "../main.js" */
/** @import {Trace} from "./compile_machine.js" */
/**
 * @typedef {{text: string, why: string}} Compiled code, or why there is none
 * @typedef {Trace & {result: string, cuts: string[], problems: Problem[], ps0: Compiled | null, postscript: Compiled | null}} Reply
 */

export const title = "Compile";
export const summary = "Compile arithmetic for a stack machine, and watch the machine run it.";
export const choices = {
  dialect: { "": "As the program suggests", cpdt: "CPDT", spsc: "SPSC", frap: "FRAP", sf: "Software Foundations" },
};

/** @type {Record<string, Record<string, string>>} */
export const examples = {
  "An expression": { program: "(x + 2) * (y - x * 3)", values: "x = 4, y = 19", dialect: "" },
  "A let, in FRAP's dialect": {
    program: "# Subtraction stops at 0, so one term is 0.\nlet d = (x - y) + (y - x) in d * d", values: "x = 3, y = 10", dialect: "frap",
  },
  "Factorial": { program: "output <- 1;\nrepeat input doing\n  output <- output * input;\n  input <- input - 1\ndone", values: "input = 5" },
  "Fibonacci": { program: "a <- 0; b <- 1;\nrepeat n doing\n  b <- a + b;\n  a <- b - a\ndone", values: "n = 100" },
  "Notes in Coq": {
    program: "(* The last definition is the program. *)\nExample six := Binop Times (Const 2) (Const 3).\nExample answer :=\n  Binop Times six (Binop Plus six (Const 1)).\nCompute answer.",
    values: "",
  },
  "Software Foundations": { program: 'Definition e :=\n  AMinus (AId "X") (AMult (ANum 2) (AId "Y")).', values: "X = 20, Y = 3" },
  "A listing of your own": { program: "save 4\nload x\nsave 2\neval PLUS\neval MULT", values: "x = 3" },
};

/** @param {Page} page */
export function mount(page) {
  const program = new Editor({ id: "compile-program", field: "program", label: "Expression, commands, notes in Coq, or a listing", rows: 5, placeholder: "(x + 2) * 3" },
    (program) => change({ program }));
  const values = new Editor({ id: "compile-values", field: "values", label: "Values of variables", rows: 1, placeholder: "x = 1, y = 2" },
    (values) => change({ values }));
  const dialect = choice("compile-dialect", "Dialect", choices.dialect, (dialect) => change({ dialect }));
  const problems = new ProblemList("compile-problems", program, values);
  const result = html("pre", { id: "compile-result", class: "well", tabindex: 0, role: "status", "aria-label": "Result" }, "The result comes when ps0c has loaded.");
  const cuts = html("p", { class: "soft small", hidden: true });
  const machine = new Machine(choices.dialect);
  const ps0 = codeCard("PS0", "ps0"), postScript = codeCard("PostScript", "ps");

  /** @param {boolean} stale says that what is shown answers an earlier text */
  function dim(stale) {
    for (const element of [result, machine.element, ps0.element, postScript.element]) element.classList.toggle("stale", stale);
  }

  async function refresh() {
    program.text = page.fields.program;
    values.text = page.fields.values;
    dialect.select.value = page.fields.dialect;
    machine.pause();
    dim(true);
    const request = { program: program.text, values: values.text, dialect: page.fields.dialect };
    let last = /** @type {Reply | undefined} */ (undefined);
    const outcome = await page.runner.run("compile", request, (/** @type {Reply} */ reply) => {
      if (!last) machine.load(reply, JSON.stringify(request));
      last = reply;
      dim(false);
      problems.show(reply.problems);
      result.textContent = reply.result || "Running…";
      cuts.textContent = reply.cuts.join(" ");
      cuts.hidden = reply.cuts.length === 0;
      ps0.show(reply.ps0, "Compiling…");
      postScript.show(reply.postscript, "Compiling…");
    });
    if (outcome.end === "replaced") return;
    if (outcome.problems.length > 0) problems.show(outcome.problems);
    if (!last?.result) result.textContent = outcome.end === "stopped" ? "Stopped before the end." : "No result.";
    if (!last?.ps0) for (const card of [ps0, postScript]) card.show(null, "Not compiled.");
  }

  /** @param {Record<string, string>} changes */
  function change(changes) {
    page.save(changes);
    refresh();
  }

  const element = html("div", { class: "columns" },
    html("div", { class: "card" }, program.element, values.element, problems.element, dialect.element, html("h2", {}, "Result"), result, cuts),
    machine.element, ps0.element, postScript.element);
  return { element, refresh, leave: () => machine.pause() };
}

/**
 * @param {string} language
 * @param {string} extension
 */
function codeCard(language, extension) {
  const code = html("pre", { id: `compile-${extension}`, class: "well compiled", tabindex: 0, role: "region", "aria-label": language, hidden: true });
  const why = html("p", { class: "soft small" });
  const text = () => code.textContent ?? "";
  const actions = html("div", { class: "row", hidden: true },
    copyButton(text), button(`Download .${extension}`, () => download(`program.${extension}`, text())));
  return {
    element: html("div", { class: "card" }, html("div", { class: "row heading" }, html("h2", {}, language), actions), code, why),
    /**
     * @param {Compiled | null} compiled
     * @param {string} otherwise
     */
    show(compiled, otherwise) {
      code.textContent = compiled?.text ?? "";
      why.textContent = compiled?.why ?? otherwise;
      code.hidden = actions.hidden = !compiled?.text;
      why.hidden = !code.hidden;
    },
  };
}
