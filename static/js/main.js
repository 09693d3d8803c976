// The static site: a page whose Python runs in a worker, with an address bar and files to save.

import { Address, currentEntry } from "./address.js";
import { Page } from "./page.js";
import { connectCopying, connectSaving } from "./share.js";

const root = document.documentElement;
const opening = JSON.parse(document.getElementById("opening").textContent);

let desk = null; // the editor and all round it, once that view has been opened
let posted = "";
let announcePanel = null;
const panelInPython = new Promise((resolve) => (announcePanel = resolve));
const scripts = new Map(); // for each script that was asked for, a promise that it has run

const line = {
  post(text) {
    posted = text;
    boot.worker.postMessage(text);
    boot.expectNews("Python has stopped answering.");
  },
};
const page = new Page(root, { ...opening, articles, loadPanel }, line, (reply, sent) => {
  address.update(reply, sent);
  desk?.show(reply);
});
const address = new Address((message) => page.bridge.send(message));
connectSaving(page, opening.palette.light, () => address.href());
connectCopying(root, page.bridge, address);

const NEWS = {
  failed: boot.fail,
  progress: showProgress,
  listening: () => page.bridge.start(),
  async reply({ text, needs }) {
    boot.rest();
    // The page waits for the visitor's planner as it does for Python, so no drag outruns it.
    if (needs === "planner") return line.post(await desk.answer(text, posted));
    if (needs === "editor" && !desk) await openDesk();
    page.bridge.receive(text);
  },
  downloaded: () => keepForOffline().catch(() => {}),
  panel() {
    performance.mark("panel");
    announcePanel();
  },
};
boot.worker.onmessage = ({ data }) =>
  Object.entries(data).forEach(([kind, value]) => NEWS[kind](value));

async function articles() {
  const { url, hash } = boot.assets["guide.txt"];
  return (await fetch(url, { integrity: hash })).text();
}

async function openDesk() {
  try {
    desk = await (await import("../desk/desk.js")).openDesk(root, page.bridge);
  } catch {
    return boot.fail("The editor could not be downloaded. Check your connection.");
  }
  keepAlso("editor");
}

/** Resolves once Panel is in, both here and in Python. Its scripts are fetched on first use. */
async function loadPanel() {
  for (const name of ["bokeh", "bokeh-widgets", "panel"]) await loadScript(`${name}.min.js`);
  keepAlso("panel");
  await panelInPython;
}

/** Add a group of files that are fetched on first use to those that work offline. */
function keepAlso(group) {
  navigator.serviceWorker?.ready.then(({ active }) => active.postMessage(`fill ${group}`));
}

/** Fails where there are no service workers, as over plain http. The page works without. */
async function keepForOffline() {
  const { active } = await navigator.serviceWorker.register("sw.js");
  active?.postMessage("fill");
}

function showProgress(share) {
  boot.expectNews();
  const [words, bar] = document.getElementById("loading").children;
  bar.value = 0.8 * share;
  page.clock.sparing = share === 1;
  words.textContent = share < 1 ? `Loading Python, ${Math.floor(100 * share)}%` : "Starting Python";
}

/** Resolves once a script has run. One that failed can be asked for again. */
function loadScript(name) {
  const load = (onload, reject) => {
    const { url: src, hash: integrity } = boot.assets[name];
    const onerror = () => reject(scripts.delete(name));
    const properties = { src, integrity, onload, onerror };
    document.head.append(Object.assign(document.createElement("script"), properties));
  };
  if (!scripts.has(name)) scripts.set(name, new Promise(load));
  return scripts.get(name);
}

async function drawPlots() {
  await loadScript("bokeh.min.js").catch(() => new Promise(() => {})); // the guard reports it
  await page.drawPlots();
  // Not awaited: a hidden tab or an iframe out of sight gets no frames, and must still load.
  requestAnimationFrame(() => {
    for (const poster of document.querySelectorAll(".plot > svg")) poster.remove();
    performance.mark("first-plot");
  });
}

// A shared link must not show the example as if it were its own.
if (root.hasAttribute("data-shared")) page.show({ text: { question: "Opening your link…" } }, 0);
else page.show(opening.example, 0);
// The guide can be read while Python loads.
const asked = new URLSearchParams(location.search).get("view");
const section = opening.replaced[asked] ?? asked;
if (opening.sections.includes(section)) page.navigation.preview(section);
try {
  const opened = page.bridge.send(currentEntry());
  boot.early.splice(0).forEach(boot.worker.onmessage);
  await Promise.all([opened, drawPlots()]);
  page.clock.sparing = false;
  boot.finish();
} catch (error) {
  boot.fail(`The page could not be drawn (${error.message}).`);
}
