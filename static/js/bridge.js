// The queue of messages to Python. One is out at a time, and the rest wait in order.

const PASSING = new Set(["hover", "leave", "work", "refresh"]);
const UNCHANGING = new Set([...PASSING, "open", "term", "look", "fit"]); // these leave the address as it is
const QUIET_MS = 120; // slow work waits this long after a gesture, in case another follows
const CATCH_UP_MS = 40; // a drag that rests this long gets the parts that its replies left out

/** Whether a waiting message is made pointless by a newer one, so drags build no backlog. */
function supersedes(newer, older) {
  if (PASSING.has(older.kind)) return older.kind !== "leave" || newer.kind === "hover";
  if (newer.kind !== older.kind) return false;
  if (newer.kind === "drag") return newer.pointer === older.pointer;
  return newer.kind === "term" || (Boolean(newer.sliding) && newer.name === older.name);
}

/** Whether the order of a waiting message matters to those after it. */
function isBarrier({ kind, sliding }) {
  return !PASSING.has(kind) && kind !== "drag" && kind !== "term" && !sliding;
}

export class Bridge {
  #waiting = [];
  #sent = null;
  #started = false;
  #stroke = 0;
  #workTimer = 0;
  #isPartial = false;
  #onAnswered = [];

  constructor(root, line, onReply) {
    Object.assign(this, { root, line, onReply });
    // All that one press or key does counts as one stroke, and makes one entry in the history.
    for (const type of ["pointerdown", "keydown"]) {
      root.addEventListener(type, (event) => (this.#stroke += event.repeat ? 0 : 1), true);
    }
  }

  /** Python is listening. */
  start() {
    this.#started = true;
    this.#pump();
  }

  /** Send nothing more. */
  stop() {
    this.#started = false;
  }

  /** Queue a message. Resolves with its reply, unless a newer message takes its place. */
  send(message) {
    clearTimeout(this.#workTimer);
    const barrier = this.#waiting.findLastIndex((older) => isBarrier(older.message));
    const stays = (older, index) => index <= barrier || !supersedes(message, older.message);
    this.#waiting = this.#waiting.filter(stays);
    const reply = new Promise((resolve, reject) => {
      const time = performance.now();
      this.#waiting.push({ message, resolve, reject, stroke: this.#stroke, time });
      this.#pump();
    });
    reply.catch(() => {}); // few senders wait for it, and the line reports a failure itself
    return reply;
  }

  receive(text) {
    const sent = this.#sent;
    this.#sent = null;
    this.#pump(); // first, so that Python works on the next while this one is shown
    const reply = JSON.parse(text);
    this.onReply(reply, sent);
    this.#isPartial = Boolean(reply.partial);
    this.#markBusy();
    sent.resolve(reply);
    if (!reply.partial) this.#carryOn(reply.progress, sent.message.kind === "work" ? 0 : QUIET_MS);
    else if (!this.#sent)
      this.#workTimer = setTimeout(() => this.send({ kind: "refresh" }), CATCH_UP_MS);
  }

  /** Python could not answer the message that is out. Go on with the rest. */
  fail(error) {
    this.#sent.reject(error);
    this.#isPartial = false;
    this.#sent = null;
    this.#pump();
    this.#carryOn(undefined);
  }

  /** Whether the user has changed a control and Python has not answered that yet. */
  isChanging(name) {
    return [this.#sent, ...this.#waiting].some((entry) => entry?.message.name === name);
  }

  /** Resolves once Python has answered all that the user has changed so far. */
  answered() {
    return new Promise((resolve) => {
      this.#onAnswered.push(resolve);
      this.#markBusy();
    });
  }

  /** While Python has slow work in hand, give it a time slice whenever there is nothing else. */
  #carryOn(progress, delay) {
    const working = progress !== undefined;
    this.root.toggleAttribute("data-working", working);
    const bar = this.root.querySelector("#working");
    if (working) bar.value = progress;
    else bar.removeAttribute("value");
    if (working && !this.#sent)
      this.#workTimer = setTimeout(() => this.send({ kind: "work" }), delay);
  }

  #pump() {
    if (this.#started && !this.#sent) {
      this.#sent = this.#waiting.shift();
      if (this.#sent) this.line.post(JSON.stringify(this.#sent.message));
    }
    this.#markBusy();
  }

  #markBusy() {
    const kinds = [this.#sent, ...this.#waiting].flatMap((entry) => entry?.message.kind ?? []);
    if (kinds.every((kind) => UNCHANGING.has(kind)))
      for (const resolve of this.#onAnswered.splice(0)) resolve();
    const owed = kinds.some((kind) => kind !== "work");
    const busy = this.#isPartial ? "drag" : owed ? "" : undefined; // a drag shows no progress bar
    if (busy === undefined) delete this.root.dataset.busy;
    else if (busy !== this.root.dataset.busy) this.root.dataset.busy = busy;
  }
}
