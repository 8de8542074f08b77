// Making elements. Text only ever becomes a text node, so nothing that a user types is read as markup.

/** @typedef {Record<string, string | number | boolean | undefined | ((event: Event) => void)>} Attributes */
/** @typedef {Node | string | false | undefined} Child */

/**
 * @template {Element} E
 * @param {E} element
 * @param {Attributes} attributes a function under the name onclick listens for click, and so on
 * @param {Child[]} children
 */
function filled(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name.slice("on".length), value);
    else if (value !== false && value !== undefined) element.setAttribute(name, value === true ? "" : String(value));
  }
  for (const child of children) if (child) element.append(child);
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} [attributes]
 * @param {Child[]} children
 */
export function html(tag, attributes = {}, ...children) {
  return filled(document.createElement(tag), attributes, children);
}

/**
 * @template {keyof SVGElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} [attributes]
 * @param {Child[]} children
 */
export function svg(tag, attributes = {}, ...children) {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/**
 * @param {string} text
 * @param {() => void} onclick
 * @param {Attributes} [attributes]
 */
export function button(text, onclick, attributes = {}) {
  return html("button", { type: "button", onclick, ...attributes }, text);
}

/**
 * A labelled list to pick from.
 * @param {string} id
 * @param {string} label
 * @param {Record<string, string>} options the text for each value
 * @param {(value: string) => void} onPick
 */
export function choice(id, label, options, onPick) {
  const select = html("select", { id, onchange: () => onPick(select.value) },
    ...Object.entries(options).map(([value, text]) => html("option", { value }, text)));
  return { select, element: html("div", { class: "choice" }, html("label", { for: id, class: "label" }, label), select) };
}

/**
 * The class that gives the nth value its colour.
 * @param {number} n
 */
export const hue = (n) => `hue${n % 8}`;

/** Whether the user lets things move. */
export const mayAnimate = () => !matchMedia("(prefers-reduced-motion: reduce)").matches;

/**
 * A button that copies a text, and says whether it did.
 * @param {() => string} text
 * @param {Attributes} [attributes]
 */
export function copyButton(text, attributes = {}) {
  const element = button("Copy", async () => {
    try {
      await navigator.clipboard.writeText(text());
      element.textContent = "Copied";
    } catch {
      element.textContent = "The browser refused";
    }
    setTimeout(() => { element.textContent = "Copy"; }, 1500);
  }, { "aria-live": "polite", ...attributes });
  return element;
}

/**
 * @param {string} name
 * @param {BlobPart} content
 */
export function download(name, content) {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  html("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
