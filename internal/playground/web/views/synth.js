// The view that turns a spec into code.
import { button, choice, copyButton, download, html } from "../dom.js";
import { Editor, ProblemList } from "../editor.js";
import { Runner } from "../runner.js";
import { wiringFigure } from "./wiring.js";

/** @import {Problem} from "../editor.js" */
/** @import {Page} from "../main.js" */
/** @import {Wiring} from "./wiring.js" */
/**
 * @typedef {object} Answer
 * @property {string} name
 * @property {string} spec
 * @property {string} program
 * @property {string} definition
 * @property {number} size
 * @property {boolean} optimal
 * @property {number} lower_bound
 * @property {string} [unit]
 * @property {Wiring} [wiring]
 * @property {string} [no_wiring] the reason why there is none
 */

export const title = "Synthesise";
export const summary = "State the stack before and after, and get the shortest program.";
export const choices = { target: { postscript: "PostScript", ps0: "PS0", type4: "PDF function", forth: "Forth" } };

/** @type {Record<string, Record<string, string>>} */
export const examples = {
  "Interpolate": { spec: "lerp: a b t -- a + (b - a) * t", target: "postscript" },
  "Reverse three values, in PS0": { spec: "rev3: a b c -- c b a", target: "ps0" },
  "Length of a vector": { spec: "hypot: x y -- sqrt(x*x + y*y)" },
  "Corner of a box": { spec: "corner: x y w h -- x+w y+h" },
  "A permutation of eight": { spec: "deal: a b c d e f g h -- e a g d h f b c" },
  "Clamp, for a PDF": { spec: "clamp: x lo hi -- max(lo, min(x, hi))", target: "type4" },
  "A shuffle in Forth": { spec: "mix: a b c -- b a c a", target: "forth" },
  "Run code under the top": { spec: "dip: x f -- | f {x}", target: "ps0" },
  "A long search": { spec: "hard: a b c d -- b c a b", target: "ps0" },
};

