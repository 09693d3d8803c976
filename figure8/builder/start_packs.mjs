// Starts Python from a built site's own loader and packs, as the page's workers will.
// Usage: node start_packs.mjs SITE_FOLDER

import { readFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";

import "./panel_adapter.mjs";

const folder = process.argv[2];
const assets = JSON.parse(await readFile(join(folder, "assets.json")));
const base = pathToFileURL(join(folder, "index.html"));

// The loader expects a browser's worker, and a host that serves the folder.
globalThis.self = globalThis;
globalThis.fetch = async (url) =>
  new Response(await readFile(new URL(url)), { headers: { "Content-Type": "application/wasm" } });

const script = (name) => import(new URL(assets[name].url, base));
const { fetchPack, locate } = await script("worker/download.js");
const { install, startPython } = await script("worker/python.js");

try {
  // Under Node, Pyodide takes these two as paths and not as addresses.
  const indexURL = dirname(join(folder, assets["pyodide.asm.wasm"].url));
  const stdLibURL = join(folder, "empty.zip");
  locate(assets, base);
  const pyodide = await startPython(assets, () => {}, { indexURL, stdLibURL });
  const app = pyodide.pyimport("app.worker");
  const send = (message) => app.answer(JSON.stringify(message), () => {}, true);
  const open = (link) => send({ kind: "open", link });
  const add = async (name) => {
    install(pyodide.FS, await fetchPack(assets[name], () => {}));
    app.notice_new_files();
  };
  open("");
  await add("more.bin");
  open("view=tracks");
  await add("panel.bin");
  while (!app.load_some_of_panel());
  open("view=lab");
  send({ kind: "card", card: "lab" });
  send({ kind: "control", name: "chart", value: "durations" });
  await add("desk.bin");
  open("view=code");
} catch (error) {
  console.error(error.message ?? error);
  process.exit(1);
}
