// Copying links and saving files. Python writes the text and the SVG; this makes pixels of it.

import { makeGif, rasterise } from "./film.js";

const TYPES = { csv: "text/csv", json: "application/json", svg: "image/svg+xml" };
/** What to ask Python for. Any other file is asked for by its name without the ending. */
const TEXTS = { "route.csv": "csv", "route.json": "json", "track.graphml": "graphml" };
const PNG_ZOOM = 3;

/** Its message is a whole explanation for the visitor. */
class Refusal extends Error {}

/** The buttons that save files. `link` gives an address at which saving is allowed. */
export function connectSaving({ root, bridge, clock }, colors, link = () => "") {
  /** Python finishes a picture in time slices, between which other gestures get their turn. */
  async function ask(what, t = clock.t) {
    let [file, refusal] = [null, ""];
    const message = { kind: "download", what, t };
    while (file === null) ({ file, refusal } = await bridge.send(message));
    bridge.send({ kind: "refresh" }); // shows that work, and goes on with any other
    if (!file) throw new Refusal(refusal ?? "That picture is no longer on show.");
    return file;
  }

  async function make(subject, ending) {
    if (ending === "gif") return makeGif((t) => ask("film", t), colors);
    const text = await ask(TEXTS[`${subject}.${ending}`] ?? subject);
    if (ending !== "png") return new Blob([text], { type: TYPES[ending] });
    const canvas = await rasterise(text, PNG_ZOOM);
    return new Promise((resolve) => canvas.toBlob(resolve));
  }

  root.addEventListener("click", (event) => {
    const path = event.composedPath(); // it reaches into Panel's shadow roots
    const button = path.find((element) => element.matches?.("button"));
    const isForTrips = path.some((element) => element.matches?.(".save-trips"));
    const name = isForTrips ? button && "trips.csv" : button?.dataset.save;
    if (!name) return;
    run(button, async () =>
      save(button, `figure8-${name}`, await make(...name.split(".")), link()),
    );
  });

  const menu = root.querySelector("#menu");
  root.addEventListener(
    "pointerdown",
    (event) => menu.contains(event.target) || (menu.open = false),
  );
  menu.onkeydown = (event) => {
    if (event.key !== "Escape") return;
    menu.open = false;
    menu.firstElementChild.focus();
  };
}

/** The buttons that copy the address. */
export function connectCopying(root, bridge, address) {
  const embedding = () => {
    const source = address.href(true).replaceAll("&", "&amp;");
    return `<iframe src="${source}" title="figure8" width="100%" height="500" loading="lazy"></iframe>`;
  };
  for (const [id, text] of [
    ["copy-link", () => address.href()],
    ["copy-embed", embedding],
  ]) {
    const button = root.querySelector(`#${id}`);
    const job = async () => {
      await bridge.answered(); // a field that was just left may still change the link
      if (address.refusal) throw new Refusal(address.refusal);
      return copy(button, text());
    };
    button.onclick = () => run(button, job);
  }
}

function dialogNear(element) {
  const scope = element.getRootNode();
  return scope.querySelector("#help") ?? dialogNear(scope.host);
}

/** Say why something did not work, and offer text to copy by hand. A sandbox may forbid prompt(). */
function help(button, words, text = "") {
  const dialog = dialogNear(button);
  const [paragraph, field, close] = dialog.children;
  paragraph.textContent = words;
  Object.assign(field, { value: text, hidden: !text });
  close.onclick = () => dialog.close();
  dialog.showModal();
  field.select();
}

/** Run a job, showing on its button that it is under way and any word that it returns. */
async function run(button, job) {
  if (button.ariaBusy) return;
  button.ariaBusy = "true";
  const label = [...button.childNodes]; // as they are now, which may be translated
  button.textContent = "…";
  const word = await job().catch((error) =>
    help(
      button,
      error instanceof Refusal ? error.message : `That did not work (${error.message}).`,
    ),
  );
  if (word) button.textContent = word;
  await new Promise((resolve) => setTimeout(resolve, word ? 900 : 0));
  button.replaceChildren(...label);
  button.ariaBusy = null;
}

async function copy(button, text) {
  try {
    await navigator.clipboard.writeText(text);
    return "Copied";
  } catch {
    const cure = self === top ? "" : ' Its frame needs allow="clipboard-write".';
    help(button, `This page may not use the clipboard.${cure} Copy this by hand:`, text);
  }
}

/** A sandbox drops a download without a word, and only a frame of our own origin can be asked. */
function mayDownload() {
  for (let frame = self; frame !== top; frame = frame.parent) {
    const holder = frame.frameElement;
    if (!holder) return null;
    if (holder.hasAttribute("sandbox") && !holder.sandbox.contains("allow-downloads")) return false;
  }
  return true;
}

let warned = false;

export function save(button, name, blob, link) {
  const href = URL.createObjectURL(blob);
  const allowed = mayDownload();
  if (allowed !== false)
    Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  if (allowed || (allowed === null && warned)) return;
  warned = true;
  const lead = allowed === null ? "If no file arrived, the" : "The";
  const cure = "Open this link in a tab of its own, and export there:";
  help(button, `${lead} sandbox of this page’s frame lacks allow-downloads. ${cure}`, link);
}