/** @param {Page} page */
export function mount(page) {
  const editor = new Editor({ id: "synth-spec", field: "spec", label: "Spec or formula", rows: 2, placeholder: "a b c -- c b a" },
    (spec) => change({ spec }));
  const target = choice("synth-target", "Target", choices.target, (target) => change({ target }));
  const problems = new ProblemList("synth-problems", editor);
  const list = html("div", { id: "synth-answers", class: "pile", "aria-live": "polite" }, html("p", { class: "soft" }, "The answer comes when ps0c has loaded."));
  const diagrams = html("div", { id: "synth-wiring", class: "pile" });
  // A file is made in a worker of its own, so that the search goes on.
  const exporter = new Runner();
  /** The answers that are shown, and their target. */
  let shown = { answers: /** @type {Answer[]} */ ([]), target: "" };
  const definitions = () => shown.answers.map(({ definition }) => definition).join("");

  const savePostScript = button("Download .ps", () => save("ps"), { id: "synth-ps" });
  const saveProof = button("Download Coq proof", () => save("v"), { id: "synth-coq" });
  const watch = button("Watch it run", () => {
    const [{ spec, program }] = shown.answers;
    page.open("run", { program, stack: spec.split("--")[0].trim() });
  }, { id: "synth-watch" });
  const actions = html("div", { class: "row", hidden: true },
    copyButton(definitions, { id: "synth-copy", class: "primary" }), savePostScript, saveProof, watch);
  const proofNote = html("p", { class: "soft small", hidden: true }, "For a Coq proof, pick the target PS0.");

  /** @param {"ps" | "v"} extension */
  async function save(extension) {
    // Coq takes only these characters in the name of a file.
    const name = `${/^[a-z]\w*/i.exec(shown.answers[0].name)?.[0] ?? "answer"}.${extension}`;
    if (shown.target !== "ps0") return download(name, `%!PS\n${definitions()}`);
    const outcome = await exporter.run("export", { definitions: definitions(), extension },
      (/** @type {{text: string, problems: Problem[]}} */ file) => {
        download(name, file.text);
        problems.show(file.problems);
      });
    if (outcome.problems.length > 0) problems.show(outcome.problems);
  }

  /** @param {boolean} searching */
  function draw(searching) {
    const { answers, target } = shown, isPS0 = target === "ps0";
    fill(list, answers.map((answer) => answerElement(answer, searching, answers.length > 1)), "No answer yet.");
    fill(diagrams, answers.map((answer) => diagramElement(answer, answers.length > 1)), "The way of each value through the answer is drawn here.");
    actions.hidden = answers.length === 0;
    savePostScript.hidden = !isPS0 && target !== "postscript";
    saveProof.hidden = !isPS0;
    proofNote.hidden = isPS0 || actions.hidden;
    watch.hidden = !isPS0 || answers.length !== 1 || answers[0].unit !== undefined;
  }

  /** @param {boolean} stale says that what is shown answers an earlier text */
  function dim(stale) {
    for (const element of [list, diagrams, actions]) element.classList.toggle("stale", stale);
    actions.inert = stale;
  }

  async function refresh() {
    const request = { ...page.fields };
    editor.text = request.spec;
    target.select.value = request.target;
    dim(shown.answers.length > 0);
    const outcome = await page.runner.run("synth", request, (/** @type {{answers: Answer[], problems: Problem[]}} */ reply) => {
      shown = { answers: reply.answers, target: request.target };
      problems.show(reply.problems);
      dim(false);
      draw(true);
    });
    if (outcome.end === "replaced") return;
    if (outcome.problems.length > 0) problems.show(outcome.problems);
    draw(false);
  }

  /** @param {Record<string, string>} changes */
  function change(changes) {
    page.save(changes);
    refresh();
  }

  const element = html("div", { class: "columns" },
    html("div", { class: "pile" },
      html("div", { class: "card" }, editor.element, problems.element, target.element),
      html("div", { class: "card" }, html("h2", {}, "Answer"), list, actions, proofNote)),
    html("div", { class: "card" }, html("h2", {}, "Wiring"), diagrams));
  return { element, refresh };
}

/**
 * Replaces only what has changed, so that focus and scrolling stay, and a screen reader does not repeat itself.
 * @param {Element} parent
 * @param {Element[]} elements
 * @param {string} ifNone
 */
function fill(parent, elements, ifNone) {
  const wanted = elements.length > 0 ? elements : [html("p", { class: "soft" }, ifNone)], old = [...parent.children];
  for (const [i, element] of wanted.entries()) {
    if (i >= old.length) parent.append(element);
    else if (!old[i].isEqualNode(element)) old[i].replaceWith(element);
  }
  for (const spare of old.slice(wanted.length)) spare.remove();
}

/**
 * @param {Answer} answer
 * @param {boolean} named
 */
function diagramElement({ name, wiring, no_wiring }, named) {
  return html("div", { class: "answer" },
    named && html("h3", {}, name),
    wiring ? wiringFigure(wiring) : html("p", { class: "soft" }, `This program is not drawn: ${no_wiring}.`));
}

/**
 * @param {Answer} answer
 * @param {boolean} searching
 * @param {boolean} named
 */
function answerElement(answer, searching, named) {
  const verdict = answer.optimal ? "proved shortest" : `best found (lower bound ${answer.lower_bound})`;
  return html("div", { class: "answer" },
    named && html("h3", {}, answer.name),
    html("pre", { class: "well program", tabindex: 0 }, answer.program || "(nothing)"),
    html("p", { class: "row" },
      html("span", { class: "badge" }, `size ${answer.size}${answer.unit ? ` in ${answer.unit}` : ""}`),
      html("span", { class: answer.optimal ? "badge good" : "badge" }, verdict),
      searching && !answer.optimal && html("span", { class: "soft small" }, "still searching")));
}
