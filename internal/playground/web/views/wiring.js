// Draws the wiring of a program: time runs down, and the top of the stack is on the right.
import { html, hue, svg } from "../dom.js";

/**
 * @typedef {{from: number, value: string}} Wire from is a place before the stage, or MADE
 * @typedef {{code: string, moves: boolean, inner: boolean, wires: Wire[]}} Stage
 * @typedef {{inputs: string[], stages: Stage[], outputs: string[], rest?: string}} Wiring
 */

const MADE = -1;
// Lengths are in the units of the drawing. LETTER is the width of one, in the type that wiring.css sets.
const LETTER = 8.5, ROW = 46, CHIP = 26, MARGIN = 12;
const MAX_CODE = 14, MAX_INPUT = 10, MAX_VALUE = 26;
/** Below this share of its size a drawing scrolls, since its type would be too small. */
const LEAST_SCALE = 0.65;

/** @param {Wiring} wiring */
export function wiringFigure(wiring) {
  const picture = new Drawing(wiring).element();
  return html("figure", { class: "wiring" },
    html("div", { class: "scroll", tabindex: 0, role: "group", "aria-label": "Wiring diagram" }, picture),
    html("ol", { class: "unseen", "aria-label": "The stack after each step" }, ...wiring.stages.map(({ code, wires }) =>
      html("li", {}, `${code} leaves ${listed(wires.map(({ value }) => value))}.`))),
    html("figcaption", { class: "soft small" },
      wiring.rest && html("p", {}, "It ends by running ", html("code", {}, wiring.rest)),
      wiring.stages.some(({ inner }) => inner) && html("p", {}, "↳ marks what an exec runs."),
      "Read downwards; the top of the stack is on the right."));
}

/** @param {Stage} stage */
const rowLabel = ({ code, inner }) => (inner ? `↳ ${code}` : code);

/** @param {string[]} values */
const listed = (values) => values.join(", ") || "nothing";

/**
 * @param {string} text
 * @param {number} most letters
 */
const cut = (text, most) => ([...text].length > most ? `${[...text].slice(0, most - 1).join("")}…` : text);

/**
 * @param {string[]} texts
 * @param {number} most letters
 */
const widest = (texts, most) => Math.min(most, Math.max(1, ...texts.map(({ length }) => length))) * LETTER;

/** @param {string} text */
const chipWidth = (text) => Math.max(CHIP + 4, widest([text], MAX_VALUE) + 14);

class Drawing {
  /** @type {SVGElement[]} */ wires = [];
  /** @type {SVGElement[]} */ labels = [];
  /** @type {Map<string, string>} the class of each value */ hues = new Map();

  /** @param {Wiring} wiring */
  constructor(wiring) {
    this.wiring = wiring;
    this.pitch = Math.max(52, widest(wiring.inputs, MAX_INPUT) + 22);
    this.gutter = MARGIN + widest(wiring.stages.map(rowLabel), MAX_CODE) + MARGIN;
    this.right = this.gutter;
  }

  /** @param {number} place */
  x(place) { return this.gutter + (place + 0.5) * this.pitch; }

  /** @param {string} value */
  hueOf(value) {
    if (!this.hues.has(value)) this.hues.set(value, hue(this.hues.size));
    return this.hues.get(value);
  }

  element() {
    const { inputs, stages, outputs } = this.wiring;
    let y = CHIP + 10, stack = inputs;
    inputs.forEach((name, place) => {
      this.wire(name, place, CHIP, place, y);
      this.chip(name, cut(name, MAX_INPUT), this.x(place) - chipWidth(cut(name, MAX_INPUT)) / 2, 1);
    });
    const tops = stages.map((stage) => {
      const top = y;
      y = stage.moves ? this.move(stage, stack, y) : this.box(stage, stack, y);
      this.text("code-label", rowLabel(stage), MAX_CODE, this.gutter - MARGIN, (top + y) / 2);
      stack = stage.wires.map(({ value }) => value);
      return top;
    });
    const width = () => this.right + MARGIN, ends = [...tops.slice(1), y], height = this.outputs(stack, y) + 2;
    const bands = tops.flatMap((top, i) => (i % 2 ? [] : [svg("rect", { class: "band", y: top, width: width(), height: ends[i] - top, rx: 8 })]));
    const picture = svg("svg", { viewBox: `0 0 ${width()} ${height}`, role: "img", "aria-label": `From ${listed(inputs)} to ${listed(outputs)}` },
      ...bands, ...this.wires, ...this.labels);
    picture.style.maxWidth = `${width() * 1.15}px`;
    picture.style.minWidth = `${width() * LEAST_SCALE}px`;
    return picture;
  }

