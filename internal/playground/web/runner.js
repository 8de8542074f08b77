// Running Go's jobs in a Web Worker. A busy worker hears no message, so a job is stopped
// by ending its worker. The next starts quickly, from WebAssembly that is compiled once.

/** @import {Problem} from "./editor.js" */
/** @typedef {"loading" | "working" | "ready" | "stopped" | "failed"} Activity */
/**
 * How a job ended. One that is replaced has been cancelled by the next, so its caller should show nothing more.
 * @typedef {{end: "done" | "stopped" | "replaced", problems: Problem[]}} Outcome
 */

/** @type {Promise<WebAssembly.Module> | undefined} */
let compiled;

async function compile() {
  const response = await fetch(new URL("ps0c.wasm.gz", import.meta.url));
  if (!response.ok) throw new Error(`${response.url} gave status ${response.status}`);
  const file = await response.blob();
  // Some hosts have the browser unpack a .gz file.
  const [first] = new Uint8Array(await file.slice(0, 1).arrayBuffer()), gzipStart = 0x1f;
  const bytes = first === gzipStart ? file.stream().pipeThrough(new DecompressionStream("gzip")) : file.stream();
  return WebAssembly.compile(await new Response(bytes).arrayBuffer());
}

/**
 * @param {string} message
 * @returns {Outcome}
 */
function failure(message) {
  const nowhere = { line: 0, column: 0 };
  return { end: "done", problems: [{ field: "", start: nowhere, end: nowhere, severity: "error", rule: "", message }] };
}

/** A Runner runs one job at a time. */
export class Runner {
  /** @type {Worker | undefined} */
  #worker;
  /** @type {{end(outcome: Outcome): void} | undefined} */
  #job;
  #loaded = false;
  #onActivity;

  /** @param {(activity: Activity) => void} onActivity */
  constructor(onActivity = () => {}) {
    this.#onActivity = onActivity;
  }

  /**
   * Runs a job of the Go package jobs, in place of any that is running.
   * @template Reply
   * @param {string} name
   * @param {object} request
   * @param {(reply: Reply) => void} onReply
   * @returns {Promise<Outcome>}
   */
  run(name, request, onReply) {
    this.#abort({ end: "replaced", problems: [] }, "working");
    return new Promise((end) => {
      const job = this.#job = { end };
      this.#onActivity(this.#loaded ? "working" : "loading");
      (compiled ??= compile()).then((module) => {
        this.#loaded = true;
        if (this.#job !== job) return;
        this.#onActivity("working");
        const worker = this.#worker ??= this.#newWorker();
        worker.onmessage = ({ data }) => {
          const { reply, done, problems = [] } = JSON.parse(data);
          if (done) this.#finish({ end: "done", problems }, "ready");
          else onReply(reply);
        };
        worker.postMessage({ module, name, request: JSON.stringify(request) });
      }).catch((error) => {
        compiled = undefined;
        if (this.#job === job) this.#abort(failure(`ps0c could not be loaded: ${error.message}`), "failed");
      });
    });
  }

  /** Stops the job that is running, if there is one. Its replies so far stand. */
  stop() {
    this.#abort({ end: "stopped", problems: [] }, "stopped");
  }

  #newWorker() {
    const worker = new Worker(new URL("worker.js", import.meta.url));
    worker.onerror = (event) => {
      event.preventDefault();
      this.#endWorker();
      this.#finish(failure("The worker died, perhaps for lack of memory. Your text is kept, and a new worker takes the next change."), "failed");
    };
    return worker;
  }

  #endWorker() {
    if (!this.#worker) return;
    this.#worker.onmessage = this.#worker.onerror = null;
    this.#worker.terminate();
    this.#worker = undefined;
  }

  /**
   * @param {Outcome} outcome
   * @param {Activity} activity
   */
  #abort(outcome, activity) {
    if (this.#job) this.#endWorker();
    this.#finish(outcome, activity);
  }

  /**
   * @param {Outcome} outcome
   * @param {Activity} activity
   */
  #finish(outcome, activity) {
    if (!this.#job) return;
    this.#job.end(outcome);
    this.#job = undefined;
    this.#onActivity(activity);
  }
}
