// Stepping through the trace of an arithmetic program.
import { button, html, hue } from "../dom.js";

/**
 * What has just run, and the state after it.
 * @typedef {{code: string, index: number, round?: number, rounds?: number, stack?: string[], variables?: Record<string, string>}} Step
 * @typedef {{lines: {text: string, index: number}[], dialect: string, steps: Step[]}} Trace its dialect is "" for commands
 */

const millisecondsPerStep = 600;

export class Machine {
  #dialectNames;
  /** @type {Trace} */
  #trace = { lines: [], dialect: "", steps: [] };
  #key = "";
  /** How many steps have run. */
  #at = 0;
  #timer = 0;
  #heading = html("h2", {}, "Listing");
  #lines = html("ol", { id: "compile-listing", class: "well code", tabindex: 0, "aria-label": "Listing" });
  #stack = html("div", { id: "compile-stack", class: "row values" });
  #stackPart = html("div", { class: "field" }, html("h3", {}, "Stack, with its top on the right"), this.#stack);
  #variables = html("div", { id: "compile-variables", class: "row values" });
  #position = html("p", { id: "compile-position", class: "soft small" });
  #state = html("div", { class: "pile", "aria-live": "polite", "aria-atomic": "true" },
    this.#position, this.#stackPart, html("div", { class: "field" }, html("h3", {}, "Variables"), this.#variables));
  #slider = html("input", { id: "compile-slider", type: "range", min: 0, max: 0, "aria-label": "Step" });
  #back = button("Back", () => this.#seek(this.#at - 1), { id: "compile-back" });
  #forward = button("Step", () => this.#seek(this.#at + 1), { id: "compile-step", class: "primary" });
  #play = button("Play", () => this.#timer ? this.pause() : this.#start(), { id: "compile-play" });

  /** @param {Record<string, string>} dialectNames */
  constructor(dialectNames) {
    this.#dialectNames = dialectNames;
    this.#slider.addEventListener("input", () => this.#seek(this.#slider.valueAsNumber));
    const controls = html("div", { class: "row" }, this.#back, this.#forward, this.#play, this.#slider);
    controls.addEventListener("keydown", (event) => {
      const to = { ArrowLeft: this.#at - 1, ArrowRight: this.#at + 1, Home: 0, End: Infinity }[event.key];
      if (to === undefined || event.altKey || event.metaKey) return;
      event.preventDefault();
      this.#seek(to);
    });
    this.element = html("div", { class: "card" }, this.#heading, controls, html("div", { class: "machine" }, this.#lines, this.#state));
  }

  /**
   * @param {Trace} trace
   * @param {string} key names the request; the same one again keeps its place
   */
  load(trace, key) {
    this.#trace = trace;
    this.#heading.textContent = trace.dialect ? `Listing · ${this.#dialectNames[trace.dialect] ?? trace.dialect}` : "Commands, which have no listing";
    this.#stackPart.hidden = !trace.dialect;
    this.#lines.replaceChildren(...trace.lines.map(({ text }) => html("li", {}, text)));
    this.#slider.max = String(trace.steps.length);
    this.#seek(key === this.#key ? this.#at : 1);
    this.#key = key;
  }

  pause() {
    clearInterval(this.#timer);
    this.#timer = 0;
    this.#play.textContent = "Play";
    this.#state.setAttribute("aria-live", "polite");
  }

  #start() {
    const last = this.#trace.steps.length;
    this.#play.textContent = "Pause";
    this.#state.setAttribute("aria-live", "off");
    if (this.#at === last) this.#show(0);
    this.#timer = setInterval(() => {
      this.#show(this.#at + 1);
      if (this.#at === last) this.pause();
    }, millisecondsPerStep);
  }

  /** @param {number} to */
  #seek(to) {
    this.pause();
    this.#show(to);
  }

  /** @param {number} to */
  #show(to) {
    const { steps, lines } = this.#trace, at = this.#at = Math.max(0, Math.min(to, steps.length));
    /** @type {Step | undefined} */
    const step = steps[at - 1];
    const round = step?.rounds === undefined ? "" : `, round ${step.round} of ${step.rounds}`;
    this.#position.textContent = step ? `Step ${at} of ${steps.length}, after ${step.code}${round}` : "Before the first step";
    this.#slider.value = String(at);
    this.#back.setAttribute("aria-disabled", String(at === 0));
    this.#forward.setAttribute("aria-disabled", String(at === steps.length));
    this.#stack.replaceChildren(...(step?.stack ?? []).map((value, depth) => html("span", { class: `chip ${hue(depth)}` }, value)));
    this.#variables.replaceChildren(...Object.entries(step?.variables ?? {}).map(([name, value]) => {
      const changed = at > 1 && steps[at - 2].variables?.[name] !== value;
      return html("span", { class: changed ? `chip ${hue(0)}` : "chip" }, `${name} = ${value}`);
    }));

    this.#lines.querySelector("[aria-current]")?.removeAttribute("aria-current");
    const line = this.#lines.children[lines.findIndex(({ index }) => index === step?.index)];
    if (!(line instanceof HTMLElement)) return;
    line.setAttribute("aria-current", "step");
    // Only the listing scrolls; scrollIntoView would move the page too.
    this.#lines.scrollTop = line.offsetTop - (this.#lines.clientHeight - line.offsetHeight) / 2;
  }
}