  /**
   * Draws a stage that only moves values, and returns where it ends.
   * @param {Stage} stage
   * @param {string[]} before
   * @param {number} top
   */
  move({ wires }, before, top) {
    const reach = Math.max(0, ...wires.map(({ from }, place) => Math.abs(from - place)));
    const bottom = top + ROW + 6 * Math.max(0, Math.min(reach, 8) - 1), middle = (top + bottom) / 2;
    // The wires that go furthest are drawn last, and so pass over the others.
    const inOrder = [...wires.entries()].sort(([i, a], [j, b]) => Math.abs(a.from - i) - Math.abs(b.from - j));
    const copies = before.map((_, place) => wires.filter(({ from }) => from === place).length);
    for (const [place, { from, value }] of inOrder) this.wire(value, from, top, place, bottom, copies[from] === 1);
    before.forEach((value, place) => {
      if (copies[place] === 1) return;
      const dropped = copies[place] === 0;
      if (dropped) this.wire(value, place, top, place, middle);
      this.labels.push(svg("circle", { class: `${dropped ? "end" : "fork"} ${this.hueOf(value)}`, cx: this.x(place), cy: dropped ? middle : top, r: 4.5 }));
    });
    return bottom;
  }

  /**
   * Draws a stage that uses and makes values, and returns where it ends.
   * @param {Stage} stage
   * @param {string[]} before
   * @param {number} top
   */
  box({ code, wires }, before, top) {
    const bottom = top + ROW, middle = top + ROW / 2, made = wires.filter(({ from }) => from === MADE);
    const first = wires.length - made.length, last = Math.max(first + 1, before.length, wires.length) - 1;
    before.forEach((value, place) => this.wire(value, place, top, place, place < first ? bottom : middle));
    made.forEach(({ value }, i) => this.wire(value, first + i, middle, first + i, bottom));
    const left = this.x(first) - 21, width = Math.max(this.x(last) + 21 - left, widest([code], MAX_CODE) + 14);
    const tone = made.length === 1 ? this.hueOf(made[0].value) : "";
    this.labels.push(svg("rect", { class: `box ${tone}`, x: left, y: middle - CHIP / 2, width, height: CHIP, rx: 7 }));
    this.text("operator", code, Math.max(MAX_CODE, Math.floor(width / LETTER) - 2), left + width / 2, middle);
    this.right = Math.max(this.right, left + width);
    if (made.length === 1 && made[0].value !== code) {
      this.text(`value ${tone}`, made[0].value, MAX_VALUE, left + width + 10, middle);
      this.right = Math.max(this.right, left + width + 10 + widest([made[0].value], MAX_VALUE) * 0.86);
    }
    return bottom;
  }

  /**
   * Names the outputs, each under the one to its right if they do not fit side by side, and returns where they end.
   * @param {string[]} stack
   * @param {number} top
   */
  outputs(stack, top) {
    const { outputs } = this.wiring, fit = outputs.every((name) => chipWidth(name) < this.pitch);
    let bottom = top;
    outputs.forEach((name, place) => {
      const y = top + 10 + (fit ? 0 : (outputs.length - 1 - place) * (CHIP + 6));
      this.wire(stack[place], place, top, place, y);
      this.chip(stack[place], name, this.x(place) - Math.min(chipWidth(name), this.pitch - 2) / 2, y);
      bottom = Math.max(bottom, y + CHIP);
    });
    return bottom;
  }

  /**
   * @param {string} value
   * @param {number} from a place
   * @param {number} top
   * @param {number} to a place
   * @param {number} bottom
   * @param {boolean} [cased] leaves a gap in the wires that it crosses
   */
  wire(value, from, top, to, bottom, cased = false) {
    const a = this.x(from), b = this.x(to), bend = (bottom - top) * 0.6;
    const d = `M${a} ${top}C${a} ${top + bend} ${b} ${bottom - bend} ${b} ${bottom}`;
    if (cased && from !== to) this.wires.push(svg("path", { class: "casing", d }));
    this.wires.push(svg("path", { class: `wire ${this.hueOf(value)}`, d }));
    this.right = Math.max(this.right, a + MARGIN, b + MARGIN);
  }

  /**
   * @param {string} value
   * @param {string} name
   * @param {number} x
   * @param {number} y
   */
  chip(value, name, x, y) {
    const width = chipWidth(name), tone = this.hueOf(value);
    this.labels.push(svg("rect", { class: `terminal ${tone}`, x, y, width, height: CHIP, rx: CHIP / 2 }));
    this.text(`name ${tone}`, name, MAX_VALUE, x + width / 2, y + CHIP / 2);
    this.right = Math.max(this.right, x + width);
  }

  /**
   * @param {string} kind
   * @param {string} text
   * @param {number} most letters, beyond which the whole is a tooltip
   * @param {number} x
   * @param {number} y
   */
  text(kind, text, most, x, y) {
    const shown = cut(text, most);
    this.labels.push(svg("text", { class: kind, x, y }, shown, shown !== text && svg("title", {}, text)));
  }
}
