// Drawing a state of the machine, and moving from one to the next.
import { html, hue, mayAnimate } from "../dom.js";

/** @typedef {{text: string, symbol?: number}[]} Item */
/** @typedef {{stack: Item[], below: number, rest: Item[], after: number}} Picture */

/** @param {Item} item */
const textOf = (item) => item.map(({ text }) => text).join("");

/**
 * A picture on one line.
 * @param {Picture} picture
 */
export function spoken({ stack, below, rest, after }) {
  const values = [...below > 0 ? ["…"] : [], ...stack.map(textOf)].join(" ") || "(empty)";
  return rest.length === 0 ? values : `${values} | ${rest.map(textOf).join(" ")}${after > 0 ? " …" : ""}`;
}

/** @param {Item} item */
function chip(item) {
  const [{ symbol }] = item;
  if (symbol && item.length === 1) return html("li", { class: `chip ${hue(symbol - 1)}` }, textOf(item));
  return html("li", { class: "chip" }, ...item.map(({ text, symbol }) => symbol ? html("b", { class: hue(symbol - 1) }, text) : text));
}

/** @param {number} count */
const leftOut = (count) => count > 0 ? [html("li", { class: "soft small" }, `${count.toLocaleString("en")} more`)] : [];

/**
 * Finds where each chip was: in its own place if that has not changed, and otherwise at a free chip of the same text.
 * @param {Element[]} before
 * @param {Element[]} now both start from the end that stays still
 */
function origins(before, now) {
  const kept = now.map((chip, i) => before[i]?.textContent === chip.textContent ? before[i] : undefined);
  const free = before.filter((chip) => !kept.includes(chip));
  return now.map((chip, i) => {
    /** @param {Element} other */
    const same = (other) => other.textContent === chip.textContent;
    const at = kept[i] ? -1 : free.findIndex(same);
    return kept[i] ?? (at >= 0 ? free.splice(at, 1)[0] : before.findLast(same));
  });
}

/** A Stage shows the stack and what is left to run. */
export class Stage {
  /**
   * @param {string} id
   * @param {string} stackLabel
   * @param {string} restLabel
   */
  constructor(id, stackLabel, restLabel) {
    this.stack = html("ol", { id: `${id}-values`, class: "well lane values", "aria-label": stackLabel });
    this.rest = html("ol", { id: `${id}-rest`, class: "well lane rest", "aria-label": restLabel });
    this.restField = html("div", { class: "field" }, html("h2", {}, restLabel), this.rest);
    this.element = html("div", { class: "stage" }, html("div", { class: "field" }, html("h2", {}, stackLabel), this.stack), this.restField);
  }

  #chips() {
    return [[...this.stack.querySelectorAll(".chip")], [...this.rest.querySelectorAll(".chip")].reverse()];
  }

  /**
   * @param {Picture} picture
   * @param {number} duration of the move, in milliseconds; 0 for none
   */
  show({ stack, below, rest, after }, duration) {
    const before = this.#chips(), moves = duration > 0 && mayAnimate();
    const places = new Map(moves ? before.flat().map((chip) => [chip, chip.getBoundingClientRect()]) : []);
    this.stack.replaceChildren(...leftOut(below), ...stack.map(chip));
    this.rest.replaceChildren(...rest.map(chip), ...leftOut(after));
    if (!moves) return;
    this.#chips().forEach((chips, lane) => origins(before[lane], chips).forEach((origin, i) => {
      // What is new to one lane comes from the working end of the other.
      const source = origin ?? before[1 - lane].at(-1);
      const from = source && places.get(source), to = chips[i].getBoundingClientRect();
      const translate = from ? `${from.x - to.x}px ${from.y - to.y}px` : "0 -1rem";
      chips[i].animate([{ translate, opacity: origin ? 1 : 0.2 }, { translate: "0 0", opacity: 1 }], { duration, easing: "ease-out" });
    }));
  }
}

/**
 * Greys a button out. Unlike a disabled one, it keeps the focus.
 * @param {HTMLElement} button
 * @param {boolean} enabled
 */
export const enable = (button, enabled) => button.setAttribute("aria-disabled", String(!enabled));
