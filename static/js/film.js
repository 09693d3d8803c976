// The animation as a GIF the shape of a slide: the views on show, a caption, and the cast painted
// on each frame. Python says where each view goes.

import { paintCast } from "./cast.js";

const FRAME_MS = 50;
const REST_MS = 1000;
const UNCHANGED = 255; // the palette entry for a pixel that is as in the frame before

function blankCanvas(width, height) {
  return Object.assign(document.createElement("canvas"), { width, height });
}

async function decode(svg) {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  return image;
}

/** SVG text as a canvas, `zoom` times its own size. */
export async function rasterise(svg, zoom) {
  const image = await decode(svg);
  const canvas = blankCanvas(Math.round(image.width * zoom), Math.round(image.height * zoom));
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas;
}

/** A function from t to the pixels of that frame. */
async function studio({ size: [width, height], sets, caption }, colors) {
  const pen = blankCanvas(width, height).getContext("2d", { willReadFrequently: true });
  pen.fillStyle = colors.paper;
  pen.fillRect(0, 0, width, height);
  Object.assign(pen, { fillStyle: colors.ink, textAlign: "center" });
  caption.forEach((words, line) => {
    pen.font = `${line ? "20px" : "bold 28px"} system-ui, sans-serif`;
    pen.fillText(words, width / 2, height - 62 + 34 * line, width - 40);
  });
  const stages = [];
  for (const { svg, frame, cast, box } of sets) {
    const image = await decode(svg);
    const zoom = Math.min(box[2] / image.width, box[3] / image.height);
    const [across, down] = [image.width * zoom, image.height * zoom];
    const corner = [box[0] + (box[2] - across) / 2, box[1] + (box[3] - down) / 2];
    pen.drawImage(image, ...corner, across, down);
    stages.push({
      cast,
      corner,
      view: { frame, scale: across / (frame[1] - frame[0]), zoom, colors },
    });
  }
  const still = pen.getImageData(0, 0, width, height);
  return (t) => {
    pen.putImageData(still, 0, 0);
    for (const { cast, corner, view } of stages) {
      pen.setTransform(1, 0, 0, 1, ...corner);
      paintCast(pen, cast, t, view);
    }
    return pen.getImageData(0, 0, width, height);
  };
}

/** `ask(t)` gets the film's parts from Python. */
export async function makeGif(ask, colors) {
  const film = await ask(0.5);
  const library = new URL(boot.assets["gifenc.js"].url, location.href);
  const { GIFEncoder, nearestColorIndex, quantize } = await import(library);
  const shoot = await studio(film, colors);
  const anew = async (t) => {
    const parts = await ask(t);
    if (parts.caption[0] !== film.caption[0]) throw new Error("another view was opened meanwhile");
    return studio(parts, colors);
  };
  const palette = quantize(shoot(0.5).data, UNCHANGED);
  const table = Array.from({ length: 256 }, (_, index) => palette[index] ?? [0, 0, 0]);
  // The library's own mapping can differ from frame to frame, which leaves streaks behind motion.
  const known = new Map();
  const indexOf = (pixel) => {
    if (!known.has(pixel)) {
      const [r, g, b] = new Uint8Array(Uint32Array.of(pixel).buffer);
      known.set(pixel, nearestColorIndex(palette, [r, g, b]));
    }
    return known.get(pixel);
  };
  const gif = GIFEncoder();
  const last = Math.max(Math.round((film.seconds * 1000) / FRAME_MS), 1);
  let before = null;
  for (let frame = 0; frame <= last; frame++) {
    const t = frame / last;
    const { data, width, height } = (film.changes ? await anew(t) : shoot)(t);
    const pixels = new Uint32Array(data.buffer);
    const indices = new Uint8Array(pixels.length);
    for (let i = 0; i < pixels.length; i++)
      indices[i] = before && pixels[i] === before[i] ? UNCHANGED : indexOf(pixels[i]);
    gif.writeFrame(indices, width, height, {
      palette: before ? null : table,
      delay: frame === last || (film.changes && !frame) ? REST_MS : FRAME_MS,
      transparent: before !== null,
      transparentIndex: UNCHANGED,
      dispose: 1, // keep the frame under the next
    });
    before = pixels;
    await new Promise((resolve) => setTimeout(resolve)); // let the page keep playing
  }
  gif.finish();
  return new Blob([gif.bytes()], { type: "image/gif" });
}
