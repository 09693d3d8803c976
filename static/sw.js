// The service worker: keeps one whole build for repeat and offline visits.
// The builder puts a line before this that defines BUILD, the files and their hashes.
/* global BUILD */

const SCOPE = self.registration.scope;
const CACHE = `figure8 ${SCOPE}`;
const PATIENCE_MS = 3000;

/** An asset's path is its version. Other files are kept under the build's name. */
function keyOf(path) {
  return new URL(path.startsWith("assets/") ? path : `${path}?build=${BUILD.id}`, SCOPE).href;
}

async function install() {
  const cache = await caches.open(CACHE);
  const keep = async ([path, integrity]) => {
    if (await cache.match(keyOf(path))) return;
    const get = (mode) => fetch(new URL(path, SCOPE), { integrity, cache: mode });
    const response = await get("force-cache").catch(() => get("reload"));
    // A copy, because a page may not be served from a response that was redirected.
    await cache.put(keyOf(path), new Response(response.body, response));
  };
  await Promise.all(Object.entries(BUILD.files).map(keep));
  await self.skipWaiting();
}

async function activate() {
  const cache = await caches.open(CACHE);
  const current = new Set(Object.keys(BUILD.files).map(keyOf));
  for (const request of await cache.keys()) {
    if (!current.has(request.url)) await cache.delete(request);
  }
  await self.clients.claim();
}

async function stored(path) {
  return (await caches.open(CACHE)).match(keyOf(path));
}

/** Whether headers describe the file we hold. An older date is a change too: a rollback. */
function describes(headers, ours) {
  const name = ["ETag", "Last-Modified"].find((header) => ours.headers.has(header));
  return Boolean(name) && headers.get(name) === ours.headers.get(name);
}

/** The server's answer if it differs and comes soon, so that a deploy shows at once; else ours. */
async function freshest(path) {
  const ours = await stored(path);
  const ask = (method, signal) =>
    fetch(new URL(path, SCOPE), { method, signal, cache: "no-store" });
  if (ours) {
    const head = await ask("HEAD", AbortSignal.timeout(PATIENCE_MS)).catch(() => null);
    if (!head || head.status > 501 || (head.ok && describes(head.headers, ours))) return ours;
  }
  const response = await ask("GET").catch(() => null);
  return response ? new Response(response.body, response) : (ours ?? Response.error());
}

self.addEventListener("install", (event) => event.waitUntil(install()));
self.addEventListener("activate", (event) => event.waitUntil(activate()));
self.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET" || !request.url.startsWith(SCOPE)) return;
  const path = request.url.slice(SCOPE.length).split(/[?#]/)[0] || "index.html";
  if (!Object.hasOwn(BUILD.files, path) || request.cache === "reload") return;
  const isAsset = path.startsWith("assets/");
  event.respondWith(isAsset ? stored(path).then((hit) => hit ?? fetch(request)) : freshest(path));
});
