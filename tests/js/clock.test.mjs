// How the clock turns frames into t.

import assert from "node:assert/strict";
import { test } from "node:test";

let pending = null;
Object.assign(globalThis, {
  document: { hidden: false },
  matchMedia: () => ({ matches: false }),
  requestAnimationFrame: (callback) => ((pending = callback), 1),
  cancelAnimationFrame: () => (pending = null),
});
const { Clock } = await import("../../static/js/clock.js");

test("time stands still in a drag, which paints only when the route has changed", () => {
  let frames = 0;
  const clock = new Clock(() => frames++);
  const motion = ["a", 2, [0]];
  clock.load(motion, false, 0);
  for (const now of [0, 500]) pending(now);
  assert.equal(clock.t, 0.25);

  clock.load(motion, true, 0);
  frames = 0;
  for (const now of [600, 700, 1000]) pending(now);
  assert.deepEqual([clock.t, frames], [0.25, 1]);

  clock.load(motion, false, 0);
  pending(1500);
  assert.equal(clock.t, 0.5);
});
