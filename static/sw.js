// The service worker: keeps one whole build for repeat and offline visits. It stands in for the
// host only where the host would say the same, or says nothing of use.
// The builder puts a line before this that defines BUILD, the files and their hashes.
/* global BUILD */

const SCOPE = self.registration.scope;
const CACHE = `figure8 ${SCOPE}`;
const PAGE = "index.html";
const STAMP = "figure8-build-"; // in the page, before the build's id
const PATIENCE_MS = 3000;

/** An asset's path is its version. Other files are kept under the build's name. */
function keyOf(path) {
  return new URL(path.startsWith("assets/") ? path : `${path}?build=${BUILD.id}`, SCOPE).href;
}

/** A file of this build. Hosts add scripts to pages, so the page is known by its stamp. */
async function download(path, cache) {
  const url = new URL(path, SCOPE);
  if (path !== PAGE) return fetch(url, { integrity: BUILD.files[path], cache });
  const response = await fetch(url, { cache });
  if (response.ok && (await response.clone().text()).includes(STAMP + BUILD.id)) return response;
  throw new Error("the host has another build");
}

/** Store whatever is missing, but each group of `BUILD.later` only once a page has used it. */
async function fill(group) {
  const cache = await caches.open(CACHE);
  const keep = async (path) => {
    if (await cache.match(keyOf(path))) return;
    const response = await download(path, "force-cache").catch(() => download(path, "reload"));
    // A copy, because a page may not be served from a response that was redirected.
    await cache.put(keyOf(path), new Response(response.body, response));
  };
  const isWanted = (path) => [undefined, group].includes(BUILD.later[path]);
  await Promise.all(Object.keys(BUILD.files).filter(isWanted).map(keep));
}

async function activate() {
  const cache = await caches.open(CACHE);
  const current = new Set(Object.keys(BUILD.files).map(keyOf));
  for (const request of await cache.keys()) {
    if (!current.has(request.url)) await cache.delete(request);
  }
  await self.clients.claim();
}

/** Another site has this address now. If it is ours again one day, the page registers us anew. */
function retire() {
  return Promise.all([self.registration.unregister(), caches.delete(CACHE)]);
}

function stored(path) {
  return caches.match(keyOf(path), { cacheName: CACHE }).catch(() => null);
}

/** What a promise gives, or null if it fails or takes too long. */
function inTime(promise) {
  const late = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS, null));
  return Promise.race([promise.catch(() => null), late]);
}

/** Whether headers describe the file we hold. An older date is a change too: a rollback. */
function describes(headers, ours) {
  const name = ["ETag", "Last-Modified"].find((header) => ours.headers.has(header));
  return Boolean(name) && headers.get(name) === ours.headers.get(name);
}

function isInTrouble({ status }) {
  return status >= 500 || status === 408 || status === 429;
}

/** The text of a response as far as it comes without a stall, and whether that is all of it. */
async function peek(response) {
  const reader = response.clone().body?.pipeThrough(new TextDecoderStream()).getReader();
  for (let text = ""; ;) {
    const chunk = reader ? await inTime(reader.read()) : { done: true };
    if (!chunk || chunk.done) return { text, whole: Boolean(chunk) };
    text += chunk.value;
    if (text.includes("</head>") && !text.includes(STAMP)) return { text, whole: true };
  }
}

/** The browser's own request goes through, with its redirects and sign-ins, unless ours will do. */
async function navigate(request, path) {
  const ours = await stored(path);
  if (!ours) return fetch(request);
  const head = await inTime(
    fetch(request.url, { method: "HEAD", redirect: "manual", cache: "no-store" }),
  );
  if (!head || (head.ok && describes(head.headers, ours))) return ours;

  // A page that has changed must not come from the browser's cache, or a deploy would not show.
  const answer = fetch(request, head.ok ? { cache: "no-cache" } : undefined);
  // A sign-in dialog holds the answer back for as long as the user types.
  if (head.status === 401 || head.type === "opaqueredirect") return answer;
  const response = await inTime(answer);
  if (!response || isInTrouble(response)) return ours;
  if (path === PAGE && (response.ok || [404, 410].includes(response.status))) {
    const { text, whole } = await peek(response);
    const foreign = !text.includes(STAMP) && (whole || text !== "");
    if (foreign) await retire();
    else if (!whole) return ours;
  }
  return response;
}

self.addEventListener("install", (event) => event.waitUntil(fill().then(() => self.skipWaiting())));
self.addEventListener("activate", (event) => event.waitUntil(activate()));
// Each visit asks for this, since any site on the origin can empty our cache.
self.addEventListener("message", (event) =>
  event.waitUntil(fill(event.data.split(" ")[1]).catch(() => {})),
);
self.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET" || !request.url.startsWith(SCOPE)) return;
  const path = request.url.slice(SCOPE.length).split(/[?#]/)[0] || PAGE;
  if (!Object.hasOwn(BUILD.files, path) || request.cache === "reload") return;
  if (path.startsWith("assets/")) {
    event.respondWith(stored(path).then((hit) => hit ?? fetch(request)));
  } else if (request.mode === "navigate") {
    event.respondWith(navigate(request, path));
  }
});
