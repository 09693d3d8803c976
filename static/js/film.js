// The animation as a GIF: the three views side by side, with the cast painted on each frame.

import { paintCast } from "./cast.js";

const FRAME_MS = 50;
const REST_MS = 1000;
const ZOOM = 1.25;
const UNCHANGED = 255; // the palette entry for a pixel that is as in the frame before

function blankCanvas(width, height) {
  return Object.assign(document.createElement("canvas"), { width, height });
}

/** SVG text as a canvas, `zoom` times its own size. */
export async function rasterise(svg, zoom) {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const canvas = blankCanvas(Math.round(image.width * zoom), Math.round(image.height * zoom));
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas;
}

/** A function from t to the pixels of that frame. */
async function studio(sets, colors) {
  const stills = await Promise.all(sets.map(({ svg }) => rasterise(svg, ZOOM)));
  const width = stills.reduce((sum, still) => sum + still.width, 0);
  const height = Math.max(...stills.map((still) => still.height));
  const pen = blankCanvas(width, height).getContext("2d", { willReadFrequently: true });
  return (t) => {
    pen.fillStyle = colors.paper;
    pen.fillRect(0, 0, width, height);
    let left = 0;
    sets.forEach(({ cast, frame }, index) => {
      const still = stills[index];
      pen.setTransform(1, 0, 0, 1, left, Math.floor((height - still.height) / 2));
      pen.drawImage(still, 0, 0);
      paintCast(pen, cast, t, {
        frame,
        scale: still.width / (frame[1] - frame[0]),
        zoom: ZOOM,
        colors,
      });
      left += still.width;
    });
    pen.resetTransform();
    return pen.getImageData(0, 0, width, height);
  };
}

export async function makeGif({ sets, seconds }, colors) {
  const library = new URL(boot.assets["gifenc.js"].url, location.href);
  const { GIFEncoder, applyPalette, quantize } = await import(library);
  const shoot = await studio(Object.values(sets), colors);
  const palette = quantize(shoot(0.5).data, UNCHANGED);
  const table = Array.from({ length: 256 }, (_, index) => palette[index] ?? [0, 0, 0]);
  const gif = GIFEncoder();
  const last = Math.max(Math.round((seconds * 1000) / FRAME_MS), 1);
  let before = null;
  for (let frame = 0; frame <= last; frame++) {
    const { data, width, height } = shoot(frame / last);
    const pixels = new Uint32Array(data.buffer);
    const indices = applyPalette(data, palette);
    for (let i = 0; before && i < pixels.length; i++) {
      if (pixels[i] === before[i]) indices[i] = UNCHANGED;
    }
    gif.writeFrame(indices, width, height, {
      palette: before ? null : table,
      delay: frame === last ? REST_MS : FRAME_MS,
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
