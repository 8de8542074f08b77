// The worker: it starts Go's WebAssembly, and passes jobs in and messages out.

/**
 * What wasm_exec.js and Go add to the worker's globals.
 * @typedef {object} GoScope
 * @property {(script: string) => void} importScripts
 * @property {new () => {importObject: WebAssembly.Imports, run(instance: WebAssembly.Instance): Promise<void>}} Go
 * @property {(name: string, request: string, send: (message: string) => void) => void} ps0cJob
 */
const scope = /** @type {GoScope} */ (/** @type {unknown} */ (globalThis));
scope.importScripts("wasm_exec.js");

/** @param {WebAssembly.Module} module */
async function startGo(module) {
  const go = new scope.Go();
  // Go only returns if it has crashed, and the page then replaces this worker.
  go.run(await WebAssembly.instantiate(module, go.importObject)).then(() => reportError(new Error("Go has ended")), reportError);
}

/** @type {Promise<void> | undefined} */
let started;

addEventListener("message", ({ data: { module, name, request } }) => {
  started ??= startGo(module);
  started.then(() => scope.ps0cJob(name, request, (message) => postMessage(message))).catch(reportError);
});
