// The page's end of worker.js: one job at a time, and a way to end one that will not end.

const LIMIT_SECONDS = 10; // without a sign of life, which a check gives after every plan
const TOO_LONG = `The planner was stopped after ${LIMIT_SECONDS} seconds on one query. Does a loop never end?`;

export class Runner {
  #worker = null;
  #started = null;
  #stopped = null;
  #job = null;
  #timer = 0;

  /** `listener` has `printed(text)` and `progress(share)`. */
  constructor(listener) {
    this.listener = listener;
  }

  /** Resolves once Python has started, or has failed to. */
  start() {
    if (this.#worker) return this.#started;
    this.#worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
    this.#worker.onmessage = ({ data }) => this.#hear(data);
    this.#worker.onerror = (event) => {
      event.preventDefault();
      this.stop("The planner’s worker could not go on. Check your connection, and run it again.");
    };
    return (this.#started = this.#post({ assets: boot.assets, base: location.href }));
  }

  /** Resolves with an event for app/desk/events.py, and never rejects. */
  async run(order) {
    if (order.job === "load") this.#stopped = null;
    if (!this.#stopped) await this.start();
    if (this.#stopped) return this.#stopped; // and the code went with that worker
    this.#watch();
    return this.#post(JSON.stringify(order));
  }

  /** End the worker, and fail the job in hand with these words. */
  stop(sentence) {
    if (this.#worker) this.#worker.onmessage = null;
    this.#worker?.terminate();
    this.#worker = null;
    this.#finish((this.#stopped = { event: "failed", sentence }));
  }

  #post(message) {
    this.#worker.postMessage(message);
    return new Promise((resolve) => (this.#job = resolve));
  }

  #hear({ printed, share, done, broken }) {
    if (printed) this.listener.printed(printed);
    if (broken) this.stop(broken);
    if (done) this.#finish(JSON.parse(done));
    if (share === undefined) return;
    this.#watch();
    this.listener.progress(share);
  }

  #watch() {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.stop(TOO_LONG), LIMIT_SECONDS * 1000);
  }

  #finish(event) {
    clearTimeout(this.#timer);
    this.#job?.(event);
    this.#job = null;
  }
}
