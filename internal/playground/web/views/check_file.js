// Opening a file, by choosing or dropping it. Go decodes it.
import { button, html } from "../dom.js";
import { Runner } from "../runner.js";

const maxMegabytes = 2;

/** @param {File} file */
async function base64(file) {
  const bytes = new Uint8Array(await file.arrayBuffer());
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
}

/**
 * @param {HTMLElement} zone where a file may be dropped
 * @param {(text: string) => void} onOpen
 */
export function fileOpener(zone, onOpen) {
  // In a worker of its own, so that a file which is refused leaves the search running.
  const decoder = new Runner();
  const message = html("p", { id: "check-file-message", role: "status", hidden: true });
  /**
   * @param {"note" | "error"} tone
   * @param {string} text
   */
  const say = (tone, text) => Object.assign(message, { className: tone, textContent: text, hidden: false });

  /** @param {File[]} files */
  async function open(files) {
    if (files.length !== 1) return void say("error", "Open one file at a time.");
    const [file] = files, { name } = file;
    if (file.size > maxMegabytes * 2 ** 20) return void say("error", `${name} is over this page's limit of ${maxMegabytes} MB. The command ps0c check reads it.`);
    const bytes = await base64(file).catch(() => undefined);
    if (bytes === undefined) return void say("error", `${name} could not be read.`);
    const { problems } = await decoder.run("decode", { name, bytes }, (/** @type {{text: string, converted: boolean}} */ { text, converted }) => {
      onOpen(text);
      say("note", `Opened ${name}${converted ? ", converted to plain text with Unix line ends" : ""}. The browser's Back button returns to the text before.`);
    });
    if (problems.length > 0) say("error", problems[0].message);
  }

  const input = html("input", { id: "check-file", type: "file", hidden: true });
  input.addEventListener("change", () => {
    const files = [...input.files ?? []];
    input.value = ""; // so that the same file can be chosen again
    if (files.length > 0) open(files);
  });

  // The whole page takes the drop, since a near miss would make the browser leave it.
  /** @param {DragEvent} event */
  const isForZone = (event) => zone.offsetParent !== null && event.dataTransfer?.types.includes("Files");
  addEventListener("dragover", (event) => {
    if (!isForZone(event)) return;
    event.preventDefault();
    zone.classList.add("dropping");
  });
  addEventListener("dragleave", () => zone.classList.remove("dropping"));
  addEventListener("drop", (event) => {
    if (!isForZone(event)) return;
    event.preventDefault();
    zone.classList.remove("dropping");
    open([...event.dataTransfer?.files ?? []]);
  });
  return { control: html("span", {}, button("Open a file…", () => input.click()), input), message };
}
