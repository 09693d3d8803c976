// The frame clock: it turns the browser's time into t, and does nothing while paused or hidden.

const REST_SECONDS = 1; // at the goal, before the motion plays again
const SPARING_FRAME_MS = 80; // fewer frames in the moment that Python starts, which is then shorter
const stillness = matchMedia("(prefers-reduced-motion: reduce)");

export class Clock {
  t = 0;
  speed = 1;
  playing = false;
  dragging = false;
  sparing = false;
  steps = [0];
  #seconds = 0;
  #rested = 0;
  #request = 0;
  #previous = null;
  #name = null;
  #isStale = false;
  #pausedAt = -Infinity;

  /** `onFrame` is called whenever t, or anything else here, has changed. */
  constructor(onFrame) {
    this.onFrame = onFrame;
  }

  /** Call this when the page is shown or hidden. */
  wake() {
    this.#schedule();
  }

  /** Take a motion from Python. It plays from the start if it is new and no drag is under way. */
  load([name, seconds, steps], dragging, askedAt) {
    this.#seconds = seconds;
    Object.assign(this, { steps, dragging });
    if (!dragging && name !== this.#name) {
      this.#name = name;
      this.t = this.#rested = 0;
      // A pause that came after the gesture still stands.
      if (askedAt > this.#pausedAt && !stillness.matches) this.playing = true;
    }
    if (this.#request && this.moves) this.redraw();
    else this.#schedule();
  }

  /** Call `onFrame` with the next frame, or at once if there will be none. */
  redraw() {
    this.#isStale = Boolean(this.#request);
    if (!this.#isStale) this.onFrame(this);
  }

  play() {
    if (this.t === 1) this.t = this.#rested = 0;
    this.playing = true;
    this.#schedule();
  }

  pause() {
    this.#pausedAt = performance.now();
    this.playing = false;
    this.#schedule();
  }

  toggle() {
    if (this.playing) this.pause();
    else this.play();
  }

  seek(t) {
    this.t = Math.min(Math.max(t, 0), 1);
    this.#rested = 0;
    this.pause();
  }

  /** Go to the start of the next step, or back to that of this or the previous one. */
  skip(forward) {
    const next = this.steps.find((t) => t > this.t) ?? 1;
    this.seek(forward ? next : (this.steps.findLast((t) => t < this.t) ?? 0));
  }

  /** Whether there is any motion to play. */
  get moves() {
    return this.#seconds > 0;
  }

  get step() {
    return Math.max(
      this.steps.findLastIndex((t) => t <= this.t),
      0,
    );
  }

  #schedule() {
    const running = this.playing && this.moves && !document.hidden;
    if (running && !this.#request) this.#request = requestAnimationFrame(this.#tick);
    if (!running) {
      cancelAnimationFrame(this.#request);
      [this.#request, this.#previous] = [0, null];
    }
    this.onFrame(this);
  }

  #tick = (now) => {
    this.#request = requestAnimationFrame(this.#tick);
    const elapsed = (now - (this.#previous ??= now)) / 1000;
    if (this.sparing && elapsed * 1000 < SPARING_FRAME_MS) return;
    this.#previous = now;
    if (this.dragging) {
      // Time stands still, which leaves the processor to the route that is being dragged.
      if (!this.#isStale) return;
    } else if (this.t < 1) {
      this.t = Math.min(this.t + (elapsed * this.speed) / this.#seconds, 1);
    } else if ((this.#rested += elapsed) > REST_SECONDS) {
      this.t = this.#rested = 0;
    } else if (!this.#isStale) {
      return;
    }
    this.#isStale = false;
    this.onFrame(this);
  };
}
