// Painting the moving markers. Python gives keyframes, and this only interpolates between them.

const OUTLINES = {
  circle: (pen, x, y, r) => pen.arc(x, y, r, 0, 2 * Math.PI),
  square: (pen, x, y, r) => pen.rect(x - r, y - r, 2 * r, 2 * r),
  triangle: (pen, x, y, r) => {
    pen.moveTo(x, y - 1.15 * r);
    pen.lineTo(x + r, y + 0.58 * r);
    pen.lineTo(x - r, y + 0.58 * r);
    pen.closePath();
  },
};

/** Where an actor is at t, in chart units. */
export function positionAt({ t: times, x, y }, t) {
  const from = Math.max(
    times.findLastIndex((time) => time <= t),
    0,
  );
  const to = Math.min(from + 1, times.length - 1);
  const share = to > from ? (t - times[from]) / (times[to] - times[from]) : 0;
  return [x[from] + share * (x[to] - x[from]), y[from] + share * (y[to] - y[from])];
}

/** Paint groups of actors. `scale` is canvas pixels per chart unit, `zoom` per pixel of size. */
export function paintCast(pen, cast, t, { frame: [left, , , top], scale, zoom, colors }) {
  pen.lineWidth = 1.5 * zoom;
  pen.lineJoin = "round";
  for (const actor of Object.values(cast).flat()) {
    const [x, y] = positionAt(actor, t);
    pen.globalAlpha = actor.alpha;
    pen.fillStyle = colors[actor.fill];
    pen.strokeStyle = colors[actor.edge];
    pen.beginPath();
    OUTLINES[actor.shape](pen, (x - left) * scale, (top - y) * scale, (actor.size * zoom) / 2);
    pen.fill();
    pen.stroke();
  }
  pen.globalAlpha = 1;
}
