// Painting what moves. Python gives keyframes, and this only interpolates between them.

function polygon(...corners) {
  return (pen, x, y, r) => {
    for (const [across, down] of corners) pen.lineTo(x + across * r, y + down * r);
    pen.closePath();
  };
}

/** Corners round a circle, from a given angle, at each of the radii in turn. */
function round(count, first, ...radii) {
  return Array.from({ length: count }, (_, k) => {
    const [angle, radius] = [first + (2 * Math.PI * k) / count, radii[k % radii.length]];
    return [radius * Math.cos(angle), radius * Math.sin(angle)];
  });
}

const FONT = 0.55; // the size of a mark's text, as a fraction of the mark's
const SMALLEST = 0.2; // a robot shrinks no further than this, so that it can still be seen
const ARM = 0.375; // of a plus
const PLUS = round(4, 0, 1).flatMap(([x, y]) => [
  [x + ARM * y, y - ARM * x],
  [x - ARM * y, y + ARM * x],
  [ARM * (x - y), ARM * (x + y)],
]);

const OUTLINES = {
  star: polygon(...round(10, -Math.PI / 2, 1, 0.45)),
  hex: polygon(...round(6, 0, 1)),
  plus: polygon(...PLUS),
  circle: (pen, x, y, r) => pen.arc(x, y, r, 0, 2 * Math.PI),
  square: (pen, x, y, r) => pen.rect(x - r, y - r, 2 * r, 2 * r),
  triangle: polygon([0, -1.15], [1, 0.58], [-1, 0.58]),
  diamond: polygon([0, -1], [0.67, 0], [0, 1], [-0.67, 0]),
  x: polygon([-1, -1], [1, 1], [0, 0], [-1, 1], [1, -1], [0, 0]),
};

/** An actor's x and y at t, in chart units: numbers for a marker, and lists for a line. */
function positionAt({ t: times, x, y }, t) {
  const from = Math.max(
    times.findLastIndex((time) => time <= t),
    0,
  );
  const to = Math.min(from + 1, times.length - 1);
  const share = to > from ? (t - times[from]) / (times[to] - times[from]) : 0;
  const mix = (a, b) =>
    a.map ? a.map((value, index) => mix(value, b[index])) : a + share * (b - a);
  return [mix(x[from], x[to]), mix(y[from], y[to])];
}

/** Paint a mark at a point of the canvas. */
export function paintMark(pen, mark, [x, y], zoom, colors) {
  const { shape, size, fill, edge, alpha, width, text } = mark;
  pen.lineWidth = width * zoom;
  pen.globalAlpha = alpha;
  pen.fillStyle = colors[fill];
  pen.strokeStyle = colors[edge];
  pen.beginPath();
  OUTLINES[shape](pen, x, y, (size * zoom) / 2);
  pen.fill();
  pen.stroke();
  if (text) {
    const font = `${FONT * size * zoom}px system-ui, sans-serif`;
    Object.assign(pen, { font, fillStyle: colors[edge], textAlign: "center" });
    pen.fillText(text, x, y + 0.35 * FONT * size * zoom);
  }
  pen.globalAlpha = 1;
}

/** The groups of actors, from the bottom up. The page adds "held"; Python sends the others. */
const GROUPS = ["crossed", "blocked", "ghost", "swarm", "rival", "lead", "held"];

/** How far a robot with a span may be magnified without touching another. */
function zoomAmong(placed, { actor, x, y }, scale, zoom) {
  if (!actor.span) return zoom;
  const others = placed.filter((other) => other.actor.span && other.actor !== actor);
  const room = scale * Math.min(...others.map((other) => Math.hypot(other.x - x, other.y - y)));
  return Math.max(Math.min(room / actor.span, zoom), SMALLEST * zoom);
}

/** Paint groups of actors. `scale` is canvas pixels per chart unit, `zoom` per pixel of size. */
export function paintCast(pen, cast, t, { frame: [left, , , top], scale, zoom, colors }) {
  const place = (x, y) => [(x - left) * scale, (top - y) * scale];
  const placed = GROUPS.flatMap((group) => cast[group] ?? [])
    .filter(({ during: [from, to] = [0, 1] }) => from <= t && t <= to)
    .map((actor) => {
      const [x, y] = positionAt(actor, t);
      return { actor, x, y };
    });
  pen.lineJoin = "round";
  for (const entry of placed) {
    const { actor, x, y } = entry;
    if (actor.marks) {
      const size = zoomAmong(placed, entry, scale, zoom);
      for (const mark of actor.marks) paintMark(pen, mark, place(x, y), size, colors);
    } else {
      Object.assign(pen, { strokeStyle: colors[actor.color], lineWidth: actor.width * zoom });
      pen.globalAlpha = actor.alpha;
      pen.beginPath();
      x.forEach((value, index) => pen.lineTo(...place(value, y[index])));
      pen.stroke();
      pen.globalAlpha = 1;
    }
  }
}
