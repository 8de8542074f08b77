// Writing a program towards a goal, a press at a time.
import { button, html } from "../dom.js";
import { enable, spoken, Stage } from "./run_stage.js";

/** @import {Editor, Problem, ProblemList} from "../editor.js" */
/** @import {Page} from "../main.js" */
/** @import {Picture} from "./run_stage.js" */
/**
 * @typedef {object} Progress
 * @property {string} program
 * @property {Picture} now
 * @property {Picture} wanted
 * @property {string[]} words
 * @property {boolean} canUndo
 * @property {boolean} met
 * @property {string[]} plan
 * @property {boolean} hinted
 * @property {string} note
 * @property {Problem[]} problems
 */

/**
 * @param {Page} page
 * @param {Editor} editor of the program
 * @param {ProblemList} problems
 */
export function newBoard(page, editor, problems) {
  /** Presses that Go has not answered. Each request has them all, since it cancels the one before. @type {string[]} */
  let moves = [];
  /** What is left of the last hint, which Go checks before it gives the next. @type {string[]} */
  let plan = [];
  let drawn = "";

  const now = new Stage("run-now", "Stack, top on the right", "Left to run");
  const wanted = new Stage("run-wanted", "Wanted", "Wanted left to run");
  const keys = html("div", { id: "run-keys", class: "row keys", role: "group", "aria-label": "Instructions" });
  const undo = button("Undo", () => press(":undo"), { id: "run-undo" });
  const hint = button("Hint", () => ask(true), { id: "run-hint" });
  const verdict = html("p", { id: "run-verdict", class: "row", "aria-live": "polite" });
  const narration = html("p", { class: "unseen", "aria-live": "polite" });
  const stages = html("div", { class: "stage" }, now.element, wanted.element);

  /** @param {string} move */
  function press(move) {
    moves.push(move);
    ask(false);
  }

  /** @param {Progress} progress */
  function draw(progress) {
    const { words, met, hinted, plan: [next], note } = progress, state = spoken(progress.now);
    if (keys.textContent !== words.join("")) keys.replaceChildren(...words.map((word) => button(word, () => press(word), { "data-word": word })));
    now.restField.hidden = wanted.restField.hidden = progress.now.rest.length + progress.wanted.rest.length === 0;
    now.show(progress.now, state === drawn ? 0 : 300);
    wanted.show(progress.wanted, 0);
    narration.textContent = `Stack: ${drawn = state}`;
    stages.classList.toggle("met", met);
    enable(undo, progress.canUndo);
    enable(hint, !met);
    const take = () => {
      hint.focus();
      press(next);
    };
    if (met) verdict.replaceChildren(html("span", { class: "badge good" }, "goal met"), html("span", { class: "soft small" }, note.replace(/^goal met[:,] /, "")));
    else if (hinted) verdict.replaceChildren("Next:", button(next, take, { id: "run-take", class: "primary next" }), html("span", { class: "soft small" }, note));
    else verdict.replaceChildren();
  }

  /** @param {boolean} forHint */
  async function ask(forHint) {
    const { program, goal } = page.fields;
    let answered = false;
    const outcome = await page.runner.run("goal", { program, goal, moves, plan, hint: forHint }, (/** @type {Progress} */ progress) => {
      if (moves.length > 0) page.save({ program: editor.text = progress.program });
      moves = [];
      plan = progress.plan;
      answered = true;
      problems.show(progress.problems);
      draw(progress);
    });
    if (outcome.end === "replaced") return;
    moves = [];
    if (outcome.problems.length > 0) problems.show(outcome.problems);
    stages.classList.toggle("stale", !answered);
    if (answered) return;
    stages.classList.remove("met");
    verdict.replaceChildren();
  }

  function refresh() {
    moves = [];
    ask(false);
  }

  const element = html("div", { class: "card" }, html("h2", {}, "Press an instruction"), keys, html("div", { class: "row" }, undo, hint), stages, verdict, narration);
  return { element, refresh };
}
