// What the page paints of the actors that Python sends.

import assert from "node:assert/strict";
import { test } from "node:test";

import { paintCast } from "../../static/js/cast.js";

const DISC = { shape: "circle", size: 30, fill: "ink", edge: "ink", alpha: 1, width: 1 };

/** The radii of the discs that are painted at a time, at 100 pixels to the unit. */
function radii(lead, t) {
  const found = [];
  const nothing = () => {};
  const pen = { beginPath: nothing, fill: nothing, stroke: nothing };
  pen.arc = (x, y, radius) => found.push(radius);
  paintCast(pen, { lead }, t, { frame: [0, 1, 0, 1], scale: 100, zoom: 1, colors: {} });
  return found;
}

const moving = (from, to, more) => ({
  t: [0, 1],
  x: [from, to],
  y: [0, 0],
  marks: [DISC],
  ...more,
});

test("robots shrink while they would overlap, and never vanish", () => {
  const robots = [moving(0, 0, { span: 30 }), moving(1, 0, { span: 30 })];
  assert.deepEqual(radii(robots, 0.5), [15, 15]);
  for (const radius of radii(robots, 0.875)) assert.ok(Math.abs(radius - 6.25) < 1e-9);
  assert.deepEqual(radii(robots, 1), [3, 3]);
});

test("robots that are meant to crash keep their size", () => {
  assert.deepEqual(radii([moving(0, 0), moving(1, 0)], 1), [15, 15]);
});

test("an actor with two times is painted only between them", () => {
  const brief = [moving(0, 0, { during: [0.4, 0.6] })];
  assert.deepEqual(
    [0.3, 0.5, 0.7].map((t) => radii(brief, t).length),
    [0, 1, 0],
  );
});
