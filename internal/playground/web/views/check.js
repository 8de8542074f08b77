import { html } from "../dom.js";

export const title = "Check PostScript";
export const summary = "";
export const examples = { First: {} };

export function mount() {
  return { element: html("div"), refresh() {} };
}
