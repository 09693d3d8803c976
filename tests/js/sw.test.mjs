// The service worker, between a stand-in for the browser's storage and a host that tests replace.

import assert from "node:assert/strict";
import { beforeEach, mock, test } from "node:test";

import { runScript, settle } from "./support.mjs";

const SCOPE = "https://example.invalid/course/";
const DESK = "assets/desk/desk.bin";
const pageOf = (id) => `<head>figure8-build-${id}</head><body>The page</body>`;
const scriptOf = (id) => `assets/${id}/main.js`;

let host; // takes a path and the options of `fetch`, and gives a response
let requests; // the path and the options of each request that has reached the host
let storage; // the cache: for each address, the text and the headers
let isRegistered;
let worker;

/** A host that has one build. */
function serving(id, page = pageOf(id), headers = { ETag: id }) {
  return (path) => new Response(path.startsWith("assets/") ? path : page, { headers });
}

const answering =
  (status, text = "Their page") =>
  () =>
    new Response(text, { status });
const offline = () => Promise.reject(new TypeError("offline"));
const silent = () => new Promise(() => {});

/** A host that says that its page has changed, and then gives it by `respond`. */
function changed(respond) {
  return (path, { method }) => (method === "HEAD" ? serving("new")(path) : respond());
}

/** A response that stops for ever after this text. */
function stalling(text) {
  const start = (stream) => text && stream.enqueue(new TextEncoder().encode(text));
  return () => new Response(new ReadableStream({ start }));
}

const cache = {
  match: async (url) => (storage.has(url) ? new Response(...storage.get(url)) : undefined),
  put: async (url, sent) => storage.set(url, [await sent.text(), { headers: sent.headers }]),
  keys: async () => [...storage.keys()].map((url) => ({ url })),
  delete: async ({ url }) => storage.delete(url),
};

/** Start a build's worker. Gives a function that sends it an event and returns what it awaits. */
function start(id) {
  const listeners = {};
  const paths = ["index.html", scriptOf(id), "assets/same/core.bin", DESK];
  runScript("sw.js", {
    ...{ Response, TextDecoderStream, URL, setTimeout },
    BUILD: {
      id,
      files: Object.fromEntries(paths.map((p) => [p, `hash of ${p}`])),
      later: { [DESK]: "editor" },
    },
    addEventListener: (type, listener) => (listeners[type] = listener),
    caches: { open: async () => cache, match: cache.match, delete: async () => storage.clear() },
    clients: { claim() {} },
    registration: { scope: SCOPE, unregister: async () => (isRegistered = false) },
    skipWaiting() {},
    async fetch(to, options) {
      const path = (to.url ?? `${to}`).slice(SCOPE.length);
      requests.push({ path, ...options });
      return host(path, { ...options });
    },
  });
  return (type, details) => {
    let awaited;
    const keep = (promise) => (awaited = promise);
    listeners[type]({ ...details, waitUntil: keep, respondWith: keep });
    return awaited;
  };
}

async function install(id) {
  worker = start(id);
  await worker("install");
  await worker("activate");
}

function ask(path, more) {
  return worker("fetch", { request: { url: SCOPE + path, method: "GET", ...more } });
}

/** The response to a visit. A second of the worker's time passes whenever it can only wait. */
async function visit(path = "") {
  const response = ask(path, { mode: "navigate" });
  for (let seconds = 0; seconds < 60; seconds++) {
    const found = await Promise.race([response, settle()]);
    if (found) return found;
    mock.timers.tick(1000);
  }
  assert.fail("the visit was never answered");
}

const textAt = async (path) => (await visit(path)).text();
const stored = () => [...storage.keys()].map((url) => url.slice(SCOPE.length)).sort();
const WHOLE = ["assets/old/main.js", "assets/same/core.bin", "index.html?build=old"];

beforeEach(async () => {
  mock.timers.reset();
  mock.timers.enable({ apis: ["setTimeout"] });
  [host, requests, storage, isRegistered] = [serving("old"), [], new Map(), true];
  await install("old");
  requests = [];
});

