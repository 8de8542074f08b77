// The view that steps through a PS0 program, or with a goal helps to write one.
import { html } from "../dom.js";
import { Editor, ProblemList } from "../editor.js";
import { newBoard } from "./run_goal.js";
import { grains, newPlayer } from "./run_player.js";

/** @import {Page} from "../main.js" */

export const title = "Run";
export const summary = "Watch a PS0 program run, or set a goal and write one yourself.";
export const choices = { by: grains };

/** @type {Record<string, Record<string, string>>} */
export const examples = {
  "Reverse three values": { program: "quote swap quote cons swap quote cons exec", stack: "a b c", goal: "", by: "instruction" },
  "Numbers are code": { program: ": square copy mul ;\n3 square 4 square add", stack: "", by: "word" },
  "Inside a numeral": { program: "3 exec exec", stack: "a {copy}" },
  "A loop: Fibonacci numbers": { program: "0 1 10 {tuck add} times pop", stack: "", by: "word" },
  "A choice": { program: "2dup lt {swap sub} {sub} execif", stack: "3 10", by: "word" },
  "An endless program": { program: "{copy copy exec} copy exec", stack: "" },
  "A program that gets stuck": { program: "swap pop quote cons exec", stack: "a b" },
  "Goal: copy the second value": { program: "", goal: "over: a b -- a b a" },
  "Goal: reverse three values": { program: "", goal: "rev3: a b c -- c b a" },
  "Goal: run code under the top": { program: "", goal: "dip: x f -- | f {x}" },
  "Goal: a formula": { program: "", goal: "norm: x y -- x*x + y*y" },
};

/** @param {Page} page */
export function mount(page) {
  const program = new Editor({ id: "run-program", field: "program", label: "Program", rows: 3 }, (program) => change({ program }));
  const stack = new Editor({ id: "run-stack", field: "<stack>", label: "Stack to start on", rows: 1, placeholder: "names, numbers or {code}" },
    (stack) => change({ stack }));
  const goal = new Editor({ id: "run-goal", field: "<spec>", label: "Goal, if you want one", rows: 1, placeholder: "such as a b -- b a b" },
    (goal) => change({ goal }));
  const problems = new ProblemList("run-problems", program, stack, goal);
  const player = newPlayer(page, problems), board = newBoard(page, program, problems);

  function refresh() {
    program.text = page.fields.program;
    stack.text = page.fields.stack;
    goal.text = page.fields.goal;
    const hasGoal = goal.text.trim() !== "";
    player.element.hidden = stack.element.hidden = hasGoal;
    board.element.hidden = !hasGoal;
    player.pause();
    (hasGoal ? board : player).refresh();
  }

  /** @param {Record<string, string>} changes */
  function change(changes) {
    page.save(changes);
    refresh();
  }

  const element = html("div", { class: "columns" },
    html("div", { class: "card" }, program.element, goal.element, stack.element, problems.element), player.element, board.element);
  return { element, refresh, leave: player.pause };
}
