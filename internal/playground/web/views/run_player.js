// Stepping through a run. Go gives it a window at a time, so it may be endless.
import { button, choice, html } from "../dom.js";
import { enable, spoken, Stage } from "./run_stage.js";

/** @import {Problem, ProblemList} from "../editor.js" */
/** @import {Page} from "../main.js" */
/** @import {Picture} from "./run_stage.js" */
/**
 * @typedef {object} Stretch
 * @property {number} from
 * @property {Picture[]} pictures
 * @property {number} steps
 * @property {"finished" | "symbol" | "failed" | "goes-on" | "too-long"} ending
 * @property {Picture} last
 * @property {Problem[]} problems
 */

export const grains = { instruction: "instruction", word: "word" };
/** By the milliseconds that a step takes. */
const speeds = { 1200: "slow", 500: "steady", 60: "fast" };
/** How far before the wanted step a window starts, so that stepping back needs no other. */
const margin = 60;

/** @param {number} n */
const count = (n) => n.toLocaleString("en");

/** @param {Stretch} stretch */
function endingText({ ending, steps, last }) {
  const after = `after ${count(steps)} ${steps === 1 ? "step" : "steps"}`;
  return {
    "finished": [`Ends ${after} with `, html("code", {}, spoken(last))],
    "symbol": [`Stops at a symbol ${after}: `, html("code", {}, spoken(last))],
    "failed": [`Cannot go on ${after}.`],
    "goes-on": [`Still running ${after}. Press End to follow it further.`],
    "too-long": [`Still running ${after}, which is as far as the page follows a run.`],
  }[ending];
}

/**
 * @param {Page} page
 * @param {ProblemList} problems
 */
export function newPlayer(page, problems) {
  /** @type {Stretch | undefined} */
  let stretch;
  let step = 0, timer = 0, loading = false;

  const stage = new Stage("run", "Stack, top on the right", "Left to run");
  const slider = html("input", { id: "run-scrub", type: "range", min: 0, max: 0, value: 0, "aria-label": "Step", oninput: () => seek(slider.valueAsNumber) });
  const position = html("span", { id: "run-position", class: "soft small position" });
  const ending = html("p", { id: "run-ending", class: "soft small" }, "The run comes when ps0c has loaded.");
  const narration = html("p", { class: "unseen", "aria-live": "polite" });
  const first = button("Start", () => seek(0), { id: "run-first" });
  const back = button("Back", () => seek(step - 1), { id: "run-back" });
  const play = button("Play", () => timer ? pause() : start(), { id: "run-play", class: "primary" });
  const forward = button("Step", () => seek(step + 1), { id: "run-step" });
  const last = button("End", () => seek(Infinity), { id: "run-last" });
  const grain = choice("run-by", "Step by", grains, (by) => {
    page.save({ by });
    refresh();
  });
  const speed = choice("run-speed", "Speed", speeds, () => timer && start());
  speed.select.value = "500";
  const pace = () => Number(speed.select.value);

  function pause() {
    clearInterval(timer);
    timer = 0;
    play.textContent = "Play";
  }

  function start() {
    if (!stretch) return;
    clearInterval(timer);
    play.textContent = "Pause";
    timer = setInterval(() => loading || go(step + 1), pace());
    go(step < stretch.steps ? step + 1 : 0);
  }

  /** @param {number} to */
  function seek(to) {
    pause();
    go(to);
  }

  /** @param {number} to */
  function go(to) {
    if (!stretch) return;
    const before = step;
    step = Math.max(0, Math.min(to, stretch.steps));
    if (stretch.pictures[step - stretch.from]) draw(stretch, Math.abs(step - before) === 1);
    else if (!loading) load();
  }

  /**
   * @param {Stretch} stretch
   * @param {boolean} moving
   */
  function draw({ pictures, from, steps, ending: end }, moving) {
    const picture = pictures[step - from], atEnd = step === steps;
    if (atEnd && end !== "goes-on") pause();
    stage.show(picture, moving ? Math.min(300, timer ? pace() * 0.8 : Infinity) : 0);
    stage.rest.classList.toggle("stuck", atEnd && end === "failed");
    slider.max = String(steps);
    slider.value = String(step);
    position.textContent = `step ${count(step)} of ${count(steps)}${end === "goes-on" || end === "too-long" ? "+" : ""}`;
    if (!timer) narration.textContent = `Step ${step}: ${spoken(picture)}`;
    for (const element of [first, back]) enable(element, step > 0);
    for (const element of [forward, last]) enable(element, !atEnd);
  }

  async function load() {
    loading = true;
    const { program, stack, by } = page.fields;
    /** @type {Stretch[]} */
    const replies = [];
    const outcome = await page.runner.run("watch", { program, stack, by, from: Math.max(step - margin, 0) }, (/** @type {Stretch} */ reply) => replies.push(reply));
    if (outcome.end === "replaced") return;
    loading = false;
    stretch = replies.at(0);
    problems.show(stretch?.problems ?? outcome.problems);
    stage.element.classList.toggle("stale", !stretch);
    controls.inert = !stretch;
    controls.classList.toggle("stale", !stretch);
    if (stretch) {
      ending.replaceChildren(...endingText(stretch));
      return go(step);
    }
    pause();
    ending.replaceChildren(...outcome.end === "stopped" ? ["Stopped. ", button("Run again", refresh)] : ["Nothing runs until the error is mended."]);
  }

  function refresh() {
    pause();
    grain.select.value = page.fields.by;
    stretch = undefined;
    step = 0;
    load();
  }

  addEventListener("keydown", (event) => {
    if (event.key === "Escape") pause();
  });
  // The controls come first, so that they stay under the finger while the stack grows.
  const controls = html("div", { class: "stage" },
    html("div", { class: "row transport" }, first, back, play, forward, last), html("div", { class: "scrub" }, slider, position));
  const element = html("div", { class: "card" }, controls, html("div", { class: "row settings" }, grain.element, speed.element), stage.element, ending, narration);
  return { element, refresh, pause };
}