test("the whole build is stored, but the editor only once a page has used it", async () => {
  assert.deepEqual(stored(), WHOLE);
  await worker("message", { data: "fill editor" });
  assert.deepEqual(stored(), [DESK, ...WHOLE].sort());
  assert.deepEqual(requests, [{ path: DESK, integrity: `hash of ${DESK}`, cache: "force-cache" }]);
});

test("an emptied cache is filled again, past a bad copy in the browser's own cache", async () => {
  storage.clear();
  assert.equal(await textAt(), pageOf("old"));
  host = (path, { cache }) => (cache === "reload" ? serving("old")(path) : offline());
  await worker("message", { data: "fill" });
  assert.deepEqual(stored(), WHOLE);
});

test("a page to which the host adds a script is stored, and another build's is not", async () => {
  const page = `${pageOf("new")}<script>count()</script>`;
  await assert.rejects(install("new"), /another build/);
  host = serving("new", page);
  await install("new");
  host = offline;
  assert.equal(await textAt(), page);
});

test("a new build fetches only what has changed, and then clears the old one", async () => {
  host = serving("new");
  await install("new");
  assert.deepEqual(requests.map(({ path }) => path).sort(), [scriptOf("new"), "index.html"]);
  assert.deepEqual(
    stored(),
    WHOLE.map((path) => path.replace("old", "new")),
  );
});

test("an asset comes from the store, or from the host if it is not there", async () => {
  for (const path of [scriptOf("old"), DESK]) assert.equal(await (await ask(path)).text(), path);
  assert.deepEqual(requests, [{ path: DESK }]);
});

test("other files, other methods and a retry's requests are left to the browser", () => {
  assert.equal(ask("notes.html", { mode: "navigate" }), undefined);
  assert.equal(ask("", { mode: "navigate", method: "POST" }), undefined);
  assert.equal(ask(scriptOf("old"), { cache: "reload" }), undefined);
});

for (const header of ["ETag", "Last-Modified"]) {
  test(`a page with the same ${header} is not downloaded, and one with another is`, async () => {
    storage.clear();
    host = serving("old", pageOf("old"), { [header]: "2" });
    await install("old");
    requests = [];
    assert.equal(await textAt("?view=lab"), pageOf("old"));
    assert.deepEqual(
      requests.map(({ method }) => method),
      ["HEAD"],
    );

    host = serving("new", pageOf("new"), { [header]: "1" });
    assert.equal(await textAt("?view=lab"), pageOf("new"));
    assert.deepEqual(requests.at(-1), { path: "?view=lab", cache: "no-cache" });
    assert.ok(isRegistered);
  });
}

for (const [trouble, troubled] of Object.entries({
  "is offline": offline,
  "is silent": silent,
  ...Object.fromEntries([408, 429, 500, 503].map((code) => [`answers ${code}`, answering(code)])),
  "never begins its new page": changed(silent),
  "sends only the headers of its new page": changed(stalling("")),
  "sends only half of its new page": changed(stalling(pageOf("new").slice(0, 35))),
})) {
  test(`the stored page stands in for a host that ${trouble}`, async () => {
    host = troubled;
    assert.deepEqual([await textAt(), isRegistered], [pageOf("old"), true]);
  });
}

for (const [change, status, theirs] of [
  ["has another site", 200, answering(200)],
  ["refuses HEAD for another site", 200, (_, { method }) => answering(method ? 405 : 200)()],
  ["streams another site", 200, changed(stalling("<head></head>"))],
  ["answers 404", 404, answering(404)],
  ["answers 410", 410, answering(410)],
]) {
  test(`the worker removes itself from a host that ${change}`, async () => {
    host = theirs;
    assert.deepEqual([(await visit()).status, isRegistered, stored()], [status, false, []]);
  });
}

for (const [demand, head] of [
  ["asks for a sign-in", { status: 401 }],
  ["redirects", { status: 0, type: "opaqueredirect" }],
]) {
  test(`a host that ${demand} is waited for, and the worker stays`, async () => {
    const late = () => new Promise((done) => setTimeout(done, 20_000, new Response("Welcome")));
    host = (_, { method }) => (method === "HEAD" ? head : late());
    assert.deepEqual([await textAt(), isRegistered], ["Welcome", true]);
    assert.equal(requests[0].redirect, "manual");
  });
}
