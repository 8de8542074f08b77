// The page's state, in its address: #view=synth&sum=…&synth.spec=…
// The sum is of all that follows it, so that a link which was cut short is noticed.

/** @typedef {Record<string, string>} Fields */

/** Browsers refuse an address of about two million characters. A longer state stays in this tab's history. */
const maxLength = 1_000_000;

/** Browsers allow only so many changes of address in a second, so a change may be pending for this many milliseconds. */
const pause = 120;
/** @type {(() => void) | undefined} */
let pending;
let lastWrite = -Infinity, timer = 0;

/** @param {string} text */
function checksum(text) {
  let sum = 0;
  for (let i = 0; i < text.length; i++) sum = (Math.imul(sum, 31) + text.charCodeAt(i)) >>> 0;
  return sum.toString(36);
}

/** @returns {{view: string, fields: Fields, damaged: boolean}} */
export function readAddress() {
  const text = history.state?.long ?? location.hash.slice(1);
  const { view = "", sum, ...fields } = Object.fromEntries(new URLSearchParams(text));
  let damaged = sum !== undefined && sum !== checksum(String(new URLSearchParams(fields)));
  try {
    decodeURIComponent(text);
  } catch {
    damaged = true;
  }
  return { view, fields, damaged };
}

/**
 * Returns whether a link can hold that much.
 * @param {string} view
 * @param {Fields} fields
 * @param {boolean} asNewEntry lets the Back button return to the state before
 */
export function writeAddress(view, fields, asNewEntry) {
  const rest = String(new URLSearchParams(fields));
  const text = `view=${view}` + (rest && `&sum=${checksum(rest)}&${rest}`), fits = text.length <= maxLength;
  const [state, hash] = fits ? [null, `#${text}`] : [{ long: text }, `#view=${view}`];
  if (asNewEntry) flush();
  clearTimeout(timer);
  pending = () => history[asNewEntry ? "pushState" : "replaceState"](state, "", hash);
  const wait = lastWrite + pause - performance.now();
  if (asNewEntry || wait <= 0) flush();
  else timer = setTimeout(flush, wait);
  return fits;
}

function flush() {
  lastWrite = performance.now();
  pending?.();
  pending = undefined;
}

// After Back or Forward, what was pending would land in the wrong entry.
addEventListener("popstate", () => { pending = undefined; });
