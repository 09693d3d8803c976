// Copying links and saving files. Python writes the text and the SVG; this makes pixels of it.

import { makeGif, rasterise } from "./film.js";

const TYPES = { csv: "text/csv", json: "application/json", svg: "image/svg+xml" };
const PNG_ZOOM = 3;

export function connectSharing(bridge, address, colors) {
  const ask = async (what) => (await bridge.send({ kind: "download", what })).file;

  async function make(subject, ending) {
    if (ending === "gif") return makeGif(await ask("film"), colors);
    const text = await ask(subject === "route" ? ending : subject);
    if (ending !== "png") return new Blob([text], { type: TYPES[ending] });
    const canvas = await rasterise(text, PNG_ZOOM);
    return new Promise((resolve) => canvas.toBlob(resolve));
  }

  for (const button of document.querySelectorAll("[data-save]")) {
    const name = button.dataset.save;
    whenPressed(button, async () => save(`figure8-${name}`, await make(...name.split("."))));
  }
  whenPressed(document.getElementById("copy-link"), () => copy(address.href()));
  whenPressed(document.getElementById("copy-embed"), () => {
    const source = address.href(true).replaceAll("&", "&amp;");
    const size = `width="100%" height="${document.documentElement.dataset.mode === "plan" ? 560 : 880}"`;
    return copy(`<iframe src="${source}" title="figure8" ${size} loading="lazy"></iframe>`);
  });

  const menu = document.getElementById("menu");
  addEventListener("pointerdown", (event) => menu.contains(event.target) || (menu.open = false));
  menu.onkeydown = (event) => {
    if (event.key !== "Escape") return;
    menu.open = false;
    menu.firstElementChild.focus();
  };
}

/** Run a job, showing on its button that it is under way and any word that it returns. */
function whenPressed(button, job) {
  const label = button.textContent;
  let working = false;
  button.onclick = async () => {
    if (working) return;
    working = true;
    button.textContent = "…";
    const word = await job().catch(() => "Failed");
    working = false;
    button.textContent = word ?? label;
    setTimeout(() => working || (button.textContent = label), 1500);
  };
}

async function copy(text) {
  try {
    await navigator.clipboard.writeText(text);
    return "Copied";
  } catch {
    prompt("Copy this:", text); // there is no clipboard over plain http
  }
}

function save(name, blob) {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
